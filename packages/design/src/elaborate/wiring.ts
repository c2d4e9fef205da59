import { type BusPort, takesOneWire, type WirePort } from '../block/ports';
import { type DesignDocument, type PortId, splitPortId } from '../document/document';
import { incompatibility, sourceFirst } from './compatibility';
import { endpointsOf, findEndpoint } from './queries';
import type { BusLink, Endpoint, Net, RejectedWire, System } from './system';

type Wiring = Pick<System, 'links' | 'nets' | 'rejectedWires'>;

/** Turns connections into bus links and nets, leaving out those that cannot exist in hardware. */
export function resolveWiring(document: DesignDocument, instances: System['instances']): Wiring {
  const links: BusLink[] = [];
  const nets = singlePinNets(instances);
  const rejectedWires: RejectedWire[] = [];
  const partners = new Map<PortId, PortId>();

  for (const connection of document.connections) {
    const reject = (fault: RejectedWire['fault'], reason: string): void => {
      rejectedWires.push({ connection, fault, reason });
    };
    const [a, b] = connection.map((id) => findEndpoint(instances, id));
    if (!a || !b) {
      const missing = describeMissingPort(document, instances, connection[a ? 1 : 0]);
      if (missing) reject('dangling', `The wire from ${connection[0]} to ${connection[1]} ${missing}`);
      continue;
    }
    const mismatch = incompatibility(a, b);
    const conflict = mismatch ?? secondWire(a, b, partners) ?? secondWire(b, a, partners) ?? secondDriver(a, b, nets);
    if (conflict) {
      reject(mismatch ? 'mismatch' : 'conflict', conflict);
      continue;
    }
    partners.set(a.id, b.id).set(b.id, a.id);
    const [source, sink] = sourceFirst(a, b);
    if (a.port.kind === 'bus')
      links.push({ manager: source as Endpoint<BusPort>, subordinate: sink as Endpoint<BusPort> });
    else joinNets(nets, source.id, sink.id);
  }
  return { links, nets, rejectedWires };
}

interface GrowingNet extends Net {
  id: PortId;
  readonly pins: Endpoint<WirePort>[];
  driver?: Endpoint<WirePort>;
}

function singlePinNets(instances: System['instances']): Map<PortId, GrowingNet> {
  const nets = new Map<PortId, GrowingNet>();
  for (const { id, instance, port } of [...instances.values()].flatMap(endpointsOf)) {
    if (port.kind === 'bus') continue;
    const pin = { id, instance, port };
    nets.set(id, { id, width: port.width, pins: [pin], driver: port.direction === 'out' ? pin : undefined });
  }
  return nets;
}

function joinNets(nets: Map<PortId, GrowingNet>, sourceId: PortId, sinkId: PortId): void {
  const [kept, merged] = [nets.get(sourceId), nets.get(sinkId)];
  if (!kept || !merged || kept === merged) return;
  kept.driver ??= merged.driver;
  kept.id = kept.driver?.id ?? [kept.id, merged.id].sort()[0];
  for (const pin of merged.pins) {
    kept.pins.push(pin);
    nets.set(pin.id, kept);
  }
}

function secondWire(end: Endpoint, other: Endpoint, partners: ReadonlyMap<PortId, PortId>): string | undefined {
  const first = partners.get(end.id);
  if (first === undefined || !takesOneWire(end.port)) return undefined;
  const advice = end.port.kind === 'bus' ? 'Remove one wire, or put an interconnect there.' : 'Remove one wire.';
  return `${end.id} is wired to both ${first} and ${other.id}. ${advice}`;
}

function secondDriver(a: Endpoint, b: Endpoint, nets: System['nets']): string | undefined {
  const [first, second] = [nets.get(a.id)?.driver, nets.get(b.id)?.driver];
  return first && second && first !== second
    ? `${first.id} and ${second.id} drive one net. Remove one wire.`
    : undefined;
}

// A wire to an unknown block is not reported: the block itself is.
function describeMissingPort(document: DesignDocument, instances: System['instances'], id: PortId): string | undefined {
  const { instance, port } = splitPortId(id);
  if (!Object.hasOwn(document.instances, instance))
    return `names no existing instance. Add ${instance} or remove the wire.`;
  if (!instances.has(instance)) return undefined;
  return `ends nowhere: ${instance} has no port "${port}" with its present parameters. Correct or remove the wire.`;
}
