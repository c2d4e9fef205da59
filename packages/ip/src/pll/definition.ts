import { type BlockDefinition, scaleFrequency, wirePort } from '@socsmith/design';
import { clockSettingRule } from '../clock-setting-rule';

export type PllParameters = {
  readonly CLKI_FREQ: number;
  readonly CLKOP_FREQ_ACTUAL: number;
  readonly CLKOS_EN: boolean;
  readonly CLKOS_FREQ_ACTUAL: number;
};

export const LOCK_CYCLES = 64;

const megahertz = { type: 'decimal', unit: 'MHz', min: 1, max: 800 } as const;

export const pllDefinition: BlockDefinition<PllParameters> = {
  id: 'pll',
  title: 'PLL',
  category: 'Clocks',
  summary: 'Makes one or two clocks from a reference clock.',
  keywords: ['clock', 'multiplier', 'divider', 'lock'],
  instanceName: 'pll#_inst',
  help: {
    vendor: ['The dividers are fixed when the block is generated, so the outputs scale with the real reference clock.'],
    assumed: [
      "Any ratio from 1 to 800 MHz is met exactly. The vendor's tool may pick a nearby one.",
      `lock_o rises ${LOCK_CYCLES} reference cycles after reset, much sooner than on the chip. The outputs run from the start.`,
    ],
  },
  parameters: [
    {
      ...megahertz,
      group: 'Reference',
      name: 'CLKI_FREQ',
      label: 'Frequency',
      default: 50,
      description: 'The frequency expected at clki_i.',
    },
    {
      ...megahertz,
      group: 'Outputs',
      name: 'CLKOP_FREQ_ACTUAL',
      label: 'Primary output',
      default: 100,
      description: 'The frequency of clkop_o.',
    },
    {
      group: 'Outputs',
      name: 'CLKOS_EN',
      label: 'Use secondary output',
      type: 'boolean',
      default: false,
      description: 'Adds clkos_o.',
    },
    {
      ...megahertz,
      group: 'Outputs',
      name: 'CLKOS_FREQ_ACTUAL',
      label: 'Secondary output',
      default: 50,
      description: 'The frequency of clkos_o.',
      enabled: (p) => p.CLKOS_EN,
    },
  ],
  rules: [clockSettingRule('CLKI_FREQ', 'clki_i', 'its outputs are off by the same factor')],
  ports: (p) => [
    wirePort('clock', 'in', 'clki_i'),
    { ...wirePort('reset', 'in', 'rstn_i'), optional: true },
    wirePort('clock', 'out', 'clkop_o'),
    ...(p.CLKOS_EN ? [wirePort('clock', 'out', 'clkos_o')] : []),
    wirePort('signal', 'out', 'lock_o'),
  ],
  caption: (p) => `${p.CLKI_FREQ} → ${p.CLKOP_FREQ_ACTUAL}${p.CLKOS_EN ? `, ${p.CLKOS_FREQ_ACTUAL}` : ''} MHz`,
  clockOutput(port, { parameters: p, frequency }) {
    const reference = frequency('clki_i');
    const wanted = port === 'clkop_o' ? p.CLKOP_FREQ_ACTUAL : p.CLKOS_FREQ_ACTUAL;
    return reference && scaleFrequency(reference, Math.round(wanted * 1e6), Math.round(p.CLKI_FREQ * 1e6));
  },
};
