import { formatSize, hex, InputError, listOf } from '@socsmith/base';
import { bootRegion, formatRange, type Instance, rangeAt } from '@socsmith/design';
import type { FirmwareImage, Segment } from '@socsmith/firmware';
import type { ManagerPort, Processor, Simulation } from '@socsmith/sim';

/** Puts an image into the memories that a CPU sees. Returns what the user should know before running it. */
export function loadFirmware(
  simulation: Simulation,
  cpu: Instance,
  processor: Processor,
  image: FirmwareImage,
): string[] {
  const buses = [processor.instructionBus, processor.dataBus];
  const origin = image.relative ? bootRegion(simulation.system, cpu)?.base : 0;
  if (origin === undefined) {
    throw new InputError(
      image.file,
      `a .${image.format} file fills the memory at the reset vector, and ${cpu.name} has none there.`,
    );
  }
  for (const segment of image.segments) {
    const address = origin + segment.address;
    const hole = firstHole(buses, address, segment.size);
    if (hole !== undefined) throw new InputError(image.file, describeMisfit(cpu, buses, address, segment, hole));
    for (const bus of buses) copyInto(simulation, bus, address, segment.bytes);
  }
  return mismatches(cpu, image);
}

function firstHole(buses: readonly ManagerPort[], address: number, size: number): number | undefined {
  for (let at = address; at < address + size; ) {
    const route = buses.map((bus) => bus.routeTo(at, 1)).find((found) => found?.target.kind === 'ram');
    if (!route) return at;
    at = route.base + route.size;
  }
  return undefined;
}

function copyInto({ arena }: Simulation, bus: ManagerPort, address: number, bytes: Uint8Array): void {
  for (const { base, size, target } of bus.routes) {
    const [from, to] = [Math.max(address, base), Math.min(address + bytes.length, base + size)];
    if (target.kind === 'ram' && from < to)
      arena.storeBytes(target.offset + from - base, bytes.subarray(from - address, to - address));
  }
}

function describeMisfit(
  cpu: Instance,
  buses: readonly ManagerPort[],
  address: number,
  { size }: Segment,
  hole: number,
): string {
  const memories = buses
    .flatMap(({ routes }) => routes)
    .filter(({ target }) => target.kind === 'ram')
    .map(({ region, base, size }) => `${region.instance.name} (${formatSize(size)} at ${hex(base)})`);
  const has = memories.length > 0 ? `It reaches ${listOf([...new Set(memories)], 'and')}.` : 'It reaches no memory.';
  const advice =
    hole > address
      ? 'Enlarge the memory, or shrink the program.'
      : "Link the program with this design's linker.ld, or move the memory.";
  return `it does not fit the memories of ${cpu.name}: it needs ${formatRange(rangeAt(address, size))}, and there is no memory at ${hex(hole)}. ${has} ${advice}`;
}

function mismatches({ processor }: Instance, { file, entry, extensions = '' }: FirmwareImage): string[] {
  if (!processor) return [];
  const offered = processor.isa.replace('rv32', '').replace('i', 'ie');
  const missing = [...extensions].filter((letter) => !offered.includes(letter)).map((letter) => letter.toUpperCase());
  return [
    ...(missing.length > 0
      ? [
          `${file} was built for ${listOf(missing, 'and')}, which this ${processor.isa.toUpperCase()} CPU lacks. Such instructions will trap.`,
        ]
      : []),
    ...(entry !== undefined && entry !== processor.resetVector
      ? [
          `${file} has its entry point at ${hex(entry)}, but the CPU starts at its reset vector, ${hex(processor.resetVector)}.`,
        ]
      : []),
  ];
}
