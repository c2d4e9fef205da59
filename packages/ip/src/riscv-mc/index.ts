import { CORE_STATE_BYTES, hartScratchBytes } from '@socsmith/riscv';
import type { Block } from '@socsmith/sim';
import { riscvMcDefinition } from './definition';
import { RiscvMcModel } from './model';
import type { McParameters } from './parameters';

export const riscvMc: Block<McParameters> = {
  definition: riscvMcDefinition,
  arenaBytes: () => CORE_STATE_BYTES,
  scratchBytes: hartScratchBytes,
  createModel: (context) => new RiscvMcModel(context),
};
