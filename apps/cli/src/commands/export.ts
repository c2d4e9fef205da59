import { join } from 'node:path';
import { elaborate } from '@socsmith/design';
import { exportDesign, exportFormats } from '@socsmith/formats';
import { catalog } from '@socsmith/ip';
import { type Command, Option } from 'commander';
import { printResult } from '../output';
import { readDesign } from '../project-folder';
import { writeFileAtomically } from '../write-file';

export function registerExport(program: Command): void {
  const formats = exportFormats.map(({ id }) => id);
  program
    .command('export')
    .description('write the BSP or the address map, and print the path of each file')
    .argument('<dir>', 'the project folder')
    .addOption(new Option('--format <format>', 'what to write').choices(formats).makeOptionMandatory())
    .requiredOption('--out <dir>', 'the folder to write to')
    .action((dir: string, { format, out }: { format: string; out: string }) => {
      for (const { path, text } of exportDesign(elaborate(readDesign(dir), catalog), format)) {
        writeFileAtomically(join(out, path), text);
        printResult(join(out, path));
      }
    });
}
