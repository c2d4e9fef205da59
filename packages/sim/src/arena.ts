import { alignUp } from '@socsmith/base';

export const PAGE_BYTES = 4096;
/** Each byte of the gate table stands for 16 bytes of the arena. */
export const GRANULE_SHIFT = 4;
export const GRANULE_BYTES = 1 << GRANULE_SHIFT;
const WASM_PAGE_BYTES = 65536;
const ZERO_PAGE = new Uint8Array(PAGE_BYTES);

/** Hears of changes to the bytes that it has asked `Arena.watch` for, and perhaps to their neighbours. */
export interface Watcher {
  /** Called after a store. */
  stored(offset: number, size: number): void;
  /** Called after a checkpoint has put other bytes there. */
  restored?(offset: number, size: number): void;
  /** Whether the granule at this offset still matters to it. */
  needs(offset: number): boolean;
}

/** The pages that are not all zero. Checkpoints share the pages that did not change between them. */
export type ArenaSnapshot = ReadonlyMap<number, Uint8Array>;

/**
 * The one WebAssembly memory that holds RAM, registers and caches. It never grows, since that would detach its views.
 *
 * A store to RAM first tests one byte of the gate table. While that is 0, the store must be followed by `noteStore`,
 * which tracks dirty pages and tells watchers. So checkpoints and code invalidation share a single test.
 */
export class Arena {
  readonly memory: WebAssembly.Memory;
  readonly u8: Uint8Array;
  readonly u16: Uint16Array;
  readonly i32: Int32Array;
  /** The offset of the gate table, which follows the data. */
  readonly gateOffset: number;
  readonly gates: Uint8Array;
  private used = 0;
  private scratchUsed: number;
  private readonly watched: Uint8Array;
  private watchers: Watcher[] = [];
  private readonly ungatedPages: number[] = [];
  private readonly dirtyPages = new Set<number>();
  private latest: ArenaSnapshot = new Map();

