import { CSRS } from './csrs';
import { csrImmediate, type Instruction } from './decode';

export const ABI_NAMES: readonly string[] =
  'zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6'.split(' ');

function hexadecimal(value: number): string {
  return `0x${(value >>> 0).toString(16)}`;
}

/** In GNU syntax, without pseudo-instructions. */
export function disassemble(instruction: Instruction, pc: number): string {
  const { spec, bits, length, rd, rs1, rs2, imm } = instruction;
  if (!spec) return `.${length}byte ${hexadecimal(bits)}`;
  const operands: Record<string, string | number> = {
    rd: ABI_NAMES[rd],
    rs1: ABI_NAMES[rs1],
    rs2: ABI_NAMES[rs2],
    imm,
    uimm: csrImmediate(instruction),
    upper: hexadecimal(imm >>> 12),
    target: hexadecimal(pc + imm),
    csr: CSRS.find(({ offset }) => offset === imm)?.name ?? hexadecimal(imm),
  };
  const text = spec.format.syntax.replace(/\w+/g, (name) => String(operands[name])).replaceAll(',', ', ');
  return `${spec.name} ${text}`.trimEnd();
}
