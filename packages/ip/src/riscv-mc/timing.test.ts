import { describe, expect, test } from 'vitest';
import { Bench, cut, cyclesOf, design, place, secondCpu, set, slowPeripherals, wire } from '../testing';

const plain = design('bare-mc');
const cached = design('bare-mc-cached');
const DATA = 'li s0, 0x80010000';
const UART = 'li s0, 0x90000000';

describe('the pipeline', () => {
  test.each([
    ['add a0, a1, a2; add a3, a0, a0', 2],
    ['lw a0, 0(s0); nop; nop; add a1, a0, a0', 5],
    ['lw a0, 0(s0); nop; add a1, a0, a0; nop', 6],
    ['lw a0, 0(s0); add a1, a0, a0; nop; nop', 7],
    ['lw a0, 0(s0); addi a0, x0, 1; add a1, a0, a0; nop', 5],
    ['mul a0, a1, a2; add a1, a0, a0', 4],
    ['div a0, a1, a2; nop', 35],
    ['bne x0, x0, over; over: nop', 2],
    ['beq x0, x0, over; over: nop', 5],
  ])('%s takes %i cycles', (body, cycles) => {
    expect(cyclesOf(plain, body, DATA)).toBe(cycles);
  });
});

describe('what is drawn is what runs', () => {
  const extra = (edits, body, setup) =>
    cyclesOf(design('bare-mc', ...edits), body, setup) - cyclesOf(plain, body, setup);

  test('the bridge adds two wait states', () => {
    expect(cyclesOf(plain, 'lw a0, 20(s0)', UART) - cyclesOf(plain, 'lw a0, 20(s0)', DATA)).toBe(2);
  });

  test('each output register adds a cycle where it is', () => {
    const both = 'lw a0, 0(s0); sw a1, 0(s0)';
    expect(extra([set('ahbl0_inst', 'OUTREG_EN', true)], both, DATA)).toBe(2);
    expect(extra([set('cpu0_inst', 'AHBL_DATA_OUT_REG', true)], both, DATA)).toBe(2);
    expect(extra([set('sysmem0_inst', 'REGMODE_S1', true)], both, DATA)).toBe(1);
  });

  test('fetch wait states are paid by the word, so compressed code pays half', () => {
    const slow = design('bare-mc', set('sysmem0_inst', 'REGMODE_S0', true));
    const cost = (instruction) => cyclesOf(slow, `${instruction};`.repeat(8)) - cyclesOf(slow, '');
    expect([cost('addi a0, a0, 1'), cost('c.addi a0, 1')]).toEqual([16, 12]);
  });

  test('a slower APB clock stretches the transfer', () => {
    expect(extra(slowPeripherals(100), 'lw a0, 20(s0)', UART)).toBe(4);
    // Five APB clocks of ten cycles each, and up to one more to meet its edge.
    expect(extra(slowPeripherals(10), 'lw a0, 20(s0)', UART)).toBeGreaterThanOrEqual(49);
    expect(extra(slowPeripherals(10), 'lw a0, 20(s0)', UART)).toBeLessThan(59);
  });

  test('loads wait for the fetch when both share one memory port', () => {
    const shared = [set('ahbl0_inst', 'TOTAL_MASTER_CNT', 2), wire('cpu0_inst.AHBL_M0_INSTR', 'ahbl0_inst.AHBL_S01')];
    expect(extra(shared, 'lw a0, 0(s0); nop', DATA)).toBe(1);
  });

  test('two CPUs that use one memory port slow each other down, and see each other in time order', () => {
    const count = (slot) =>
      `${DATA}; li a0, 500; loop${slot}: sw a0, ${slot}(s0); lw a2, ${4 - slot}(s0); addi a0, a0, -1; bnez a0, loop${slot}; csrr a1, mcycle; j end`;
    const program = `j first; j second; first: ${count(0)}; second: ${count(4)}`;
    const alone = new Bench(plain, program).run();
    const both = new Bench(design('bare-mc', ...secondCpu(0x80000004)), program).run();
    expect(both.get('a1')).toBeGreaterThan(alone.get('a1'));
    const second = both.simulation.processors.get('cpu1_inst');
    expect(both.get('a1', second)).toBeGreaterThan(both.get('a1'));
    // The first CPU's last look found the second still counting.
    expect(both.get('a2')).toBeGreaterThan(1);
    expect(both.get('a2', second)).toBe(1);
  });
});

