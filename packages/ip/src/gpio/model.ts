import { bitMask } from '@socsmith/base';
import type { BusTarget, Forecast, Model, ModelContext, Pin, RegisterFile, Wire } from '@socsmith/sim';
import { STEADY } from '@socsmith/sim';
import * as reg from './definition';

interface GpioState {
  output: number;
  direction: number;
  levelTriggered: number;
  activeHigh: number;
  status: number;
  enable: number;
}

const STORED: Readonly<Record<number, keyof GpioState>> = {
  [reg.WR_DATA]: 'output',
  [reg.DIRECTION]: 'direction',
  [reg.INT_TYPE]: 'levelTriggered',
  [reg.INT_METHOD]: 'activeHigh',
  [reg.INT_STATUS]: 'status',
  [reg.INT_ENABLE]: 'enable',
};

export class GpioModel implements Model, RegisterFile {
  state: GpioState;
  readonly panel: Wire;
  private readonly lines: number;
  private readonly pins: Pin;
  private readonly interrupt: Pin;

  constructor(private readonly context: ModelContext<reg.GpioParameters>) {
    this.lines = bitMask(context.parameters.IO_LINES_COUNT);
    this.state = this.resetState();
    this.pins = context.pin('gpio_io');
    this.interrupt = context.pin('INTR');
    this.panel = this.pins.wire;
    this.panel.listen((previous) => this.detect(previous ^ this.pins.level));
  }

  target(): BusTarget {
    return { kind: 'registers', registers: this };
  }

  reset(): void {
    this.state = this.resetState();
    this.pins.drive(this.state.output, this.state.direction);
    this.state.status = 0;
    this.interrupt.drive(0);
  }

  peek(offset: number): number {
    return offset === reg.RD_DATA ? this.pins.level : offset in STORED ? this.state[STORED[offset]] : 0;
  }

  forecast(): Forecast {
    return STEADY;
  }

  read(offset: number): number {
    return this.peek(offset);
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const bits = value & this.lines;
    if (offset === reg.SET_DATA) state.output |= bits;
    else if (offset === reg.CLEAR_DATA) state.output &= ~bits;
    else if (offset === reg.INT_STATUS) state.status &= ~bits;
    else if (offset === reg.INT_SET) state.status |= bits;
    else if (offset in STORED) state[STORED[offset]] = bits;
    this.pins.drive(state.output, state.direction);
    this.detect(0);
  }

  private resetState(): GpioState {
    const { OUT_RESET_VAL, DIRECTION_DEF_VAL } = this.context.parameters;
    const [output, direction] = [OUT_RESET_VAL & this.lines, DIRECTION_DEF_VAL & this.lines];
    return { output, direction, levelTriggered: 0, activeHigh: 0, status: 0, enable: 0 };
  }

  private detect(changed: number): void {
    if (this.context.inReset()) return;
    const { state } = this;
    const active = ~(this.pins.level ^ state.activeHigh);
    state.status |= active & (state.levelTriggered | changed) & ~state.direction & this.lines;
    this.interrupt.drive((state.status & state.enable) !== 0);
  }
}
