// The costs of a five-stage pipeline (fetch, decode, execute, memory, write-back) with full bypassing.
// The vendor documents the stages but no stall counts, so every number here is our assumption.
import type { Instruction } from '../isa/decode';
import { type Unit, unitOf } from '../isa/operations';

/** A jump is resolved in the memory stage, which discards the three instructions behind it. */
export const REDIRECT_CYCLES = 3;
/** With caches, fetch has a second stage for the tag comparison, so one more is discarded. */
export const MISPREDICT_CYCLES = 4;
/** A trap or mret waits for the pipeline to drain, then fetches anew. */
export const TRAP_CYCLES = 5;
/** After a line fill, the access that missed goes through the pipeline again. */
export const REPLAY_CYCLES = 3;
/** The divider yields one bit a cycle, after one cycle to load it. */
const DIVIDE_STALL = 33;

/** How many stages after execute a result becomes available for bypassing. */
const RESULT_DELAY: Readonly<Partial<Record<Unit, number>>> = { load: 2, multiply: 2, divide: 1, shift: 1, csr: 1 };

/** The bytes after an instruction that its cost can depend on. */
export const LOOKAHEAD_BYTES = 8;

export function hasLateResult(instruction: Instruction): boolean {
  return instruction.rd !== 0 && RESULT_DELAY[unitOf(instruction.op)] !== undefined;
}

/**
 * The cycles that an instruction always takes. A stall for a late result is charged to its producer, which can see
 * its consumers, since it never jumps. That makes the cost a function of the code alone.
 */
export function pipelineCycles(instruction: Instruction, following: readonly Instruction[]): number {
  const unit = unitOf(instruction.op);
  return 1 + (unit === 'divide' ? DIVIDE_STALL : 0) + resultStall(instruction.rd, RESULT_DELAY[unit] ?? 0, following);
}

function resultStall(register: number, delay: number, following: readonly Instruction[]): number {
  if (register === 0) return 0;
  for (const [distance, next] of following.slice(0, delay).entries()) {
    if (next.rs1 === register || next.rs2 === register) return delay - distance;
    if (next.rd === register || ['jump', 'branch', 'system'].includes(unitOf(next.op))) return 0;
  }
  return 0;
}

/** Whether running into this instruction needs a new word from memory. The upper half of a word is already there. */
export function fetchesWord(pc: number, length: number): boolean {
  return (pc & 2) === 0 || length === 4;
}
