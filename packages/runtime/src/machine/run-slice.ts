import { END_OF_TIME, earlier, fromSeconds, later } from '@socsmith/sim';
import type { Time } from '../views';
import type { Machine, RunOutcome } from './machine';

/** A machine that sleeps most of the time would otherwise reach the end of time within minutes. */
export const MAX_REAL_TIME_RATIO = 1000;

/** Cycles between two looks at the wall clock. CPUs that take turns get through far fewer. */
const STRIDE_CYCLES = 250_000;
const SHARED_STRIDE_CYCLES = 10_000;

/** Runs towards `target` for about `milliseconds` of real time. Where it is cut has no effect on the result. */
export function runSlice(machine: Machine, target: Time, milliseconds: number): RunOutcome {
  const { simulation } = machine;
  const hertz = Math.max(...[...simulation.processors.values()].map(({ clock }) => clock.hertz));
  const stride = fromSeconds((simulation.processors.size > 1 ? SHARED_STRIDE_CYCLES : STRIDE_CYCLES) / hertz);
  const end = earlier(target, END_OF_TIME);
  const deadline = performance.now() + milliseconds;
  let outcome: RunOutcome;
  do {
    const next = earlier(simulation.nextActivity, machine.journal.nextInput?.time ?? end);
    outcome = machine.runUntil(earlier(end, later(next, machine.now) + stride));
  } while (outcome === 'reached' && machine.now < end && performance.now() < deadline);
  return outcome;
}
