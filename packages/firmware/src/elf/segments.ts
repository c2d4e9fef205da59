import { ADDRESS_SPACE, hex, InputError } from '@socsmith/base';
import type { Segment } from '../image';
import { MAX_FIRMWARE_BYTES } from '../limits';
import type { ElfFile, ProgramHeader } from './elf-file';

const PT_LOAD = 1;
const PT_INTERP = 3;
const SHF_ALLOC = 2;
const MAX_SEGMENTS = 1024;

export function readSegments(elf: ElfFile): Segment[] {
  if (elf.programHeaders.some(({ type }) => type === PT_INTERP)) {
    throw new InputError(elf.file, 'this program needs a dynamic linker. Link it statically, for bare metal.');
  }
  const headers = elf.programHeaders.filter(({ type }) => type === PT_LOAD);
  if (headers.length > MAX_SEGMENTS) throw new InputError(elf.file, `it has more than ${MAX_SEGMENTS} segments.`);
  const segments = headers.map((header) => readSegment(elf, header)).filter(({ size }) => size > 0);
  if (segments.reduce((sum, { bytes }) => sum + bytes.length, 0) > MAX_FIRMWARE_BYTES) {
    throw new InputError(elf.file, `it loads more than ${MAX_FIRMWARE_BYTES / 2 ** 20} MiB.`);
  }
  return segments.sort((a, b) => a.address - b.address);
}

function readSegment(elf: ElfFile, header: ProgramHeader): Segment {
  const { offset, loadAddress, runAddress, fileSize, memorySize } = header;
  const what = `the segment for ${hex(loadAddress)}`;
  const bytes = elf.slice(offset, fileSize, what);
  if (fileSize > memorySize) throw elf.damaged(`${what} has more bytes in the file than in memory`, offset);
  // Zero-filled space belongs to the run address, so it takes no room at a different load address.
  const size = loadAddress === runAddress ? memorySize : fileSize;
  if (loadAddress + size > ADDRESS_SPACE) throw elf.damaged(`${what} runs past the 32-bit address space`, offset);
  const skipped = fileSize > 0 && offset < elf.headersEnd ? headerLength(elf, header, bytes) : 0;
  return { address: loadAddress + skipped, bytes: bytes.subarray(skipped), size: size - skipped };
}

/** Default linker scripts map the file's own headers below the first section, where there may be no memory. */
function headerLength(elf: ElfFile, { offset, runAddress, memorySize }: ProgramHeader, bytes: Uint8Array): number {
  if (elf.sections.length === 0) {
    const firstContent = bytes.findIndex((byte, index) => byte !== 0 && offset + index >= elf.headersEnd);
    return firstContent < 0 ? bytes.length : firstContent - (firstContent % 4);
  }
  return elf.sections
    .filter(({ flags, size, address }) => flags & SHF_ALLOC && size > 0 && address >= runAddress)
    .reduce((length, { address }) => Math.min(length, address - runAddress), memorySize);
}
