import type { Block } from '@socsmith/sim';
import { type MemoryParameters, memoryBytes, systemMemoryDefinition } from './definition';

export const systemMemory: Block<MemoryParameters> = {
  definition: systemMemoryDefinition,
  arenaBytes: memoryBytes,
  createModel({ arena, parameters }) {
    const offset = arena.allocateRam(memoryBytes(parameters));
    return { target: () => ({ kind: 'ram', offset }) };
  },
};
