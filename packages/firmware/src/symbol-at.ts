import type { FirmwareImage, FirmwareSymbol } from './image';

/** The nearest function or code label at or below `address`. */
export function symbolAt({ symbols }: FirmwareImage, address: number): FirmwareSymbol | undefined {
  let best: FirmwareSymbol | undefined;
  for (let index = countAtOrBelow(symbols, address >>> 0) - 1; index >= 0; index--) {
    const symbol = symbols[index];
    if (best && symbol.address < best.address) break;
    if (symbol.kind !== 'object' && (!best || rank(symbol) >= rank(best))) best = symbol;
  }
  return best;
}

// Linker scripts put markers such as _ftext at the address of real code.
function rank({ kind, name }: FirmwareSymbol): number {
  if (kind === 'function') return 2;
  return name === '_start' || !name.startsWith('_') ? 1 : 0;
}

function countAtOrBelow(symbols: readonly FirmwareSymbol[], address: number): number {
  let [low, high] = [0, symbols.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (symbols[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return low;
}
