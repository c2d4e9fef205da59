import { encodeText } from '@socsmith/base';
import { confinePath, type HostFiles, MAX_FILE_BYTES } from './host-files';

export const ENOENT = 2;
export const EIO = 5;
export const EBADF = 9;
export const EACCES = 13;
export const EFAULT = 14;
export const EINVAL = 22;
const EMFILE = 24;
const EFBIG = 27;
export const ENOSYS = 88;

/** A call that fails. Firmware gets -1, and the number from SYS_ERRNO. */
export class CallFailure extends Error {
  constructor(readonly errno: number) {
    super(`errno ${errno}`);
  }
}

export const CONSOLE = ':tt';
const FEATURES = ':semihosting-features';
/** The magic number, then the bits for SYS_EXIT_EXTENDED and for a separate standard error. */
const FEATURE_BYTES = Uint8Array.of(...encodeText('SHFB'), 0b11);
/** C libraries take handles 0 to 2 for the console, with or without opening them. */
const FIRST_HANDLE = 3;
const MAX_OPEN_FILES = 256;

export interface OpenFile {
  readonly path: string;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly appends: boolean;
  position: number;
}

/** Runs something on the host, or takes its result from the journal when this is a replay. */
export type AskFiles = <T>(action: (files: HostFiles) => T) => T;

/** The open files of one CPU. */
export class FileTable {
  constructor(
    private readonly files: () => (OpenFile | undefined)[],
    private readonly ask: AskFiles,
    private readonly onRefused: (path: string) => void,
  ) {}

  /** `mode` indexes fopen's r, rb, r+, r+b, w, wb, w+, w+b, a, ab, a+, a+b. */
  open(name: string, mode: number): number {
    if (mode > 11) throw new CallFailure(EINVAL);
    const files = this.files();
    const free = files.includes(undefined) ? files.indexOf(undefined) : files.length;
    if (free >= MAX_OPEN_FILES) throw new CallFailure(EMFILE);
    const special = name === CONSOLE || name === FEATURES;
    const path = special ? name : this.confine(name);
    const [kind, update] = ['rwa'[mode >> 2], (mode & 2) !== 0];
    if (!special) {
      const exists = this.ask((host) => host.size(path)) !== undefined;
      if (!exists && kind === 'r') throw new CallFailure(ENOENT);
      if (!exists || kind === 'w') this.ask((host) => host.create(path));
    }
    const writable = name !== FEATURES && (kind !== 'r' || update);
    files[free] = { path, readable: kind === 'r' || update, writable, appends: kind === 'a', position: 0 };
    return FIRST_HANDLE + free;
  }

  get(handle: number): OpenFile {
    if (handle < FIRST_HANDLE) return { path: CONSOLE, readable: true, writable: true, appends: false, position: 0 };
    const file = this.files()[handle - FIRST_HANDLE];
    if (!file) throw new CallFailure(EBADF);
    return file;
  }

  close(handle: number): void {
    this.get(handle);
    if (handle >= FIRST_HANDLE) this.files()[handle - FIRST_HANDLE] = undefined;
  }

  size({ path }: OpenFile): number {
    if (path === CONSOLE || path === FEATURES) return path === CONSOLE ? 0 : FEATURE_BYTES.length;
    return this.ask((host) => host.size(path)) ?? 0;
  }

  read(file: OpenFile, length: number): Uint8Array {
    const { path, position } = file;
    if (!file.readable) throw new CallFailure(EBADF);
    const bytes =
      path === FEATURES
        ? FEATURE_BYTES.slice(position, position + length)
        : this.ask((host) => host.read(path, position, length));
    file.position += bytes.length;
    return bytes;
  }

  write(file: OpenFile, bytes: Uint8Array): void {
    if (!file.writable) throw new CallFailure(EBADF);
    const position = file.appends ? this.size(file) : file.position;
    if (position + bytes.length > MAX_FILE_BYTES) throw new CallFailure(EFBIG);
    this.ask((host) => host.write(file.path, position, bytes));
    file.position = position + bytes.length;
  }

  remove(name: string): void {
    const path = this.existing(name);
    this.ask((host) => host.remove(path));
  }

  rename(oldName: string, newName: string): void {
    const [from, to] = [this.existing(oldName), this.confine(newName)];
    this.ask((host) => host.rename(from, to));
  }

  private existing(name: string): string {
    const path = this.confine(name);
    if (this.ask((host) => host.size(path)) === undefined) throw new CallFailure(ENOENT);
    return path;
  }

  private confine(name: string): string {
    const path = confinePath(name);
    if (path !== undefined) return path;
    this.onRefused(name);
    throw new CallFailure(EACCES);
  }
}
