import { basename } from 'node:path';
import { compile } from './build';
import { type QemuRun, runInQemu } from './command-line';
import { assertSame, fastest, type Job, type Measurement } from './measurement';
import type { Options } from './options';
import { geometricMean, printTable, ratio, seconds } from './report';
import { progress } from './tools';
import type { Workload } from './workloads';

const START_UP_RUNS = 5;

export interface Host {
  readonly name: string;
  run(job: Job): Measurement | Promise<Measurement>;
}

interface Program extends Pick<Workload, 'name' | 'reference'> {
  readonly elf: string;
}

/** One table's worth: a template on a host. */
interface Setting {
  readonly template: string;
  readonly host: Host;
  readonly results: Result[];
}

interface Result {
  readonly program: Program;
  readonly best: Measurement;
  readonly referenceSeconds: number;
}

export async function measureSpeed(hosts: readonly Host[], options: Options): Promise<void> {
  const programs: Program[] = options.elf
    ? [{ name: basename(options.elf), reference: 'qemu', elf: options.elf }]
    : options.workloads.map((workload) => ({ ...workload, elf: compile(workload, options.scale) }));
  const settings = options.templates.flatMap((template) =>
    hosts.map((host): Setting => ({ template, host, results: [] })),
  );
  const empty = compile({ name: 'empty' });
  const startUp = fastest(Array.from({ length: START_UP_RUNS }, () => runInQemu(empty))).wallSeconds;
  for (const program of programs) await measureProgram(program, settings, startUp, options);
  for (const setting of settings) printResults(setting);
  console.log(
    `Best of ${options.repeats}; the interpreter runs once. Our times include all translation.`,
    `QEMU's leave out the ${seconds(startUp)} that it takes for an empty program.`,
  );
}

async function measureProgram(
  program: Program,
  settings: readonly Setting[],
  qemuStartUp: number,
  options: Options,
): Promise<void> {
  const { name, elf, reference } = program;
  progress(`Running ${name}`);
  const qemuRuns: QemuRun[] = [];
  const runs = settings.map((): Measurement[] => []);
  // They take turns, so that a slow spell of the computer hits all alike.
  for (let round = 0; round < options.repeats; round++) {
    if (reference === 'qemu') qemuRuns.push(runInQemu(elf));
    for (const [index, { template, host }] of settings.entries())
      runs[index].push(await host.run({ template, elf, engine: 'jit' }));
  }

  for (const [index, { template, host, results }] of settings.entries()) {
    const other = reference === 'qemu' ? fastest(qemuRuns) : await host.run({ template, elf, engine: 'interpreter' });
    const firstHost = settings.findIndex((setting) => setting.template === template);
    const where = `${name} on ${template}`;
    // A user's program may print times, so it is not compared.
    for (const run of options.elf ? [] : runs[index]) {
      assertSame(
        `${where}: the JIT in ${host.name} and ${reference === 'qemu' ? 'QEMU' : 'the interpreter'}`,
        run,
        other,
      );
      assertSame(
        `${where}: ${host.name} and the first run in ${settings[firstHost].host.name}`,
        run,
        runs[firstHost][0],
      );
    }
    const referenceSeconds = other.wallSeconds - (reference === 'qemu' ? qemuStartUp : 0);
    if (referenceSeconds <= 0) throw new Error(`${name} is too short to be told from QEMU's start-up.`);
    results.push({ program, best: fastest(runs[index]), referenceSeconds });
  }
  if (options.elf) console.error(`On ${settings[0].template} it printed:\n${runs[0][0].output}`);
}

const speedUp = ({ best, referenceSeconds }: Result): number => referenceSeconds / best.wallSeconds;

function describe(result: Result): string[] {
  const { instructions, simulatedSeconds, wallSeconds } = result.best;
  return [
    result.program.name,
    ratio(speedUp(result)),
    ratio(simulatedSeconds / wallSeconds),
    (instructions / wallSeconds / 1e6).toFixed(0),
    seconds(wallSeconds),
    seconds(result.referenceSeconds),
  ];
}

function printResults({ template, host, results }: Setting): void {
  const besideQemu = results.filter(({ program }) => program.reference === 'qemu');
  const mean = besideQemu.length > 1 ? [['Geometric mean', ratio(geometricMean(besideQemu.map(speedUp)))]] : [];
  printTable(
    `${template} in ${host.name}, against QEMU`,
    ['Workload', 'To QEMU', 'To real time', 'MIPS', 'JIT', 'QEMU'],
    [...besideQemu.map(describe), ...mean],
  );
  printTable(
    `${template} in ${host.name}, with peripherals`,
    ['Workload', 'To interpreter', 'To real time', 'MIPS', 'JIT', 'Interpreter'],
    results.filter(({ program }) => program.reference === 'interpreter').map(describe),
  );
}
