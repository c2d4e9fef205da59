import { join } from 'node:path';
import { formatSize, listOf } from '@socsmith/base';
import {
  applyEdits,
  checkSystem,
  DESIGN_FILE,
  elaborate,
  errorsOf,
  formatRange,
  placedRegions,
  rangeAt,
  serializeDocument,
} from '@socsmith/design';
import { catalog } from '@socsmith/ip';
import type { Command } from 'commander';
import { CommandFailure } from '../failure';
import { countOf, printMessage, printTable } from '../output';
import { readDesign } from '../project-folder';
import { writeFileAtomically } from '../write-file';

export function registerAssign(program: Command): void {
  program
    .command('assign')
    .description('assign every unlocked address, save the design and print its address map')
    .argument('<dir>', 'the project folder')
    .action(assign);
}

function assign(dir: string): void {
  const before = readDesign(dir);
  const after = applyEdits(before, [{ type: 'assignAddresses' }], catalog);
  const text = serializeDocument(after);
  if (text !== serializeDocument(before)) writeFileAtomically(join(dir, DESIGN_FILE), text);

  const system = elaborate(after, catalog);
  printTable(
    system.spaces.flatMap((space) =>
      placedRegions(space).map(({ id, base, size, locked }) => [
        space.manager.id,
        id,
        formatRange(rangeAt(base, size)),
        formatSize(size),
        locked ? 'locked' : '',
      ]),
    ),
  );

  const unplaced = system.spaces.flatMap(({ regions }) => regions).filter(({ base }) => base === undefined);
  if (unplaced.length > 0) {
    const ids = [...new Set(unplaced.map(({ id }) => id))];
    throw new CommandFailure(`There is no room for ${listOf(ids, 'and')}. Shrink a range, or unlock an address.`, 1);
  }
  const errors = errorsOf(checkSystem(system)).length;
  if (errors > 0) printMessage(`The design still has ${countOf(errors, 'error')}; see "socsmith check".`);
}
