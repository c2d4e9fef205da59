import { type BlockDefinition, clockAndReset } from '@socsmith/design';

type BridgeParameters = { readonly APB_CLK_EN: boolean };

const SYNCHRONISER_CYCLES = 2;

export const ahbLiteToApbBridgeDefinition: BlockDefinition<BridgeParameters> = {
  id: 'ahb_lite_to_apb_bridge',
  title: 'AHB-Lite to APB Bridge',
  category: 'Interconnect',
  summary: 'Lets an AHB-Lite manager reach APB peripherals, optionally on a clock of their own.',
  keywords: ['bus', 'converter', 'cdc', 'amba', 'ahbl2apb'],
  instanceName: 'ahbl2apb#_inst',
  help: {
    vendor: ['APB_CLK_EN adds pclk_i and presetn_i, and the logic to cross between the two clocks.'],
    assumed: [
      'Request and response are each registered once, so a transfer has two AHB-Lite wait states.',
      'With its own APB clock, each direction passes a two-stage synchroniser as well.',
    ],
  },
  parameters: [
    {
      group: 'General',
      name: 'APB_CLK_EN',
      label: 'Separate APB clock',
      type: 'boolean',
      default: false,
      description: 'Runs the APB side from pclk_i.',
    },
  ],
  ports: (p) => [
    { kind: 'bus', name: 'AHBL_S0', protocol: 'ahb-lite', role: 'subordinate', clock: 'clk_i' },
    { kind: 'bus', name: 'APB_M0', protocol: 'apb', role: 'manager', clock: p.APB_CLK_EN ? 'pclk_i' : 'clk_i' },
    ...clockAndReset('clk_i', 'rst_n_i'),
    ...(p.APB_CLK_EN ? clockAndReset('pclk_i', 'presetn_i') : []),
  ],
  caption: (p) => (p.APB_CLK_EN ? 'two clocks' : 'one clock'),
  paths(p) {
    const cycles = 1 + (p.APB_CLK_EN ? SYNCHRONISER_CYCLES : 0);
    return [{ from: 'AHBL_S0', to: 'APB_M0', requestCycles: cycles, responseCycles: cycles }];
  },
};
