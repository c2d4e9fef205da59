import type { RegisterSpec } from '@socsmith/design';
import type { ManagerPort } from './bus/manager-port';
import type { Trace } from './signals/trace';
import type { Clock, Time } from './time';

export type ProcessorActivity = 'running' | 'sleeping' | 'in reset' | 'locked up';

export interface ProcessorState {
  readonly registers: readonly { readonly name: string; readonly alias: string; readonly value: number }[];
  readonly csrs: readonly { readonly spec: RegisterSpec; readonly value: number }[];
}

/** What a processor tells its surroundings. Addresses are unsigned. */
export interface ProcessorHost {
  /** Serves a semihosting call and gives its result. Undefined leaves the call to be tried again. */
  semihost(operation: number, argument: number): number | undefined;
  /** Something that the user should hear of. `kind` is the same for repeats of one problem. */
  warn(kind: string, pc: number, describe: () => string): void;
}

/** Signals of a processor that change with every instruction, and are collected only while someone is looking. */
export interface Probe {
  readonly name: string;
  readonly width: number;
  trace?: Trace;
  /** Its level when collecting starts. */
  idle(): number;
}

/** A block that runs by itself, in turns that the machine hands out in time order. */
export interface Processor {
  readonly clock: Clock;
  readonly instructionBus: ManagerPort;
  readonly dataBus: ManagerPort;
  readonly probes: readonly Probe[];
  readonly activity: ProcessorActivity;
  readonly pc: number;
  /** Instructions retired since power-on. */
  readonly instructions: number;
  /** Counts retired instructions and traps: one step of a debugger each. */
  readonly steps: number;
  /** When it next acts; NEVER while it waits for something else. */
  readonly nextTime: Time;
  /** Performs every action that starts before the scheduler's horizon. */
  run(): void;
  /** Must be called after a probe, or a wire on one of its routes, starts or stops collecting. */
  tracingChanged(): void;
  inspect(): ProcessorState;
  /** The instruction at an address, as text. Undefined where no memory is. */
  disassemble(address: number): { text: string; length: number } | undefined;
  /** Writes RAM as a debugger does: through the data cache, and in no time. False if no RAM is there. */
  writeMemory(address: number, bytes: Uint8Array): boolean;
}
