const WORD = 2 ** 32;

/** A writable 64-bit register that counts along with something else. Only their difference is stored. */
export type CounterBias = readonly [low: number, high: number];

export function readCounter(count: number, bias: CounterBias, upper: boolean): number {
  const sum = (count >>> 0) + (bias[0] >>> 0);
  return (upper ? Math.floor(count / WORD) + bias[1] + Math.floor(sum / WORD) : sum) >>> 0;
}

/** The bias after one half of the register is written. The other half keeps its value. */
export function writeCounter(count: number, bias: CounterBias, upper: boolean, value: number): CounterBias {
  const low = (upper ? readCounter(count, bias, false) : value >>> 0) - (count % WORD);
  const high = (upper ? value : readCounter(count, bias, true)) - Math.floor(count / WORD);
  return [low | 0, (high - Number(low < 0)) | 0];
}
