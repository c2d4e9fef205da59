import type { Block } from '@socsmith/sim';
import { type GpioParameters, gpioDefinition } from './definition';
import { GpioModel } from './model';

export const gpio: Block<GpioParameters> = {
  definition: gpioDefinition,
  createModel: (context) => new GpioModel(context),
};
