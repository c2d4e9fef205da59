import type { BusRequest, ManagerPort } from '@socsmith/sim';
import { LINE_BYTES, lineOf } from './cache';
import { type Core, synchronize } from './core';
import { REPLAY_CYCLES } from './timing';

export const LINE_WORDS = LINE_BYTES / 4;

/** The stall for a line whose words each take `transferCycles`. Address and data phases overlap. */
export function fillCycles(transferCycles: number): number {
  return LINE_WORDS * (transferCycles - 1) + 1 + REPLAY_CYCLES;
}

/** Reads the line around an address in one burst that starts now. Registers are read too, with their side effects. */
export function readLine(core: Core, bus: ManagerPort, address: number): { beats: BusRequest[]; cycles: number } {
  synchronize(core);
  const start = core.state.cycle;
  let next = start;
  const beats = Array.from({ length: LINE_WORDS }, (_, beat) => {
    const request = { address: (lineOf(address) + beat * 4) >>> 0, size: 4, write: false, beat, data: 0, error: false };
    const route = bus.routeTo(request.address, 4);
    next = bus.reserve(route, next, request).done - 1;
    bus.perform(route, request);
    return request;
  });
  return { beats, cycles: next + 1 - start + REPLAY_CYCLES };
}
