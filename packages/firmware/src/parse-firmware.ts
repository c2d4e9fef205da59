import { decodeText, InputError } from '@socsmith/base';
import { hasElfMagic } from './elf/elf-file';
import { parseElf } from './elf/parse-elf';
import type { FirmwareImage } from './image';
import { isIntelHex, parseIntelHex } from './intel-hex';
import { MAX_FIRMWARE_BYTES } from './limits';
import { parseMem } from './mem';

const TEXT_EXTENSIONS = ['hex', 'ihex', 'ihx', 'mem'];

/** Reads an ELF, Intel HEX, `.mem` or `.bin` file, or throws an `InputError` that says why it cannot. */
export function parseFirmware(bytes: Uint8Array, file: string): FirmwareImage {
  if (bytes.length === 0) throw new InputError(file, 'the file is empty.');
  if (bytes.length > MAX_FIRMWARE_BYTES) {
    throw new InputError(file, `a firmware file cannot be larger than ${MAX_FIRMWARE_BYTES / 2 ** 20} MiB.`);
  }
  const image = parseByKind(bytes, file);
  if (image.segments.every((segment) => segment.bytes.length === 0)) {
    throw new InputError(file, 'it holds no code or data to load.');
  }
  return image;
}

function parseByKind(bytes: Uint8Array, file: string): FirmwareImage {
  const extension = /\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? '';
  if (hasElfMagic(bytes) || extension === 'elf') return parseElf(bytes, file);
  if (extension === 'bin') {
    return { file, format: 'bin', relative: true, segments: [{ address: 0, bytes, size: bytes.length }], symbols: [] };
  }
  if (!TEXT_EXTENSIONS.includes(extension)) {
    throw new InputError(file, 'this is not an ELF file, and its name does not end in .hex, .mem or .bin.');
  }
  // DOS tools end a text file with Ctrl-Z.
  const text = decodeText(bytes, file).replaceAll('\u001a', '');
  if (/^S\d[0-9A-F]{8}/.test(text)) {
    throw new InputError(file, 'these are Motorola S-records. Use the ELF file, or objcopy -O ihex.', 'line 1');
  }
  // Both formats go by both names, so the content decides.
  return isIntelHex(text) ? parseIntelHex(text, file) : parseMem(text, file);
}
