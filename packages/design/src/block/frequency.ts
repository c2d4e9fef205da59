/** An exact frequency in hertz: `numerator / denominator`, in lowest terms. */
export interface Frequency {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function reduced(numerator: bigint, denominator: bigint): Frequency {
  let [divisor, rest] = [numerator, denominator];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** Parameters give megahertz as decimals; they are exact to the hertz. */
export function fromMegahertz(megahertz: number): Frequency {
  return { numerator: BigInt(Math.round(megahertz * 1e6)), denominator: 1n };
}

export function scaleFrequency(frequency: Frequency, multiplier: number, divisor: number): Frequency {
  return reduced(frequency.numerator * BigInt(multiplier), frequency.denominator * BigInt(divisor));
}

export function toHertz(frequency: Frequency): number {
  return Number(frequency.numerator) / Number(frequency.denominator);
}

export function toMegahertz(frequency: Frequency): number {
  return Math.round(toHertz(frequency)) / 1e6;
}

export function formatFrequency(frequency: Frequency): string {
  const hertz = toHertz(frequency);
  return hertz < 1e6 ? `${Number((hertz / 1e3).toFixed(3))} kHz` : `${Number((hertz / 1e6).toFixed(4))} MHz`;
}
