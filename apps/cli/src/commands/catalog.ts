import { type BlockDefinition, DEFAULT_DEVICE, resolveDevice, resolveParameters } from '@socsmith/design';
import { catalog } from '@socsmith/ip';
import type { Command } from 'commander';
import { printJson, printTable } from '../output';

export function registerCatalog(program: Command): void {
  program
    .command('catalog')
    .description('list the IP blocks')
    .option('--json', 'print a JSON array, with the parameters and default ports of each block')
    .action(({ json }: { json?: boolean }) => {
      const blocks = [...catalog.values()];
      if (json) printJson(blocks.map(describeBlock));
      else printTable(blocks.map(({ id, category, summary }) => [id, category, summary]));
    });
}

function describeBlock(block: BlockDefinition): object {
  const { id, title, category, summary } = block;
  const { values } = resolveParameters(block.parameters, {}, resolveDevice(DEFAULT_DEVICE));
  const parameters = block.parameters.map(({ enabled, fixed, ...data }) => data);
  const ports = block
    .ports(values)
    .map((port) =>
      port.kind === 'bus'
        ? { name: port.name, kind: port.kind, protocol: port.protocol, role: port.role }
        : { name: port.name, kind: port.kind, direction: port.direction, width: port.width },
    );
  return { id, title, category, summary, parameters, ports };
}
