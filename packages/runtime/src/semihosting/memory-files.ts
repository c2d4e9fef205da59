import type { LiveUpdate } from '../views';
import type { HostFiles } from './host-files';

/** Project files held in memory, as in the browser. The map that it is given is left as it is. */
export class MemoryFiles implements HostFiles {
  private readonly files: Map<string, Uint8Array>;
  private readonly changed = new Set<string>();
  /** Files whose buffers are ours to write into and to grow. */
  private readonly owned = new Set<string>();

  constructor(files: ReadonlyMap<string, Uint8Array> = new Map()) {
    this.files = new Map(files);
  }

  size(path: string): number | undefined {
    return this.files.get(path)?.length;
  }

  read(path: string, position: number, length: number): Uint8Array {
    return this.existing(path).slice(position, position + length);
  }

  write(path: string, position: number, bytes: Uint8Array): void {
    const old = this.existing(path);
    const length = Math.max(old.length, position + bytes.length);
    const fits = this.owned.has(path) && length <= old.buffer.byteLength;
    const content = new Uint8Array(fits ? old.buffer : new ArrayBuffer(length * 2), 0, length);
    if (!fits) content.set(old);
    content.set(bytes, position);
    this.put(path, content);
    this.owned.add(path);
  }

  create(path: string): void {
    this.put(path, new Uint8Array());
  }

  remove(path: string): void {
    this.existing(path);
    this.put(path, undefined);
  }

  rename(from: string, to: string): void {
    const content = this.existing(from);
    this.put(from, undefined);
    this.put(to, content);
  }

  /** What has changed since the last call. */
  takeChanges(): LiveUpdate['files'] {
    const changes = [...this.changed].map((path) => ({ path, bytes: this.files.get(path)?.slice() }));
    this.changed.clear();
    return changes;
  }

  private existing(path: string): Uint8Array {
    const content = this.files.get(path);
    if (!content) throw new Error(`${path} does not exist.`);
    return content;
  }

  private put(path: string, content: Uint8Array | undefined): void {
    if (content) this.files.set(path, content);
    else this.files.delete(path);
    this.owned.delete(path);
    this.changed.add(path);
  }
}
