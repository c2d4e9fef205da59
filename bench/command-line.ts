import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFolder } from './build';
import type { Job, Measurement } from './measurement';
import { CLI, OUT, QEMU, runTool } from './tools';

const QEMU_FLAGS = '-M virt -bios none -semihosting -nographic -nic none -kernel'.split(' ');

export type QemuRun = Pick<Measurement, 'output' | 'wallSeconds'>;

/** Its time is that of the whole process. */
export function runInQemu(elf: string): QemuRun {
  const started = performance.now();
  const { out, err } = runTool(QEMU, [...QEMU_FLAGS, elf]);
  // QEMU prints SYS_WRITEC on standard error.
  return { output: out + err, wallSeconds: (performance.now() - started) / 1000 };
}

export function runInNode({ template, elf, engine }: Job): Measurement {
  const stats = join(OUT, 'stats.json');
  const flags = ['--firmware', elf, '--stats', stats, ...(engine === 'jit' ? [] : ['--engine', engine])];
  const { out } = runTool(process.execPath, [CLI, 'run', projectFolder(template), ...flags]);
  const { simulatedSeconds, wallSeconds, cpus } = JSON.parse(readFileSync(stats, 'utf8'));
  const { cycles, instructions } = cpus.cpu0_inst;
  return { output: out, cycles, instructions, simulatedSeconds, wallSeconds };
}
