import type { Project } from '@socsmith/design';

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a === b || (!!a && a.length === b?.length && a.every((byte, index) => byte === b[index]));
}

/** Where a loaded image goes. It never replaces another file, so undo brings the previous firmware back. */
export function freeAssetPath(files: Project['files'], fileName: string, bytes: Uint8Array): string {
  // Compared without case, as the folder may be on a file system that ignores it.
  const taken = new Set([...files.keys()].map((path) => path.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const path = `assets/${copy === 1 ? fileName : fileName.replace(/(\.[^.]*)?$/, `-${copy}$1`)}`;
    if (!taken.has(path.toLowerCase()) || sameBytes(files.get(path), bytes)) return path;
  }
}
