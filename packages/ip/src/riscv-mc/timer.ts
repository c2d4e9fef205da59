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

function join(high: number, low: number): bigint {
  return (BigInt(high) << 32n) | BigInt(low);
}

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
    if (offset === TIMER_CNT_L) return { ...STEADY, perCycle: 1 };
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
    const count = join(this.peek(TIMER_CNT_H), this.peek(TIMER_CNT_L));
    const compare = join(compareHigh, compareLow);
    const due = count >= compare;
    // Once due, the output changes again only when the count wraps.
    const cycle = this.cycle() + Number((due ? 2n ** 64n : compare) - count);
    this.alarm.set(bias && Number.isSafeInteger(cycle) ? this.clock.timeOf(cycle) : NEVER);
    this.setOutput(due);
  }

  private cycle(): number {
    return this.clock.cycleAt(this.scheduler.now);
  }
}
