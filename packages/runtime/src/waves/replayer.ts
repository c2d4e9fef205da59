import { type DesignDocument, elaborate } from '@socsmith/design';
import { catalog } from '@socsmith/ip';
import { earlier, fromSeconds, later } from '@socsmith/sim';
import { Journal, type JournalData } from '../machine/journal';
import { type Checkpoint, Machine } from '../machine/machine';
import { MemoryFiles } from '../semihosting/memory-files';
import type { Time, WaveQuery, WaveRow } from '../views';
import { sampleWaveform } from './sample';
import { listSignals, type Signal } from './signals';

/** All that is needed to live through a window of time again. It needs no firmware: the checkpoint has the memory. */
export interface ReplayJob {
  readonly document: DesignDocument;
  readonly checkpoint: Checkpoint;
  readonly journal: JournalData;
  /** How far the run has come. */
  readonly until: Time;
}

/** Instructions traced for one window. More would take long and could not be told apart on screen. */
export const MAX_TRACED_INSTRUCTIONS = 150_000;
const STRIDE_CYCLES = 10_000;
/** Collecting starts this early, so that a transfer that is under way at the window's start is seen whole. */
const LEAD_CYCLES = 512;

export function replayStart(machine: Machine, from: Time): Time {
  const clocks = [...machine.simulation.fabric.links.values(), ...machine.simulation.processors.values()].map(
    ({ clock }) => clock.hertz,
  );
  return later(0n, from - fromSeconds(LEAD_CYCLES / Math.min(...clocks)));
}

/** Rebuilds dense signals by running a second machine from a checkpoint, so that the first one need not record them. */
export class Replayer {
  private current?: { readonly design: string; readonly machine: Machine; readonly signals: Map<string, Signal> };

  waveform(job: ReplayJob, query: WaveQuery): WaveRow[] {
    const { machine, signals } = this.prepare(job);
    const wanted = query.signals.flatMap((id) => signals.get(id) ?? []);
    const end = earlier(query.to, job.until);
    const collect = (on: boolean): void => {
      for (const signal of wanted) signal.collect?.(on);
      for (const processor of machine.simulation.processors.values()) processor.tracingChanged();
    };
    machine.runUntil(earlier(replayStart(machine, query.from), end));
    const from = machine.now;
    collect(true);
    try {
      const known = { from, to: traceUntil(machine, end, job.until) };
      return query.signals.map((id) => sampleWaveform(id, signals.get(id)?.waveform(), query, known));
    } finally {
      collect(false);
    }
  }

  private prepare({ document, checkpoint, journal }: ReplayJob): { machine: Machine; signals: Map<string, Signal> } {
    const design = JSON.stringify(document);
    if (this.current?.design !== design) {
      const machine = new Machine(elaborate(document, catalog), { files: new MemoryFiles(), print() {}, notify() {} });
      this.current = { design, machine, signals: listSignals(machine.simulation) };
    }
    this.current.machine.journal = new Journal(journal);
    this.current.machine.restore(checkpoint);
    return this.current;
  }
}

/** Returns the time up to which the trace is complete. */
function traceUntil(machine: Machine, end: Time, until: Time): Time {
  const { simulation } = machine;
  const processors = [...simulation.processors.values()];
  const stride = fromSeconds(STRIDE_CYCLES / Math.max(...processors.map(({ clock }) => clock.hertz)));
  const steps = (): number => processors.reduce((sum, processor) => sum + processor.steps, 0);
  const limit = steps() + MAX_TRACED_INSTRUCTIONS;
  let outcome = 'reached';
  while (outcome === 'reached' && machine.now < end && steps() < limit) {
    outcome = machine.runStride(stride, end);
  }
  const reached = machine.now;
  // A little further, so that transfers under way get their data.
  machine.runUntil(earlier(until, reached + stride / 16n));
  return reached;
}
