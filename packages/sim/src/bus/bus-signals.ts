import type { Protocol } from '@socsmith/design';
import { Trace } from '../signals/trace';
import type { Link, Transfer } from './link';
import { onAllLanes } from './manager-port';

/** A level from one cycle up to another. */
type Span = readonly [from: number, to: number, value: number];

export interface BusSignal {
  readonly name: string;
  readonly width: number;
  readonly labels?: Readonly<Record<number, string>>;
  /** The level between transfers: 0 unless given. A real address or data bus may hold anything there. */
  readonly idle?: number;
  span(transfer: Transfer): Span | undefined;
}

const HTRANS = { IDLE: 0, NONSEQ: 2, SEQ: 3 };
const HBURST = { SINGLE: 0, INCR8: 5 };

function labelsOf(codes: Readonly<Record<string, number>>): Record<number, string> {
  return Object.fromEntries(Object.entries(codes).map(([label, code]) => [code, label]));
}

function writeData({ request }: Transfer): number {
  return onAllLanes(request.data, request.size) >>> 0;
}

function readData({ request, end }: Transfer): Span | undefined {
  return request.write || request.error
    ? undefined
    : [end - 1, end, (request.data << ((request.address & 3) * 8)) >>> 0];
}

function addressPhase(value: (transfer: Transfer) => number): BusSignal['span'] {
  return (transfer) => [transfer.start, transfer.start + 1, value(transfer)];
}

function wholeTransfer(value: (transfer: Transfer) => number): BusSignal['span'] {
  return (transfer) => [transfer.start, transfer.end, value(transfer)];
}

export const BUS_SIGNALS: Readonly<Record<Protocol, readonly BusSignal[]>> = {
  'ahb-lite': [
    {
      name: 'HTRANS',
      width: 2,
      labels: labelsOf(HTRANS),
      span: addressPhase(({ request }) => (request.beat ? HTRANS.SEQ : HTRANS.NONSEQ)),
    },
    { name: 'HADDR', width: 32, span: addressPhase(({ request }) => request.address) },
    { name: 'HWRITE', width: 1, span: addressPhase(({ request }) => Number(request.write)) },
    {
      name: 'HSIZE',
      width: 3,
      labels: labelsOf({ BYTE: 0, HALF: 1, WORD: 2 }),
      span: addressPhase(({ request }) => request.size >> 1),
    },
    {
      name: 'HBURST',
      width: 3,
      labels: labelsOf(HBURST),
      span: addressPhase(({ request }) => (request.beat === undefined ? HBURST.SINGLE : HBURST.INCR8)),
    },
    {
      name: 'HWDATA',
      width: 32,
      span: (transfer) =>
        transfer.request.write ? [transfer.start + 1, transfer.end, writeData(transfer)] : undefined,
    },
    { name: 'HRDATA', width: 32, span: readData },
    { name: 'HREADY', width: 1, idle: 1, span: ({ start, end }) => [start + 1, end - 1, 0] },
    {
      name: 'HRESP',
      width: 1,
      span: ({ start, end, request }) => (request.error ? [Math.max(start + 1, end - 2), end, 1] : undefined),
    },
  ],
  apb: [
    { name: 'PSEL', width: 1, span: wholeTransfer(() => 1) },
    { name: 'PENABLE', width: 1, span: ({ start, end }) => [start + 1, end, 1] },
    { name: 'PADDR', width: 32, span: wholeTransfer(({ request }) => request.address) },
    { name: 'PWRITE', width: 1, span: wholeTransfer(({ request }) => Number(request.write)) },
    {
      name: 'PWDATA',
      width: 32,
      span: (transfer) => (transfer.request.write ? [transfer.start, transfer.end, writeData(transfer)] : undefined),
    },
    { name: 'PRDATA', width: 32, span: readData },
    { name: 'PREADY', width: 1, span: ({ end }) => [end - 1, end, 1] },
    { name: 'PSLVERR', width: 1, span: ({ end, request }) => (request.error ? [end - 1, end, 1] : undefined) },
  ],
};

/** One pin of a wire, drawn from the transfers collected on it. */
export function traceBusSignal({ clock, transfers = [] }: Link, signal: BusSignal): Trace {
  const trace = new Trace();
  const idle = signal.idle ?? 0;
  trace.record(0n, idle);
  let drawnTo = 0;
  for (const transfer of transfers) {
    const span = signal.span(transfer);
    if (!span || span[2] === idle || Math.max(span[0], drawnTo) >= span[1]) continue;
    trace.record(clock.timeOf(Math.max(span[0], drawnTo)), span[2]);
    drawnTo = span[1];
    trace.record(clock.timeOf(drawnTo), idle);
  }
  return trace;
}
