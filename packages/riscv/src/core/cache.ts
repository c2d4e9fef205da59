import type { AddressRange } from '@socsmith/design';
import type { Arena } from '@socsmith/sim';

export const LINE_BYTES = 32;
export const WAY_BYTES = 2048;
const SETS = WAY_BYTES / LINE_BYTES;
const TAG_BYTES = SETS * 2 * 4;
/** No line address has its low bits set. */
const INVALID = -1;
export const MISS = -1;

export const CACHE_TAG_STATE_BYTES = TAG_BYTES + SETS;
export const CACHE_DATA_BYTES = 2 * WAY_BYTES;

/** The directory of a 4 KiB two-way cache with round-robin eviction. A tag is the address of its line. */
export class CacheTags {
  /** Both ways of set 0, then of set 1, and so on. */
  private readonly tags: Int32Array;
  private readonly victims: Uint8Array;
  readonly victimsOffset: number;

  constructor(
    arena: Arena,
    readonly offset: number,
    private readonly range: AddressRange,
  ) {
    this.victimsOffset = offset + TAG_BYTES;
    this.tags = new Int32Array(arena.memory.buffer, offset, SETS * 2);
    this.victims = new Uint8Array(arena.memory.buffer, this.victimsOffset, SETS);
  }

  /** A line is cacheable as a whole, by its first address. */
  covers(address: number): boolean {
    const line = lineOf(address) >>> 0;
    return line >= this.range.low && line <= this.range.high;
  }

  /** The way that holds the address, or MISS. */
  find(address: number): number {
    const line = address & -LINE_BYTES;
    const first = setOf(address) * 2;
    return this.tags[first] === line ? 0 : this.tags[first + 1] === line ? 1 : MISS;
  }

  /** Gives the address a line, and returns its way. */
  allocate(address: number): number {
    const set = setOf(address);
    const way = this.victims[set];
    this.victims[set] = way ^ 1;
    this.tags[set * 2 + way] = lineOf(address);
    return way;
  }

  invalidate(address: number): void {
    const way = this.find(address);
    if (way !== MISS) this.tags[setOf(address) * 2 + way] = INVALID;
  }

  /** Returns the cycles that it takes: one for each set. */
  invalidateAll(): number {
    this.tags.fill(INVALID);
    return SETS;
  }
}

export function lineOf(address: number): number {
  return address & -LINE_BYTES;
}

export function setOf(address: number): number {
  return (address >>> 5) & (SETS - 1);
}
