import type { Arena } from '@socsmith/sim';

const ENTRIES = 1024;
export const PREDICTOR_BYTES = ENTRIES * 8;
const VALID = 4;
export const STRONGLY_TAKEN = 3;

/** The first word of an entry, with its counter at zero: the pc bits above the index, and a valid bit. */
export function predictorTag(pc: number): number {
  return (pc & -(ENTRIES * 2)) | VALID;
}

/** The byte offset of the entry for a pc. */
export function predictorSlot(pc: number): number {
  return ((pc >>> 1) & (ENTRIES - 1)) * 8;
}

/** A direct-mapped branch target buffer. An entry holds a tag, a two-bit counter and the last target of a jalr. */
export class BranchPredictor {
  private readonly entries: Int32Array;

  constructor(
    arena: Arena,
    readonly offset: number,
  ) {
    this.entries = new Int32Array(arena.memory.buffer, offset, ENTRIES * 2);
  }

  /** Learns the outcome of a branch, and tells whether it was predicted. An unknown branch is predicted not taken. */
  branch(pc: number, taken: boolean): boolean {
    const index = predictorSlot(pc) >> 2;
    const tag = predictorTag(pc);
    const known = (this.entries[index] ^ tag) >>> 0;
    const counter = known <= STRONGLY_TAKEN ? known : 1;
    this.entries[index] = tag | (taken ? Math.min(counter + 1, STRONGLY_TAKEN) : Math.max(counter - 1, 0));
    return counter >= 2 === taken;
  }

  /** The same for jal, whose target never changes. */
  jump(pc: number): boolean {
    const index = predictorSlot(pc) >> 2;
    const entry = predictorTag(pc) | STRONGLY_TAKEN;
    const known = this.entries[index] === entry;
    this.entries[index] = entry;
    return known;
  }

  /** The same for jalr, which is predicted to go where it went last time. */
  indirectJump(pc: number, target: number): boolean {
    const index = (predictorSlot(pc) >> 2) + 1;
    const sameTarget = this.entries[index] === target;
    this.entries[index] = target;
    return this.jump(pc) && sameTarget;
  }

  entryAt(pc: number): [tagAndCounter: number, target: number] {
    const index = predictorSlot(pc) >> 2;
    return [this.entries[index], this.entries[index + 1]];
  }

  clear(): void {
    this.entries.fill(0);
  }
}
