import { type CounterBias, readCounter, writeCounter } from '@socsmith/riscv';
import { type Alarm, type Clock, type Forecast, NEVER, type Scheduler, STEADY } from '@socsmith/sim';
import { TIMER_CMP_H, TIMER_CMP_L, TIMER_CNT_H, TIMER_CNT_L } from './registers';

export interface TimerState {
  /** Undefined until firmware starts the count. */
  bias?: CounterBias;
  compareLow: number;
  compareHigh: number;
}

export function resetTimer(): TimerState {
  return { bias: undefined, compareLow: 0, compareHigh: 0 };
}

const WORD = 2 ** 32;
const COUNTING: Forecast = { ...STEADY, perCycle: 1 };

/** mtime and mtimecmp. The count follows from the clock, and one alarm stands for the next change of the output. */
export class Timer {
  private readonly alarm: Alarm;

  constructor(
    private readonly state: () => TimerState,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
    private readonly setOutput: (level: boolean) => void,
  ) {
    this.alarm = scheduler.alarm(() => this.update());
  }

  peek(offset: number): number {
    const { bias, compareLow, compareHigh } = this.state();
    if (offset === TIMER_CNT_L || offset === TIMER_CNT_H)
      return bias ? readCounter(this.cycle(), bias, offset === TIMER_CNT_H) : 0;
    return offset === TIMER_CMP_L ? compareLow : offset === TIMER_CMP_H ? compareHigh : 0;
  }

  forecast(offset: number): Forecast {
    if (!this.state().bias) return STEADY;
    if (offset === TIMER_CNT_L) return COUNTING;
    return offset === TIMER_CNT_H ? { perCycle: 0, cycles: 0xffffffff - this.peek(TIMER_CNT_L) } : STEADY;
  }

  write(offset: number, value: number): void {
    const state = this.state();
    if (offset === TIMER_CMP_L) state.compareLow = value;
    if (offset === TIMER_CMP_H) state.compareHigh = value;
    if ((offset === TIMER_CNT_L || offset === TIMER_CNT_H) && (state.bias || value !== 0)) {
      const cycle = this.cycle();
      const zero = writeCounter(cycle, writeCounter(cycle, [0, 0], false, 0), true, 0);
      state.bias = writeCounter(cycle, state.bias ?? zero, offset === TIMER_CNT_H, value);
    }
    this.update();
  }

  update(): void {
    const { bias, compareLow, compareHigh } = this.state();
    const now = this.cycle();
    const low = bias ? readCounter(now, bias, false) : 0;
    const high = bias ? readCounter(now, bias, true) : 0;
    const due = high > compareHigh || (high === compareHigh && low >= compareLow);
    // Once due, the output changes again only when the count wraps. A sum too large to be exact is never reached.
    const cycle = now + (due ? (WORD - high) * WORD - low : (compareHigh - high) * WORD + (compareLow - low));
    this.alarm.set(bias && Number.isSafeInteger(cycle) ? this.clock.timeOf(cycle) : NEVER);
    this.setOutput(due);
  }

  private cycle(): number {
    return this.clock.cycleAt(this.scheduler.now);
  }
}
