import { ADDRESS_SPACE, hex, InputError } from '@socsmith/base';
import type { Segment } from './image';

/** Bytes that a text file places at one address. */
export interface Chunk {
  readonly address: number;
  readonly bytes: readonly number[];
  readonly line: number;
}

/** Joins chunks that touch into segments, lowest first. Chunks may overlap only where they agree. */
export function joinChunks(chunks: readonly Chunk[], file: string): Segment[] {
  const runs: { address: number; bytes: number[] }[] = [];
  for (const { address, bytes, line } of chunks.toSorted((a, b) => a.address - b.address)) {
    if (bytes.length === 0) continue;
    if (address + bytes.length > ADDRESS_SPACE) {
      throw new InputError(file, 'the data runs past the end of the 32-bit address space.', `line ${line}`);
    }
    let run = runs.at(-1);
    if (!run || address > run.address + run.bytes.length) {
      run = { address, bytes: [] };
      runs.push(run);
    }
    for (let index = 0, offset = address - run.address; index < bytes.length; index++, offset++) {
      if (offset < run.bytes.length && run.bytes[offset] !== bytes[index]) {
        throw new InputError(file, `address ${hex(address + index)} is given two different values.`, `line ${line}`);
      }
      run.bytes[offset] = bytes[index];
    }
  }
  return runs.map(({ address, bytes }) => ({ address, bytes: Uint8Array.from(bytes), size: bytes.length }));
}
