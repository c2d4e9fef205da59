import { mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@socsmith/base';
import { describeSystemError } from '../system-error';

/** A file or pipe that a run writes bit by bit. It is opened at once, so that a bad path does not waste a long run. */
export class OutputFile {
  private readonly descriptor: number;

  constructor(private readonly path: string) {
    this.descriptor = this.writing(() => {
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, 'w');
    });
  }

  write(text: string): void {
    if (text !== '') this.writing(() => writeFileSync(this.descriptor, text));
  }

  private writing<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new InputError(this.path, `it cannot be written: ${describeSystemError(error)}.`);
    }
  }
}
