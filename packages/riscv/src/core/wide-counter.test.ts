import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCounter, writeCounter } from './wide-counter';

test('behaves like a 64-bit register that counts and is written by halves', () => {
  const step = fc.record({
    wait: fc.integer({ min: 0, max: 2 ** 40 }),
    upper: fc.boolean(),
    value: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  });
  const property = fc.property(fc.array(step), (steps) => {
    let [count, bias, expected] = [0, [0, 0], 0n];
    for (const { wait, upper, value } of steps) {
      count += wait;
      expected = BigInt.asUintN(64, expected + BigInt(wait));
      expect((BigInt(readCounter(count, bias, true)) << 32n) | BigInt(readCounter(count, bias, false))).toBe(expected);
      bias = writeCounter(count, bias, upper, value);
      expected = upper ? (expected & 0xffffffffn) | (BigInt(value) << 32n) : (expected & ~0xffffffffn) | BigInt(value);
    }
  });
  fc.assert(property, { seed: 1 });
});
