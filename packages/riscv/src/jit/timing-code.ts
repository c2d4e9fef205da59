// The caches and the branch predictor as inline code. Each piece mirrors a method of CacheTags or BranchPredictor.
import { type CacheTags, lineOf, SETS, setOf } from '../core/cache';
import type { Core } from '../core/core';
import type { Decoded } from '../core/decoded-code';
import { fillCycles } from '../core/line-fill';
import { predictorSlot, predictorTag, STRONGLY_TAKEN } from '../core/predictor';
import { COUNTER, CYCLE } from './dispatcher';
import { charge, type Path, SPARE } from './path';
import { type Code, get, i32, i64, rarely, select, set, tee } from './wasm-code';

/** `CacheTags.allocate`, for a line and its index into the residency table. */
export function allocateLine(cache: CacheTags, line: Code, index: Code): Code {
  const setNumber = i32.and(i32.shrU(line, i32.const(5)), i32.const(SETS - 1));
  return [
    i32.store8(
      cache.victimsOffset,
      i32.xor(tee(SPARE, i32.load8U(cache.victimsOffset, setNumber)), i32.const(1)),
      setNumber,
    ),
    set(SPARE, i32.add(i32.shl(setNumber, i32.const(3)), i32.shl(get(SPARE), i32.const(2)))),
    i32.store8(cache.residencyOffset, i32.const(0), i32.load(cache.indicesOffset, get(SPARE))),
    i32.store(cache.offset, line, get(SPARE)),
    i32.store(cache.indicesOffset, index, get(SPARE)),
    i32.store8(cache.residencyOffset, i32.const(1), index),
  ];
}

export function linesOf({ pc, length, throughCache }: Decoded): number[] {
  return throughCache ? [...new Set([lineOf(pc), lineOf(pc + length - 2)])] : [];
}

/** The stall for filling an instruction line, if translated code can do that. */
export function instructionFillCycles({ instructionBus, instructionCache }: Core, line: number): number | undefined {
  const route = instructionBus.routeTo(line >>> 0, 32);
  return route?.direct && instructionCache?.residencyIndex(line) ? fillCycles(route.cycles(false)) : undefined;
}

/** Fills the lines of an instruction that are not known to be resident, and gives the most that this can cost. */
export function fetchThroughCache(core: Core, path: Path, instruction: Decoded): { code: Code; worst: number } {
  const { instructionCache: cache } = core;
  const result = { code: [] as Code[], worst: 0 };
  for (const line of linesOf(instruction)) {
    if (!cache || path.lines.includes(line)) continue;
    const [index, cycles] = [cache.residencyIndex(line), instructionFillCycles(core, line) ?? 0];
    const missing = i32.eqz(i32.load8U(cache.residencyOffset + index));
    result.code.push(rarely(missing, allocateLine(cache, i32.const(line), i32.const(index)), charge(cycles)));
    result.worst += cycles;
    // A fill can evict only from its own set.
    path.lines = [...path.lines.filter((other) => setOf(other) !== setOf(line)), line];
  }
  return result;
}

function chargeIf(condition: Code, cycles: number): Code {
  return set(COUNTER, i64.sub(get(COUNTER), i64.extendU(i32.mul(condition, i32.const(cycles * CYCLE)))));
}

/** The cost of one way out of a branch. While the counter is saturated that way, this is a single comparison. */
export function branchOutcome({ predictor }: Core, path: Path, { pc, penalty }: Decoded, taken: boolean): Code {
  if (!predictor) {
    path.spend(taken ? penalty : 0);
    return [];
  }
  const [entry, tag] = [predictor.offset + predictorSlot(pc), predictorTag(pc)];
  const known = i32.xor(i32.load(entry), i32.const(tag));
  return rarely(
    i32.ne(i32.load(entry), i32.const(tag | (taken ? STRONGLY_TAKEN : 0))),
    set(SPARE, select(i32.gtU(known, i32.const(STRONGLY_TAKEN)), i32.const(1), known)),
    i32.store(entry, i32.add(get(SPARE), i32.const(tag + (taken ? 1 : -1)))),
    chargeIf((taken ? i32.ltU : i32.geU)(get(SPARE), i32.const(2)), penalty),
  );
}

/** The cost of a jal, or of a jalr to `target`. */
export function jumpOutcome({ predictor }: Core, path: Path, { pc, penalty }: Decoded, target?: Code): Code {
  if (!predictor) {
    path.spend(penalty);
    return [];
  }
  const [entry, known] = [predictor.offset + predictorSlot(pc), i32.const(predictorTag(pc) | STRONGLY_TAKEN)];
  if (!target) return rarely(i32.ne(i32.load(entry), known), i32.store(entry, known), charge(penalty));
  // Without a branch, since the host would mispredict where the guest does.
  const differences = i32.or(i32.xor(i32.load(entry), known), i32.xor(i32.load(entry + 4), target));
  return [chargeIf(i32.ne(differences, i32.const(0)), penalty), i32.store(entry, known), i32.store(entry + 4, target)];
}
