/** Until an event or a write, a register grows by `perCycle` in each of the reader's next `cycles` cycles. */
export interface Forecast {
  readonly perCycle: 0 | 1;
  readonly cycles: number;
}

export const STEADY: Forecast = { perCycle: 0, cycles: Number.POSITIVE_INFINITY };

/** Word-wide registers. Offsets are multiples of four; one that holds no register reads 0 and ignores writes. */
export interface RegisterFile {
  read(offset: number): number;
  write(offset: number, value: number): void;
  /** What `read` would return, with no side effect. */
  peek(offset: number): number;
  /** What further reads would give. Undefined if reading has a side effect now. It lets polling loops be skipped. */
  forecast?(offset: number): Forecast | undefined;
}

/** What answers at the end of a route: RAM in the arena, or registers. */
export type BusTarget =
  { readonly kind: 'ram'; readonly offset: number } | { readonly kind: 'registers'; readonly registers: RegisterFile };
