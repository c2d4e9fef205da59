import type { Block, Model, ModelContext } from '@socsmith/sim';
import {
  clockPortDefinition,
  inoutPortDefinition,
  inputPortDefinition,
  outputPortDefinition,
  PIN,
  resetPortDefinition,
} from './definition';

// The board is not a block, so a port drives nothing: its instrument sets the level that the wire has from outside.
function createModel(context: ModelContext): Model {
  return { panel: context.pin(PIN).wire };
}

export const topLevelPorts: readonly Block[] = [
  { definition: clockPortDefinition },
  { definition: resetPortDefinition, createModel },
  { definition: inputPortDefinition, createModel },
  { definition: outputPortDefinition },
  { definition: inoutPortDefinition },
];
