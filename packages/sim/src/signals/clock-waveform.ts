import { type Frequency, scaleFrequency } from '@socsmith/design';
import { Clock } from '../time';
import type { Edge, Waveform } from './trace';

/** A clock is not recorded: its edges are those of a clock twice as fast. */
export function clockWaveform(frequency: Frequency): Waveform {
  const halves = new Clock(scaleFrequency(frequency, 2, 1));
  const edge = (half: number): Edge => ({ time: halves.timeOf(half), value: 1 - (half % 2) });
  return { edgeAt: (time) => edge(halves.cycleAt(time)), edgeAfter: (time) => edge(halves.cycleAt(time) + 1) };
}
