import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../../../../bin/socsmith.js', import.meta.url));

export interface CliResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the real command to its end. Notes about rebuilding it are left out of `stderr`. */
export function socsmith(
  args: readonly string[],
  options: { input?: string | Uint8Array; cwd?: string } = {},
): CliResult {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [BIN, ...args], {
    ...options,
    encoding: 'utf8',
    timeout: 240_000,
  });
  if (error) throw error;
  return { status, stdout, stderr: stderr.replace(/^Building .*…\n/gm, '') };
}

/** Starts the real command, and stops it when the test ends. */
export function startSocsmith(args: readonly string[]): ChildProcessWithoutNullStreams {
  const child = spawn(process.execPath, [BIN, ...args]);
  onTestFinished(() => void child.kill());
  return child;
}

/** An empty folder that is removed when the test ends. */
export function tempFolder(): string {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'socsmith-')));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** A new project in a temporary folder. */
export function newProject(template: string): string {
  const dir = join(tempFolder(), 'project');
  const { status, stderr } = socsmith(['new', template, dir]);
  if (status !== 0) throw new Error(stderr);
  return dir;
}

/** Changes `soc.json` as a user with a text editor would. */
export function editDesign(dir: string, from: string | RegExp, to: string): void {
  const file = join(dir, 'soc.json');
  const before = readFileSync(file, 'utf8');
  const after = before.replace(from, to);
  if (after === before) throw new Error(`${from} is not in ${file}.`);
  writeFileSync(file, after);
}
