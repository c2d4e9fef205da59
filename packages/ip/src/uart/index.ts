import type { Block } from '@socsmith/sim';
import { uartDefinition } from './definition';
import { UartModel } from './model';
import type { UartParameters } from './parameters';

export const uart: Block<UartParameters> = {
  definition: uartDefinition,
  createModel: (context) => new UartModel(context),
};
