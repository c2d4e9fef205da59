/** Word-wide registers. Offsets are multiples of four; one that holds no register reads 0 and ignores writes. */
export interface RegisterFile {
  read(offset: number): number;
  write(offset: number, value: number): void;
  /** What `read` would return, with no side effect. */
  peek(offset: number): number;
}

/** What answers at the end of a route: RAM in the arena, or registers. */
export type BusTarget =
  { readonly kind: 'ram'; readonly offset: number } | { readonly kind: 'registers'; readonly registers: RegisterFile };
