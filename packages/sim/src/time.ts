import { type Frequency, toHertz } from '@socsmith/design';

/** Simulated picoseconds since power-on. A double would lose them after two and a half hours. */
export type Time = bigint;

export const SECOND: Time = 10n ** 12n;

/** A run ends here, while the cycles of an 800 MHz clock are still exact in a double. */
export const END_OF_TIME: Time = 100n * 86_400n * SECOND;

/** Later than anything that happens. */
export const NEVER: Time = END_OF_TIME + 1n;

export function fromSeconds(seconds: number): Time {
  return BigInt(Math.round(seconds * 1e12));
}

export function toSeconds(time: Time): number {
  return Number(time) / 1e12;
}

export function earlier(a: Time, b: Time): Time {
  return a > b ? b : a;
}

export function later(a: Time, b: Time): Time {
  return a > b ? a : b;
}

/** Numbers the edges of a clock. Each edge is rounded up to a picosecond on its own, so errors never add up. */
export class Clock {
  readonly hertz: number;
  /** `cycles` periods last exactly `span` picoseconds. */
  private readonly span: bigint;
  private readonly cycles: bigint;
  private readonly wholePeriod: boolean;
  /** The last edge asked for. A device mostly asks for the cycle that its manager has just turned into a time. */
  private lastCycle = 0;
  private lastTime: Time = 0n;

  constructor(frequency: Frequency) {
    this.hertz = toHertz(frequency);
    const span = SECOND * frequency.denominator;
    this.wholePeriod = span % frequency.numerator === 0n;
    this.span = this.wholePeriod ? span / frequency.numerator : span;
    this.cycles = this.wholePeriod ? 1n : frequency.numerator;
  }

  timeOf(cycle: number): Time {
    if (cycle !== this.lastCycle) {
      const scaled = BigInt(cycle) * this.span;
      this.lastCycle = cycle;
      this.lastTime = this.wholePeriod ? scaled : (scaled + this.cycles - 1n) / this.cycles;
    }
    return this.lastTime;
  }

  /** The last edge at or before `time`. */
  cycleAt(time: Time): number {
    if (time === this.lastTime) return this.lastCycle;
    return Number((this.wholePeriod ? time : time * this.cycles) / this.span);
  }

  /** Whether that many cycles last exactly a whole number of the other clock's. */
  spansWholeCycles(cycles: number, other: Clock): boolean {
    return other === this || (BigInt(cycles) * this.span * other.cycles) % (this.cycles * other.span) === 0n;
  }

  /** The first edge at or after `time`. */
  firstCycleFrom(time: Time): number {
    if (time === this.lastTime) return this.lastCycle;
    return time === 0n ? 0 : this.cycleAt(time - 1n) + 1;
  }
}
