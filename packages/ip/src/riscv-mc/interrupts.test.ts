import { SECOND } from '@socsmith/sim';
import { expect, test } from 'vitest';
import { add, Bench, design, set, wire } from '../testing';
import * as reg from './registers';

const TIMER = 'li s0, 0xffff0400';
const ENABLE_TIMER = 'li t0, 0x80; csrw mie, t0';

test('the timer stands still until it is given a count, then counts CPU clocks', () => {
  const bench = new Bench(design('bare-mc')).run();
  const timer = bench.registers('cpu0_inst');
  timer.write(reg.TIMER_CNT_L, 0);
  bench.run();
  expect(timer.peek(reg.TIMER_CNT_L)).toBe(0);
  timer.write(reg.TIMER_CNT_L, 1);
  bench.run(50);
  expect(timer.peek(reg.TIMER_CNT_H) * 2 ** 32 + timer.peek(reg.TIMER_CNT_L)).toBe(5e9 + 1);
});

test('wfi wakes on an enabled interrupt with mstatus.MIE clear, and goes on without a trap', () => {
  const program = `${TIMER}; li t0, 5000; sw t0, 16(s0); li t0, 1; sw t0, 0(s0); ${ENABLE_TIMER}; wfi; lw a0, 0(s0); wfi; li a1, 1`;
  const bench = new Bench(design('bare-mc'), program).run();
  expect(bench.get('a0')).toBe(5001);
  expect([bench.get('a1'), bench.get('mcause')]).toEqual([1, 0]);
});

test('moving mtimecmp forward in the handler drops the interrupt at once', () => {
  const program = `la t0, handler; csrw mtvec, t0; ${TIMER}; li t0, 100; sw t0, 16(s0); li t0, 1; sw t0, 0(s0); ${ENABLE_TIMER}
    csrrsi x0, mstatus, 8; spin: j spin
    handler: addi a0, a0, 1; li t0, 1; sw t0, 20(s0); csrr a1, mip; mret`;
  const bench = new Bench(design('bare-mc'), program).run();
  expect([bench.get('a0'), bench.get('a1'), bench.get('mcause')]).toEqual([1, 0, 0x80000007]);
});

test('a CPU sleeps for a week and wakes at the exact count', () => {
  const week = 7n * 86_400n * 100_000_000n;
  const program = `${TIMER}; li t0, ${week >> 32n}; sw t0, 20(s0); li t0, ${week & 0xffffffffn}; sw t0, 16(s0); li t0, 1; sw t0, 0(s0)
    ${ENABLE_TIMER}; wfi; lw a0, 0(s0); lw a1, 4(s0)`;
  const bench = new Bench(design('bare-mc'), program);
  bench.simulation.runUntil(8n * 86_400n * SECOND);
  expect((BigInt(bench.get('a1')) << 32n) | BigInt(bench.get('a0'))).toBe(week + 1n);
});

test('an mtimecmp of 2^64 - 1 fires only when the count gets there', () => {
  const bench = new Bench(design('bare-mc'));
  const timer = bench.registers('cpu0_inst');
  for (const offset of [reg.TIMER_CMP_L, reg.TIMER_CMP_H]) timer.write(offset, 0xffffffff);
  timer.write(reg.TIMER_CNT_L, 1);
  expect(bench.run(86_400).edges('cpu0_inst.TIMER_IRQ_M0')).toEqual([]);
  timer.write(reg.TIMER_CNT_H, 0xffffffff);
  timer.write(reg.TIMER_CNT_L, 0xffffff00);
  const [rise, fall] = bench.run().edges('cpu0_inst.TIMER_IRQ_M0');
  expect(fall[0] - rise[0]).toBe(10);
});

