import type { RegisterSpec } from './registers';

export type Protocol = 'ahb-lite' | 'apb';
export const PROTOCOL_TITLES: Readonly<Record<Protocol, string>> = { 'ahb-lite': 'AHB-Lite', apb: 'APB' };

/** Both limits are included, so a range can end at 0xFFFFFFFF. */
export interface AddressRange {
  readonly low: number;
  readonly high: number;
}

/** What answers at an address. */
export interface TargetSpec {
  readonly kind: 'memory' | 'registers';
  /** Bytes that exist. The decoder claims the next power of two. */
  readonly size: number;
  /** The vendor's memory-map name, which BSP macros use when a block has several. */
  readonly mapName: string;
  readonly readOnly?: boolean;
  readonly readWaitStates?: number;
  readonly registers?: readonly RegisterSpec[];
}

/** Registers inside a CPU, at an address that one of its parameters sets. */
export interface LocalTargetSpec extends TargetSpec {
  readonly base: number;
  readonly baseParameter: string;
}

export interface CacheSpec extends AddressRange {
  readonly title: string;
  readonly lowParameter: string;
  readonly highParameter: string;
}

/** Marks a port where transfers begin, so that it has an address space. */
export interface InitiatorSpec {
  readonly carries: 'instructions' | 'data';
  readonly cache?: CacheSpec;
  readonly localTargets?: readonly LocalTargetSpec[];
}

export interface BusPort {
  readonly kind: 'bus';
  readonly name: string;
  readonly protocol: Protocol;
  readonly role: 'manager' | 'subordinate';
  /** The block's clock input that times this port. */
  readonly clock: string;
  readonly initiator?: InitiatorSpec;
  readonly target?: TargetSpec;
}

export interface WirePort {
  readonly kind: 'clock' | 'reset' | 'interrupt' | 'signal';
  readonly name: string;
  readonly direction: 'in' | 'out' | 'inout';
  readonly width: number;
  /** The level of an input that nothing drives. Resets default to 1 (released), the rest to 0. */
  readonly idle?: number;
  /** On an interrupt controller's input: the number that firmware knows it by. */
  readonly irq?: number;
  /** A reset input that may stay unconnected. */
  readonly optional?: boolean;
}

export type Port = BusPort | WirePort;

export function wirePort(kind: WirePort['kind'], direction: WirePort['direction'], name: string, width = 1): WirePort {
  return { kind, direction, name, width };
}

export function clockAndReset(clock: string, reset: string): WirePort[] {
  return [wirePort('clock', 'in', clock), wirePort('reset', 'in', reset)];
}

/** True for ports that a wire starts from: managers and outputs. */
export function isSource(port: Port): boolean {
  return port.kind === 'bus' ? port.role === 'manager' : port.direction === 'out';
}

/** True for ports that take one wire at most: bus ports and inputs. */
export function takesOneWire(port: Port): boolean {
  return port.kind === 'bus' || port.direction === 'in';
}

/** `an APB subordinate`, `a clock input`. */
export function describePort(port: Port): string {
  if (port.kind === 'bus') return `an ${PROTOCOL_TITLES[port.protocol]} ${port.role}`;
  const direction = { in: 'input', out: 'output', inout: 'bidirectional pin' }[port.direction];
  if (port.kind === 'signal')
    return `${/^(8|11|18)$/.test(`${port.width}`) ? 'an' : 'a'} ${port.width}-bit ${direction}`;
  return `${port.kind === 'interrupt' ? 'an' : 'a'} ${port.kind} ${direction}`;
}
