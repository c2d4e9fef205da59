import {
  type DesignDocument,
  type Edit,
  elaborate,
  endpointsOf,
  freeInstanceName,
  incompatibility,
} from '@socsmith/design';
import { catalog } from '../catalog';

/** An edit that suits the document, most of the time. `below` gives random whole numbers. */
export function randomEdit(document: DesignDocument, below: (limit: number) => number): Edit {
  const pick = <T>(items: readonly T[]): T => items[below(items.length)];
  const instances = [...elaborate(document, catalog).instances.values()];
  const definition = pick([...catalog.values()]);
  const addition: Edit = { type: 'addInstance', name: freeInstanceName(document, definition), ip: definition.id };
  if (instances.length === 0) return addition;
  const instance = pick(instances);
  const { name } = instance;
  const endpoints = instances.flatMap(endpointsOf);
  const from = pick(endpoints);
  const to = pick(endpoints.filter((other) => !incompatibility(from, other))) ?? from;
  const target = pick(endpoints.filter(({ port }) => port.kind === 'bus' && port.target))?.id ?? from.id;
  const [wireFrom, wireTo] = pick(document.connections) ?? ['', ''];
  const spec = pick(instance.definition.parameters);
  const values = [
    true,
    false,
    undefined,
    1,
    2,
    3,
    32,
    100,
    0x8000,
    0x80000000,
    ...(spec?.type === 'choice' ? spec.choices : []),
  ];
  const parameter: Edit = { type: 'setParameter', instance: name, parameter: spec?.name ?? '', value: pick(values) };
  return pick<Edit>([
    addition,
    parameter,
    parameter,
    parameter,
    { type: 'removeInstance', name },
    { type: 'renameInstance', name, newName: pick(['constructor', 'toString', 'a', 'A', 'not a name']) },
    { type: 'moveInstance', name, position: [below(900) - 100, below(900) / 7] },
    { type: 'connect', from: from.id, to: to.id },
    { type: 'connect', from: from.id, to: to.id },
    { type: 'disconnect', from: wireFrom, to: wireTo },
    { type: 'setBase', target, base: below(2 ** 12) * pick([1, 2, 0x400, 0x100000]), manager: pick([undefined, name]) },
    { type: 'setRange', target, range: pick([undefined, '4K', 6, '1M']) },
    { type: 'setLock', target, locked: below(2) === 0 },
    { type: 'assignAddresses' },
    { type: 'setDevice', device: pick(['LIFCL-40', 'LCMXO2-7000']) },
  ]);
}
