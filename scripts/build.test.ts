import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { tempFolder } from '../apps/cli/src/testing/cli';
import { ROOT } from './setup.js';

/** A copy of the checkout with nothing built, which borrows the installed packages. */
function copyCheckout() {
  const dir = tempFolder();
  for (const path of ['apps/cli', 'bin', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.base.json']) {
    cpSync(join(ROOT, path), join(dir, path), { recursive: true, filter: (file) => basename(file) !== 'node_modules' });
  }
  mkdirSync(join(dir, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((name) => !name.startsWith('.'))) {
    symlinkSync(join(ROOT, 'node_modules', name), join(dir, 'node_modules', name), 'junction');
  }
  cpSync(join(dir, 'package-lock.json'), join(dir, 'node_modules/.package-lock.json'));
  return dir;
}

it('builds once for commands that start together, again after a change, and not at all without sources', async () => {
  const dir = copyCheckout();
  const elsewhere = tempFolder();
  const run = async () => {
    const args = [join(dir, 'bin/socsmith.js'), 'templates', '--json'];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd: elsewhere });
    expect(JSON.parse(stdout)[0].id).toBe('hello');
    return stderr;
  };
  expect((await Promise.all([run(), run(), run()])).join('')).toBe('Building the command…\n');
  expect(await run()).toBe('');

  // As a build that was killed leaves it: no process has this id.
  writeFileSync(join(dir, 'dist/.lock'), String(2 ** 30));
  appendFileSync(join(dir, 'apps/cli/src/main.ts'), '\n');
  expect(await run()).toBe('Building the command…\n');

  for (const path of ['apps', 'scripts', 'node_modules']) rmSync(join(dir, path), { recursive: true });
  expect(await run()).toBe('');
});
