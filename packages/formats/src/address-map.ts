import { hex } from '@socsmith/base';
import { placedRegions, type System } from '@socsmith/design';

export function addressMapJson(system: System): string {
  const spaces = system.spaces.map((space) => ({
    manager: space.manager.id,
    regions: placedRegions(space).map(({ instance, port, base, size, target, cacheable }) => ({
      instance: instance.name,
      port,
      base,
      size,
      kind: target.kind,
      cacheable,
    })),
  }));
  return `${JSON.stringify({ spaces }, null, 2)}\n`;
}

const CSV_COLUMNS = ['manager', 'instance', 'port', 'base', 'end', 'size', 'kind', 'cacheable'];

/** Every cell is an identifier or a number, so none needs quotes and none can be a formula. */
export function addressMapCsv(system: System): string {
  const rows = system.spaces.flatMap((space) =>
    placedRegions(space).map(({ instance, port, base, size, target, cacheable }) => [
      space.manager.id,
      instance.name,
      port,
      hex(base),
      hex(base + size - 1),
      hex(size),
      target.kind,
      cacheable,
    ]),
  );
  return [CSV_COLUMNS, ...rows].map((row) => `${row.join(',')}\n`).join('');
}
