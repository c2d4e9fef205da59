import { InputError } from '@socsmith/base';
import { applyEdits, EditError } from '@socsmith/design';
import { catalog, templates } from '@socsmith/ip';
import { design, randomEdit, secondCpu, slowPeripherals } from '@socsmith/ip/testing';
import { randomProgram, seededRandom } from '@socsmith/riscv/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemblyProject, start, stateOf, typed } from '../testing';
import { BuildError } from './machine';

const MICROSECOND = 1_000_000n;
const program = (seed) => randomProgram({ seed, statements: 150, chipSpecific: true });

const PROJECTS = [
  ...templates.map((template) => [template.id, () => template.create(), 4000]),
  ['a random program', (seed) => assemblyProject(design('bare-mc'), program(seed)), 150],
  [
    'a random program with caches and two clocks',
    (seed) => assemblyProject(design('bare-mc-cached', ...slowPeripherals(27)), program(seed)),
    150,
  ],
  [
    'a random program on two CPUs',
    (seed) => assemblyProject(design('bare-mc-cached', ...secondCpu(0x80000000)), program(seed)),
    100,
  ],
];

const INPUTS = [
  typed('typed'),
  { kind: 'switches', instance: 'gpio0_inst', levels: 0x500 },
  { kind: 'button', instance: 'rstn_i', pressed: true },
  { kind: 'button', instance: 'rstn_i', pressed: false },
];

describe.each(PROJECTS)('%s', (_, create, microseconds) => {
  const end = BigInt(microseconds) * MICROSECOND;
  const moments = (count) =>
    fc
      .array(fc.bigInt(0n, end), { minLength: count, maxLength: count })
      .map((times) => times.sort((a, b) => Number(a - b)));

  /** Runs from wherever the machine is to `until`, with the inputs of that span, and stops at `stops` on the way. */
  function drive({ machine }, inputTimes, from, until, stops = [], atStop = () => {}) {
    const script = [
      ...inputTimes.map((time, index) => [time, () => machine.input(INPUTS[index])]),
      ...stops.map((time) => [time, atStop]),
    ];
    for (const [time, action] of script
      .filter(([time]) => time > from && time <= until)
      .sort((a, b) => Number(a[0] - b[0]))) {
      machine.runUntil(time);
      action();
    }
    machine.runUntil(until);
  }

  test('checkpoint, restore and continue equals an unbroken run', () => {
    const property = fc.property(
      fc.nat(),
      moments(INPUTS.length),
      moments(1),
      moments(20),
      (seed, inputTimes, [cut], stops) => {
        const project = create(seed);
        const unbroken = start(project);
        drive(unbroken, inputTimes, -1n, end);
        const expected = stateOf(unbroken.machine);

        const broken = start(project);
        drive(broken, inputTimes, -1n, cut, stops, () => broken.machine.save());
        const checkpoint = broken.machine.save();
        const journal = structuredClone(broken.machine.journal.from(checkpoint.journal));
        drive(broken, inputTimes, cut, end, stops);
        expect(stateOf(broken.machine)).toEqual(expected);

        // Going back replays the journal, and prints nothing twice.
        broken.machine.restore(checkpoint);
        broken.machine.runUntil(end);
        expect(stateOf(broken.machine)).toEqual(expected);
        expect(broken.output()).toBe(unbroken.output());

        // The checkpoint is plain data that a fresh machine can go on from.
        const fresh = start(project);
        fresh.machine.journal = new broken.machine.journal.constructor(journal);
        fresh.machine.restore(structuredClone(checkpoint));
        drive(fresh, inputTimes, cut, end);
        expect(stateOf(fresh.machine)).toEqual(expected);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 6, endOnFailure: true });
  });

  test('stepping gives the same cycles and instructions as running', () => {
    const [stepped, run] = [start(create(1)).machine, start(create(1)).machine];
    for (let step = 0; step < 2000; step++) stepped.step();
    run.runUntil(stepped.now);
    expect(stepped.processor().steps).toBe(2000);
    expect(stateOf(stepped)).toEqual(stateOf(run));
  });
});

test('an input in the past starts a new future', () => {
  const { machine, output } = start(templates[0].create());
  machine.runUntil(5000n * MICROSECOND);
  const checkpoint = machine.save();
  for (const text of ['old', 'new']) {
    machine.restore(checkpoint);
    machine.input(typed(text));
    machine.runUntil(6000n * MICROSECOND);
  }
  expect(output()).toBe('Hello from Socsmith!\r\noldnew');
});

test('a design made by random edits runs, or is refused with a reason', () => {
  let ran = 0;
  for (let seed = 0; seed < 150; seed++) {
    const below = seededRandom(seed);
    let project = templates[0].create();
    try {
      for (let step = 0; step < 12; step++) {
        try {
          project = {
            ...project,
            document: applyEdits(project.document, [randomEdit(project.document, below)], catalog),
          };
        } catch (error) {
          if (!(error instanceof EditError)) throw error;
        }
      }
      start(project).machine.runUntil(200n * MICROSECOND);
      ran++;
    } catch (error) {
      if (!(error instanceof BuildError || error instanceof InputError)) throw error;
    }
  }
  expect(ran).toBeGreaterThan(50);
});
