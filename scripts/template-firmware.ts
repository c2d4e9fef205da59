import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromRoot = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export interface TemplateImage {
  /** The template whose sources and exported BSP it is built from. */
  readonly template: string;
  readonly march: string;
  readonly file: string;
}

export const templateImages: readonly TemplateImage[] = [
  // Plain RV32I, so that it also runs on a CPU without M or C.
  { template: 'hello', march: 'rv32i', file: fromRoot('packages/ip/src/templates/hello/firmware.elf') },
  { template: 'bare-mc', march: 'rv32imc', file: fromRoot('packages/ip/src/templates/bare/firmware.elf') },
];

// -n leaves out the padding that aligns segments to pages.
const GCC_FLAGS =
  '-misa-spec=2.2 -mabi=ilp32 -O2 -Wall -Wextra -Werror -ffreestanding -nostdlib -Wl,-n,--fatal-warnings';

/** Builds the image as a user would: a new project, its exported BSP, and GCC. */
export function compileImage({ template, march }: TemplateImage): Uint8Array {
  const dir = mkdtempSync(join(tmpdir(), 'socsmith-'));
  const run = (program: string, args: readonly string[]): void => {
    execFileSync(program, args, { cwd: dir, stdio: 'pipe' });
  };
  try {
    const bin = fromRoot('bin/socsmith.js');
    run(process.execPath, [bin, 'new', template, '.']);
    run(process.execPath, [bin, 'export', '.', '--format', 'bsp', '--out', 'bsp']);
    const sources = readdirSync(join(dir, 'firmware/cpu0_inst'))
      .filter((name) => /\.[cS]$/.test(name))
      .sort()
      .map((name) => `firmware/cpu0_inst/${name}`);
    const flags = [`-march=${march}`, ...GCC_FLAGS.split(' '), '-Ibsp', '-Tbsp/linker.ld'];
    run('riscv64-unknown-elf-gcc', [...flags, ...sources, '-o', 'image.elf']);
    // This also drops the file symbols, which hold the names of the compiler's temporary files.
    run('riscv64-unknown-elf-objcopy', ['--strip-debug', '--remove-section=.comment', 'image.elf']);
    return new Uint8Array(readFileSync(join(dir, 'image.elf')));
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
