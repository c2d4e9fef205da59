import type { ParameterSpec } from '@socsmith/design';

export type UartParameters = {
  readonly SYS_CLOCK_FREQ: number;
  readonly BAUD_RATE: number;
  readonly FIFO: boolean;
  readonly LCR_DATA_BITS: number;
  readonly LCR_STOP_BITS: number;
  readonly LCR_PARITY_ENABLE: boolean;
  readonly LCR_PARITY_ODD: boolean;
  readonly LCR_PARITY_STICK: boolean;
};

const hasParity = (p: UartParameters): boolean => p.LCR_PARITY_ENABLE;

export const uartParameters: readonly ParameterSpec<UartParameters>[] = [
  {
    group: 'General',
    name: 'SYS_CLOCK_FREQ',
    label: 'System clock',
    unit: 'MHz',
    type: 'decimal',
    default: 50,
    min: 0.01,
    max: 800,
    description: 'The frequency of clk_i, from which the divisor is computed.',
  },
  {
    group: 'General',
    name: 'BAUD_RATE',
    label: 'Baud rate',
    type: 'integer',
    default: 115200,
    min: 50,
    max: 25_000_000,
    description: 'Bits a second after reset.',
  },
  {
    group: 'General',
    name: 'FIFO',
    label: 'FIFOs',
    type: 'boolean',
    default: false,
    description: '16 characters in each direction instead of one.',
  },
  {
    group: 'Frame',
    name: 'LCR_DATA_BITS',
    label: 'Data bits',
    type: 'choice',
    default: 8,
    choices: [5, 6, 7, 8],
    description: 'The character length after reset.',
  },
  {
    group: 'Frame',
    name: 'LCR_STOP_BITS',
    label: 'Stop bits',
    type: 'choice',
    default: 1,
    choices: [1, 2],
    description: 'Stop bits after reset.',
  },
  {
    group: 'Frame',
    name: 'LCR_PARITY_ENABLE',
    label: 'Parity',
    type: 'boolean',
    default: false,
    description: 'Send and check a parity bit.',
  },
  {
    group: 'Frame',
    name: 'LCR_PARITY_ODD',
    label: 'Odd parity',
    type: 'boolean',
    default: false,
    description: 'Odd instead of even parity.',
    enabled: hasParity,
  },
  {
    group: 'Frame',
    name: 'LCR_PARITY_STICK',
    label: 'Stick parity',
    type: 'boolean',
    default: false,
    description: 'A constant parity bit.',
    enabled: hasParity,
  },
];
