import type { Time } from '@socsmith/runtime';
import { type Trace, valueAt } from './trace';

export type TraceReader = (from: Time, to: Time) => Promise<Trace>;

const MAX_READS = 200;

/**
 * The time of the nearest change between `start` and `limit`, which may lie on either side of it.
 * An answer is only as fine as its window, so the window widens over quiet stretches and narrows on blurred ones.
 */
export async function findEdge(
  read: TraceReader,
  start: Time,
  limit: Time,
  firstSpan: Time,
): Promise<Time | undefined> {
  if (start === limit) return undefined;
  const forward = limit > start;
  const origin = forward ? start : start - 1n;
  const level = valueAt(await read(origin, origin + 1n), origin);
  if (level < 0) return undefined;

  // A change exactly at a limit ahead counts, and windows leave out their end.
  const bound = forward ? limit + 1n : limit;
  let [position, span] = [start, firstSpan];
  for (let reads = 0; reads < MAX_READS && position !== bound; reads++) {
    const room = forward ? bound - position : position - bound;
    if (span > room) span = room;
    const [from, to] = forward ? [position, position + span] : [position - span, position];
    const { times, values } = await read(from, to);
    const differs = (value: number, index: number): boolean => value !== level && times[index] < Number(span);
    const index = forward ? values.findIndex(differs) : values.findLastIndex(differs);
    if (index < 0) {
      [position, span] = [forward ? to : from, span * 8n];
      continue;
    }
    const [begin, end] = [from + BigInt(times[index]), index + 1 < times.length ? from + BigInt(times[index + 1]) : to];
    position = forward ? begin : end;
    if (values[index] >= 0) return position;
    if (span === 1n) return undefined;
    span = end - begin < span ? end - begin : (span + 15n) / 16n;
  }
  return undefined;
}
