import { hex, InputError } from '@socsmith/base';
import { type Chunk, joinChunks } from './chunks';
import { excerpt } from './excerpt';
import type { FirmwareImage } from './image';

const DATA = 0;
const END_OF_FILE = 1;
const SEGMENT_BASE = 2;
const SEGMENT_START = 3;
const LINEAR_BASE = 4;
const LINEAR_START = 5;

/** The number of data bytes in each type of record, by type. */
const DATA_LENGTHS: readonly (number | undefined)[] = [undefined, 0, 2, 4, 2, 4];
/** Count, two address bytes, type and checksum. */
const FRAME_BYTES = 5;
const SEGMENT_SIZE = 0x10000;

interface HexRecord {
  readonly type: number;
  readonly offset: number;
  readonly data: readonly number[];
}

export function isIntelHex(text: string): boolean {
  return /^[^\S\n]*:/m.test(text);
}

export function parseIntelHex(text: string, file: string): FirmwareImage {
  const chunks: Chunk[] = [];
  let base = 0;
  let segmented = false;
  let entry: number | undefined;
  let ended = false;
  let line = 0;
  const fail = (reason: string): never => {
    throw new InputError(file, reason, `line ${line}`);
  };

  for (const [index, row] of text.split('\n').entries()) {
    if (/^\s*($|#|;|\/\/)/.test(row)) continue;
    line = index + 1;
    if (ended) fail('more follows the end-of-file record. If two files were joined, remove the first :00000001FF.');
    const { type, offset, data } = readRecord(row.trim(), fail);
    switch (type) {
      case DATA: {
        // Under a segment base, the offset wraps around within the segment.
        const room = segmented ? SEGMENT_SIZE - offset : data.length;
        chunks.push({ address: base + offset, bytes: data.slice(0, room), line });
        if (data.length > room) chunks.push({ address: base, bytes: data.slice(room), line });
        break;
      }
      case END_OF_FILE:
        ended = true;
        break;
      case SEGMENT_BASE:
      case LINEAR_BASE:
        segmented = type === SEGMENT_BASE;
        base = bigEndian(data) * (segmented ? 16 : SEGMENT_SIZE);
        break;
      case SEGMENT_START:
        entry = bigEndian(data.slice(0, 2)) * 16 + bigEndian(data.slice(2));
        break;
      case LINEAR_START:
        entry = bigEndian(data);
        break;
    }
  }
  if (!ended) fail('the file is truncated: the end-of-file record, :00000001FF, is missing.');
  return { file, format: 'hex', relative: false, segments: joinChunks(chunks, file), entry, symbols: [] };
}

function readRecord(row: string, fail: (reason: string) => never): HexRecord {
  if (!row.startsWith(':')) fail(`an Intel HEX record starts with a colon, and ${excerpt(row)} does not.`);
  const stray = /[^0-9a-f]/i.exec(row.slice(1));
  if (stray) fail(`${excerpt(stray[0])} in column ${stray.index + 2} is not a hexadecimal digit.`);
  const digits = row.length - 1;
  const expected = 2 * (FRAME_BYTES + (digits < 2 ? 0 : Number.parseInt(row.slice(1, 3), 16)));
  if (digits !== expected) {
    fail(`the record is ${digits < expected ? 'truncated' : 'too long'}: it has ${digits} digits, not ${expected}.`);
  }

  const bytes: number[] = [];
  for (let at = 1; at < row.length; at += 2) bytes.push(Number.parseInt(row.slice(at, at + 2), 16));
  const stored = bytes.pop() ?? 0;
  const checksum = -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
  if (stored !== checksum) fail(`the checksum is ${hex(stored, 2)}, but the record needs ${hex(checksum, 2)}.`);

  const [count, high, low, type, ...data] = bytes;
  if (type > LINEAR_START) fail(`Intel HEX has no record type ${hex(type, 2)}.`);
  const length = DATA_LENGTHS[type] ?? count;
  if (count !== length) fail(`a record of type ${hex(type, 2)} holds ${length} bytes, not ${count}.`);
  return { type, offset: bigEndian([high, low]), data };
}

function bigEndian(bytes: readonly number[]): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}
