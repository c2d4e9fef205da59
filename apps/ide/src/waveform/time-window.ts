import type { Time } from '@socsmith/runtime';

/** The stretch of simulated time on screen. Its start is exact, so a nanosecond can be seen a week into a run. */
export interface TimeWindow {
  readonly from: Time;
  /** Picoseconds, a whole number. */
  readonly span: number;
}

export const MIN_SPAN = 1000;
/** Until the user zooms, the view grows with the run between these two spans. */
const AUTOMATIC_SPAN = { min: 100_000, max: 1e12 };

export function endOf({ from, span }: TimeWindow): Time {
  return from + BigInt(span);
}

export function timeAt({ from, span }: TimeWindow, fraction: number): Time {
  return from + BigInt(Math.round(span * fraction));
}

export function fractionOf({ from, span }: TimeWindow, time: Time): number {
  return Number(time - from) / span;
}

/** Keeps a window between time zero and `now`, as far as its span allows. */
export function confine({ from, span }: TimeWindow, now: Time): TimeWindow {
  const latest = now - BigInt(span);
  const start = from < latest ? from : latest;
  return { from: start > 0n ? start : 0n, span };
}

export function wholeRun(now: Time): TimeWindow {
  return { from: 0n, span: Math.max(AUTOMATIC_SPAN.min, Number(now)) };
}

export function endingAt(now: Time, span = Math.min(wholeRun(now).span, AUTOMATIC_SPAN.max)): TimeWindow {
  return confine({ from: now, span }, now);
}

/** Scales the span by `factor`, keeping the time at `fraction` of the width where it is. */
export function zoom(window: TimeWindow, factor: number, fraction: number, now: Time): TimeWindow {
  const widest = Math.max(window.span, wholeRun(now).span, AUTOMATIC_SPAN.max);
  const span = Math.round(Math.min(widest, Math.max(MIN_SPAN, window.span * factor)));
  return confine({ from: timeAt(window, fraction) - BigInt(Math.round(span * fraction)), span }, now);
}

export function pan(window: TimeWindow, fraction: number, now: Time): TimeWindow {
  return confine({ from: timeAt(window, fraction), span: window.span }, now);
}

export function centreOn({ span }: TimeWindow, time: Time, now: Time): TimeWindow {
  return confine({ from: time - BigInt(Math.round(span / 2)), span }, now);
}

/** At most `limit` round times in the window: multiples of 1, 2 or 5 times a power of ten. */
export function ticks(window: TimeWindow, limit: number): Time[] {
  const least = BigInt(Math.ceil((window.span + 1) / Math.max(1, limit)));
  const power = 10n ** BigInt(least.toString().length - 1);
  const step = [1n, 2n, 5n].map((digit) => digit * power).find((size) => size >= least) ?? 10n * power;
  const times: Time[] = [];
  for (let time = ((window.from + step - 1n) / step) * step; time <= endOf(window); time += step) times.push(time);
  return times;
}
