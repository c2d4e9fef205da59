import type { System } from '@socsmith/design';
import type { SignalInfo } from '@socsmith/runtime';
import { groupBy } from '../ui/lists';

export interface SignalRow {
  readonly id: string;
  readonly signal: SignalInfo;
  /** Set when the row is one bit of the signal. */
  readonly bit?: number;
  /** Undefined for a signal that does not open into bits. */
  readonly open?: boolean;
}

export interface GroupRow {
  readonly id: string;
  readonly signal?: undefined;
  readonly title: string;
  readonly open: boolean;
}

export type Row = SignalRow | GroupRow;

/** The user's choices, which override the defaults and outlast a reload of the machine. Keyed by row id. */
export interface RowChoices {
  readonly shown: ReadonlyMap<string, boolean>;
  readonly opened: ReadonlyMap<string, boolean>;
}

/** Pins and interrupts, the APB buses, and the buses that CPUs load and store through. */
export function shownByDefault({ kind, group }: SignalInfo, { spaces }: System): boolean {
  if (kind === 'ahb-lite') return spaces.some(({ manager, carries }) => carries === 'data' && manager.id === group);
  return kind === 'signal' || kind === 'interrupt' || kind === 'apb';
}

export function isShown(signal: SignalInfo, system: System, { shown }: RowChoices): boolean {
  return shown.get(signal.id) ?? shownByDefault(signal, system);
}

export function groupRowId(group: string): string {
  return `group ${group}`;
}

export function groupTitle([{ group, to }]: readonly SignalInfo[]): string {
  return to ? `${group} → ${to}` : group;
}

/** Groups with pins come first, then other recorded ones, then buses, of which the first of each protocol starts open. */
export function buildRows(signals: readonly SignalInfo[], { opened }: RowChoices): Row[] {
  const rank = (members: readonly SignalInfo[]): number =>
    members.some(({ kind }) => kind === 'signal') ? 0 : members[0].to ? 2 : 1;
  const groups = groupBy(signals, ({ group }) => group).sort(([, a], [, b]) => rank(a) - rank(b));
  return groups.flatMap(([group, members]): Row[] => {
    const [{ kind, to }] = members;
    const id = groupRowId(group);
    const open = opened.get(id) ?? (!to || signals.find((signal) => signal.kind === kind)?.group === group);
    return [
      { id, title: groupTitle(members), open },
      ...(open ? members.flatMap((signal) => signalRows(signal, opened)) : []),
    ];
  });
}

function signalRows(signal: SignalInfo, opened: RowChoices['opened']): SignalRow[] {
  const { id, kind, width } = signal;
  const open = kind === 'signal' && width > 1 ? (opened.get(id) ?? false) : undefined;
  const bits = Array.from({ length: open ? width : 0 }, (_, bit) => ({ id: `${id}[${bit}]`, signal, bit }));
  return [{ id, signal, open }, ...bits];
}
