import {
  type Edit,
  type Endpoint,
  endpointsOf,
  type Instance,
  incompatibility,
  type System,
  takesOneWire,
} from '@socsmith/design';
import type { ReactNode } from 'react';
import { edit } from '../project/open-project';
import { Section } from '../ui/elements';

function PortChoice({ system, end }: { system: System; end: Endpoint }): ReactNode {
  const partners = system.document.connections.flatMap(([a, b]) => (a === end.id ? [b] : b === end.id ? [a] : []));
  const compatible = [...system.instances.values()]
    .flatMap(endpointsOf)
    .filter((other) => !incompatibility(end, other));
  const choices = new Set([...partners, ...compatible.map(({ id }) => id)]);
  const rewire = (to: string): void =>
    to
      ? edit({ type: 'connect', from: end.id, to })
      : edit(...partners.map((partner): Edit => ({ type: 'disconnect', from: end.id, to: partner })));
  return (
    <label className="port-choice">
      <span className="mono ellipsis" title={end.port.name}>
        {end.port.name}
      </span>
      <select value={partners[0] ?? ''} title={partners[0]} onChange={({ target }) => rewire(target.value)}>
        <option value="">Not wired</option>
        {[...choices].map((id) => (
          <option key={id}>{id}</option>
        ))}
      </select>
    </label>
  );
}

/** Wiring without a mouse. Outputs can feed many inputs, so they are wired from the other end. */
export function ConnectionsSection({ system, instance }: { system: System; instance: Instance }): ReactNode {
  const ends = endpointsOf(instance).filter(
    ({ port }) => takesOneWire(port) || (port.kind !== 'bus' && port.direction === 'inout'),
  );
  return (
    ends.length > 0 && (
      <Section title="Connections">
        {ends.map((end) => (
          <PortChoice key={end.id} system={system} end={end} />
        ))}
      </Section>
    )
  );
}
