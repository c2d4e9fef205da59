import { END_OF_TIME, earlier, fromSeconds } from '@socsmith/sim';
import type { Time } from '../views';
import type { Machine, RunOutcome } from './machine';

/** A machine that sleeps most of the time would otherwise reach the end of time within minutes. */
export const MAX_REAL_TIME_RATIO = 1000;

// Cycles between two looks at the wall clock. Their cost varies a hundredfold, so the stride starts short and grows.
const FIRST_STRIDE_CYCLES = 2_000;
const MAX_STRIDE_CYCLES = 512_000;
/** CPUs that take turns get through far fewer. */
const MAX_SHARED_STRIDE_CYCLES = 8_000;
const QUICK_STRIDE_MILLISECONDS = 0.25;
const SLOW_STRIDE_MILLISECONDS = 1.5;

/** Runs towards `target` for about `milliseconds` of real time. Where it is cut has no effect on the result. */
export function runSlice(machine: Machine, target: Time, milliseconds: number): RunOutcome {
  const { simulation } = machine;
  const hertz = Math.max(...[...simulation.processors.values()].map(({ clock }) => clock.hertz));
  const longest = simulation.processors.size > 1 ? MAX_SHARED_STRIDE_CYCLES : MAX_STRIDE_CYCLES;
  const end = earlier(target, END_OF_TIME);
  const started = performance.now();
  for (let cycles = FIRST_STRIDE_CYCLES, before = started; ; ) {
    const steps = machine.processor().steps;
    const outcome = machine.runStride(fromSeconds(cycles / hertz), end);
    const after = performance.now();
    if (outcome !== 'reached' || machine.now >= end || after - started >= milliseconds) return outcome;
    // A stride that was quick because the CPU slept says nothing of the next.
    const worked = machine.processor().steps - steps > cycles / 64;
    if (worked && after - before < QUICK_STRIDE_MILLISECONDS) cycles = Math.min(cycles * 4, longest);
    else if (after - before > SLOW_STRIDE_MILLISECONDS) cycles = Math.max(cycles / 4, FIRST_STRIDE_CYCLES);
    before = after;
  }
}
