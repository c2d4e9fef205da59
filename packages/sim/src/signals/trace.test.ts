import { expect, test } from 'vitest';
import { END_OF_TIME } from '../time';
import { Trace } from './trace';

test('keeps picoseconds exact over months', () => {
  const trace = new Trace();
  const times = [0n, 1n, END_OF_TIME - 1n, END_OF_TIME];
  for (const [index, time] of times.entries()) trace.record(time, index);
  expect(times.map((time) => trace.edgeAt(time))).toEqual(times.map((time, value) => ({ time, value })));
  expect(trace.edgeAfter(1n).time).toBe(END_OF_TIME - 1n);
});

test('a pulse of no width leaves no edge', () => {
  const trace = new Trace();
  trace.record(0n, 0);
  trace.record(5n, 1);
  trace.record(5n, 0);
  expect(trace.edgeAfter(0n)).toBeUndefined();
});

test('forgets the oldest edges beyond its limit, and the newest when truncated', () => {
  const trace = new Trace(5000);
  for (let time = 0n; time < 20_000n; time++) trace.record(time, Number(time));
  expect([trace.edgeAt(100n), trace.edgeAt(15_000n).value]).toEqual([undefined, 15_000]);
  trace.truncate(16_000n);
  expect([trace.edgeAt(19_000n).value, trace.edgeAfter(16_000n)]).toEqual([16_000, undefined]);
});