test.each([
  ['external', 0x888, 11],
  ['software', 0x088, 3],
  ['timer', 0x080, 7],
])('in vectored mode the %s interrupt goes to its own entry, by priority', (_, enabled, code) => {
  const entries = Array.from({ length: 12 }, () => 'jal a0, end').join(';');
  const program = `la t0, table; addi t0, t0, 1; csrw mtvec, t0; li s0, 0xffff0000; li t0, 1; sw t0, 4(s0); sw t0, 8(s0)
    csrrsi x0, mip, 8; li t0, ${enabled}; csrw mie, t0; csrrsi x0, mstatus, 8; next: j next; table: ${entries}`;
  const bench = new Bench(design('bare-mc'), program).run();
  expect(bench.get('a0')).toBe(bench.labels.table + code * 4 + 4);
  expect([bench.get('mcause'), bench.get('mepc'), bench.get('mstatus')]).toEqual([
    0x80000000 + code,
    bench.labels.next,
    0x1880,
  ]);
});

test('the PIC latches an input, and an active input sets its status again', () => {
  const bench = new Bench(design('bare-mc', add('in_i', 'input_port'), wire('in_i.PIN', 'cpu0_inst.IRQ_S1')));
  const [pic, input] = [bench.registers('cpu0_inst'), bench.simulation.wireAt('in_i.PIN')];
  const state = () => [pic.peek(reg.PIC_STATUS), bench.get('mip') >> 11];
  input.setExternal(1);
  expect(state()).toEqual([2, 0]);
  pic.write(reg.PIC_ENABLE, 2);
  pic.write(reg.PIC_STATUS, 2);
  expect(state()).toEqual([2, 1]);
  input.setExternal(0);
  expect(state()).toEqual([2, 1]);
  pic.write(reg.PIC_STATUS, 2);
  expect(state()).toEqual([0, 0]);
  pic.write(reg.PIC_POL, 2);
  expect(state()).toEqual([2, 1]);
});

test('a core without a timer takes the timer interrupt from TIMER_IRQ_S0', () => {
  const document = design(
    'bare-mc',
    set('cpu0_inst', 'TIMER_ENABLE', false),
    add('in_i', 'input_port'),
    wire('in_i.PIN', 'cpu0_inst.TIMER_IRQ_S0'),
  );
  const bench = new Bench(document, `${ENABLE_TIMER}; wfi; li a0, 1`).run();
  expect(bench.get('a0')).toBe(0);
  bench.simulation.wireAt('in_i.PIN').setExternal(1);
  expect(bench.run().get('a0')).toBe(1);
});

test('the reset input restarts the CPU and its peripherals, and memory keeps its contents', () => {
  const bench = new Bench(design('bare-mc'), 'li a0, 0x80001000; lw a1, 0(a0); addi a1, a1, 1; sw a1, 0(a0)').run();
  bench.registers('uart0_inst').write(4, 7);
  const reset = bench.simulation.wireAt('rstn_i.PIN');
  reset.setExternal(0);
  expect([
    bench.run().cpu.activity,
    bench.level('cpu0_inst.system_resetn_o'),
    bench.registers('uart0_inst').peek(4),
  ]).toEqual(['in reset', 0, 0]);
  reset.setExternal(1);
  expect(bench.run().get('a1')).toBe(2);
  expect(bench.get('mcycle')).toBe(100_000 - 2);
});

test("a PLL's lock output can hold the CPU in reset, and its clock sets the pace", () => {
  const edits = [
    add('pll', 'pll'),
    set('pll', 'CLKI_FREQ', 100),
    set('pll', 'CLKOP_FREQ_ACTUAL', 27),
    wire('clk_i.PIN', 'pll.clki_i'),
  ];
  const bench = new Bench(
    design('bare-mc', ...edits, wire('pll.clkop_o', 'cpu0_inst.clk_i'), wire('pll.lock_o', 'cpu0_inst.rst_n_i')),
  );
  expect(bench.run(600e-9).cpu.activity).toBe('in reset');
  expect(bench.run(3600 - 600e-9).edges('cpu0_inst.system_resetn_o')).toEqual([[640, 1]]);
  expect(bench.cpu.clock.cycleAt(bench.simulation.now)).toBe(27e6 * 3600);
});
