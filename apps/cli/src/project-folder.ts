import { lstatSync, readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '@socsmith/base';
import { DESIGN_FILE, type DesignDocument, parseDocument } from '@socsmith/design';
import { MAX_FIRMWARE_BYTES } from '@socsmith/firmware';
import { describeSystemError, errorCode } from './system-error';

export function readDesign(dir: string): DesignDocument {
  const file = join(dir, DESIGN_FILE);
  reading(dir, () => {
    if (!statSync(dir).isDirectory()) {
      throw new InputError(dir, `this is a file. Give the project folder, which holds ${DESIGN_FILE}.`);
    }
    if (!lstatSync(file, { throwIfNoEntry: false })) {
      throw new InputError(dir, `there is no ${DESIGN_FILE} here. "socsmith new" creates a project.`);
    }
  });
  return parseDocument(readInputFile(file), file);
}

export function readInputFile(path: string): Uint8Array {
  return reading(path, () => {
    const stats = statSync(path);
    // A device may never end.
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new InputError(path, 'this is a device, not a file.');
    if (stats.size > MAX_FIRMWARE_BYTES) {
      throw new InputError(path, `a file cannot be larger than ${MAX_FIRMWARE_BYTES / 2 ** 20} MiB.`);
    }
    return new Uint8Array(readFileSync(path));
  });
}

/** The real path of a file in the project, which need not exist. Throws if the path or a link leaves the folder. */
export function resolveInside(dir: string, relativePath: string): string {
  return reading(relativePath, () => {
    if (relativePath.includes('\0')) throw new InputError(JSON.stringify(relativePath), 'this is not a file name.');
    const root = realpathSync(dir);
    const path = realPathOf(resolve(root, relativePath));
    const fromRoot = relative(root, path);
    if (fromRoot.split(sep)[0] === '..' || isAbsolute(fromRoot)) {
      throw new InputError(relativePath, 'this path leads outside the project folder.');
    }
    return path;
  });
}

const MAX_LINKS = 40;

/** Like `realpath`, but the end of the path may be missing. A dangling link gives the file that a write would create. */
export function realPathOf(path: string, links = 0): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || dirname(path) === path || links > MAX_LINKS) throw error;
  }
  const parent = realPathOf(dirname(path), links);
  const leaf = join(parent, basename(path));
  const isLink = lstatSync(leaf, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPathOf(resolve(parent, readlinkSync(leaf)), links + 1) : leaf;
}

/** Turns the operating system's errors into an `InputError` about `path`. */
export function reading<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(path, `it cannot be read: ${describeSystemError(error)}.`);
  }
}
