import { hex } from '@socsmith/base';
import { type SignalInfo, type Time, WAVE_BUSY, WAVE_UNKNOWN, type WaveRow } from '@socsmith/runtime';

/** One signal over the stretch of time that it was asked for. */
export interface Trace {
  readonly from: Time;
  readonly to: Time;
  readonly times: WaveRow['times'];
  readonly values: WaveRow['values'];
}

export function valueAt({ from, to, times, values }: Trace, time: Time): number {
  if (time < from || time > to) return WAVE_UNKNOWN;
  const offset = Number(time - from);
  return values[times.findLastIndex((start) => start <= offset)] ?? WAVE_UNKNOWN;
}

export function bitOf(value: number, bit: number | undefined): number {
  return bit === undefined || value < 0 ? value : (value >>> bit) & 1;
}

/** One bit of a wider signal, with only its own changes. */
export function traceOfBit(trace: Trace, bit: number | undefined): Trace {
  if (bit === undefined) return trace;
  const bits = trace.values.map((value) => bitOf(value, bit));
  const changes = (_: number, index: number): boolean => index === 0 || bits[index] !== bits[index - 1];
  return { ...trace, times: trace.times.filter(changes), values: bits.filter(changes) };
}

export function formatValue({ width, labels }: Pick<SignalInfo, 'width' | 'labels'>, value: number): string {
  if (value === WAVE_UNKNOWN) return '–';
  if (value === WAVE_BUSY) return '…';
  return labels?.[value] ?? (width === 1 ? String(value) : hex(value, Math.ceil(width / 4)));
}
