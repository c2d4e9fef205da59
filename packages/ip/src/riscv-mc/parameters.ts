import type { Device, FixedValue, ParameterSpec } from '@socsmith/design';

export type McParameters = {
  readonly E_EXT: boolean;
  readonly C_EXT: boolean;
  readonly M_EXT: boolean;
  readonly RESET_VECTOR: number;
  readonly CACHE_ENABLE: boolean;
  readonly ICACHE_ENABLE: boolean;
  readonly DCACHE_ENABLE: boolean;
  readonly ICACHE_RANGE_LOW: number;
  readonly ICACHE_RANGE_HIGH: number;
  readonly DCACHE_RANGE_LOW: number;
  readonly DCACHE_RANGE_HIGH: number;
  readonly PIC_ENABLE: boolean;
  readonly IRQ_NUM: number;
  readonly TIMER_ENABLE: boolean;
  readonly PICTIMER_START_ADDR: number;
  readonly DEBUG_ENABLE: boolean;
  readonly SOFT_JTAG: boolean;
  readonly EXTEND_JTAG_CHANNEL: boolean;
  readonly JTAG_CHANNEL: number;
  readonly AHBL_DATA_OUT_REG: boolean;
  readonly RVFI_ENABLE: boolean;
};

type Spec = ParameterSpec<McParameters>;

function offBecause(condition: boolean, reason: string): FixedValue | undefined {
  return condition ? { value: false, reason } : undefined;
}

function needsLargeDevice(device: Device): FixedValue | undefined {
  return offBecause(
    device.line !== 'nexus' && device.line !== 'avant',
    `${device.familyTitle} devices do not support it`,
  );
}

function option(group: string, name: keyof McParameters, label: string, on: boolean, description: string): Spec {
  return { group, name, label, type: 'boolean', default: on, description };
}

function cacheSwitch(name: keyof McParameters, label: string): Spec {
  return {
    ...option('Cache', name, label, false, 'The two caches are switched together.'),
    fixed: (p) => ({ value: p.CACHE_ENABLE, reason: `it follows CACHE_ENABLE, which is ${p.CACHE_ENABLE}` }),
  };
}

function cacheLimit(name: keyof McParameters, label: string, limit: number): Spec {
  const description = 'The limit itself is cacheable. Keep peripherals outside the range.';
  return { group: 'Cache', name, label, type: 'hex', default: limit, description, enabled: (p) => p.CACHE_ENABLE };
}

export const mcParameters: readonly Spec[] = [
  option('Extensions', 'E_EXT', 'E: 16 registers', false, 'The embedded base instruction set, without x16 to x31.'),
  {
    ...option('Extensions', 'C_EXT', 'C: compressed instructions', true, '16-bit encodings of common instructions.'),
    fixed: (p) => offBecause(p.E_EXT, 'E_EXT is on'),
  },
  {
    ...option('Extensions', 'M_EXT', 'M: multiply and divide', false, 'A hardware multiplier and divider.'),
    fixed: (p, device) =>
      offBecause(p.E_EXT, 'E_EXT is on') ?? offBecause(!p.C_EXT, 'C_EXT is off') ?? needsLargeDevice(device),
  },
  {
    group: 'Reset',
    name: 'RESET_VECTOR',
    label: 'Reset vector',
    type: 'hex',
    default: 0,
    multipleOf: 4,
    description: 'The address of the first instruction.',
  },
  {
    ...option('Cache', 'CACHE_ENABLE', 'Caches', false, 'Two 4 KiB caches, and branch prediction.'),
    fixed: (_, device) => needsLargeDevice(device),
  },
  cacheSwitch('ICACHE_ENABLE', 'Instruction cache'),
  cacheSwitch('DCACHE_ENABLE', 'Data cache'),
  cacheLimit('ICACHE_RANGE_LOW', 'Instruction low limit', 0),
  cacheLimit('ICACHE_RANGE_HIGH', 'Instruction high limit', 0xf0000000),
  cacheLimit('DCACHE_RANGE_LOW', 'Data low limit', 0),
  cacheLimit('DCACHE_RANGE_HIGH', 'Data high limit', 0xf0000000),
  option('Interrupts', 'PIC_ENABLE', 'Interrupt controller', true, 'Merges IRQ inputs into the external interrupt.'),
  {
    group: 'Interrupts',
    name: 'IRQ_NUM',
    label: 'Interrupt inputs',
    type: 'integer',
    default: 8,
    min: 1,
    max: 32,
    description: 'The number of IRQ_S ports.',
    enabled: (p) => p.PIC_ENABLE,
  },
  option('Interrupts', 'TIMER_ENABLE', 'Timer', true, 'A 64-bit counter of CPU clocks with a compare interrupt.'),
  {
    group: 'Interrupts',
    name: 'PICTIMER_START_ADDR',
    label: 'PIC and timer base',
    type: 'hex',
    default: 0xffff0000,
    max: 0xfffff800,
    description: 'The start of the 2 KiB that hold both.',
    enabled: (p) => p.PIC_ENABLE || p.TIMER_ENABLE,
  },
  option('Debug', 'DEBUG_ENABLE', 'Debug module', true, 'The JTAG debug logic. Semihosting needs it.'),
  {
    ...option('Debug', 'SOFT_JTAG', 'Soft JTAG', false, 'JTAG on user pins. It has no effect on the simulation.'),
    enabled: (p) => p.DEBUG_ENABLE,
    fixed: (_, device) => needsLargeDevice(device),
  },
  {
    ...option(
      'Debug',
      'EXTEND_JTAG_CHANNEL',
      'Extend JTAG channels',
      false,
      'Channels 10–18 on Nexus, 14–24 on Avant.',
    ),
    enabled: (p) => p.DEBUG_ENABLE,
  },
  {
    group: 'Debug',
    name: 'JTAG_CHANNEL',
    label: 'JTAG channel',
    type: 'integer',
    default: 14,
    min: 10,
    max: 24,
    description: '14 to 16, unless the channels are extended.',
    enabled: (p) => p.DEBUG_ENABLE,
  },
  {
    ...option('Buses', 'AHBL_DATA_OUT_REG', 'Data output register', false, 'Adds one cycle to each load and store.'),
    enabled: (p) => !p.CACHE_ENABLE,
  },
  option('Buses', 'RVFI_ENABLE', 'RVFI', false, 'Shows each retired instruction in the waveform view.'),
];
