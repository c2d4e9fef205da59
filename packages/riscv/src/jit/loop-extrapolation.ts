// Two rounds of a loop show how far each value moves in a round: its stride. If every instruction is linear in the
// values that move, all later rounds follow the same line, until a comparison changes its outcome.
import type { Decoded } from '../core/decoded-code';
import { accessSize, Op, unitOf } from '../isa/operations';

/** One execution of an instruction. */
export interface Sample {
  readonly instruction: Decoded;
  readonly a: number;
  readonly b: number;
  /** For an access to RAM: the arena offset of its word, and that word beforehand. */
  readonly offset?: number;
  readonly oldWord?: number;
  /** For a read of a register or counter: the value, and how much it grows in a cycle. */
  readonly result?: number;
  readonly perCycle?: number;
}

export interface Extrapolation {
  /** Further rounds that take the same way. */
  readonly rounds: number;
  /** The words of RAM that the loop writes, with their strides. */
  readonly words: ReadonlyMap<number, number>;
}

const WORD = 2 ** 32;
const ALWAYS_LINEAR: readonly Op[] = [Op.Add, Op.Sub, Op.Addi, Op.Slli, Op.Lw, Op.Sw];
const SIGNED_ORDER: readonly Op[] = [Op.Blt, Op.Bge, Op.Slt, Op.Slti];
const UNSIGNED_ORDER: readonly Op[] = [Op.Bltu, Op.Bgeu, Op.Sltu, Op.Sltiu];

/** Undefined if the loop is not linear. `wordNow` reads RAM after the second round. */
export function extrapolate(
  first: readonly Sample[],
  second: readonly Sample[],
  period: number,
  wordNow: (offset: number) => number,
): Extrapolation | undefined {
  if (first.length !== second.length) return undefined;
  let rounds = Number.POSITIVE_INFINITY;
  const words = new Map<number, number>();
  const moving = new Set<number>();
  for (let index = 0; index < first.length; index++) {
    const before = first[index];
    const after = second[index];
    const { instruction, offset, oldWord = 0, perCycle } = after;
    if (before.instruction !== instruction || before.offset !== offset) return undefined;
    if (perCycle !== undefined && (((after.result ?? 0) - (before.result ?? 0)) | 0) !== perCycle * period)
      return undefined;
    rounds = Math.min(rounds, roundsAlike(before, after));
    if (offset === undefined) continue;
    const stride = (oldWord - (before.oldWord ?? 0)) | 0;
    if (stride !== 0) moving.add(offset);
    if (unitOf(instruction.op) !== 'store' || words.has(offset)) continue;
    if (((wordNow(offset) - oldWord) | 0) !== stride) return undefined;
    words.set(offset, stride);
  }
  // Part of a word that moves does not move in a line.
  const splitsMovingWord = ({ offset, instruction }: Sample): boolean =>
    offset !== undefined && moving.has(offset) && accessSize(instruction.op) < 4;
  return rounds < 0 || second.some(splitsMovingWord) ? undefined : { rounds, words };
}

/** For how many more rounds one instruction stays linear and keeps its outcome. Negative if it has not so far. */
function roundsAlike(before: Sample, { instruction, a, b }: Sample): number {
  const { op, imm } = instruction;
  const strideA = (a - before.a) | 0;
  const strideB = (b - before.b) | 0;
  if (strideA === 0 && strideB === 0) return Number.POSITIVE_INFINITY;
  const unit = unitOf(op);
  if ((unit === 'load' || unit === 'store') && strideA !== 0) return -1;
  if (ALWAYS_LINEAR.includes(op) || passesThrough(op, strideA === 0 ? a : strideB === 0 ? b : undefined, imm))
    return Number.POSITIVE_INFINITY;
  if (op === Op.Beq || op === Op.Bne)
    return roundsWithin((a - b) >>> 0, (strideA - strideB) | 0, a === b ? 0 : 1, a === b ? 0 : WORD - 1);
  if (!SIGNED_ORDER.includes(op) && !UNSIGNED_ORDER.includes(op)) return -1;
  // Flipping the sign bits turns a signed comparison into an unsigned one.
  const flip = SIGNED_ORDER.includes(op) ? 1 << 31 : 0;
  const left = (a ^ flip) >>> 0;
  const right = ((op === Op.Slti || op === Op.Sltiu ? imm : b) ^ flip) >>> 0;
  return Math.min(
    roundsWithin(left, strideA, 0, WORD - 1),
    roundsWithin(right, strideB, 0, WORD - 1),
    left < right
      ? roundsWithin(left - right, strideA - strideB, -WORD, -1)
      : roundsWithin(left - right, strideA - strideB, 0, WORD),
  );
}

/** Unoptimised 64-bit arithmetic passes halves through such no-ops. */
function passesThrough(op: Op, constant: number | undefined, imm: number): boolean {
  if (op === Op.Or || op === Op.Xor || op === Op.And) return constant === 0 || constant === -1;
  return (op === Op.Srli || op === Op.Srai || op === Op.Ori || op === Op.Xori) && imm === 0;
}

/** How many more strides a value can take within the limits. Negative if it was outside them a stride ago. */
function roundsWithin(value: number, stride: number, low: number, high: number): number {
  if (value - stride < low || value - stride > high) return -1;
  return stride === 0 ? Number.POSITIVE_INFINITY : Math.floor(((stride > 0 ? high : low) - value) / stride);
}
