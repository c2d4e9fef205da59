import type { Time } from '../time';

const CHUNK_EDGES = 2048;

/** Times are doubles counted from the chunk's start, which keeps them both small and exact. */
interface Chunk {
  readonly start: Time;
  readonly offsets: number[];
  readonly values: number[];
}

export interface Edge {
  readonly time: Time;
  readonly value: number;
}

export interface Waveform {
  /** The last edge at or before `time`, if it is known. */
  edgeAt(time: Time): Edge | undefined;
  edgeAfter(time: Time): Edge | undefined;
}

/** The history of one signal. When it holds more than `maxEdges`, it forgets the oldest. */
export class Trace implements Waveform {
  private readonly chunks: Chunk[] = [];

  constructor(private readonly maxEdges: number = Number.POSITIVE_INFINITY) {}

  /** Times must not decrease. Of several values at one time, the last stands. */
  record(time: Time, value: number): void {
    const { chunks } = this;
    let chunk = chunks.length > 0 ? chunks[chunks.length - 1] : undefined;
    let offset = chunk ? Number(time - chunk.start) : 0;
    if (chunk && chunk.offsets[chunk.offsets.length - 1] === offset) {
      chunk.offsets.pop();
      chunk.values.pop();
      if (chunk.values.length === 0) chunks.pop();
      this.record(time, value);
      return;
    }
    if (chunk && chunk.values[chunk.values.length - 1] === value) return;
    if (!chunk || chunk.values.length === CHUNK_EDGES || offset > Number.MAX_SAFE_INTEGER) {
      chunk = { start: time, offsets: [], values: [] };
      offset = 0;
      if (chunks.push(chunk) * CHUNK_EDGES > this.maxEdges + CHUNK_EDGES) chunks.shift();
    }
    chunk.offsets.push(offset);
    chunk.values.push(value);
  }

  edgeAt(time: Time): Edge | undefined {
    const [chunk, count] = this.locate(time);
    return this.edge(chunk, count - 1);
  }

  edgeAfter(time: Time): Edge | undefined {
    const [chunk, count] = this.locate(time);
    return this.edge(chunk, count) ?? this.edge(chunk + 1, 0);
  }

  /** Forgets what was recorded after `time`, when the machine goes back to it. */
  truncate(time: Time): void {
    const [index, count] = this.locate(time);
    this.chunks.length = index + 1;
    if (index < 0) return;
    this.chunks[index].offsets.length = count;
    this.chunks[index].values.length = count;
  }

  private edge(chunkIndex: number, index: number): Edge | undefined {
    const chunk: Chunk | undefined = this.chunks[chunkIndex];
    if (!chunk || index < 0 || index >= chunk.values.length) return undefined;
    return { time: chunk.start + BigInt(chunk.offsets[index]), value: chunk.values[index] };
  }

  /** The chunk that covers `time`, and how many of its edges are not later. */
  private locate(time: Time): [chunk: number, count: number] {
    const index = countWhile(this.chunks.length, (at) => this.chunks[at].start <= time) - 1;
    if (index < 0) return [-1, 0];
    const { start, offsets } = this.chunks[index];
    const offset = Number(time - start);
    return [index, countWhile(offsets.length, (at) => offsets[at] <= offset)];
  }
}

function countWhile(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
