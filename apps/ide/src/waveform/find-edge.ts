import type { Time } from '@socsmith/runtime';
import { type Trace, valueAt } from './trace';

export type TraceReader = (from: Time, to: Time) => Promise<Trace>;

export interface EdgeSearch {
  readonly start: Time;
  /** On either side of `start`. */
  readonly limit: Time;
  /** Asked before each read, since one can be slow. */
  givesUp(): boolean;
}

/** The edge, or how far an abandoned search got. Undefined means that there is no edge in what is known. */
export type EdgeResult = { readonly time: Time; readonly found: boolean } | undefined;

const FIRST_SPAN = 1_000_000n;

/**
 * Finds the nearest change of a signal.
 * An answer is only as fine as its window, so the window widens over quiet stretches and narrows on blurred ones.
 */
export async function findEdge(read: TraceReader, { start, limit, givesUp }: EdgeSearch): Promise<EdgeResult> {
  if (start === limit) return undefined;
  const forward = limit > start;
  const origin = forward ? start : start - 1n;
  const level = valueAt(await read(origin, origin + 1n), origin);
  if (level < 0) return undefined;

  // A change exactly at a limit ahead counts, and windows leave out their end.
  const bound = forward ? limit + 1n : limit;
  let [position, span] = [start, FIRST_SPAN];
  while (position !== bound) {
    if (givesUp()) return { time: position, found: false };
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
    if (values[index] >= 0) return { time: position, found: true };
    if (span === 1n) return undefined;
    const narrower = (span + 15n) / 16n;
    span = end > begin && end - begin < narrower ? end - begin : narrower;
  }
  return undefined;
}
