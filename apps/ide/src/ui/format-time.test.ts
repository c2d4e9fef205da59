import { expect, test } from 'vitest';
import { formatClock, formatTime } from './format-time';

test.each([
  [0n, '0 s', '0 s'],
  [100n, '100 ps', '100 ps'],
  [20_000n, '20 ns', '20.000 ns'],
  [999_999_999n, '999.999999 µs', '999.999 µs'],
  [1_500_000_000n, '1.5 ms', '1.500 ms'],
  [100n * 10n ** 12n, '100 s', '100.000 s'],
  [604_800n * 10n ** 12n + 1n, '604800.000000000001 s', '604800.000 s'],
])('%s ps is %s, and %s on a running clock', (time, exact, clock) => {
  expect([formatTime(time), formatClock(time)]).toEqual([exact, clock]);
});
