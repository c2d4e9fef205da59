import type { Time } from '@socsmith/runtime';

const UNITS = ['ps', 'ns', 'µs', 'ms', 's'];

function split(time: Time): { whole: bigint; fraction: string; unit: string } {
  const power = Math.min(UNITS.length - 1, Math.floor((time.toString().length - 1) / 3));
  const scale = 1000n ** BigInt(power);
  const fraction = power === 0 ? '' : (time % scale).toString().padStart(3 * power, '0');
  return { whole: time / scale, fraction, unit: UNITS[power] };
}

/** Exact, in the largest unit that fits: `1.5 ms`, `2.00000002 s`. */
export function formatTime(time: Time): string {
  if (time < 0n) return `-${formatTime(-time)}`;
  if (time === 0n) return '0 s';
  const { whole, fraction, unit } = split(time);
  return `${`${whole}.${fraction}`.replace(/\.?0*$/, '')} ${unit}`;
}

/** Cut to three decimals, so that a running clock keeps its width: `1.500 ms`. */
export function formatClock(time: Time): string {
  if (time < 1000n) return formatTime(time);
  const { whole, fraction, unit } = split(time);
  return `${whole}.${fraction.slice(0, 3)} ${unit}`;
}
