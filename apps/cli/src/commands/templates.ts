import { templates } from '@socsmith/ip';
import type { Command } from 'commander';
import { printJson, printTable } from '../output';

export function registerTemplates(program: Command): void {
  program
    .command('templates')
    .description('list the templates that "new" starts from')
    .option('--json', 'print a JSON array')
    .action(({ json }: { json?: boolean }) => {
      if (json) printJson(templates.map(({ id, title, summary }) => ({ id, title, summary })));
      else printTable(templates.map(({ id, summary }) => [id, summary]));
    });
}
