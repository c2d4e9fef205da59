import { PAGE_BYTES } from '@socsmith/sim';
import type { Time } from '../views';
import type { Checkpoint, Machine } from './machine';

/** For checkpoints and the journal together. */
export const HISTORY_BUDGET_BYTES = 128 * 2 ** 20;
const MAX_CHECKPOINTS = 200;
/** A guess at what a checkpoint costs beyond its pages: device records, and one table entry for each page. */
const RECORD_BYTES = 4096;
const TABLE_ENTRY_BYTES = 32;

interface Entry {
  readonly checkpoint: Checkpoint;
  /** Counts the checkpoints taken before it. They are taken at equal amounts of work, so this measures replay cost. */
  readonly serial: number;
}

/** The checkpoints of one machine: dense in the recent past, thinner with age, and within a memory budget. */
export class Timeline {
  private readonly entries: Entry[] = [];
  private readonly pageUsers = new Map<Uint8Array, number>();
  private recordBytes = 0;
  private serial = 0;

  constructor(
    private readonly machine: Machine,
    private readonly budget: number = HISTORY_BUDGET_BYTES,
  ) {
    this.capture();
  }

  get earliestTime(): Time {
    return this.entries[0].checkpoint.time;
  }

  get count(): number {
    return this.entries.length;
  }

  get bytes(): number {
    return this.pageUsers.size * PAGE_BYTES + this.recordBytes + this.machine.journal.bytes;
  }

  capture(): void {
    const checkpoint = this.machine.save();
    this.entries.push({ checkpoint, serial: this.serial++ });
    this.account(checkpoint, 1);
    while (this.entries.length > 1 && (this.entries.length > MAX_CHECKPOINTS || this.bytes > this.budget)) {
      // Only giving up the oldest checkpoint frees any of the journal.
      const journalTooLong = this.machine.journal.bytes > this.budget / 2;
      this.remove(journalTooLong || this.entries.length === 2 ? 0 : this.leastNeeded());
    }
  }

  /** The last checkpoint at or before `time`, or else the earliest. */
  before(time: Time): Checkpoint {
    return (this.entries.findLast(({ checkpoint }) => checkpoint.time <= time) ?? this.entries[0]).checkpoint;
  }

  /** The one whose loss leaves the smallest gap for its age. */
  private leastNeeded(): number {
    const { entries } = this;
    let [best, bestCost] = [1, Number.POSITIVE_INFINITY];
    for (let index = 1; index < entries.length - 1; index++) {
      const cost = (entries[index + 1].serial - entries[index - 1].serial) / (this.serial - entries[index].serial);
      if (cost < bestCost) [best, bestCost] = [index, cost];
    }
    return best;
  }

  private remove(index: number): void {
    const [{ checkpoint }] = this.entries.splice(index, 1);
    this.account(checkpoint, -1);
    if (index === 0) this.machine.journal.forgetBefore(this.entries[0].checkpoint.journal);
  }

  private account({ simulation: { arena } }: Checkpoint, change: 1 | -1): void {
    this.recordBytes += change * (RECORD_BYTES + arena.size * TABLE_ENTRY_BYTES);
    for (const page of arena.values()) {
      const users = (this.pageUsers.get(page) ?? 0) + change;
      if (users > 0) this.pageUsers.set(page, users);
      else this.pageUsers.delete(page);
    }
  }
}
