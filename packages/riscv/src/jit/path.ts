import type { HartState } from '../core/state';
import { COUNTER, CYCLE, NEEDS_INTERPRETER } from './dispatcher';
import { type Code, get, give, i32, i64, set, ZERO } from './wasm-code';

/** Register n is local n + 1, after the two parameters. Then come these, for use within one instruction. */
export const ADDRESS = 33;
export const SPARE = 34;
export const EXTRA_LOCALS = 33;

function registersIn(mask: number): number[] {
  const registers: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) registers.push(31 - Math.clz32(rest & -rest));
  return registers;
}

/** Takes cycles from the counter here and now, as a rare path must. */
export function charge(cycles: number): Code {
  return cycles === 0 ? [] : set(COUNTER, i64.sub(get(COUNTER), i64.const(cycles * CYCLE)));
}

/** What is known at one point of a translated function. Work is put off for as long as that knowledge lasts. */
export class Path {
  /** Registers that are in their locals, one bit each. */
  loaded = 0;
  /** Those of them that memory may not have yet. */
  dirty = 0;
  /** What is still to be taken from the counter. */
  owed = 0;
  /** Instruction-cache lines that are known to be resident. */
  lines: readonly number[] = [];

  constructor(private readonly state: HartState) {}

  copy(): Path {
    const path = new Path(this.state);
    path.loaded = this.loaded;
    path.dirty = this.dirty;
    path.owed = this.owed;
    path.lines = this.lines;
    return path;
  }

  /** Makes sure that the registers of this mask can be read. */
  load(mask: number): Code {
    const missing = mask & ~this.loaded & ~1;
    if (missing === 0) return [];
    this.loaded |= missing;
    return registersIn(missing).map((register) => set(register + 1, i32.load(this.state.offset + register * 4)));
  }

  read(register: number): Code {
    return register === 0 ? ZERO : get(register + 1);
  }

  write(register: number, value: Code): Code {
    if (register === 0) return set(SPARE, value);
    this.loaded |= 1 << register;
    this.dirty |= 1 << register;
    return set(register + 1, value);
  }

  spend(cycles: number, instructions = 0): void {
    this.owed += cycles * CYCLE + instructions;
  }

  counter(extraCycles = 0): Code {
    const owed = this.owed + extraCycles * CYCLE;
    return owed === 0 ? get(COUNTER) : i64.sub(get(COUNTER), i64.const(owed));
  }

  saveRegisters(mask: number = this.dirty): Code {
    const { offset } = this.state;
    // Put off, so that the stores of a thousand exits are not all in memory at once.
    return mask === 0
      ? []
      : () => registersIn(mask).map((register) => i32.store(offset + register * 4, get(register + 1)));
  }

  /** Returns from the function, to go on at `pc`. */
  leave(pc: Code): Code {
    return [this.saveRegisters(), give(pc, this.counter())];
  }

  /** Returns before the instruction at `pc`, which the interpreter is to execute. */
  bailOut(pc: number): Code {
    return this.leave(i32.const(pc | NEEDS_INTERPRETER));
  }

  /** Brings about what a point where paths meet takes for granted. */
  conformTo(other: Path): Code {
    const owed = this.owed - other.owed;
    return [
      this.saveRegisters(this.dirty & ~other.dirty),
      this.copy().load(other.loaded),
      owed === 0 ? [] : set(COUNTER, i64.sub(get(COUNTER), i64.const(owed))),
    ];
  }
}
