import type { ElfFile } from './elf-file';

const SHT_RISCV_ATTRIBUTES = 0x70000003;
const TAG_RISCV_ARCH = '\u0005';
const EF_RISCV_RVC = 0x1;
const EF_RISCV_FLOAT_ABI = 0x6;
const EF_RISCV_RVE = 0x8;
const FLOAT_ABI_EXTENSIONS = ['', 'f', 'fd', 'fdq'];

/** The single-letter extensions from `.riscv.attributes`, else the few that the header's flags tell. */
export function readExtensions(elf: ElfFile): string {
  const architecture = readArchitecture(elf);
  if (architecture) {
    // `i2p1_m2p0_zicsr2p0` or `imac_zicsr`: longer names start with z, s or x.
    const letters = architecture.replace(/\d+(p\d+)?/g, '').replace(/[zsx][a-z]*|_/g, '');
    return [...new Set(letters.replace('g', 'imafd'))].join('');
  }
  const float = FLOAT_ABI_EXTENSIONS[(elf.flags & EF_RISCV_FLOAT_ABI) >> 1];
  return `${elf.flags & EF_RISCV_RVE ? 'e' : 'i'}${float}${elf.flags & EF_RISCV_RVC ? 'c' : ''}`;
}

// The architecture is the section's only string that starts with rv32, so the other attributes need no decoding.
function readArchitecture(elf: ElfFile): string | undefined {
  const section = elf.sections.find(({ type }) => type === SHT_RISCV_ATTRIBUTES);
  if (!section) return undefined;
  const text = new TextDecoder().decode(elf.slice(section.offset, section.size, 'the attributes section'));
  return new RegExp(`${TAG_RISCV_ARCH}rv32([ieg]\\w*)`).exec(text.toLowerCase())?.[1];
}
