import { hex, listOf } from '@socsmith/base';
import { formatRange, placedRegions, processorsOf, rangeAt, rangesOverlap, spacesOf } from '../elaborate/queries';
import { autoAssignAdvice, regionFinding } from './address-rules';
import type { Rule } from './rule';

export const cacheRules: readonly Rule[] = [
  {
    id: 'peripheral-cacheable',
    severity: 'error',
    summary: "A peripheral lies inside one of a CPU's cacheable ranges.",
    *check(system) {
      for (const cpu of processorsOf(system)) {
        const spaces = spacesOf(system, cpu);
        for (const region of spaces.flatMap(placedRegions)) {
          if (region.target.kind !== 'registers') continue;
          const range = rangeAt(region.base, region.size);
          const caches = spaces.flatMap(({ cache }) => (cache && rangesOverlap(cache, range) ? [cache] : []));
          if (caches.length === 0) continue;
          const ranges = listOf(
            caches.map((cache) => `${cache.title} ${formatRange(cache)}`),
            'and',
          );
          const limits = listOf(
            caches.map((cache) => (region.base > cache.low ? cache.highParameter : cache.lowParameter)),
            'and',
          );
          yield regionFinding(
            region,
            `${region.id} at ${hex(region.base)} is inside a cacheable range of ${cpu.name} (${ranges}), where a peripheral must not be, because cached reads go stale. Narrow the range with ${limits}, or ${autoAssignAdvice(region)}.`,
          );
        }
      }
    },
  },
  {
    id: 'program-memory-uncached',
    severity: 'error',
    summary: "Program memory lies outside the instruction cache's range.",
    *check(system) {
      for (const space of system.spaces) {
        const { cache } = space;
        if (space.carries !== 'instructions' || !cache || cache.low > cache.high) continue;
        for (const region of placedRegions(space)) {
          const range = rangeAt(region.base, region.size);
          if (region.target.kind !== 'memory' || (range.low >= cache.low && range.high <= cache.high)) continue;
          yield regionFinding(
            region,
            `Program memory ${region.id} (${formatRange(range)}) is not within the ${cache.title} range of ${space.manager.instance.name} (${formatRange(cache)}). Set ${cache.lowParameter} and ${cache.highParameter} to cover it.`,
          );
        }
      }
    },
  },
  {
    id: 'cache-range-inverted',
    severity: 'error',
    summary: "A cacheable range's low limit is above its high limit.",
    *check(system) {
      for (const { cache, manager } of system.spaces) {
        if (!cache || cache.low <= cache.high) continue;
        yield {
          instance: manager.instance.name,
          parameter: cache.lowParameter,
          message: `The ${cache.title} low limit of ${manager.instance.name}, ${hex(cache.low)}, is above its high limit, ${hex(cache.high)}. Lower ${cache.lowParameter} or raise ${cache.highParameter}.`,
        };
      }
    },
  },
];
