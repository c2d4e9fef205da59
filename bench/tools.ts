import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Everything that the benchmark builds. It stays there after the run. */
export const OUT = join(ROOT, 'dist', 'bench');
/** The bundle itself: bin/socsmith.js would rebuild it in the middle of a run if a source changed. */
export const CLI = join(ROOT, 'dist', 'cli', 'socsmith.mjs');
export const GCC = 'riscv64-unknown-elf-gcc';
export const QEMU = 'qemu-system-riscv32';
export const TIMEOUT_MILLISECONDS = 15 * 60_000;

/** Runs a program to its end, and throws unless it succeeds. */
export function runTool(program: string, args: readonly string[], cwd: string = OUT): { out: string; err: string } {
  const { status, signal, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'latin1',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
    timeout: TIMEOUT_MILLISECONDS,
  });
  if (error) throw new Error(`Could not run ${program}: ${error.message}`);
  if (status !== 0) {
    const said = (stdout + stderr).slice(-2000);
    throw new Error(`${program} ${args.join(' ')} ended with ${signal ?? `status ${status}`}.\n${said}`);
  }
  return { out: stdout, err: stderr };
}

/** Standard output holds only the report. */
export function progress(message: string): void {
  console.error(`${message}…`);
}
