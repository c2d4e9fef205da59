import * as csr from '../isa/csrs';
import type { Core } from './core';
import { Count, Slot } from './state';
import { type CounterBias, readCounter, writeCounter } from './wide-counter';

const SOFTWARE = 1 << csr.Interrupt.Software;
const ALL_INTERRUPTS = SOFTWARE | (1 << csr.Interrupt.Timer) | (1 << csr.Interrupt.External);

/** A CSR that is a word of the state, of which software may change the bits in `writable`. */
export interface StoredCsr {
  readonly slot: Slot;
  readonly writable: number;
}

export class CsrFile {
  readonly stored: ReadonlyMap<number, StoredCsr>;
  private readonly misa: number;

  constructor(private readonly core: Core) {
    const { extensions, registerCount } = core.isa;
    const letters = [registerCount === 16 ? 'e' : 'i', ...extensions.filter((name) => name === 'm' || name === 'c')];
    this.misa = letters.reduce((bits, letter) => bits | (1 << (letter.charCodeAt(0) - 'a'.charCodeAt(0))), 1 << 30);
    this.stored = new Map([
      [csr.MSTATUS, { slot: Slot.Mstatus, writable: csr.MSTATUS_MIE | csr.MSTATUS_MPIE }],
      [csr.MIE, { slot: Slot.Mie, writable: ALL_INTERRUPTS }],
      [csr.MTVEC, { slot: Slot.Mtvec, writable: ~2 }],
      [csr.MSCRATCH, { slot: Slot.Mscratch, writable: -1 }],
      [csr.MEPC, { slot: Slot.Mepc, writable: extensions.includes('c') ? ~1 : ~3 }],
      [csr.MCAUSE, { slot: Slot.Mcause, writable: 0 }],
      [csr.MTVAL, { slot: Slot.Mtval, writable: 0 }],
      [csr.MIP, { slot: Slot.Mip, writable: SOFTWARE }],
    ]);
  }

  /** Undefined for a CSR that does not exist. Reading has no side effect. */
  read(number: number, cycle: number = this.core.state.cycle): number | undefined {
    const { words, counts } = this.core.state;
    const stored = this.stored.get(number);
    if (stored) return words[stored.slot];
    switch (number) {
      case csr.MISA:
        return this.misa;
      case csr.MHARTID:
        return 0;
      case csr.MCYCLE:
      case csr.MCYCLEH:
        return readCounter(cycle, this.bias(Slot.CycleBiasLow), number === csr.MCYCLEH);
      case csr.MINSTRET:
      case csr.MINSTRETH:
        return readCounter(counts[Count.Retired], this.bias(Slot.RetiredBiasLow), number === csr.MINSTRETH);
      default:
        return undefined;
    }
  }

  /** Called once the writing instruction has retired, so that the next one reads what was written. */
  write(number: number, value: number): void {
    const { words } = this.core.state;
    const stored = this.stored.get(number);
    if (stored) words[stored.slot] = (words[stored.slot] & ~stored.writable) | (value & stored.writable);
    else if (number === csr.MCYCLE || number === csr.MCYCLEH)
      this.setCounter(Count.Cycle, Slot.CycleBiasLow, number === csr.MCYCLEH, value);
    else if (number === csr.MINSTRET || number === csr.MINSTRETH)
      this.setCounter(Count.Retired, Slot.RetiredBiasLow, number === csr.MINSTRETH, value);
  }

  /** The two top bits of a CSR's number say whether an attempt to write it is illegal. */
  static isReadOnly(number: number): boolean {
    return number >> 10 === 3;
  }

  private bias(low: Slot): CounterBias {
    const { words } = this.core.state;
    return [words[low], words[low + 1]];
  }

  private setCounter(count: Count, low: Slot, upper: boolean, value: number): void {
    const { words, counts } = this.core.state;
    words.set(writeCounter(counts[count], this.bias(low), upper, value), low);
  }
}
