import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, listOf } from '@socsmith/base';
import { DESIGN_FILE, serializeDocument } from '@socsmith/design';
import { findTemplate, templates } from '@socsmith/ip';
import type { Command } from 'commander';
import { CommandFailure } from '../failure';
import { printMessage } from '../output';
import { reading } from '../project-folder';
import { writeFileAtomically } from '../write-file';

export function registerNew(program: Command): void {
  program
    .command('new')
    .description('create a project from a template')
    .argument('<template>', 'an id from "socsmith templates"')
    .argument('<dir>', 'a new or empty folder')
    .action(createProject);
}

function createProject(id: string, dir: string): void {
  const template = findTemplate(id);
  if (!template) {
    const ids = templates.map((known) => known.id);
    throw new CommandFailure(`There is no template called ${JSON.stringify(id)}. Choose ${listOf(ids, 'or')}.`, 2);
  }
  requireEmptyFolder(dir);
  const { document, files } = template.create();
  for (const [path, bytes] of files) writeFileAtomically(join(dir, path), bytes);
  writeFileAtomically(join(dir, DESIGN_FILE), serializeDocument(document));
  printMessage(`Created ${dir} from the template ${id}.`);
}

function requireEmptyFolder(dir: string): void {
  if (dir === '') throw new CommandFailure('The name of the folder is empty.', 2);
  reading(dir, () => {
    const stats = statSync(dir, { throwIfNoEntry: false });
    if (!stats) return;
    if (!stats.isDirectory()) throw new InputError(dir, 'this is a file. Choose a new or empty folder.');
    // A repository that was only just initialised counts as empty.
    if (readdirSync(dir).some((name) => name !== '.git')) {
      throw new InputError(dir, 'this folder is not empty. Choose a new or empty one.');
    }
  });
}
