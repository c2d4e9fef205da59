import { expect, test } from 'vitest';
import { add, Bench, design, set, wire } from '../testing';
import * as reg from './definition';

function gpioBench(...edits) {
  const bench = new Bench(design('hello', ...edits));
  return { bench, gpio: bench.registers('gpio0_inst'), pins: bench.simulation.wireAt('gpio0_inst.gpio_io') };
}

test('outputs follow the data registers, and inputs the switches', () => {
  const { gpio, pins } = gpioBench(set('gpio0_inst', 'OUT_RESET_VAL', 0x30f));
  pins.setExternal(0x8f0);
  gpio.write(reg.SET_DATA, 0x10);
  gpio.write(reg.CLEAR_DATA, 0x01);
  expect([gpio.read(reg.RD_DATA), gpio.read(reg.WR_DATA), gpio.read(reg.SET_DATA)]).toEqual([0x81e, 0x31e, 0]);
  gpio.write(reg.DIRECTION, 0xffffff00);
  expect([pins.level, gpio.read(reg.DIRECTION)]).toEqual([0x3f0, 0xf00]);
});

test.each([
  ['falling edge', 0, 0, [0, 0, 0, 1, 0]],
  ['rising edge', 0, 1, [0, 1, 0, 0, 0]],
  ['low level', 1, 0, [1, 1, 0, 1, 1]],
  ['high level', 1, 1, [0, 1, 1, 1, 0]],
])('%s', (_, type, method, expected) => {
  const { bench, gpio, pins } = gpioBench();
  gpio.write(reg.INT_METHOD, method << 8);
  gpio.write(reg.INT_TYPE, type << 8);
  gpio.write(reg.INT_ENABLE, 0x100);
  const clear = () => gpio.write(reg.INT_STATUS, 0xfff);
  const actions = [clear, () => pins.setExternal(0x100), clear, () => pins.setExternal(0), clear];
  const levels = actions.map((action) => {
    action();
    return bench.level('gpio0_inst.INTR');
  });
  expect(levels).toEqual(expected);
});

test('only inputs set status, also while not enabled', () => {
  const { bench, gpio, pins } = gpioBench();
  gpio.write(reg.INT_METHOD, 0xfff);
  gpio.write(reg.WR_DATA, 0xff);
  pins.setExternal(0x200);
  gpio.write(reg.INT_SET, 0x1);
  expect([gpio.read(reg.INT_STATUS), bench.level('gpio0_inst.INTR')]).toEqual([0x201, 0]);
});

test('all 32 lines work, and one GPIO can drive another', () => {
  const edits = [
    set('gpio0_inst', 'IO_LINES_COUNT', 32),
    set('gpio0_inst', 'DIRECTION_DEF_VAL', 0),
    add('other', 'gpio'),
  ];
  const other = [
    set('other', 'IO_LINES_COUNT', 32),
    set('other', 'DIRECTION_DEF_VAL', 0xffffffff),
    wire('osc0_inst.hf_clk_out_o', 'other.clk_i'),
  ];
  const { bench, gpio } = gpioBench(...edits, ...other, wire('other.gpio_io', 'gpio0_inst.gpio_io'));
  bench.registers('other').write(reg.WR_DATA, 0x80000001);
  expect(gpio.read(reg.RD_DATA)).toBe(0x80000001);
});

test('a pin changes when the APB write completes', () => {
  const bench = new Bench(design('hello'), 'li a0, 0x8400; li a1, 1; sw a1, 4(a0)').run();
  // Two cycles out of reset, four instructions, then address phase, setup and access, at 20 ns each.
  expect(bench.edges('gpio0_inst.gpio_io')).toEqual([[(2 + 4 + 3) * 20, 1]]);
});
