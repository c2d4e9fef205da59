import { encodeText } from '@socsmith/base';
import { design, set } from '@socsmith/ip/testing';
import { SEMIHOSTING_CALL } from '@socsmith/riscv/testing';
import { fromSeconds } from '@socsmith/sim';
import { expect, test } from 'vitest';
import { assemblyProject, start, stateOf, typed } from '../testing';
import { SEMIHOSTING_CONSOLE } from '../views';
import { confinePath } from './host-files';

const BUFFER = 0x80002000;
const SOON = fromSeconds(0.01);

/** A call whose parameter block holds these numbers, registers or strings. Its result goes to `result`. */
function call(operation, fields, result = 'x0') {
  const stores = fields.map((field, index) => {
    if (!Array.isArray(field))
      return `${typeof field === 'number' ? 'li' : 'mv'} t0, ${field}; sw t0, ${index * 4}(a1)`;
    const text = [...encodeText(field[0])].map((byte, at) => `li t1, ${byte}; sb t1, ${at}(t0)`).join(';');
    return `addi t0, a1, ${0x100 * (index + 1)}; ${text}; sw t0, ${index * 4}(a1)`;
  });
  return `li a1, 0x80001000; ${stores.join(';')}; li a0, ${operation}; ${SEMIHOSTING_CALL}; mv ${result}, a0`;
}
const open = (name, mode, result) => call(1, [[name], mode, name.length], result);

function run(lines, files = [], document = design('bare-mc-cached')) {
  const project = assemblyProject(document, `${lines.join(';')}; ${call(0x20, [0x20026, 5])}`);
  const started = start({ ...project, files: new Map([...project.files, ...files]) });
  const get = (name) =>
    started.machine
      .processor()
      .inspect()
      .registers.find(({ alias }) => alias === name).value | 0;
  return { ...started, get };
}

test('reads, seeks, appends and renames files; a replay does none of it again', () => {
  const { machine, files, get } = run(
    [
      `li t2, ${BUFFER}; lw t2, 0(t2)`,
      open('assets/in.txt', 0, 's0'),
      call(0x0a, ['s0', 2]),
      call(6, ['s0', BUFFER, 10], 's2'),
      `li t2, ${BUFFER}; lw s3, 0(t2)`,
      open('log.txt', 8, 's1'),
      call(5, ['s1', BUFFER, 4]),
      call(0x0c, ['s1'], 's4'),
      call(2, ['s1']),
      call(0x0f, [['log.txt'], 7, ['done.txt'], 8]),
    ],
    [
      ['assets/in.txt', encodeText('..abcd')],
      ['log.txt', encodeText('>')],
    ],
  );
  const atStart = machine.save();
  expect([machine.runUntil(SOON), machine.exitStatus]).toEqual(['exited', 5]);
  // The buffer was in the data cache before the read filled it.
  expect(['s2', 's3', 's4'].map(get)).toEqual([6, 0x64636261, 5]);
  expect(files.takeChanges()).toEqual([{ path: 'log.txt' }, { path: 'done.txt', bytes: encodeText('>abcd') }]);

  const atEnd = stateOf(machine);
  machine.restore(atStart);
  machine.runUntil(SOON);
  expect(stateOf(machine)).toEqual(atEnd);
  expect(files.takeChanges()).toEqual([]);
});

test('failures give -1 and an errno', () => {
  const errno = (result) => call(0x13, [], result);
  const { machine, get, notices, files } = run([
    ...[open('missing', 0, 's0'), errno('s1')],
    ...[open('../outside', 4, 's2'), errno('s3')],
    ...[call(5, [9, BUFFER, 3], 's4'), errno('s5')],
    ...[call(5, [1, 0x100, 3], 's6'), errno('s7')],
    call(0x12, [['ls'], 2], 's8'),
  ]);
  machine.runUntil(SOON);
  expect(['s0', 's1', 's2', 's3', 's4', 's5', 's6', 's7', 's8'].map(get)).toEqual([-1, 2, -1, 13, 3, 9, -1, 14, -1]);
  expect(notices).toEqual([
    expect.stringContaining('refused "../outside"'),
    expect.stringContaining('0x12 is not supported'),
  ]);
  expect(files.takeChanges()).toEqual([]);
});

test('a console read waits without letting time pass', () => {
  const { machine, get } = run([call(7, [], 's0'), call(7, [], 's1')]);
  expect(machine.runUntil(SOON)).toBe('waiting for input');
  const { now } = machine;
  expect([machine.runUntil(SOON), machine.now]).toEqual(['waiting for input', now]);
  machine.input(typed('A', SEMIHOSTING_CONSOLE));
  machine.console.end();
  expect([machine.runUntil(SOON), get('s0'), get('s1')]).toEqual(['exited', 65, -1]);
});

test('the clock is the simulated one', () => {
  const sleep =
    'li s0, 0xffff0400; li t0, 250000000; sw t0, 16(s0); li t0, 1; sw t0, 0(s0); li t0, 0x80; csrw mie, t0; wfi';
  const { machine, get } = run([
    sleep,
    call(0x10, [], 's1'),
    call(0x11, [], 's2'),
    call(0x30, []),
    'lw s3, 0(a1)',
    call(0x31, [], 's4'),
  ]);
  machine.runUntil(fromSeconds(3));
  expect(['s1', 's2', 's4'].map(get)).toEqual([250, 2, 1e6]);
  expect(get('s3') / 1e6).toBeCloseTo(2.5, 4);
});

test('UART and console output keep their order, and an exit loses none', () => {
  const send = (character) => `li t0, 0x90000000; li t1, ${character.charCodeAt(0)}; sw t1, 0(t0)`;
  const { machine, output } = run([send('a'), call(5, [1, ['b'], 1]), send('c')]);
  machine.runUntil(SOON);
  expect(output()).toBe('abc');
});

test('without a debug module the call is an ordinary ebreak', () => {
  const { machine, notices } = run([], [], design('bare-mc', set('cpu0_inst', 'DEBUG_ENABLE', false)));
  expect(machine.runUntil(SOON)).toBe('reached');
  expect(notices[0]).toContain('semihosting needs DEBUG_ENABLE');
});

test.each([
  ['./a//b\\c.txt', 'a/b/c.txt'],
  ['a/../b', 'b'],
  ...['/etc/x', '\\x', 'C:x', '..', 'a/../../b', '.git/config', 'a/../SOC.json', '', 'a\0'].map((path) => [
    path,
    undefined,
  ]),
])('the path %j is %j', (path, plain) => {
  expect(confinePath(path)).toBe(plain);
});
