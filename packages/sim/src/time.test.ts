import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scheduler } from './scheduler';
import { Clock, SECOND } from './time';

test('27 MHz has not drifted after a week', () => {
  const clock = new Clock({ numerator: 27_000_000n, denominator: 1n });
  expect(clock.timeOf(27e6 * 604_800)).toBe(604_800n * SECOND);
});

test('times and cycles convert back and forth exactly', () => {
  const frequency = fc.record({ numerator: fc.bigInt(1000n, 800_000_000n), denominator: fc.bigInt(1n, 256n) });
  const property = fc.property(frequency, fc.integer({ min: 1, max: 2 ** 50 }), (hertz, cycle) => {
    const clock = new Clock(hertz);
    const time = clock.timeOf(cycle);
    expect([clock.cycleAt(time - 1n), clock.cycleAt(time)]).toEqual([cycle - 1, cycle]);
    expect([clock.firstCycleFrom(time), clock.firstCycleFrom(time + 1n)]).toEqual([cycle, cycle + 1]);
  });
  fc.assert(property, { seed: 1 });
});

test('alarms ring by time, then by id, whatever the order of setting them, also after a restore', () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(7), fc.option(fc.bigInt(0n, 5n)))), (settings) => {
    const [scheduler, rung] = [new Scheduler(), []];
    const alarms = Array.from({ length: 8 }, (_, id) => scheduler.alarm(() => rung.push([id, scheduler.now])));
    for (const [id, time] of settings) time === null ? alarms[id].cancel() : alarms[id].set(time);
    const expected = [...new Map(settings)]
      .filter(([, time]) => time !== null)
      .sort((a, b) => Number(a[1] - b[1]) || a[0] - b[0]);
    const saved = scheduler.save();
    while (scheduler.next <= 5n) scheduler.ringNext();
    scheduler.restore(saved);
    while (scheduler.next <= 5n) scheduler.ringNext();
    expect(rung).toEqual([...expected, ...expected]);
  });
  fc.assert(property, { seed: 1 });
});
