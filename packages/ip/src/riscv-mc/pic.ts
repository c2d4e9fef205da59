import { bitMask } from '@socsmith/base';
import type { Pin } from '@socsmith/sim';
import { PIC_ENABLE, PIC_POL, PIC_SET, PIC_STATUS } from './registers';

export interface PicState {
  status: number;
  enable: number;
  polarity: number;
}

export function resetPic(): PicState {
  return { status: 0, enable: 0, polarity: 0 };
}

/** The programmable interrupt controller. A status bit stays set until it is cleared while its input is inactive. */
export class Pic {
  private readonly lines: number;

  constructor(
    private readonly state: () => PicState,
    private readonly inputs: readonly Pin[],
    private readonly setOutput: (level: boolean) => void,
  ) {
    this.lines = bitMask(inputs.length);
  }

  peek(offset: number): number {
    const { status, enable, polarity } = this.state();
    return offset === PIC_STATUS ? status : offset === PIC_ENABLE ? enable : offset === PIC_POL ? polarity : 0;
  }

  write(offset: number, value: number): void {
    const state = this.state();
    const bits = value & this.lines;
    if (offset === PIC_STATUS) state.status &= ~bits;
    else if (offset === PIC_SET) state.status |= bits;
    else if (offset === PIC_ENABLE) state.enable = bits;
    else if (offset === PIC_POL) state.polarity = bits;
    this.update();
  }

  update(): void {
    const state = this.state();
    const levels = this.inputs.reduce((bits, pin, line) => bits | (pin.level << line), 0);
    state.status |= levels ^ state.polarity;
    this.setOutput((state.status & state.enable) !== 0);
  }
}
