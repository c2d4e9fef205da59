import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@socsmith/base';
import { expect, it } from 'vitest';
import { resolveInside } from './project-folder';
import { tempFolder } from './testing/cli';

function folderWithLinks() {
  const dir = join(tempFolder(), 'project');
  mkdirSync(join(dir, 'build'), { recursive: true });
  const links = { up: '..', dangling: '../new.txt', inner: 'build', loop: 'loop' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(dir, name));
  return dir;
}

it.each([
  ['new/deep/file', 'new/deep/file'],
  ['inner/a.elf', 'build/a.elf'],
  ['..name', '..name'],
])('resolves %s', (path, expected) => {
  const dir = folderWithLinks();
  expect(resolveInside(dir, path)).toBe(join(dir, expected));
});

it.each(['..', '../project2/x', 'build/../../x', '/x', 'up/x', 'dangling', 'dangling/x', 'loop', 'a\0b'])(
  'refuses %j',
  (path) => {
    expect(() => resolveInside(folderWithLinks(), path)).toThrow(InputError);
  },
);
