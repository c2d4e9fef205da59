import { InputError } from '@socsmith/base';
import { elaborate, firmwarePath, type Project } from '@socsmith/design';
import { type FirmwareImage, parseFirmware } from '@socsmith/firmware';
import { catalog } from '@socsmith/ip';
import { Machine, type MachineHost, type MachineOptions } from './machine';

/** A machine for a project held in memory, with each CPU's firmware loaded. */
export function createMachine({ document, files }: Project, host: MachineHost, options?: MachineOptions): Machine {
  const machine = new Machine(elaborate(document, catalog), host, options);
  const images = [...machine.simulation.processors.keys()].map((cpu): [string, FirmwareImage] => {
    const path = firmwarePath(document, cpu);
    const bytes = files.get(path);
    if (!bytes) throw new InputError(path, `${cpu} has no firmware, because this file is not in the project.`);
    return [cpu, parseFirmware(bytes, path)];
  });
  machine.load(new Map(images));
  return machine;
}
