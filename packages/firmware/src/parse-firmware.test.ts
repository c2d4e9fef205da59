import { encodeText, InputError } from '@socsmith/base';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_FIRMWARE_BYTES, parseFirmware, symbolAt } from '.';
import { buildElf } from './testing/build-elf';

const layout = (bytes: Uint8Array | string, file: string) =>
  parseFirmware(typeof bytes === 'string' ? encodeText(bytes) : bytes, file).segments.map((segment) => [
    segment.address,
    [...segment.bytes],
    segment.size,
  ]);

const segments = [
  { load: 0x80000000, bytes: [1, 2, 3, 4] },
  { load: 0x80000004, run: 0x80020000, bytes: [5, 6], memorySize: 0x100 },
  { load: 0x80030000, bytes: [7], memorySize: 0x10 },
];
const elf = buildElf({
  segments,
  arch: 'rv32i2p1_m2p0_c2p0_zicsr2p0_zmmul1p0',
  symbols: [
    { name: 'tohost', address: 0x80000030, type: 0, section: 2 },
    { name: '_ftext', address: 0x80000000, type: 0, section: 1 },
    { name: '_start', address: 0x80000000, type: 0, section: 1 },
    { name: 'main', address: 0x80000020, type: 2, section: 1 },
    { name: 'alias', address: 0x80000020, type: 0, section: 1 },
    { name: '$xrv32i2p1', address: 0x80000024, type: 0, section: 1 },
    { name: '.L3', address: 0x80000028, type: 0, section: 1 },
    { name: '_STACK_SIZE', address: 0xa00, type: 0, section: 0xfff1 },
  ],
});
const patched = (changes: Record<number, number>) => elf.map((byte, offset) => changes[offset] ?? byte);

describe('ELF', () => {
  it('puts bytes at the load address, and reserves space only where the program runs', () => {
    expect(layout(elf, 'any.name')).toEqual([
      [0x80000000, [1, 2, 3, 4], 4],
      [0x80000004, [5, 6], 2],
      [0x80030000, [7], 0x10],
    ]);
  });

  it('finds the nearest code symbol', () => {
    const image = parseFirmware(elf, 'a.elf');
    const names = [0x1000, 0x80000000, 0x8000001f, 0x80000020, 0x80000040 | 0].map((at) => symbolAt(image, at)?.name);
    expect(names).toEqual([undefined, '_start', '_start', 'main', 'main']);
    expect(image.symbols.find(({ name }) => name === 'tohost')?.address).toBe(0x80000030);
  });

  it.each([
    [{ arch: 'rv32i2p1_m2p0_c2p0_zicsr2p0_zve32x1p0_xcustom1p0' }, 'imc'],
    [{ arch: 'rv32gc' }, 'imafdc'],
    [{ flags: 0 }, 'i'],
    [{ flags: 9 }, 'ec'],
  ])('reads the extensions from %j', (options, extensions) => {
    expect(parseFirmware(buildElf({ segments, ...options }), 'a.elf').extensions).toBe(extensions);
  });

  it.each([
    ['64-bit', patched({ 4: 2 })],
    ['big-endian', patched({ 5: 2, 18: 0, 19: 243 })],
    ['for Arm, not RISC-V', patched({ 18: 40 })],
    ['relocatable', patched({ 16: 1 })],
    ['not an ELF file', encodeText('<html>')],
    ['empty', new Uint8Array()],
    ['no code or data', buildElf({ segments: [] })],
    ['past the 32-bit address space', buildElf({ segments: [{ load: 0xffffffff, bytes: [1, 2] }] })],
    ['larger than 64 MiB', new Uint8Array(MAX_FIRMWARE_BYTES + 1)],
  ])('says "%s"', (message, bytes) => {
    expect(() => parseFirmware(bytes, 'a.elf')).toThrow(new RegExp(`^a\\.elf.*${message}`));
  });

  it('calls every prefix truncated', () => {
    for (let length = 1; length < elf.length; length++) {
      expect(() => parseFirmware(elf.subarray(0, length), 'a.elf')).toThrow(/offset 0x.*truncated/);
    }
  });
});

const END = ':00000001FF\n';
const HEX = `:0200000480007A\n:0400000001020304F2\n:020004000506EF\n:040000058000000077\n${END}`;

