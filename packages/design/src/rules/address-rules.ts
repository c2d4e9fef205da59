import { ADDRESS_SPACE, alignUp, formatSize, hex, parseAddress, parseSize } from '@socsmith/base';
import { splitPortId } from '../document/document';
import {
  bootRegion,
  endpointsOf,
  formatRange,
  placedRegions,
  processorsOf,
  rangeAt,
  rangesOverlap,
  spaceOf,
} from '../elaborate/queries';
import type { PlacedRegion, Region } from '../elaborate/system';
import type { Finding, Rule } from './rule';

export function regionFinding(region: Region, message: string): Finding {
  return { message, instance: region.instance.name, port: region.id, parameter: region.baseParameter };
}

/** Completes "… or": the way to move this region that needs no arithmetic. */
export function autoAssignAdvice(region: Region): string {
  if (region.baseParameter) return `change ${region.baseParameter}`;
  return region.locked ? 'unlock it and auto-assign' : 'auto-assign';
}

function decodedRange(region: PlacedRegion): string {
  return formatRange(rangeAt(region.base, Math.min(region.decodedSize, ADDRESS_SPACE - region.base)));
}

export const addressRules: readonly Rule[] = [
  {
    id: 'address-overlap',
    severity: 'error',
    summary: 'The decoded windows of two targets overlap for one manager.',
    *check(system) {
      for (const space of system.spaces) {
        let reaching: PlacedRegion | undefined;
        for (const region of placedRegions(space)) {
          if (reaching && rangesOverlap(rangeAt(reaching.base, reaching.decodedSize), rangeAt(region.base, 1))) {
            const [moved, other] = region.baseParameter ? [reaching, region] : [region, reaching];
            yield regionFinding(
              moved,
              `${moved.id} (${decodedRange(moved)}) overlaps ${other.id} (${decodedRange(other)}) for ${space.manager.instance.name}. Give it a free base address, or ${autoAssignAdvice(moved)}.`,
            );
          }
          if (!reaching || region.base + region.decodedSize > reaching.base + reaching.decodedSize) reaching = region;
        }
      }
    },
  },
  {
    id: 'address-misaligned',
    severity: 'error',
    summary: 'A base address is not a multiple of the size that the decoder claims.',
    *check(system) {
      for (const region of system.spaces.flatMap(placedRegions)) {
        const { base, decodedSize } = region;
        if (base % decodedSize === 0) continue;
        const example = Math.min(alignUp(base, decodedSize), ADDRESS_SPACE - decodedSize);
        yield regionFinding(
          region,
          `${region.id} at ${hex(base)} is not aligned to its decoded size, ${formatSize(decodedSize)}. Use a multiple of ${hex(decodedSize, 1)}, such as ${hex(example)}.`,
        );
      }
    },
  },
  {
    id: 'address-unassigned',
    severity: 'error',
    summary: 'A manager reaches a target that has no address.',
    *check(system) {
      for (const region of system.spaces.flatMap(({ regions }) => regions)) {
        if (region.base === undefined)
          yield regionFinding(region, `${region.id} has no address. Give it a base address, or auto-assign.`);
      }
    },
  },
  {
    id: 'address-invalid',
    severity: 'error',
    summary: 'A base or range in the file is not a usable number.',
    *check({ document }) {
      for (const [port, { base, bases, range }] of Object.entries(document.addresses)) {
        const { instance } = splitPortId(port);
        for (const value of [base, ...Object.values(bases ?? {})]) {
          if (value === undefined || parseAddress(value) !== undefined) continue;
          yield {
            instance,
            port,
            message: `The base of ${port}, ${JSON.stringify(value)}, is not a 32-bit address. Write it like "0x00008000".`,
          };
        }
        if (range !== undefined && parseSize(range) === undefined) {
          yield {
            instance,
            port,
            message: `The range of ${port}, ${JSON.stringify(range)}, is not a size. Write it like "4K".`,
          };
        }
      }
    },
  },
  {
    id: 'address-unused',
    severity: 'warning',
    summary: 'The file gives an address to something that is not a target.',
    *check({ document, instances }) {
      for (const id of Object.keys(document.addresses)) {
        const { instance, port } = splitPortId(id);
        const found = instances.get(instance)?.ports.get(port);
        const unknownBlock = Object.hasOwn(document.instances, instance) && !instances.has(instance);
        if (unknownBlock || (found?.kind === 'bus' && found.target)) continue;
        yield {
          instance,
          port: id,
          message: `${id} has an address but is not a target port. Correct its name in "addresses", or remove the entry.`,
        };
      }
    },
  },
  {
    id: 'address-range-short',
    severity: 'warning',
    summary: 'A range hides part of a memory or some registers.',
    *check(system) {
      for (const region of system.spaces.flatMap(({ regions }) => regions)) {
        const { kind, size, registers = [] } = region.target;
        const needed = kind === 'memory' ? size : Math.max(0, ...registers.map(({ offset }) => offset + 4));
        if (region.size >= needed) continue;
        yield regionFinding(
          region,
          `The range of ${region.id}, ${formatSize(region.size)}, hides the rest of its ${formatSize(needed)}. Enlarge the range.`,
        );
      }
    },
  },
  {
    id: 'target-unreachable',
    severity: 'error',
    summary: 'No manager has a route to a block that has memory or registers.',
    *check(system) {
      const reached = new Set(system.spaces.flatMap(({ regions }) => regions.map(({ instance }) => instance)));
      for (const instance of system.instances.values()) {
        const target = endpointsOf(instance).find(({ port }) => port.kind === 'bus' && port.target);
        if (!target || reached.has(instance)) continue;
        yield {
          instance: instance.name,
          port: target.id,
          message: `No manager reaches ${instance.name}. Wire ${target.id} to a CPU, directly or through interconnects and bridges.`,
        };
      }
    },
  },
  {
    id: 'reset-vector-unmapped',
    severity: 'error',
    summary: "No memory answers a CPU's first instruction fetch.",
    *check(system) {
      for (const cpu of processorsOf(system)) {
        if (!cpu.processor || bootRegion(system, cpu)) continue;
        const { resetVector, resetVectorParameter } = cpu.processor;
        const space = spaceOf(system, cpu, 'instructions');
        const memory = space?.regions.find(({ target }) => target.kind === 'memory');
        const advice = memory
          ? `Move ${memory.id} there, or change ${resetVectorParameter}.`
          : `Wire a memory to ${space?.manager.id} and place it there.`;
        yield {
          instance: cpu.name,
          parameter: resetVectorParameter,
          message: `${cpu.name} has no memory at its reset vector, ${hex(resetVector)}. ${advice}`,
        };
      }
    },
  },
  {
    id: 'memory-ports-differ',
    severity: 'warning',
    summary: 'A CPU fetches from and loads from one memory at different addresses.',
    *check(system) {
      for (const cpu of processorsOf(system)) {
        const data = placedRegions(spaceOf(system, cpu, 'data'));
        for (const code of placedRegions(spaceOf(system, cpu, 'instructions'))) {
          const views = data.filter(({ instance, target }) => instance === code.instance && target.kind === 'memory');
          if (views.length === 0 || views.some(({ base }) => base === code.base)) continue;
          yield regionFinding(
            views[0],
            `${cpu.name} fetches from ${code.instance.name} at ${hex(code.base)} but loads from it at ${hex(views[0].base)}, so linked constants will not be found. Give both ports one base.`,
          );
        }
      }
    },
  },
];
