import { GRANULE_SHIFT } from '@socsmith/sim';
import { LINE_BYTES } from '../core/cache';
import type { Core } from '../core/core';
import type { Decoded } from '../core/decoded-code';
import type { DirectWindow } from '../core/load-store';
import { accessSize, Op, unitOf } from '../isa/operations';
import { ADDRESS, charge, type Path } from './path';
import { allocateLine } from './timing-code';
import { block, branch, type Code, get, i32, rarely, set, when } from './wasm-code';

/** More would bloat every access. The interpreter serves the rest. */
const MAX_WINDOWS = 3;

const LOADS: Readonly<Partial<Record<Op, typeof i32.load>>> = {
  [Op.Lb]: i32.load8S,
  [Op.Lbu]: i32.load8U,
  [Op.Lh]: i32.load16S,
  [Op.Lhu]: i32.load16U,
};
const STORES: Readonly<Partial<Record<Op, typeof i32.store>>> = { [Op.Sb]: i32.store8, [Op.Sh]: i32.store16 };

/** A load or store, and the most stall cycles that it can take. What is not plain RAM bails out before any effect. */
export function memoryAccess(
  core: Core,
  allWindows: readonly DirectWindow[],
  path: Path,
  instruction: Decoded,
): { code: Code; worst: number } {
  const { op, pc, rd, rs1, rs2, imm } = instruction;
  const stores = unitOf(op) === 'store';
  const windows = allWindows.filter(({ writable }) => writable || !stores).slice(0, MAX_WINDOWS);
  const bailOut = path.bailOut(pc);
  if (windows.length === 0) return { code: bailOut, worst: 0 };

  const shift = Math.log2(accessSize(op));
  const locate = ({ base }: DirectWindow): Code => set(ADDRESS, i32.add(path.read(rs1), i32.const(imm - base)));
  // One test for range and alignment: a rotation turns stray low bits into a huge index.
  const outside = ({ size }: DirectWindow): Code =>
    (size & (size - 1)) === 0 && size >= 4
      ? i32.and(get(ADDRESS), i32.const(-size | (accessSize(op) - 1)))
      : i32.geU(i32.rotr(get(ADDRESS), i32.const(shift)), i32.const(size >>> shift));
  const fixedStall = (window: DirectWindow): number =>
    stores ? window.storeStall : window.cached ? 0 : window.loadStall;
  const access = (window: DirectWindow): Code => {
    const { offset } = window;
    if (!stores) return [cacheLookup(core, window), path.write(rd, (LOADS[op] ?? i32.load)(offset, get(ADDRESS)))];
    const gate = i32.load8U(
      core.arena.gateOffset + (offset >>> GRANULE_SHIFT),
      i32.shrU(get(ADDRESS), i32.const(GRANULE_SHIFT)),
    );
    return [rarely(i32.eqz(gate), bailOut), (STORES[op] ?? i32.store)(offset, path.read(rs2), get(ADDRESS))];
  };

  const [main, ...others] = windows;
  const done = {};
  const elsewhere = others.map((window) => [
    locate(window),
    when(i32.eqz(outside(window)), access(window), charge(fixedStall(window) - fixedStall(main)), branch(done)),
  ]);
  const code = [locate(main), rarely(outside(main), elsewhere, bailOut), access(main)];
  path.spend(fixedStall(main));
  const worst = Math.max(...windows.map((window) => (stores ? window.storeStall : window.loadStall)));
  return { code: others.length > 0 ? block(done, code) : code, worst };
}

function cacheLookup({ dataCache }: Core, { cached, base, offset, loadStall }: DirectWindow): Code {
  if (!cached || !dataCache) return [];
  const firstIndex = 1 + offset / LINE_BYTES;
  const lineNumber = i32.shrU(get(ADDRESS), i32.const(Math.log2(LINE_BYTES)));
  const line = i32.and(i32.add(get(ADDRESS), i32.const(base)), i32.const(-LINE_BYTES));
  return rarely(
    i32.eqz(i32.load8U(dataCache.residencyOffset + firstIndex, lineNumber)),
    allocateLine(dataCache, line, i32.add(lineNumber, i32.const(firstIndex))),
    charge(loadStall),
  );
}
