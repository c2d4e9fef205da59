import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { type FirmwareImage, parseFirmware, symbolAt } from '.';

const dir = mkdtempSync(join(tmpdir(), 'socsmith-'));
afterAll(() => rmSync(dir, { recursive: true }));

function run(command: string) {
  const [tool, ...args] = command.split(' ');
  return execFileSync(tool === 'srec_cat' ? tool : `riscv64-unknown-elf-${tool}`, args, { cwd: dir, encoding: 'utf8' });
}
const read = (file: string) => readFileSync(join(dir, file));
const parse = (file: string) => parseFirmware(read(file), file);

function flatten({ segments }: FirmwareImage) {
  const filled = segments.filter(({ bytes }) => bytes.length > 0);
  const start = filled[0].address;
  const flat = Buffer.alloc(Math.max(...filled.map(({ address, bytes }) => address + bytes.length)) - start);
  for (const { address, bytes } of filled) flat.set(bytes, address - start);
  return flat;
}

const GCC = 'gcc -O1 -nostdlib main.c';
const RV32 = `${GCC} -march=rv32imc -mabi=ilp32`;

beforeAll(() => {
  writeFileSync(
    join(dir, 'main.c'),
    'int table[300] = {1, 2, [299] = 3}; volatile int tohost; void _start(void) { for (;;) tohost = table[tohost]; }',
  );
  writeFileSync(
    join(dir, 'split.ld'),
    'SECTIONS { .text 0x8000FF00 : { *(.text) } .data 0x90000000 : AT(0x8000FF80) { *(.data) } .bss : { *(.sbss) } }',
  );
  run(`${RV32} -T split.ld -o split.elf`);
  run('objcopy -O binary --gap-fill 0 split.elf split.bin');
});

it('loads what objcopy does when .data has a load address of its own', () => {
  expect(flatten(parse('split.elf'))).toEqual(read('split.bin'));
  expect(
    parse('split.elf')
      .segments.map(({ address, size }) => address + size)
      .at(-1),
  ).toBe(0x8000ff80 + 1200);
});

it('leaves out the ELF header that the default linker script maps below .text', () => {
  run(`${RV32} -Wl,-Ttext=0x80000000 -o default.elf`);
  run('objcopy -O binary default.elf default.bin');
  expect(run('readelf -lW default.elf')).toMatch(/LOAD +0x000000 0x7ffff000/);
  expect(parse('default.elf').segments[0].address).toBe(0x80000000);
  expect(flatten(parse('default.elf'))).toEqual(read('default.bin'));

  const withoutSections = read('default.elf').fill(0, 48, 52);
  expect(flatten(parseFirmware(withoutSections, 'stripped.elf'))).toEqual(read('default.bin'));
});

it('agrees with nm on symbols', () => {
  const image = parse('split.elf');
  const listed = [...run('nm split.elf').matchAll(/^(\w+) . (.+)$/gm)].map(([, at, name]) => [name, Number(`0x${at}`)]);
  expect(Object.fromEntries(image.symbols.map(({ name, address }) => [name, address]))).toEqual(
    Object.fromEntries(listed),
  );
  expect(symbolAt(image, 0x8000ff06)?.name).toBe('_start');
});

it.each([
  ['rv32i -mabi=ilp32', 'i'],
  ['rv32imac -mabi=ilp32', 'imac'],
  ['rv32ec -mabi=ilp32e', 'ec'],
])('reads the extensions of -march=%s', (flags, extensions) => {
  run(`${GCC} -march=${flags} -o isa.elf`);
  expect(parse('isa.elf').extensions).toBe(extensions);
});

it.each([
  ['objcopy -O ihex split.elf out.hex', 'out.hex', 0x8000ff00],
  ['objcopy -I binary -O ihex --change-addresses 0x1ff00 split.bin out.hex', 'out.hex', 0x1ff00],
  ['srec_cat split.bin -Binary -offset 0xfff0 -Output out.hex -Intel -address-length=3', 'out.hex', 0xfff0],
  ['srec_cat split.bin -Binary -byte-swap 4 -DISable Header -Output out.mem -MEM 32', 'out.mem', 0],
  ['srec_cat split.bin -Binary -byte-swap 4 -Output out.mem -MEM 32', 'out.mem', 0],
  ['srec_cat split.bin -Binary -byte-swap 4 -offset 0x100 -Output out.mem -VMem 32', 'out.mem', 0x100],
])('reads the output of %s', (command, file, address) => {
  run(command);
  expect(parse(file).segments[0].address).toBe(address);
  expect(flatten(parse(file))).toEqual(read('split.bin'));
});

it.each([
  [`${GCC} -o bad.elf`, '64-bit'],
  [`${RV32} -c -o bad.elf`, 'relocatable'],
  [`${RV32} -mbig-endian -o bad.elf`, 'big-endian'],
])('refuses the output of %s', (command, message) => {
  run(command);
  expect(() => parse('bad.elf')).toThrow(message);
});
