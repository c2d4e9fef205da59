/// <reference path="../assets.d.ts" />
import { encodeText } from '@socsmith/base';
import type { DesignDocument, Project } from '@socsmith/design';
import bareImage from './bare/firmware.elf?inline';
import bareMain from './bare/main.c?raw';
import semihostSource from './bare/semihost.c?raw';
import semihostHeader from './bare/semihost.h?raw';
import { bareDesign, helloDesign } from './designs';
import helloImage from './hello/firmware.elf?inline';
import helloMain from './hello/main.c?raw';
import startUp from './start.S?raw';

/** Firmware that ships ready-built. It expects the address map of the templates that use it. */
export interface SampleFirmware {
  readonly id: string;
  readonly title: string;
  readonly needs: string;
  /** Its sources and its image, at their places in a project for the CPU of that name. */
  files(cpu: string): Map<string, Uint8Array>;
}

export interface Template {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  create(): Project;
}

function sample(
  about: Omit<SampleFirmware, 'files'>,
  imageUrl: string,
  sources: Record<string, string>,
): SampleFirmware {
  return {
    ...about,
    files: (cpu) =>
      new Map([
        ...Object.entries({ 'start.S': startUp, ...sources }).map(
          ([name, text]) => [`firmware/${cpu}/${name}`, encodeText(text)] as const,
        ),
        [`build/${cpu}.elf`, Uint8Array.from(atob(imageUrl.split(',')[1]), (character) => character.charCodeAt(0))],
      ]),
  };
}

const helloFirmware = sample(
  { id: 'hello', title: 'Hello firmware', needs: 'Memory at 0, a UART at 0x8000 on IRQ_S0, and a GPIO at 0x8400.' },
  helloImage,
  { 'main.c': helloMain },
);

const bareFirmware = sample(
  {
    id: 'bare',
    title: 'Semihosting firmware',
    needs: 'An RV32IMC CPU, and memory and the reset vector at 0x80000000.',
  },
  bareImage,
  { 'main.c': bareMain, 'semihost.c': semihostSource, 'semihost.h': semihostHeader },
);

export const sampleFirmware: readonly SampleFirmware[] = [helloFirmware, bareFirmware];

function template(document: DesignDocument, firmware: SampleFirmware, title: string, summary: string): Template {
  return { id: document.name, title, summary, create: () => ({ document, files: firmware.files('cpu0_inst') }) };
}

export const templates: readonly Template[] = [
  template(
    helloDesign,
    helloFirmware,
    'Hello',
    'RISC-V MC with 32 KiB of memory, a UART and a GPIO. It greets, echoes and walks the LEDs.',
  ),
  template(
    bareDesign('bare-mc', false),
    bareFirmware,
    'Bare MC',
    'RISC-V MC at 100 MHz with 256 KiB at 0x80000000, for ELF files linked for the usual emulators.',
  ),
  template(
    bareDesign('bare-mc-cached', true),
    bareFirmware,
    'Bare MC with caches',
    'The same, with both caches and branch prediction.',
  ),
];

export function findTemplate(id: string): Template | undefined {
  return templates.find((candidate) => candidate.id === id);
}
