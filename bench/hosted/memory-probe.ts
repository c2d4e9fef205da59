// node --expose-gc memory-probe.mjs <template> <minutes,...> [elf]: prints a sample for each minute, as JSON.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fromSeconds } from '@socsmith/runtime';
import { Rig } from './rig';

export interface MemorySample {
  readonly minute: number;
  readonly heapAndExternal: number;
  readonly resident: number;
  readonly timelineBytes: number;
  readonly checkpoints: number;
  readonly wallSeconds: number;
}

async function collectGarbage(): Promise<void> {
  if (!globalThis.gc) throw new Error('Start Node with --expose-gc.');
  // Buffers and compiled code are freed in the background, after the collection that finds them dead.
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await setTimeout(20);
  }
}

const [template, minutes, elf] = process.argv.slice(2);
const image = elf === undefined ? undefined : new Uint8Array(readFileSync(elf));
const rig = new Rig({ template, image, engine: 'jit', checkpoints: true });
const samples: MemorySample[] = [];
let wallSeconds = 0;
for (const minute of minutes.split(',').map(Number)) {
  const started = performance.now();
  await rig.runUntil(fromSeconds(minute * 60));
  wallSeconds += (performance.now() - started) / 1000;
  if (rig.machine.exitStatus !== undefined) throw new Error(`The firmware ended early: ${rig.output}`);
  await collectGarbage();
  const { heapUsed, external, rss } = process.memoryUsage();
  const { bytes: timelineBytes, count: checkpoints } = rig.timeline ?? { bytes: 0, count: 0 };
  samples.push({
    minute,
    heapAndExternal: heapUsed + external,
    resident: rss,
    timelineBytes,
    checkpoints,
    wallSeconds,
  });
}
console.log(JSON.stringify(samples));
