import { type BlockDefinition, type BusPort, clockAndReset, PROTOCOL_TITLES, type Protocol } from '@socsmith/design';

type InterconnectParameters = {
  readonly TOTAL_MASTER_CNT: number;
  readonly TOTAL_SLAVE_CNT: number;
  readonly OUTREG_EN: boolean;
};

interface Naming {
  readonly id: string;
  readonly protocol: Protocol;
  readonly prefix: string;
  readonly clock: string;
  readonly reset: string;
}

function interconnect({ id, protocol, prefix, clock, reset }: Naming): BlockDefinition<InterconnectParameters> {
  const names = (side: 'S' | 'M', count: number): string[] =>
    Array.from({ length: count }, (_, index) => `${prefix}_${side}${String(index).padStart(2, '0')}`);
  const ports = (side: 'S' | 'M', count: number): BusPort[] =>
    names(side, count).map((name) => ({
      kind: 'bus',
      name,
      protocol,
      role: side === 'S' ? 'subordinate' : 'manager',
      clock,
    }));
  const count = { group: 'General', type: 'integer', min: 1, max: 32 } as const;
  return {
    id,
    title: `${PROTOCOL_TITLES[protocol]} Interconnect`,
    category: 'Interconnect',
    summary: `Decodes addresses and routes ${PROTOCOL_TITLES[protocol]} managers to subordinates.`,
    keywords: ['bus', 'crossbar', 'matrix', 'decoder', 'amba', prefix.toLowerCase()],
    instanceName: `${prefix.toLowerCase()}#_inst`,
    help: {
      vendor: ['Every manager reaches every subordinate. Windows come from the address map, and are at least 1 KiB.'],
      assumed: [
        'Decoding takes no cycle, and the output register one.',
        'An address that no window claims gets a bus error.',
        'Managers that want one subordinate are served in the order in which they ask.',
      ],
    },
    parameters: [
      {
        ...count,
        name: 'TOTAL_MASTER_CNT',
        label: 'Managers',
        default: 1,
        description: `The number of ${prefix}_S ports, where managers attach.`,
      },
      {
        ...count,
        name: 'TOTAL_SLAVE_CNT',
        label: 'Subordinates',
        default: 2,
        description: `The number of ${prefix}_M ports, where subordinates attach.`,
      },
      {
        group: 'General',
        name: 'OUTREG_EN',
        label: 'Output register',
        type: 'boolean',
        default: false,
        description: 'Eases timing closure, and adds one cycle to each transfer.',
      },
    ],
    ports: (p) => [...ports('S', p.TOTAL_MASTER_CNT), ...ports('M', p.TOTAL_SLAVE_CNT), ...clockAndReset(clock, reset)],
    caption: (p) => `${p.TOTAL_MASTER_CNT} × ${p.TOTAL_SLAVE_CNT}`,
    paths: (p) =>
      names('S', p.TOTAL_MASTER_CNT).flatMap((from) =>
        names('M', p.TOTAL_SLAVE_CNT).map((to) => ({
          from,
          to,
          requestCycles: Number(p.OUTREG_EN),
          responseCycles: 0,
        })),
      ),
  };
}

export const ahbLiteInterconnectDefinition = interconnect({
  id: 'ahb_lite_interconnect',
  protocol: 'ahb-lite',
  prefix: 'AHBL',
  clock: 'ahbl_hclk_i',
  reset: 'ahbl_hresetn_i',
});

export const apbInterconnectDefinition = interconnect({
  id: 'apb_interconnect',
  protocol: 'apb',
  prefix: 'APB',
  clock: 'apb_pclk_i',
  reset: 'apb_presetn_i',
});
