import { closeSync, openSync, readSync, renameSync, statSync, unlinkSync, writeFileSync, writeSync } from 'node:fs';
import type { HostFiles } from '@socsmith/runtime';
import { resolveInside } from '../project-folder';

/** The project folder, as semihosting sees it. A link that leads out of it is refused. */
export class DiskFiles implements HostFiles {
  constructor(private readonly dir: string) {}

  size(path: string): number | undefined {
    const stats = statSync(resolveInside(this.dir, path), { throwIfNoEntry: false });
    // Opening a pipe or a device could block for ever.
    if (stats && !stats.isFile()) throw new Error(`${path} is not an ordinary file.`);
    return stats?.size;
  }

  read(path: string, position: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    return bytes.slice(
      0,
      this.using(path, 'r', (file) => readSync(file, bytes, 0, length, position)),
    );
  }

  write(path: string, position: number, bytes: Uint8Array): void {
    this.using(path, 'r+', (file) => writeSync(file, bytes, 0, bytes.length, position));
  }

  create(path: string): void {
    writeFileSync(resolveInside(this.dir, path), '');
  }

  remove(path: string): void {
    unlinkSync(resolveInside(this.dir, path));
  }

  rename(from: string, to: string): void {
    renameSync(resolveInside(this.dir, from), resolveInside(this.dir, to));
  }

  private using(path: string, flags: string, action: (file: number) => number): number {
    const file = openSync(resolveInside(this.dir, path), flags);
    try {
      return action(file);
    } finally {
      closeSync(file);
    }
  }
}
