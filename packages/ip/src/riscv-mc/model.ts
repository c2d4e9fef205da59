import { type Extension, Hart, type HartConfig, Interrupt } from '@socsmith/riscv';
import {
  type BusTarget,
  type Model,
  type ModelContext,
  type Pin,
  type Processor,
  type ProcessorContext,
  STEADY,
} from '@socsmith/sim';
import { DATA_PORT, INSTRUCTION_PORT } from './definition';
import type { McParameters } from './parameters';
import { Pic, type PicState, resetPic } from './pic';
import { TIMER_CNT_L } from './registers';
import { resetTimer, Timer, type TimerState } from './timer';

function hartConfig(p: McParameters): HartConfig {
  const options: [Extension, boolean][] = [
    ['i', true],
    ['m', p.M_EXT],
    ['c', p.C_EXT],
    ['cache', p.CACHE_ENABLE],
  ];
  return {
    isa: { extensions: options.filter(([, on]) => on).map(([name]) => name), registerCount: p.E_EXT ? 16 : 32 },
    resetVector: p.RESET_VECTOR,
    dataOutputRegister: p.AHBL_DATA_OUT_REG && !p.CACHE_ENABLE,
    debugModule: p.DEBUG_ENABLE,
    rvfi: p.RVFI_ENABLE,
  };
}

export class RiscvMcModel implements Model {
  state: { pic: PicState; timer: TimerState } = { pic: resetPic(), timer: resetTimer() };
  private hart?: Hart;
  private readonly pic?: Pic;
  private readonly timer?: Timer;
  /** The timer's output, or the input that stands in for a core without one. */
  private readonly timerLine: Pin;
  private readonly systemReset: Pin;

  constructor(private readonly context: ModelContext<McParameters>) {
    const { parameters: p, scheduler } = context;
    this.systemReset = context.pin('system_resetn_o');
    this.timerLine = context.pin(p.TIMER_ENABLE ? 'TIMER_IRQ_M0' : 'TIMER_IRQ_S0');
    this.timerLine.wire.listen(() => this.followTimerLine());
    if (p.TIMER_ENABLE) {
      this.timer = new Timer(
        () => this.state.timer,
        scheduler,
        context.clock('clk_i'),
        (level) => this.timerLine.drive(level),
      );
    }
    if (p.PIC_ENABLE) {
      const inputs = Array.from({ length: p.IRQ_NUM }, (_, line) => context.pin(`IRQ_S${line}`));
      const pic = new Pic(
        () => this.state.pic,
        inputs,
        (level) => this.hart?.setInterrupt(Interrupt.External, level),
      );
      for (const { wire } of inputs) wire.listen(() => context.inReset() || pic.update());
      this.pic = pic;
    }
  }

  createProcessor({ managerPort, ...system }: ProcessorContext): Processor {
    const { parameters, scheduler, arena } = this.context;
    const buses = { instructionBus: managerPort(INSTRUCTION_PORT), dataBus: managerPort(DATA_PORT) };
    this.hart = new Hart(hartConfig(parameters), {
      scheduler,
      arena,
      clock: this.context.clock('clk_i'),
      ...system,
      ...buses,
    });
    return this.hart;
  }

  target(): BusTarget {
    const unitAt = (offset: number): Pic | Timer | undefined => (offset < TIMER_CNT_L ? this.pic : this.timer);
    const peek = (offset: number): number => unitAt(offset)?.peek(offset) ?? 0;
    return {
      kind: 'registers',
      registers: {
        peek,
        read: peek,
        forecast: (offset) => this.timer?.forecast(offset) ?? STEADY,
        write: (offset, value) => unitAt(offset)?.write(offset, value),
      },
    };
  }

  reset(): void {
    this.state = { pic: resetPic(), timer: resetTimer() };
    this.hart?.reset();
    this.hart?.setInterrupt(Interrupt.External, false);
    this.timer?.update();
    this.followTimerLine();
    if (this.context.inReset()) this.systemReset.drive(0);
  }

  release(): void {
    this.systemReset.drive(1);
    this.pic?.update();
    this.hart?.release();
  }

  private followTimerLine(): void {
    this.hart?.setInterrupt(Interrupt.Timer, this.timerLine.level === 1);
  }
}
