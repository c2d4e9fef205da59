import { expect, test } from 'vitest';
import { Bench, design, set, wire } from '../testing';
import * as reg from './registers';

/** At 100 MHz and 1 Mbaud a bit lasts 1000 ns. */
function uartBench(parameters = {}, ...edits) {
  const settings = Object.entries({ BAUD_RATE: 1_000_000, ...parameters }).map(([name, value]) =>
    set('uart0_inst', name, value),
  );
  const bench = new Bench(design('bare-mc', ...settings, ...edits));
  const { terminal } = bench.simulation.models.get('uart0_inst');
  return { bench, uart: bench.registers('uart0_inst'), type: (text) => terminal.type(new TextEncoder().encode(text)) };
}

const loopback = wire('uart0_inst.txd_o', 'uart0_inst.rxd_i');

function lineBits(bench, count) {
  const { trace } = bench.simulation.wireAt('uart0_inst.txd_o');
  return Array.from({ length: count }, (_, bit) => trace.edgeAt(BigInt(bit) * 1_000_000n + 500_000n).value).join('');
}

test.each([
  [{}, '0 10100011 1'],
  [{ LCR_STOP_BITS: 2 }, '0 10100011 11'],
  [{ LCR_DATA_BITS: 5 }, '0 10100 1'],
  [{ LCR_PARITY_ENABLE: true }, '0 10100011 0 1'],
  [{ LCR_PARITY_ENABLE: true, LCR_PARITY_ODD: true }, '0 10100011 1 1'],
  [{ LCR_PARITY_ENABLE: true, LCR_DATA_BITS: 7 }, '0 1010001 1 1'],
  [{ LCR_PARITY_ENABLE: true, LCR_DATA_BITS: 7, LCR_PARITY_STICK: true }, '0 1010001 0 1'],
])('with %o, two characters 0xC5 leave back to back as %s', (parameters, spaced) => {
  const { bench, uart } = uartBench(parameters);
  uart.write(reg.DATA, 0xc5);
  uart.write(reg.DATA, 0xc5);
  const frame = spaced.replaceAll(' ', '');
  expect(lineBits(bench.run(), frame.length * 2 + 1)).toBe(`${frame}${frame}1`);
});

test('the status follows the holding and shift registers, and a character appears when its frame ends', () => {
  const { bench, uart } = uartBench();
  for (const character of 'abc') uart.write(reg.DATA, character.charCodeAt(0));
  const after = (seconds) => [bench.run(seconds).printed, uart.peek(reg.LSR)];
  expect([after(9.99e-6), after(0.01e-6), after(10e-6), after(1)]).toEqual([
    ['', 0],
    ['a', 0x20],
    ['ab', 0x60],
    ['ab', 0x60],
  ]);
});

test('the divisor is the number of clocks in a bit, and reads as zero', () => {
  const { bench, uart } = uartBench();
  uart.write(reg.DIVISOR_LOW, 0x34);
  uart.write(reg.DIVISOR_HIGH, 0x01);
  uart.write(reg.DATA, 0xff);
  expect(bench.run().edges('uart0_inst.txd_o')).toEqual([[0x134 * 10, 1]]);
  expect(uart.peek(reg.DIVISOR_LOW)).toBe(0);
});

test('peeking at the receive FIFO pops nothing, and the terminal waits for room', () => {
  const { bench, uart, type } = uartBench({ FIFO: true });
  const text = 'the quick brown fox jumps';
  type(text);
  bench.run();
  expect([uart.peek(reg.DATA), uart.peek(reg.DATA), uart.peek(reg.LSR)]).toEqual([116, 116, 0x61]);
  let received = '';
  const drain = () => {
    while (uart.read(reg.LSR) & reg.LSR_READY) received += String.fromCharCode(uart.read(reg.DATA));
    return received;
  };
  expect(drain()).toBe(text.slice(0, 16));
  bench.run();
  expect(drain()).toBe(text);
});

test('interrupts come by priority, and each ends with its cause', () => {
  const { bench, uart } = uartBench({}, loopback);
  uart.write(reg.IER, 7);
  uart.write(reg.DATA, 1);
  uart.write(reg.DATA, 2);
  expect([uart.peek(reg.IIR), bench.level('uart0_inst.INT_M0')]).toEqual([1, 0]);
  bench.run();
  expect([reg.IIR, reg.LSR, reg.IIR, reg.DATA, reg.IIR, reg.IIR].map((offset) => uart.read(offset))).toEqual([
    6, 0x63, 4, 1, 2, 1,
  ]);
  expect(bench.level('uart0_inst.INT_M0')).toBe(0);
  expect([bench.run(10e-9).level('uart0_inst.INT_M0'), uart.peek(reg.IIR)]).toEqual([1, 2]);
});

test('a break holds the line low, and is received as one', () => {
  const { bench, uart } = uartBench({}, loopback);
  uart.write(reg.LCR, 0x43);
  expect([bench.run().level('uart0_inst.txd_o'), uart.read(reg.LSR), uart.read(reg.LSR)]).toEqual([0, 0x79, 0x61]);
});

test('the receiver finds a wrong parity bit and ignores a glitch', () => {
  const { bench, uart } = uartBench({ LCR_PARITY_ENABLE: true });
  const line = bench.simulation.wireAt('uart0_inst.rxd_i');
  const send = (levels, seconds) => {
    for (const level of levels) {
      line.setExternal(Number(level));
      bench.run(seconds);
    }
  };
  send('01111', 0.3e-6);
  expect(uart.peek(reg.LSR)).toBe(0x60);
  send('01000000001', 1e-6);
  expect([uart.read(reg.LSR), uart.read(reg.DATA)]).toEqual([0x65, 1]);
});
