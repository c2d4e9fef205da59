// Everything here only looks: no register is read with its side effect.
import { endpointsOf } from '@socsmith/design';
import type { Processor, RegisterFile } from '@socsmith/sim';
import type { Machine } from '../machine/machine';
import type { CpuView, LiveUpdate, MachineInfo, RegisterBlockInfo } from '../views';
import { listSignals } from '../waves/signals';

const LINES_BEFORE = 6;
const LINES_AFTER = 10;

export interface RegisterBlock {
  readonly info: RegisterBlockInfo;
  readonly file: RegisterFile;
}

export function registerBlocks({ system, simulation }: Machine): RegisterBlock[] {
  const regions = system.spaces.flatMap((space) => space.regions);
  const local = regions.filter(({ baseParameter }) => baseParameter);
  const wired = [...system.instances.values()]
    .flatMap(endpointsOf)
    .flatMap(({ id, instance, port }) =>
      port.kind === 'bus' && port.target ? [{ id, instance, port: port.name, target: port.target }] : [],
    );
  return [...wired, ...local].flatMap(({ id, instance, port, target: { registers } }) => {
    const target = simulation.models.get(instance.name)?.target?.(port);
    if (!registers || target?.kind !== 'registers') return [];
    const base = regions.find((region) => region.id === id)?.base;
    return [{ info: { id, instance: instance.name, base, registers }, file: target.registers }];
  });
}

export function describeMachine(machine: Machine): MachineInfo {
  const { system, simulation, firmware } = machine;
  return {
    cpus: [...simulation.processors].map(([instance, { clock }]) => ({
      instance,
      hertz: clock.hertz,
      firmware: firmware.get(instance)?.file ?? '',
    })),
    instruments: [...system.instances.values()].flatMap(({ name, definition, parameters }) =>
      definition.instrument && simulation.models.has(name)
        ? [{ instance: name, spec: definition.instrument(parameters) }]
        : [],
    ),
    registerBlocks: registerBlocks(machine).map(({ info }) => info),
    signals: [...listSignals(simulation).values()].map(({ info }) => info),
  };
}

export function peekRegisters(blocks: readonly RegisterBlock[]): LiveUpdate['registers'] {
  return Object.fromEntries(
    blocks.map(({ info, file }) => [
      info.id,
      info.registers.map(({ access, offset }) => (access === 'write-only' ? 0 : file.peek(offset) >>> 0)),
    ]),
  );
}

export function viewPins({ simulation }: Machine): LiveUpdate['pins'] {
  return Object.fromEntries(
    [...simulation.models].flatMap(([name, { panel }]) =>
      panel ? [[name, { levels: panel.level, driven: panel.driven, switches: panel.external }]] : [],
    ),
  );
}

export function viewCpus(machine: Machine): CpuView[] {
  return [...machine.simulation.processors].map(([instance, processor]) => {
    const { activity, pc, instructions, clock } = processor;
    return {
      instance,
      activity,
      pc,
      location: machine.locate(instance, pc),
      cycles: clock.cycleAt(machine.now),
      instructions,
      ...processor.inspect(),
      disassembly: listing(machine, instance, processor),
    };
  });
}

function listing(machine: Machine, cpu: string, processor: Processor): CpuView['disassembly'] {
  const { pc } = processor;
  const lines: CpuView['disassembly'][number][] = [];
  const functions = machine.firmware.get(cpu)?.symbols.filter(({ kind }) => kind === 'function') ?? [];
  const inFunction = (at: number): boolean =>
    functions.some(({ address, size }) => at >= address && at < address + size);
  for (let address = listingStart(processor), after = 0; after <= LINES_AFTER; ) {
    // What follows the last function is data.
    if (address > pc && inFunction(pc) && !inFunction(address)) break;
    const instruction = processor.disassemble(address);
    if (!instruction) break;
    const location = machine.locate(cpu, address);
    lines.push({ address, text: instruction.text, label: location?.includes('+') ? undefined : location });
    address += instruction.length;
    if (address > pc) after++;
  }
  return lines.slice(Math.max(0, lines.findIndex(({ address }) => address === pc) - LINES_BEFORE));
}

// Instructions differ in length, so this takes the earliest start from which decoding arrives at pc.
function listingStart(processor: Processor): number {
  const { pc } = processor;
  for (let start = Math.max(0, pc - LINES_BEFORE * 6); start < pc; start += 2) {
    let address = start;
    while (address < pc) address += processor.disassemble(address)?.length ?? Number.POSITIVE_INFINITY;
    if (address === pc) return start;
  }
  return pc;
}
