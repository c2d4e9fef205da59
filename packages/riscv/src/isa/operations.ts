/** What an instruction does. A compressed instruction has the operation of the one that it abbreviates. */
export enum Op {
  Illegal = 1,
  Lui,
  Auipc,
  Jal,
  Jalr,
  Beq,
  Bne,
  Blt,
  Bge,
  Bltu,
  Bgeu,
  Lb,
  Lh,
  Lw,
  Lbu,
  Lhu,
  Sb,
  Sh,
  Sw,
  Addi,
  Slti,
  Sltiu,
  Xori,
  Ori,
  Andi,
  Slli,
  Srli,
  Srai,
  Add,
  Sub,
  Sll,
  Slt,
  Sltu,
  Xor,
  Srl,
  Sra,
  Or,
  And,
  Mul,
  Mulh,
  Mulhsu,
  Mulhu,
  Div,
  Divu,
  Rem,
  Remu,
  Fence,
  FenceI,
  Ecall,
  Ebreak,
  Mret,
  Wfi,
  Csrrw,
  Csrrs,
  Csrrc,
  Csrrwi,
  Csrrsi,
  Csrrci,
  InvalidateData,
}

/** Operations that the pipeline treats alike. */
export type Unit = 'alu' | 'shift' | 'multiply' | 'divide' | 'load' | 'store' | 'branch' | 'jump' | 'csr' | 'system';

const UNITS = Array.from({ length: Op.InvalidateData + 1 }, (_, op) => classify(op));

export function unitOf(op: Op): Unit {
  return UNITS[op];
}

function classify(op: Op): Unit {
  if (op === Op.Jal || op === Op.Jalr) return 'jump';
  if (op >= Op.Beq && op <= Op.Bgeu) return 'branch';
  if (op >= Op.Lb && op <= Op.Lhu) return 'load';
  if (op >= Op.Sb && op <= Op.Sw) return 'store';
  if (op >= Op.Mul && op <= Op.Mulhu) return 'multiply';
  if (op >= Op.Div && op <= Op.Remu) return 'divide';
  if (op >= Op.Csrrw && op <= Op.Csrrci) return 'csr';
  if ((op >= Op.Slli && op <= Op.Srai) || op === Op.Sll || op === Op.Srl || op === Op.Sra) return 'shift';
  return op >= Op.Lui && op <= Op.And ? 'alu' : 'system';
}

/** The bytes that a load or store moves. */
export function accessSize(op: Op): number {
  return op === Op.Lw || op === Op.Sw ? 4 : op === Op.Lh || op === Op.Lhu || op === Op.Sh ? 2 : 1;
}

/** Turns the zero-extended result of a load into the value of its register. */
export function extendLoad(op: Op, value: number): number {
  return op === Op.Lb ? (value << 24) >> 24 : op === Op.Lh ? (value << 16) >> 16 : value;
}

/** The upper half of the product of two unsigned words. */
export function multiplyHighUnsigned(a: number, b: number): number {
  const aLow = a & 0xffff;
  const bLow = b & 0xffff;
  const aHigh = a >>> 16;
  const bHigh = b >>> 16;
  const middle = aHigh * bLow + aLow * bHigh + ((aLow * bLow) >>> 16);
  return (aHigh * bHigh + Math.floor(middle / 0x10000)) | 0;
}