  constructor(capacity: number, scratchBytes = 0) {
    this.gateOffset = alignUp(capacity, PAGE_BYTES);
    const granules = this.gateOffset / GRANULE_BYTES;
    this.scratchUsed = alignUp(this.gateOffset + granules, PAGE_BYTES);
    const pages = Math.ceil((this.scratchUsed + scratchBytes) / WASM_PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = this.memory;
    this.u8 = new Uint8Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.gates = new Uint8Array(buffer, this.gateOffset, granules);
    this.watched = new Uint8Array(granules);
  }

  /** RAM, whose stores pass the gates. */
  allocateRam(bytes: number): number {
    const offset = this.used;
    this.used += alignUp(bytes, PAGE_BYTES);
    if (this.used > this.gateOffset) throw new Error('A block allocated more memory than it reserved.');
    return offset;
  }

  /** State that is written without a test, and therefore compared at each checkpoint. */
  allocateState(bytes: number): number {
    const offset = this.allocateRam(bytes);
    for (let page = offset / PAGE_BYTES; page < this.used / PAGE_BYTES; page++) this.ungatedPages.push(page);
    return offset;
  }

  /** Working space that follows from the state, and is left out of checkpoints. */
  allocateScratch(bytes: number): number {
    const offset = this.scratchUsed;
    this.scratchUsed += alignUp(bytes, PAGE_BYTES);
    if (this.scratchUsed > this.u8.length) throw new Error('A block allocated more working space than it reserved.');
    return offset;
  }

  /** Reads 1, 2 or 4 aligned bytes, zero-extended to a signed 32-bit number. */
  load(offset: number, size: number): number {
    return size === 4 ? this.i32[offset >>> 2] : size === 2 ? this.u16[offset >>> 1] : this.u8[offset];
  }

  /** Writes 1, 2 or 4 aligned bytes of state, without the gate test. */
  put(offset: number, size: number, value: number): void {
    if (size === 4) this.i32[offset >>> 2] = value;
    else if (size === 2) this.u16[offset >>> 1] = value;
    else this.u8[offset] = value;
  }

  /** Writes 1, 2 or 4 aligned bytes of RAM. */
  store(offset: number, size: number, value: number): void {
    this.put(offset, size, value);
    if (this.gates[offset >>> GRANULE_SHIFT] === 0) this.noteStore(offset, size);
  }

  /** Whether a store there would pass its gate, and so need no `noteStore`. */
  isOpen(offset: number): boolean {
    return this.gates[offset >>> GRANULE_SHIFT] !== 0;
  }

  storeBytes(offset: number, bytes: Uint8Array): void {
    this.u8.set(bytes, offset);
    const end = offset + bytes.length;
    for (let at = offset; at < end; at = alignUp(at + 1, GRANULE_BYTES)) {
      this.noteStore(at, Math.min(alignUp(at + 1, GRANULE_BYTES), end) - at);
    }
  }

  addWatcher(watcher: Watcher): void {
    this.watchers.push(watcher);
  }

  /** Its granules open again at the next store into them. */
  removeWatcher(watcher: Watcher): void {
    this.watchers = this.watchers.filter((other) => other !== watcher);
  }

  watch(offset: number, size: number): void {
    const end = ((offset + size - 1) >>> GRANULE_SHIFT) + 1;
    for (let granule = offset >>> GRANULE_SHIFT; granule < end; granule++) {
      this.watched[granule] = 1;
      this.gates[granule] = 0;
    }
  }

  snapshot(): ArenaSnapshot {
    const pages = new Map(this.latest);
    for (const page of this.changedPages()) {
      const bytes = this.page(page);
      if (samePage(bytes, ZERO_PAGE)) pages.delete(page);
      else if (!samePage(bytes, pages.get(page))) pages.set(page, bytes.slice());
    }
    this.startTracking(pages);
    return pages;
  }

  restore(snapshot: ArenaSnapshot): void {
    const candidates = new Set(this.changedPages());
    for (const page of [...snapshot.keys(), ...this.latest.keys()]) {
      if (snapshot.get(page) !== this.latest.get(page)) candidates.add(page);
    }
    for (const page of candidates) this.restorePage(page, snapshot.get(page) ?? ZERO_PAGE);
    this.startTracking(snapshot);
  }

  private noteStore(offset: number, size: number): void {
    const page = Math.floor(offset / PAGE_BYTES);
    if (!this.dirtyPages.has(page)) {
      this.dirtyPages.add(page);
      const [first, end] = granulesOf(page);
      for (let granule = first; granule < end; granule++) this.gates[granule] = this.watched[granule] ^ 1;
    }
    const granule = offset >>> GRANULE_SHIFT;
    if (!this.watched[granule]) return;
    for (const watcher of this.watchers) watcher.stored(offset, size);
    if (this.watchers.some((watcher) => watcher.needs(granule * GRANULE_BYTES))) return;
    this.watched[granule] = 0;
    this.gates[granule] = 1;
  }

  private restorePage(page: number, bytes: Uint8Array): void {
    const start = page * PAGE_BYTES;
    for (let at = 0; at < PAGE_BYTES; at++) {
      if (this.u8[start + at] === bytes[at]) continue;
      this.u8[start + at] = bytes[at];
      if (!this.watched[(start + at) >>> GRANULE_SHIFT]) continue;
      for (const watcher of this.watchers) watcher.restored?.(start + at, 1);
    }
  }

  private startTracking(snapshot: ArenaSnapshot): void {
    for (const page of this.dirtyPages) this.gates.fill(0, ...granulesOf(page));
    this.dirtyPages.clear();
    this.latest = snapshot;
  }

  private changedPages(): number[] {
    return [...this.ungatedPages, ...this.dirtyPages];
  }

  private page(page: number): Uint8Array {
    return this.u8.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES);
  }
}

function granulesOf(page: number): [first: number, end: number] {
  return [(page * PAGE_BYTES) / GRANULE_BYTES, ((page + 1) * PAGE_BYTES) / GRANULE_BYTES];
}

function samePage(a: Uint8Array, b: Uint8Array | undefined): boolean {
  if (!b) return false;
  const [wordsA, wordsB] = [a, b].map(({ buffer, byteOffset }) => new Int32Array(buffer, byteOffset, PAGE_BYTES / 4));
  for (let index = 0; index < wordsA.length; index++) if (wordsA[index] !== wordsB[index]) return false;
  return true;
}
