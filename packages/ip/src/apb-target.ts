import type { BusPort, RegisterSpec } from '@socsmith/design';

export const APB_PORT = 'APB_S0';

/** The usual port of a vendor peripheral: 1 KiB of registers on APB. */
export function apbRegisterPort(mapName: string, registers: readonly RegisterSpec[]): BusPort {
  const target = { kind: 'registers', size: 0x400, mapName, registers } as const;
  return { kind: 'bus', name: APB_PORT, protocol: 'apb', role: 'subordinate', clock: 'clk_i', target };
}
