import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@socsmith/base';
import { realPathOf } from './project-folder';
import { describeSystemError } from './system-error';

/** Writes a whole file or nothing, making its folders first. Links to it and its permissions are kept. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const target = realPathOf(resolve(path));
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      throw new Error(existing.isDirectory() ? 'it is a folder, not a file' : 'it is not an ordinary file');
    }
    // Renaming would replace even a read-only file.
    if (existing) accessSync(target, constants.W_OK);
    mkdirSync(dirname(target), { recursive: true });
    temporary = join(dirname(target), `.socsmith-${randomUUID()}`);
    writeFileSync(temporary, content, { flag: 'wx', flush: true });
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary && existsSync(temporary)) rmSync(temporary);
    throw new InputError(path, `it cannot be written: ${describeSystemError(error)}.`);
  }
}
