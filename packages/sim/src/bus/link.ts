import type { Protocol } from '@socsmith/design';
import type { Clock, Time } from '../time';

/** One transfer as one wire saw it. Cycles are those of the wire's clock; `end` is the edge that completes it. */
export interface Transfer {
  readonly start: number;
  readonly end: number;
  readonly request: BusRequest;
}

/** Shared by the wires of a route. The outcome is filled in when the target answers. */
export interface BusRequest {
  readonly address: number;
  readonly size: number;
  readonly write: boolean;
  /** Its place in a cache-line burst, if it is part of one. */
  readonly beat?: number;
  data: number;
  error: boolean;
}

/** One bus wire of the running machine. */
export class Link {
  /** Set when several managers use the wire, which then serves them in the order in which they ask. */
  arbitrated = false;
  freeAt: Time = 0n;
  /** Transfers are collected here while someone is looking. */
  transfers?: Transfer[];

  constructor(
    /** The manager's port. */
    readonly id: string,
    readonly protocol: Protocol,
    readonly clock: Clock,
  ) {}
}
