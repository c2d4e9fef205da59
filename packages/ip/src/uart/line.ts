// The two ends of a serial line. Each keeps the format and rate that it had when the frame began.
import type { Alarm, Clock, Scheduler } from '@socsmith/sim';
import { dataOf, frameLength, frameOf, payloadBits, payloadOf } from './frame';
import { LSR_BREAK, LSR_FRAMING, LSR_PARITY } from './registers';

export interface LineSettings {
  readonly lineControl: number;
  /** Clocks in one bit. */
  readonly divisor: number;
}

export interface Frame extends LineSettings {
  readonly startCycle: number;
  /** The bit that the next alarm is for. */
  index: number;
  levels: number;
}

/** Part of the owner's state. */
export interface LineState {
  frame?: Frame;
}

abstract class LineEnd {
  private readonly alarm: Alarm;

  constructor(
    protected readonly state: () => LineState,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {
    this.alarm = scheduler.alarm(() => {
      const { frame } = this.state();
      if (frame) this.advance(frame);
    });
  }

  get busy(): boolean {
    return this.state().frame !== undefined;
  }

  protected abstract advance(frame: Frame): void;

  protected begin({ lineControl, divisor }: LineSettings, levels: number): Frame {
    const frame = { lineControl, divisor, startCycle: this.clock.firstCycleFrom(this.scheduler.now), index: 0, levels };
    this.state().frame = frame;
    return frame;
  }

  protected wakeAt({ startCycle, divisor }: Frame, bits: number): void {
    this.alarm.set(this.clock.timeOf(startCycle + Math.floor(bits * divisor)));
  }
}

/** It wakes only where the level changes. */
export class Sender extends LineEnd {
  constructor(
    state: () => LineState,
    scheduler: Scheduler,
    clock: Clock,
    private readonly setLevel: (level: number) => void,
    private readonly onSent: (character: number) => void,
  ) {
    super(state, scheduler, clock);
  }

  /** The character on its way, if any. */
  get character(): number | undefined {
    const { frame } = this.state();
    return frame && dataOf(frame.levels >> 1, frame.lineControl);
  }

  send(character: number, settings: LineSettings): void {
    this.wakeAt(this.begin(settings, frameOf(character, settings.lineControl)), 0);
  }

  protected advance(frame: Frame): void {
    const { levels, lineControl } = frame;
    const length = frameLength(lineControl);
    if (frame.index === length) {
      this.state().frame = undefined;
      this.onSent(dataOf(levels >> 1, lineControl));
      return;
    }
    const level = (levels >> frame.index) & 1;
    while (frame.index < length && ((levels >> frame.index) & 1) === level) frame.index++;
    this.wakeAt(frame, frame.index);
    this.setLevel(level);
  }
}

/** It samples each bit in its middle, up to the first stop bit. */
export class Receiver extends LineEnd {
  constructor(
    state: () => LineState,
    scheduler: Scheduler,
    clock: Clock,
    private readonly level: () => number,
    /** `errors` are bits of the line status register. */
    private readonly onReceived: (character: number, errors: number) => void,
  ) {
    super(state, scheduler, clock);
  }

  startBitSeen(settings: LineSettings): void {
    if (!this.busy) this.wakeAt(this.begin(settings, 0), 0.5);
  }

  protected advance(frame: Frame): void {
    const { lineControl } = frame;
    const level = this.level();
    const glitch = frame.index === 0 && level === 1;
    if (!glitch && frame.index <= payloadBits(lineControl)) {
      frame.levels |= level << frame.index++;
      this.wakeAt(frame, frame.index + 0.5);
      return;
    }
    this.state().frame = undefined;
    if (glitch) return;
    const payload = frame.levels >> 1;
    const parityError = payloadOf(payload, lineControl) === payload ? 0 : LSR_PARITY;
    const stopError = level === 1 ? 0 : payload === 0 ? LSR_FRAMING | LSR_BREAK : LSR_FRAMING;
    this.onReceived(dataOf(payload, lineControl), parityError | stopError);
  }
}
