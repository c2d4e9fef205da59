import { readField } from './formats';
import { type Extension, INSTRUCTIONS, type InstructionSpec } from './instructions';
import { Op } from './operations';

export interface Isa {
  readonly extensions: readonly Extension[];
  /** 16 for RV32E, else 32. */
  readonly registerCount: number;
}

/** Operands that an instruction does not have are 0. */
export interface Instruction {
  /** Undefined for an illegal instruction. */
  readonly spec?: InstructionSpec;
  readonly op: Op;
  readonly bits: number;
  readonly length: number;
  readonly rd: number;
  readonly rs1: number;
  readonly rs2: number;
  readonly imm: number;
}

/** The length of the instruction that starts with this half-word. */
export function instructionLength(firstHalf: number, isa: Isa): number {
  return (firstHalf & 3) !== 3 && isa.extensions.includes('c') ? 2 : 4;
}

export function decode(word: number, isa: Isa): Instruction {
  const length = instructionLength(word, isa);
  const bits = length === 2 ? word & 0xffff : word | 0;
  const spec = INSTRUCTIONS.find((row) => (bits & row.mask) === row.match && row.length === length);
  if (spec && isa.extensions.includes(spec.extension)) {
    const { format, nonZero, op } = spec;
    const rd = readField(format.rd, bits);
    const rs1 = readField(format.rs1, bits);
    const rs2 = readField(format.rs2, bits);
    const instruction = { spec, op, bits, length, rd, rs1, rs2, imm: readField(format.imm, bits) };
    const reserved = nonZero !== undefined && instruction[nonZero] === 0;
    if (!reserved && Math.max(rd, rs1, rs2) < isa.registerCount) return instruction;
  }
  return { spec: undefined, op: Op.Illegal, bits, length, rd: 0, rs1: 0, rs2: 0, imm: 0 };
}

/** The five-bit constant of csrrwi, csrrsi and csrrci. */
export function csrImmediate({ spec, bits }: Instruction): number {
  return readField(spec?.format.uimm, bits);
}
