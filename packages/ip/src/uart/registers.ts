import { flag, plainRegister, type RegisterSpec } from '@socsmith/design';
import type { UartParameters } from './parameters';

export const DATA = 0x00;
export const IER = 0x04;
export const IIR = 0x08;
export const LCR = 0x0c;
export const LSR = 0x14;
export const DIVISOR_LOW = 0x20;
export const DIVISOR_HIGH = 0x24;

export const IER_RECEIVED = 1;
export const IER_TRANSMIT_EMPTY = 2;
export const IER_LINE_STATUS = 4;

export const IIR_NONE = 1;
export const IIR_TRANSMIT_EMPTY = 2;
export const IIR_RECEIVED = 4;
export const IIR_LINE_STATUS = 6;
export const IIR_FIFOS = 0xc0;

export const LCR_LENGTH = 0x03;
export const LCR_TWO_STOP_BITS = 0x04;
export const LCR_PARITY = 0x08;
export const LCR_EVEN = 0x10;
export const LCR_STICK = 0x20;
export const LCR_BREAK = 0x40;

export const LSR_READY = 0x01;
export const LSR_OVERRUN = 0x02;
export const LSR_PARITY = 0x04;
export const LSR_FRAMING = 0x08;
export const LSR_BREAK = 0x10;
export const LSR_HOLDING_EMPTY = 0x20;
export const LSR_TRANSMITTER_EMPTY = 0x40;

export function resetLineControl(p: UartParameters): number {
  return (
    (p.LCR_DATA_BITS - 5) |
    (p.LCR_STOP_BITS === 2 ? LCR_TWO_STOP_BITS : 0) |
    (p.LCR_PARITY_ENABLE ? LCR_PARITY : 0) |
    (p.LCR_PARITY_ODD ? 0 : LCR_EVEN) |
    (p.LCR_PARITY_STICK ? LCR_STICK : 0)
  );
}

/** Clocks in one bit. It is not clamped: a rule reports one that does not fit the 16-bit register. */
export function resetDivisor(p: UartParameters): number {
  return Math.floor(Math.round(p.SYS_CLOCK_FREQ * 1e6) / p.BAUD_RATE);
}

export function uartRegisters(p: UartParameters): RegisterSpec[] {
  const writeOnly = (name: string, offset: number, field: string, description: string): RegisterSpec =>
    plainRegister({ name, offset, access: 'write-only', reset: 0, description }, field, 8);
  return [
    plainRegister(
      {
        name: 'RBR',
        offset: DATA,
        access: 'read-only',
        reset: 0,
        description: 'The oldest received character. Reading removes it.',
      },
      'data',
      8,
    ),
    writeOnly('THR', DATA, 'data', 'The next character to send.'),
    {
      name: 'IER',
      offset: IER,
      access: 'read-write',
      reset: 0,
      description: 'Interrupt enables.',
      fields: [
        flag('rda_int_en', 0, 'Interrupt while a received character waits.'),
        flag('thre_int_en', 1, 'Interrupt while the holding register is empty.'),
        flag('rls_int_en', 2, 'Interrupt on a receive error.'),
      ],
    },
    {
      name: 'IIR',
      offset: IIR,
      access: 'read-only',
      reset: IIR_NONE | (p.FIFO ? IIR_FIFOS : 0),
      description: 'The most urgent pending interrupt.',
      fields: [
        { ...flag('int_pending', 0, 'Low while an interrupt is pending.'), values: { 0: 'pending', 1: 'none' } },
        {
          name: 'int_prio',
          lsb: 1,
          width: 2,
          description: 'Its cause.',
          values: { 1: 'transmit empty', 2: 'received', 3: 'line status' },
        },
        { name: 'fifos_en', lsb: 6, width: 2, description: 'Both bits are set when the UART has FIFOs.' },
      ],
    },
    {
      name: 'LCR',
      offset: LCR,
      access: 'read-write',
      reset: resetLineControl(p),
      description: 'The frame format.',
      fields: [
        {
          name: 'char_len_sel',
          lsb: 0,
          width: 2,
          description: 'Data bits.',
          values: { 0: '5 bits', 1: '6 bits', 2: '7 bits', 3: '8 bits' },
        },
        { ...flag('stop_bit_ctrl', 2, 'Stop bits.'), values: { 0: '1 stop bit', 1: '2 stop bits' } },
        flag('parity_en', 3, 'Send and check a parity bit.'),
        { ...flag('even_parity_sel', 4, 'The kind of parity.'), values: { 0: 'odd', 1: 'even' } },
        flag('stick_parity_en', 5, 'The parity bit is constant: the inverse of even_parity_sel.'),
        flag('break_ctrl_en', 6, 'Hold the transmit line low.'),
      ],
    },
    {
      name: 'LSR',
      offset: LSR,
      access: 'read-only',
      reset: LSR_HOLDING_EMPTY | LSR_TRANSMITTER_EMPTY,
      description: 'Line status. Reading clears the four error bits.',
      fields: [
        flag('data_rdy', 0, 'A received character waits.'),
        flag('overrun_err', 1, 'A character was lost.'),
        flag('parity_err', 2, 'A character had the wrong parity.'),
        flag('framing_err', 3, 'A character had no stop bit.'),
        flag('break_cond', 4, 'The line was low for a whole frame.'),
        flag('thr_empty', 5, 'The holding register, or the transmit FIFO, is empty.'),
        flag('xmitr_empty', 6, 'Everything has been sent.'),
      ],
    },
    writeOnly('DLR_LSB', DIVISOR_LOW, 'divisor_lsb', 'Low byte of the number of clocks in one bit.'),
    writeOnly('DLR_MSB', DIVISOR_HIGH, 'divisor_msb', 'High byte of the number of clocks in one bit.'),
  ];
}
