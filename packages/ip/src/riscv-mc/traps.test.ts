import { describe, expect, test } from 'vitest';
import { Bench, cut, design, set } from '../testing';

const HANDLER = 'la t6, trapped; csrw mtvec, t6';

function trapOf(program, document = design('bare-mc')) {
  const bench = new Bench(document, `${HANDLER}; ${program}; li s1, 1; .balign 4; trapped:`).run();
  expect(bench.get('s1'), 'the program ran to its end').toBe(0);
  return { bench, cause: bench.get('mcause'), value: bench.get('mtval'), pc: bench.get('mepc') };
}

describe.each(['bare-mc', 'bare-mc-cached'])('%s', (template) => {
  test.each([
    ['lw', 2, 4],
    ['lh', 1, 4],
    ['sw', 2, 6],
    ['sh', 1, 6],
  ])('a misaligned %s traps with its address in mtval', (name, offset, cause) => {
    const trap = trapOf(`li a0, 0x80001000; here: ${name} a1, ${offset}(a0)`, design(template));
    expect(trap).toMatchObject({ cause, value: 0x80001000 + offset, pc: trap.bench.labels.here });
  });

  test.each([
    ['lw', 5],
    ['sw', 7],
  ])('%s past the end of memory faults and leaves the register', (name, cause) => {
    const trap = trapOf(`li a0, 0x80040000; li a1, 7; ${name} a1, 0(a0)`, design(template));
    expect(trap).toMatchObject({ cause, value: 0x80040000 });
    expect(trap.bench.get('a1')).toBe(7);
  });

  test('a 32-bit instruction whose second half is outside memory faults with that half in mtval', () => {
    const trap = trapOf('li a0, 0x8003fffe; li a1, 0x13; sh a1, 0(a0); fence.i; jalr x0, 0(a0)', design(template));
    expect(trap).toMatchObject({ cause: 1, value: 0x80040000, pc: 0x8003fffe });
  });

  test('an instruction that ran and was overwritten runs anew after fence.i, with a warning', () => {
    const program =
      'call f; mv s0, a0; la t0, f; li t1, 0x00200513; sw t1, 0(t0); fence.i; call f; j end; f: addi a0, x0, 1; ret';
    const bench = new Bench(design(template), program).run();
    expect([bench.get('s0'), bench.get('a0')]).toEqual([1, 2]);
    expect(bench.warnings).toEqual([expect.stringContaining('overwrote code')]);
  });
});

test.each([
  ['ecall', 11, 0x00000073],
  ['ebreak', 3, 0x00100073],
  ['c.ebreak', 3, 0x9002],
  ['.word 0xffffffff', 2, 0xffffffff],
  ['csrr a0, 0x7c0', 2, 0x7c002573],
  ['csrw mhartid, a0', 2, 0xf1451073],
  ['.word 0x0000500f', 2, 0x500f],
])('%s traps with the instruction in mtval', (instruction, cause, value) => {
  expect(trapOf(instruction)).toMatchObject({ cause, value });
});

test('without C, a jump to a half-word traps on the jump and does not link', () => {
  const trap = trapOf('li a0, 0x80000102; here: jalr ra, 0(a0)', design('bare-mc', set('cpu0_inst', 'C_EXT', false)));
  expect(trap).toMatchObject({ cause: 0, value: 0x80000102, pc: trap.bench.labels.here });
  expect(trap.bench.get('ra')).toBe(0);
});

test('without M, a multiplication is illegal', () => {
  expect(trapOf('mul a0, a0, a0', design('bare-mc', set('cpu0_inst', 'M_EXT', false))).cause).toBe(2);
});

test('a write to a read-only memory port faults', () => {
  const document = design('bare-mc', set('sysmem0_inst', 'ACCESS_TYPE_S0', 'R/O'));
  const swapped = {
    ...document,
    connections: document.connections.map((wire) =>
      wire.map((id) => id.replace(/(sysmem0_inst.AHBL_S)(\d)/, (_, port, n) => port + (1 - n))),
    ),
  };
  const trap = trapOf('li a0, 0x80001000; lw a1, 0(a0); sw a1, 0(a0)', swapped);
  expect(trap.cause).toBe(7);
  expect(trap.bench.warnings[0]).toContain('sysmem0_inst.AHBL_S0 is read-only');
});

test('remove a wire and the access faults', () => {
  const program = 'li a0, 0x90000000; lw a1, 20(a0)';
  expect(new Bench(design('bare-mc'), program).run().get('a1')).toBe(0x60);
  const trap = trapOf(program, design('bare-mc', cut('ahbl2apb0_inst.APB_M0', 'uart0_inst.APB_S0')));
  expect(trap).toMatchObject({ cause: 5, value: 0x90000014 });
  expect(trap.bench.warnings[0]).toContain(
    'nothing is mapped there for cpu0_inst.AHBL_M1_DATA; the nearest is sysmem0_inst',
  );
});

test('a peripheral without a clock does not answer', () => {
  const trap = trapOf('li a0, 0x90000000; lw a1, 20(a0)', design('bare-mc', cut('clk_i.PIN', 'uart0_inst.clk_i')));
  expect(trap.bench.warnings[0]).toContain('has no clock');
});

test('a trap with no handler locks the CPU up', () => {
  expect(new Bench(design('bare-mc'), 'ecall').run().cpu.activity).toBe('locked up');
});

test('CSRs have their documented reset values and writable bits', () => {
  const names = ['mstatus', 'misa', 'mie', 'mtvec', 'mepc', 'mcause', 'mtval'];
  const atReset = new Bench(design('bare-mc'));
  expect(names.map((name) => atReset.get(name))).toEqual([0x1800, 0x40001104, 0, 0x20, 0, 0, 0]);
  const readBack = (name) =>
    new Bench(design('bare-mc'), `li a0, -1; csrw ${name}, a0; csrr a1, ${name}`).run().get('a1');
  expect(names.map(readBack)).toEqual([0x1888, 0x40001104, 0x888, 0xfffffffd, 0xfffffffe, 0, 0]);
  expect(new Bench(design('bare-mc', set('cpu0_inst', 'E_EXT', true))).get('misa')).toBe(0x40000010);
});

test('the counters can be written, and carry into their upper halves', () => {
  const program =
    'li a0, -2; csrw minstret, a0; csrr a1, minstret; nop; csrr a2, minstreth; csrw mcycle, a0; nop; nop; csrr a3, mcycleh';
  const bench = new Bench(design('bare-mc'), program).run();
  expect(['a1', 'a2', 'a3'].map((name) => bench.get(name))).toEqual([0xfffffffe, 1, 1]);
});
