import type { BlockDefinition, Catalog } from '@socsmith/design';
import { ahbLiteToApbBridgeDefinition } from './ahb-lite-to-apb-bridge/definition';
import { gpioDefinition } from './gpio/definition';
import { ahbLiteInterconnectDefinition, apbInterconnectDefinition } from './interconnects/definition';
import { oscDefinition } from './osc/definition';
import { pllDefinition } from './pll/definition';
import { riscvMcDefinition } from './riscv-mc/definition';
import { systemMemoryDefinition } from './system-memory/definition';
import * as ports from './top-level-ports/definition';
import { uartDefinition } from './uart/definition';

const definitions = [
  riscvMcDefinition,
  systemMemoryDefinition,
  ahbLiteInterconnectDefinition,
  apbInterconnectDefinition,
  ahbLiteToApbBridgeDefinition,
  uartDefinition,
  gpioDefinition,
  oscDefinition,
  pllDefinition,
  ports.clockPortDefinition,
  ports.resetPortDefinition,
  ports.inputPortDefinition,
  ports.outputPortDefinition,
  ports.inoutPortDefinition,
] as readonly BlockDefinition[];

export const catalog: Catalog = new Map(definitions.map((definition) => [definition.id, definition]));
