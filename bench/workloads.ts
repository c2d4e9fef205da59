export interface Workload {
  /** Its source is `workloads/<name>.c`. */
  readonly name: string;
  /** The REPEATS macro at full size. */
  readonly repeats: number;
  /** What its speed and output are compared with. QEMU lacks our peripherals. */
  readonly reference: 'qemu' | 'interpreter';
  readonly moreSources?: readonly string[];
}

/** Those for QEMU run about 1.7 billion instructions, the others about one simulated second. */
export const workloads: readonly Workload[] = [
  { name: 'parse', repeats: 4400, reference: 'qemu' },
  { name: 'sort', repeats: 1600, reference: 'qemu' },
  { name: 'matrix', repeats: 2800, reference: 'qemu' },
  { name: 'calls', repeats: 14_000, reference: 'qemu' },
  { name: 'chase', repeats: 9500, reference: 'qemu' },
  { name: 'poll', repeats: 100, reference: 'interpreter' },
  { name: 'interrupts', repeats: 100_000, reference: 'interpreter', moreSources: ['trap-entry.S'] },
];

/** The designs that they run on, with their titles in the IDE. */
export const templateTitles: Readonly<Record<string, string>> = {
  'bare-mc': 'Bare MC',
  'bare-mc-cached': 'Bare MC with caches',
};
