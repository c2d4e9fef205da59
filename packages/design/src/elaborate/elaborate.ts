import { sortedEntries } from '@socsmith/base';
import type { BlockDefinition, Catalog } from '../block/definition';
import { type Device, resolveDevice } from '../block/device';
import { resolveParameters } from '../block/parameters';
import { type DesignDocument, type InstanceEntry, type PortId, portId } from '../document/document';
import { resolveAddressSpaces } from './address-spaces';
import type { ClockSource, Instance, InterruptLine, System } from './system';
import { resolveWiring } from './wiring';

// Outside these limits a clock is no longer hardware, and a chain of PLLs could outrun the picosecond time base.
const MIN_HERTZ = 1n;
const MAX_HERTZ = 10n ** 10n;

/** Resolves a document, however broken. What cannot be resolved is left out, for the rules to report. */
export function elaborate(document: DesignDocument, catalog: Catalog): System {
  const device = resolveDevice(document.device);
  const instances = new Map<string, Instance>();
  const sources = new Map<PortId, ClockSource | undefined>();

  const clockAt = (pin: PortId): ClockSource | undefined => {
    const driver = wiring.nets.get(pin)?.driver;
    if (driver?.port.kind !== 'clock') return undefined;
    if (!sources.has(driver.id)) {
      // Marked first, so that a clock wired in a loop has no frequency.
      sources.set(driver.id, undefined);
      const frequency = driver.instance.definition.clockOutput?.(driver.port.name, driver.instance);
      const hertz = frequency ? frequency.numerator / frequency.denominator : 0n;
      if (frequency && hertz >= MIN_HERTZ && hertz <= MAX_HERTZ) sources.set(driver.id, { id: driver.id, frequency });
    }
    return sources.get(driver.id);
  };

  for (const [name, entry] of sortedEntries(document.instances)) {
    const definition = catalog.get(entry.ip);
    if (!definition) continue;
    const frequency: Instance['frequency'] = (port) => clockAt(portId(name, port))?.frequency;
    instances.set(name, { name, frequency, ...configure(definition, entry, device) });
  }
  const wiring = resolveWiring(document, instances);

  const clocks = new Map<PortId, ClockSource>();
  for (const pin of wiring.nets.keys()) {
    const source = clockAt(pin);
    if (source) clocks.set(pin, source);
  }
  const spaces = resolveAddressSpaces(document, instances, wiring.links);
  return { document, device, instances, ...wiring, clocks, spaces, interrupts: interruptLines(wiring.nets) };
}

function configure(
  definition: BlockDefinition,
  entry: InstanceEntry,
  device: Device,
): Omit<Instance, 'name' | 'frequency'> {
  const { values, details } = resolveParameters(definition.parameters, entry.params, device);
  return {
    definition,
    device,
    parameters: values,
    parameterDetails: details,
    ports: new Map(definition.ports(values).map((port) => [port.name, port])),
    processor: definition.processor?.(values),
  };
}

function interruptLines(nets: System['nets']): InterruptLine[] {
  return [...new Set(nets.values())].flatMap(({ driver, pins }) =>
    pins.flatMap(({ instance, port }) =>
      driver && port.irq !== undefined ? [{ source: driver, controller: instance, irq: port.irq }] : [],
    ),
  );
}
