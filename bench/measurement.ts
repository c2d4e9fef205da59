export type Engine = 'jit' | 'interpreter';

/** One run of a program to its exit. */
export interface Measurement {
  readonly output: string;
  readonly cycles: number;
  readonly instructions: number;
  readonly simulatedSeconds: number;
  /** From the first instruction to the exit, with all translation. */
  readonly wallSeconds: number;
}

export interface Job {
  readonly template: string;
  /** The ELF file's path. */
  readonly elf: string;
  readonly engine: Engine;
}

export function fastest<T extends { readonly wallSeconds: number }>(runs: readonly T[]): T {
  return runs.reduce((best, run) => (run.wallSeconds < best.wallSeconds ? run : best));
}

/** Throws unless the runs agree in everything that both of them know, apart from their speed. */
export function assertSame(what: string, first: Partial<Measurement>, second: Partial<Measurement>): void {
  for (const key of ['output', 'cycles', 'instructions'] as const) {
    if (first[key] === undefined || second[key] === undefined || first[key] === second[key]) continue;
    const [one, other] = [first[key], second[key]].map((value) => JSON.stringify(value).slice(-200));
    throw new Error(`${what} differ in their ${key}:\n  ${one}\n  ${other}`);
  }
}
