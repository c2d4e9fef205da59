import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TEST_FILE = /\.test\.tsx?$|(^|[\\/])testing[\\/]/;
const IMPORT = /(?:^(?:import|export)\b[^;'`]*?\bfrom |^import |\bimport\()'([^']+)'/gm;

function readWorkspace(group: string, folder: string) {
  const dir = join(ROOT, group, folder);
  const manifest = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
  const imports = readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.startsWith('src') && /\.tsx?$/.test(file) && !TEST_FILE.test(file))
    .flatMap((file) =>
      [...readFileSync(join(dir, file), 'utf8').matchAll(IMPORT)].map(([, specifier]) => ({ file, specifier })),
    );
  return { name: manifest.name, group, dir, declared: Object.keys(manifest.dependencies ?? {}), imports };
}

const workspaces = ['packages', 'apps'].flatMap((group) =>
  readdirSync(join(ROOT, group), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => readWorkspace(group, name)),
);
const apps = workspaces.filter(({ group }) => group === 'apps').map(({ name }) => name);
const packageOf = (specifier: string) => /^(@[^/]+\/)?[^/?]+/.exec(specifier)?.[0] ?? specifier;

it('sees the imports', () => {
  const design = workspaces.find(({ name }) => name === '@socsmith/design');
  expect(design?.imports.map(({ specifier }) => specifier)).toEqual(expect.arrayContaining(['@socsmith/base', 'zod']));
});

it.each(workspaces)('$name imports only the packages that it declares', ({ imports, declared }) => {
  const named = imports.filter(({ specifier }) => !specifier.startsWith('.') && !isBuiltin(specifier));
  expect(named.filter(({ specifier }) => !declared.includes(packageOf(specifier)))).toEqual([]);
});

describe.each(workspaces.filter(({ group }) => group === 'packages'))('$name', ({ name, dir, imports }) => {
  it('knows nothing of Node, React or an app', () => {
    const isForbidden = (specifier: string) =>
      isBuiltin(specifier) || [...apps, 'react', 'react-dom'].includes(packageOf(specifier));
    expect(imports.filter(({ specifier }) => isForbidden(specifier))).toEqual([]);
  });

  it('has no relative import that leaves it', () => {
    const relatives = imports.filter(({ specifier }) => specifier.startsWith('.'));
    expect(
      relatives.filter(
        ({ file, specifier }) => !`${resolve(dir, dirname(file), specifier)}${sep}`.startsWith(dir + sep),
      ),
    ).toEqual([]);
  });

  it('is in no cycle', () => {
    const dependenciesOf = (other: string) => workspaces.find((workspace) => workspace.name === other)?.declared ?? [];
    const reached = new Set(dependenciesOf(name));
    for (const other of reached) for (const next of dependenciesOf(other)) reached.add(next);
    expect([...reached]).not.toContain(name);
  });
});
