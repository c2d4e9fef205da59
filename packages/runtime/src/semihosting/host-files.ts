import { DESIGN_FILE } from '@socsmith/design';

/** The project's files, as firmware may use them. Paths have passed `confinePath`. Failures are thrown. */
export interface HostFiles {
  /** Undefined if there is no such file. */
  size(path: string): number | undefined;
  read(path: string, position: number, length: number): Uint8Array;
  /** Writes into an existing file. */
  write(path: string, position: number, bytes: Uint8Array): void;
  /** Makes an empty file, or empties one. */
  create(path: string): void;
  remove(path: string): void;
  rename(from: string, to: string): void;
}

/** So that a runaway loop cannot fill the disk or the tab. */
export const MAX_FILE_BYTES = 64 * 2 ** 20;

/**
 * The plain relative form of a path that firmware asks for, or undefined if it is refused: outside the project,
 * hidden (as `.git` is), or the design itself.
 */
export function confinePath(path: string): string | undefined {
  if (/^[\\/]|[:\0]/.test(path)) return undefined;
  const parts: string[] = [];
  for (const part of path.split(/[\\/]+/)) {
    if (part === '..' && parts.length > 0) parts.pop();
    else if (part !== '.' && part.startsWith('.')) return undefined;
    else if (part !== '.' && part !== '') parts.push(part);
  }
  const plain = parts.join('/');
  return plain === '' || plain.toLowerCase() === DESIGN_FILE ? undefined : plain;
}