describe('Intel HEX', () => {
  it('joins records under a linear base', () => {
    expect(layout(HEX, 'A.HEX')).toEqual([[0x80000000, [1, 2, 3, 4, 5, 6], 6]]);
    expect(parseFirmware(encodeText(HEX), 'a.hex')).toMatchObject({ entry: 0x80000000, relative: false });
  });

  it('wraps around within a segment', () => {
    const text = `:020000021000EC\n:02FFFF000102FD\n:0400000310000004E5\n${END}`;
    expect(layout(text, 'a.hex')).toEqual([
      [0x10000, [2], 1],
      [0x1ffff, [1], 1],
    ]);
    expect(parseFirmware(encodeText(text), 'a.hex').entry).toBe(0x10004);
  });

  it.each([
    [`:0400000001020304F3\n${END}`, 'line 1: the checksum is 0xF3, but the record needs 0xF2'],
    [':0400000001020304F2\n', 'line 1: the file is truncated'],
    ['\n:04000000010203', 'line 2: the record is truncated'],
    [':04000000010G0304F2', 'line 1: "G" in column 13'],
    [':00000006FA', 'no record type 0x06'],
    [':0100000400FB', 'holds 2 bytes, not 1'],
    [`:0100000001FE\n:0100000002FD\n${END}`, 'line 2: address 0x00000000 is given two different values'],
    [HEX + HEX, 'line 6: more follows the end-of-file record'],
    [END, 'no code or data'],
    ['S00600004844521B', 'Motorola S-records'],
  ])('refuses %j', (text, message) => {
    expect(() => layout(text, 'a.hex')).toThrow(message);
  });
});

const MEM = '04030201\n000000A5\n';

describe('.mem and .bin', () => {
  it.each([
    MEM,
    '\uFEFF04030201\r\na5\r\n\r\n\u001a',
    '#Format=Hex\n#Width=32\n0x0403_0201 // first\n/* second\n*/ 000000a5',
    '@0 04030201 000000A5',
    '00000100000000110000001000000001\n10100101\n',
  ])('reads %j as little-endian words', (text) => {
    expect(layout(text, 'a.Mem')).toEqual([[0, [1, 2, 3, 4, 0xa5, 0, 0, 0], 8]]);
  });

  it('reads UTF-16, and words in a file called .hex', () => {
    const image = parseFirmware(Buffer.from(`\uFEFF${MEM}`, 'utf16le'), 'a.hex');
    expect(image).toMatchObject({ format: 'mem', relative: true, segments: [{ size: 8 }] });
  });

  it('counts @ addresses in words, and takes eight ones and zeros as hexadecimal', () => {
    expect(layout('@10\n00000101', 'a.mem')).toEqual([[0x40, [1, 1, 0, 0], 4]]);
  });

  it.each([
    ['04030201\n/*\n*/0403020G', 'line 3: "0403020G" is not a 32-bit word'],
    ['104030201', 'line 1: "104030201" is not a 32-bit word'],
    ['@0\n13 00 00 00', 'line 2: no word is wider than "13"'],
    ['#Format=Hex\n#Width=16\nA001', 'line 2: it says "#Width=16"'],
    ['@80000000\n04030201', 'line 1: "@80000000" is not a usable address'],
    ['04030201 /* open', '"/*"'],
    ['\n\n', 'no code or data'],
  ])('refuses %j', (text, message) => {
    expect(() => layout(text, 'a.mem')).toThrow(message);
  });

  it('takes a .bin as it is, and guesses nothing from another name', () => {
    expect(layout(Uint8Array.of(0x3a, 0, 0xff), 'a.BIN')).toEqual([[0, [0x3a, 0, 0xff], 3]]);
    expect(() => layout(MEM, 'main.c')).toThrow('does not end in .hex, .mem or .bin');
  });
});

it.each([
  ['a.elf', elf],
  ['a.hex', encodeText(HEX)],
  ['a.mem', encodeText(`#Width=32\n@10 /* c */ ${MEM}`)],
])('a mutated %s gives a sound image or an InputError', (file, original) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0xff, ...encodeText('0F:@\n/*')));
  const changes = fc.array(fc.tuple(fc.nat(original.length - 1), byte), { minLength: 1, maxLength: 6 });
  const property = fc.property(changes, fc.option(fc.nat(original.length)), (edits, cut) => {
    const bytes = original.slice(0, cut ?? undefined);
    for (const [offset, value] of edits) bytes[offset] = value;
    try {
      return parseFirmware(bytes, file).segments.every(
        (segment) =>
          segment.address >= 0 && segment.bytes.length <= segment.size && segment.address + segment.size <= 2 ** 32,
      );
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
