import { Exception } from '../isa/csrs';
import { csrImmediate } from '../isa/decode';
import { Op } from '../isa/operations';
import { type Core, synchronize } from './core';
import { CsrFile } from './csr-file';
import type { Decoded } from './decoded-code';
import { peekInstruction } from './fetch';
import { Status } from './state';
import { raise, returnFromTrap, wakingInterrupts } from './traps';

// An ebreak between `slli zero, zero, 0x1f` and `srai zero, zero, 7` is a call to the host.
const SEMIHOSTING_ENTRY = 0x01f01013;
const SEMIHOSTING_EXIT = 0x40705013;
const A0 = 10;
const A1 = 11;

/** Executes the instructions that touch CSRs, caches or the trap logic. */
export function executeSystem(core: Core, csrs: CsrFile, instruction: Decoded): void {
  const { state } = core;
  const { op, pc, length, bits, cycles, penalty, rs1 } = instruction;
  switch (op) {
    case Op.FenceI:
      state.retire(pc + length, cycles + penalty + (core.instructionCache?.invalidateAll() ?? 0));
      break;
    case Op.InvalidateData:
      if (rs1 !== 0) core.dataCache?.invalidate(state.words[rs1]);
      state.retire(pc + length, cycles + (rs1 === 0 ? (core.dataCache?.invalidateAll() ?? 0) : 1));
      break;
    case Op.Ecall:
      raise(core, Exception.EnvironmentCall, bits, cycles);
      break;
    case Op.Ebreak:
      if (isSemihostingCall(core, instruction)) callHost(core, instruction);
      else raise(core, Exception.Breakpoint, bits, cycles);
      break;
    case Op.Mret:
      returnFromTrap(core, cycles);
      break;
    case Op.Wfi:
      state.retire(pc + length, cycles);
      if (wakingInterrupts(core) === 0) state.status = Status.Sleeping;
      break;
    case Op.Illegal:
      raise(core, Exception.IllegalInstruction, bits, cycles);
      break;
    default:
      accessCsr(core, csrs, instruction);
  }
}

/** csrrs and csrrc with x0 or 0 as their operand only read. */
export function writesCsr(instruction: Decoded): boolean {
  const { op, rs1 } = instruction;
  return op === Op.Csrrw || op === Op.Csrrwi || (op >= Op.Csrrwi ? csrImmediate(instruction) : rs1) !== 0;
}

function accessCsr(core: Core, csrs: CsrFile, instruction: Decoded): void {
  const { op, pc, length, bits, cycles, rd, rs1, imm: number } = instruction;
  const old = csrs.read(number);
  const writes = writesCsr(instruction);
  if (old === undefined || (writes && CsrFile.isReadOnly(number))) {
    raise(core, Exception.IllegalInstruction, bits, cycles);
    return;
  }
  const operand = op >= Op.Csrrwi ? csrImmediate(instruction) : core.state.words[rs1];
  core.state.retire(pc + length, cycles, rd, old);
  if (!writes) return;
  const [sets, clears] = [op === Op.Csrrs || op === Op.Csrrsi, op === Op.Csrrc || op === Op.Csrrci];
  csrs.write(number, sets ? old | operand : clears ? old & ~operand : operand);
}

function isSemihostingCall(core: Core, { pc, length }: Decoded): boolean {
  if (!core.debugModule || length !== 4) return false;
  return (
    peekInstruction(core, pc - 4)?.bits === SEMIHOSTING_ENTRY &&
    peekInstruction(core, pc + 4)?.bits === SEMIHOSTING_EXIT
  );
}

function callHost(core: Core, { pc, length, cycles }: Decoded): void {
  const { state, host } = core;
  synchronize(core);
  const result = host.semihost(state.words[A0] >>> 0, state.words[A1] >>> 0);
  if (result !== undefined) state.retire(pc + length, cycles, A0, result);
}
