import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSize, hex, parseAddress, parseSize } from './numbers';

test.each(['0x80000000', ' 0X8000_0000 ', "32'h80000000", "'H80000000", '8000_0000', '2147483648', 2 ** 31])(
  '%j is 0x80000000',
  (text) => {
    expect(parseAddress(text)).toBe(0x80000000);
  },
);

test.each(['', '-1', '0x100000000', '1.5', '1e3', '0x', 'beef'])('%j is not an address', (text) => {
  expect(parseAddress(text)).toBeUndefined();
});

test('addresses print as unsigned, and sizes read back', () => {
  expect([hex(-1), hex(0x80000000 | 0), formatSize(0x8000), formatSize(0x8004)]).toEqual([
    '0xFFFFFFFF',
    '0x80000000',
    '32K',
    '0x8004',
  ]);
  const size = fc.tuple(fc.integer({ min: 1, max: 4096 }), fc.nat(20)).map(([count, shift]) => count * 2 ** shift);
  fc.assert(
    fc.property(size, (bytes) => parseSize(formatSize(bytes)) === bytes),
    { seed: 1 },
  );
});
