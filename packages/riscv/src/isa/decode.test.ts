import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../testing';
import { decode } from './decode';
import { disassemble } from './disassemble';
import { multiplyHighUnsigned, Op } from './operations';

const RV32IMC = { extensions: ['i', 'm', 'c'], registerCount: 32 };

test.each([
  [0x00150513, 'addi a0, a0, 1'],
  [0xfe112e23, 'sw ra, -4(sp)'],
  [0xfeb51ee3, 'bne a0, a1, 0xfc'],
  [0x30529073, 'csrrw zero, mtvec, t0'],
  [0x8082, 'c.jr ra'],
  [0x1141, 'c.addi sp, -16'],
  [0x0000, '.2byte 0x0'],
])('disassembles %i', (word, text) => {
  expect(disassemble(decode(word, RV32IMC), 0x100)).toBe(text);
});

test('an instruction of a missing extension is illegal', () => {
  const base = { extensions: ['i'], registerCount: 32 };
  expect([0x02b50533, 0x4501, 0x0000500f].map((word) => decode(word, base).op)).toEqual([
    Op.Illegal,
    Op.Illegal,
    Op.Illegal,
  ]);
});

test('RV32E refuses x16 as a register, but not 16 as a constant', () => {
  const embedded = { extensions: ['i'], registerCount: 16 };
  const op = (text) => decode(new DataView(assemble(text, 0).bytes.buffer).getInt32(0, true), embedded).op;
  expect(['add x16, x1, x2', 'add x1, x16, x2', 'sw x16, 0(x1)'].map(op)).toEqual([Op.Illegal, Op.Illegal, Op.Illegal]);
  expect(['slli x15, x15, 31', 'csrrwi x1, mscratch, 31'].map(op)).toEqual([Op.Slli, Op.Csrrwi]);
});

test('the high half of a product equals that of bigint arithmetic', () => {
  const word = fc.integer({ min: -(2 ** 31), max: 2 ** 31 - 1 });
  const agrees = (a, b) => multiplyHighUnsigned(a, b) >>> 0 === Number((BigInt(a >>> 0) * BigInt(b >>> 0)) >> 32n);
  fc.assert(fc.property(word, word, agrees), { seed: 1, numRuns: 2000 });
});