describe('the caches', () => {
  const ram = (bench, address) => bench.cpu.dataBus.ramOffset(address, 4);

  test('a hit takes one cycle, and a miss a burst of eight words', () => {
    expect(cyclesOf(cached, 'lw a0, 0(s0)', DATA, 3)).toBe(1);
    expect(cyclesOf(cached, 'lw a0, 0(s0); addi s0, s0, 32', DATA, 3)).toBe(2 + 12);
  });

  test('two lines of one set stay, and a third evicts them in turn', () => {
    const setup = `${DATA}; li s1, 0x80010800; li s2, 0x80011000`;
    expect(cyclesOf(cached, 'lw a0, 0(s0); lw a1, 0(s1)', setup, 3)).toBe(2);
    expect(cyclesOf(cached, 'lw a0, 0(s0); lw a1, 0(s1); lw a2, 0(s2)', setup, 3)).toBe(3 * 13);
  });

  test('a loop larger than the instruction cache misses on every line', () => {
    expect(cyclesOf(cached, 'nop;'.repeat(800), '', 3)).toBe(800);
    expect(cyclesOf(cached, 'nop;'.repeat(1600), '', 3)).toBe(1600 + 200 * 12);
  });

  test('a taken branch costs nothing once it is predicted', () => {
    const body = 'beq x0, x0, over; nop; over: j next; nop; next:';
    expect([cyclesOf(cached, body, '', 3), cyclesOf(plain, body, '', 3)]).toEqual([2, 8]);
    expect(cyclesOf(cached, 'xori a0, a0, 1; bnez a0, over; over:', '', 9)).toBe(2 + 4);
  });

  test.each([
    ['nop', 0],
    ['addi a0, s0, 32; .word 0x0005500f', 0],
    ['addi a0, s0, 28; .word 0x0005500f', 99],
    ['.word 0x0000500f', 99],
  ])('after another CPU writes behind the cache, `%s` and a load give %i', (invalidate, value) => {
    const wait = (label, rounds) => `li t0, ${rounds}; ${label}: addi t0, t0, -1; bnez t0, ${label}`;
    const writer = `${DATA}; ${wait('early', 50)}; li t0, 99; sw t0, 0(s0); j end`;
    const reader = `${DATA}; lw a1, 0(s0); ${wait('late', 900)}; ${invalidate}; lw a1, 0(s0)`;
    const bench = new Bench(
      design('bare-mc-cached', ...secondCpu(0x80000004)),
      `j reader; ${writer}; reader: ${reader}`,
    );
    expect(bench.run().get('a1')).toBe(value);
  });

  test('a store goes to both the line and the memory', () => {
    const bench = new Bench(cached, `${DATA}; lw a1, 0(s0); li t0, 0x5a; sb t0, 1(s0); lw a1, 0(s0)`).run();
    expect([bench.get('a1'), bench.simulation.arena.load(ram(bench, 0x80010000), 4)]).toEqual([0x5a00, 0x5a00]);
  });

  test('a peripheral inside the cacheable range really reads stale', () => {
    const program = 'li s0, 0x88000000; lw a0, 20(s0); sw a0, 0(s0); lw a1, 20(s0)';
    const status = (...edits) =>
      new Bench(design('bare-mc-cached', place('uart0_inst.APB_S0', 0x88000000), ...edits), program).run().get('a1');
    expect([status(), status(set('cpu0_inst', 'DCACHE_RANGE_HIGH', 0x87ffffff))]).toEqual([0x60, 0x20]);
  });

  test('with the data wire cut, a cacheable load faults', () => {
    const document = design('bare-mc-cached', cut('cpu0_inst.AHBL_M1_DATA', 'ahbl0_inst.AHBL_S00'));
    expect(new Bench(document, `${DATA}; lw a0, 0(s0)`).run().warnings[0]).toContain(
      'cpu0_inst.AHBL_M1_DATA has no wire',
    );
  });
});
