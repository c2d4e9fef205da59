import type { Decoded } from '../core/decoded-code';
import { Op } from '../isa/operations';
import { type Code, i32, i64, select, ZERO } from './wasm-code';

type Binary = (a: Code, b: Code) => Code;

const highProduct = (a: Code, b: Code): Code => i32.wrap(i64.shrU(i64.mul(a, b), i64.const(32)));
const ONE = i32.const(1);
/** WebAssembly traps where RISC-V has a result, so such a divisor is replaced by 1. */
const nonZero = (b: Code): Code => select(b, b, ONE);
const overflows = (a: Code, b: Code): Code => i32.and(i32.eq(a, i32.const(1 << 31)), i32.eq(b, i32.const(-1)));

const WITH_REGISTER: Readonly<Partial<Record<Op, Binary>>> = {
  [Op.Add]: i32.add,
  [Op.Sub]: i32.sub,
  [Op.Sll]: i32.shl,
  [Op.Slt]: i32.ltS,
  [Op.Sltu]: i32.ltU,
  [Op.Xor]: i32.xor,
  [Op.Srl]: i32.shrU,
  [Op.Sra]: i32.shrS,
  [Op.Or]: i32.or,
  [Op.And]: i32.and,
  [Op.Mul]: i32.mul,
  [Op.Mulh]: (a, b) => highProduct(i64.extendS(a), i64.extendS(b)),
  [Op.Mulhsu]: (a, b) => highProduct(i64.extendS(a), i64.extendU(b)),
  [Op.Mulhu]: (a, b) => highProduct(i64.extendU(a), i64.extendU(b)),
  [Op.Div]: (a, b) => select(b, i32.divS(a, select(overflows(a, b), ONE, nonZero(b))), i32.const(-1)),
  [Op.Divu]: (a, b) => select(b, i32.divU(a, nonZero(b)), i32.const(-1)),
  [Op.Rem]: (a, b) => select(b, i32.remS(a, nonZero(b)), a),
  [Op.Remu]: (a, b) => select(b, i32.remU(a, nonZero(b)), a),
};

const WITH_IMMEDIATE: Readonly<Partial<Record<Op, Binary>>> = {
  [Op.Addi]: i32.add,
  [Op.Slti]: i32.ltS,
  [Op.Sltiu]: i32.ltU,
  [Op.Xori]: i32.xor,
  [Op.Ori]: i32.or,
  [Op.Andi]: i32.and,
  [Op.Slli]: i32.shl,
  [Op.Srli]: i32.shrU,
  [Op.Srai]: i32.shrS,
};

export const BRANCH_CONDITIONS: Readonly<Partial<Record<Op, Binary>>> = {
  [Op.Beq]: i32.eq,
  [Op.Bne]: i32.ne,
  [Op.Blt]: i32.ltS,
  [Op.Bge]: i32.geS,
  [Op.Bltu]: i32.ltU,
  [Op.Bgeu]: i32.geU,
};

/** The result of an instruction that only computes. `a` and `b` read its two registers. */
export function computedValue({ op, pc, imm }: Decoded, a: Code, b: Code): Code {
  if (op === Op.Lui || op === Op.Auipc) return i32.const(op === Op.Lui ? imm : pc + imm);
  return WITH_REGISTER[op]?.(a, b) ?? WITH_IMMEDIATE[op]?.(a, i32.const(imm)) ?? ZERO;
}
