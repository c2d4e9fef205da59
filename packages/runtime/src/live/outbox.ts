import { append } from '@socsmith/base';
import type { LiveUpdate, Notice } from '../views';

/** Collects what a machine says between two updates. */
export class Outbox {
  private readonly output = new Map<string, Uint8Array[]>();
  private readonly notices: Notice[] = [];

  print(source: string, bytes: Uint8Array): void {
    append(this.output, source, bytes);
  }

  notify(notice: Notice): void {
    this.notices.push(notice);
  }

  take(): Pick<LiveUpdate, 'output' | 'notices'> {
    const output = [...this.output].map(([source, chunks]) => ({ source, bytes: concatenate(chunks) }));
    this.output.clear();
    return { output, notices: this.notices.splice(0) };
  }
}

function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
