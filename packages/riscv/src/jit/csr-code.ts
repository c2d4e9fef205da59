import type { StoredCsr } from '../core/csr-file';
import type { Decoded } from '../core/decoded-code';
import type { HartState } from '../core/state';
import { Slot } from '../core/state';
import { writesCsr } from '../core/system-instructions';
import { MSTATUS_MIE, MSTATUS_MPIE, MSTATUS_MPP } from '../isa/csrs';
import { csrImmediate } from '../isa/decode';
import { Op } from '../isa/operations';
import { type Path, SPARE } from './path';
import { type Code, get, i32, select, set, ZERO } from './wasm-code';

function word({ offset }: HartState, slot: Slot): number {
  return offset + slot * 4;
}

/** Not zero when an interrupt is due. Only a CSR write or an mret can make that so within translated code. */
export function interruptDue(state: HartState): Code {
  const waking = i32.and(i32.load(word(state, Slot.Mip)), i32.load(word(state, Slot.Mie)));
  return select(i32.and(i32.load(word(state, Slot.Mstatus)), i32.const(MSTATUS_MIE)), waking, ZERO);
}

export function mayEnableInterrupt({ slot }: StoredCsr, instruction: Decoded): boolean {
  return writesCsr(instruction) && [Slot.Mstatus, Slot.Mie, Slot.Mip].includes(slot);
}

export function csrAccess(state: HartState, { slot, writable }: StoredCsr, path: Path, instruction: Decoded): Code {
  const { op, rd, rs1 } = instruction;
  const old = get(SPARE);
  const operand = op >= Op.Csrrwi ? i32.const(csrImmediate(instruction)) : path.read(rs1);
  const changed = i32.and(operand, i32.const(writable));
  const value =
    op === Op.Csrrw || op === Op.Csrrwi
      ? i32.or(i32.and(old, i32.const(~writable)), changed)
      : op === Op.Csrrs || op === Op.Csrrsi
        ? i32.or(old, changed)
        : i32.and(old, i32.xor(changed, i32.const(-1)));
  return [
    set(SPARE, i32.load(word(state, slot))),
    writesCsr(instruction) ? i32.store(word(state, slot), value) : [],
    path.write(rd, old),
  ];
}

/** Restores mstatus as mret does, and gives the address to return to. */
export function trapReturn(state: HartState): Code {
  const previous = i32.and(i32.shrU(i32.load(word(state, Slot.Mstatus)), i32.const(4)), i32.const(MSTATUS_MIE));
  return [
    i32.store(word(state, Slot.Mstatus), i32.or(previous, i32.const(MSTATUS_MPP | MSTATUS_MPIE))),
    i32.load(word(state, Slot.Mepc)),
  ];
}
