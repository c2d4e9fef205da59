import { WAVE_BUSY, WAVE_UNKNOWN } from '@socsmith/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findEdge, type TraceReader } from './find-edge';

const END = 10n ** 13n;

/** A line that toggles at each edge. A window with more than two of them is blurred. */
function readerOf(edges: readonly bigint[], blur: number): TraceReader {
  return async (from, to) => {
    const passed = edges.filter((edge) => edge <= from).length;
    const inside = edges.filter((edge) => edge > from && edge < to);
    if (inside.length > 2) return { from, to, times: Float64Array.of(0), values: Float64Array.of(blur) };
    const times = Float64Array.from([from, ...inside], (time) => Number(time - from));
    return { from, to, times, values: times.map((_, index) => (passed + index) % 2) };
  };
}

async function edgeTowards(read: TraceReader, start: bigint, limit: bigint) {
  let reads = 0;
  const result = await findEdge(read, { start, limit, givesUp: () => reads++ > 200 });
  expect(result?.found).not.toBe(false);
  return result?.time;
}

test('a search that gives up says how far it got', async () => {
  let reads = 0;
  const result = await findEdge(readerOf([END], WAVE_BUSY), { start: 0n, limit: END, givesUp: () => reads++ === 2 });
  expect(result).toEqual({ time: 9_000_000n, found: false });
});

test('finds the nearest edge on either side, however blurred the first answers are', async () => {
  const bursts = fc.array(fc.tuple(fc.bigInt(1n, END - 10n ** 6n), fc.integer({ min: 1, max: 9 })), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(
      bursts,
      fc.bigInt(0n, END),
      fc.nat(),
      fc.constantFrom(WAVE_BUSY, WAVE_UNKNOWN),
      async (starts, free, pick, blur) => {
        const times = starts.flatMap(([time, count]) =>
          Array.from({ length: count }, (_, index) => time + 20_000n * BigInt(index)),
        );
        const edges = [...new Set(times)].sort((a, b) => Number(a - b));
        const read = readerOf(edges, blur);
        for (const start of [free, edges[pick % edges.length] ?? 0n]) {
          expect(await edgeTowards(read, start, END)).toBe(edges.find((edge) => edge > start));
          expect(await edgeTowards(read, start, 0n)).toBe(edges.findLast((edge) => edge < start));
        }
      },
    ),
    { seed: 1 },
  );
});
