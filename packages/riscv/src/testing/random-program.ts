// Random programs for the bare-mc address map. They always end, by writing their registers and data to the
// semihosting console. x27 and x28 belong to the trap handler, x29 and x30 count loops, and sp and x31 point at data.

export interface RandomProgramOptions {
  readonly seed: number;
  readonly statements: number;
  /** Adds what QEMU's machine lacks or does differently: timer interrupts, peripherals, counters, misalignment. */
  readonly chipSpecific?: boolean;
  /** Runs all of it that many times, so that it gets hot. */
  readonly rounds?: number;
}

const DATA_BYTES = 2048;
const FAR_BYTES = 16384;
const UNMAPPED = 0xf8000000;
const EDGE_VALUES = [0, 1, -1, 2, 31, 32, 0x7fffffff, -0x80000000, 0xffff, 0x8000, 0x80, -0x8000];
const words = (text: string): string[] => text.split(' ');

/** mulberry32. Returns whole numbers below the limit. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  };
}

export const SEMIHOSTING_CALL =
  '.balign 16; .option push; .option norvc; slli x0, x0, 31; ebreak; srai x0, x0, 7; .option pop';

export function randomProgram({ seed, statements, chipSpecific = false, rounds = 1 }: RandomProgramOptions): string {
  const below = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[below(items.length)];
  const signed = (bits: number): number => below(2 ** bits) - 2 ** (bits - 1);
  const nonZero = (bits: number): number => signed(bits) || 1;
  const value = (): number => (below(2) ? pick(EDGE_VALUES) : signed(32));
  const scratch = (): string => `x${3 + below(24)}`;
  const target = (): string => (below(16) ? scratch() : 'x0');
  const source = (): string => `x${below(27)}`;
  const short = (): string => `x${8 + below(8)}`;
  const wide = (text: string): string => `.option push; .option norvc; ${text}; .option pop`;
  const access = (base: string, span: number): string => {
    const [name, size] = pick([
      ['lb', 1],
      ['lbu', 1],
      ['lh', 2],
      ['lhu', 2],
      ['lw', 4],
      ['lw', 4],
      ['sb', 1],
      ['sh', 2],
      ['sw', 4],
      ['sw', 4],
    ] as const);
    return `${name} ${name.startsWith('l') ? target() : source()}, ${below(span / size) * size}(${base})`;
  };
  let labels = 0;
  const withLabel = (make: (label: string) => string): string => make(`L${labels++}`);
  const many = (count: number, make: () => string): string => Array.from({ length: count }, make).join('\n');
  const using = (register: string, make: (register: string) => string): string => make(register);

  const plain: (() => string)[] = [
    () => `${pick(words('add sub sll slt sltu xor srl sra or and'))} ${target()}, ${source()}, ${source()}`,
    () => `${pick(words('mul mulh mulhsu mulhu div divu rem remu'))} ${target()}, ${source()}, ${source()}`,
    () => `${pick(words('addi slti sltiu xori ori andi'))} ${target()}, ${source()}, ${signed(12)}`,
    () => `${pick(words('slli srli srai'))} ${target()}, ${source()}, ${below(32)}`,
    () => `${pick(words('lui auipc'))} ${target()}, ${below(2 ** 20)}`,
    () => `li ${scratch()}, ${value()}`,
    () => access('x31', DATA_BYTES),
    () => access('x31', 64),
    // These addresses spread over four times the cache, so that lines are evicted.
    () =>
      using(
        scratch(),
        (r) => `li ${r}, ${FAR_BYTES - 4}; and ${r}, ${r}, ${source()}; add ${r}, ${r}, x31; ${access(r, 4)}`,
      ),
    () => `${pick(words('c.sub c.xor c.or c.and'))} ${short()}, ${short()}`,
    () => `${pick(words('c.mv c.add'))} ${scratch()}, ${scratch()}`,
    () => `${pick(words('c.addi c.li'))} ${scratch()}, ${nonZero(6)}`,
    () => `${pick(words('c.slli c.srli c.srai c.andi'))} ${short()}, ${1 + below(31)}`,
    () => pick([`c.lui ${scratch()}, ${nonZero(6) & 0xfffff}`, `c.addi4spn ${short()}, sp, ${4 + below(255) * 4}`]),
    () => `${pick(words('c.lwsp c.swsp'))} ${scratch()}, ${below(64) * 4}(sp)`,
    () =>
      using(
        short(),
        (r) => `addi ${r}, x31, ${below(256) * 4}; ${pick(words('c.lw c.sw'))} ${short()}, ${below(32) * 4}(${r})`,
      ),
    () =>
      using(
        `${16 + below(31) * 16}`,
        (step) => `c.addi16sp sp, ${step}; c.mv ${scratch()}, sp; c.addi16sp sp, -${step}`,
      ),
    () => `${pick(words('csrrw csrrs csrrc'))} ${target()}, mscratch, ${source()}`,
    () => `${pick(words('csrrwi csrrsi csrrci'))} ${target()}, mscratch, ${below(32)}`,
  ];
  const simple = (): string => pick(plain)();

  const rare: (() => string)[] = [
    () => wide(pick(['ecall', 'ebreak', '.word 0xffffffff', 'csrr x5, 0x7ff', 'csrrw x5, mhartid, x6', 'fence'])),
    () => using(scratch(), (r) => `li ${r}, ${UNMAPPED}; ${wide(access(r, 64))}`),
    // Rewrites the immediate of an instruction that has run before, if this is in a loop.
    () =>
      withLabel((patched) => {
        const store = `la x5, ${patched}; andi x6, ${source()}, 0x7f0; sh x6, 2(x5); fence.i`;
        return `${store}; .balign 4; ${patched}: ${wide('addi x7, x0, 0')}; add x8, x8, x7`;
      }),
  ];
  if (chipSpecific) {
    rare.push(
      () => `${pick(words('lw lh sw sh'))} ${scratch()}, ${1 + below(64) * 2}(x31)`,
      () => `csrr ${scratch()}, ${pick(words('mcycle minstret mip mstatus mepc mcause'))}`,
      () => using(scratch(), (r) => `li ${r}, 0xffff0400; lw ${scratch()}, 0(${r})`),
      () =>
        using(
          scratch(),
          (r) =>
            `li ${r}, 0x90000000; ${pick([`lw ${scratch()}, 20(${r})`, `sb ${source()}, 0(${r})`, `lbu ${scratch()}, 0(${r})`])}`,
        ),
      () => `csrrci x0, mstatus, 8; ${many(below(4), simple)}; ${pick(['wfi', 'nop'])}; csrrsi x0, mstatus, 8`,
      () => `addi a0, x31, ${below(2048)}; .word ${pick(['0x0005500f', '0x0000500f'])}`,
      () =>
        withLabel(
          (poll) =>
            `li x5, 0xffff0400; lw x6, 0(x5); addi x6, x6, ${below(2000)}; ${poll}: lw x7, 0(x5); bltu x7, x6, ${poll}`,
        ),
    );
  }

  const functions = Array.from({ length: 6 }, (_, index) => `function${index}`);
  const skipping = (body: () => string): string =>
    withLabel(
      (over) => `${pick(words('beq bne blt bge bltu bgeu'))} ${source()}, ${source()}, ${over}; ${body()}; ${over}:`,
    );
  const statement = (depth: number): string => {
    const choice = below(100);
    if (choice < 64) return simple();
    if (choice < 74) return skipping(() => many(1 + below(4), () => statement(2)));
    if (choice < 78)
      return withLabel(
        (over) =>
          `${pick([`c.beqz ${short()},`, `c.bnez ${short()},`, 'c.j', `jal ${target()},`])} ${over}; ${simple()}; ${over}:`,
      );
    if (choice < 81)
      return withLabel((over) =>
        using(
          scratch(),
          (r) => `la ${r}, ${over}; ${pick([`c.jr ${r}`, `jalr ${target()}, 1(${r})`])}; ${simple()}; ${over}:`,
        ),
      );
    if (choice < 88) return pick([`call ${pick(functions)}`, `la x5, ${pick(functions)}; c.jalr x5`]);
    if (choice < 89) {
      // A computed jump to one of four cases.
      return withLabel((cases) => {
        const body = many(4, () => wide(`addi ${scratch()}, ${source()}, ${signed(12)}`));
        return `andi x6, ${source()}, 12; la x7, ${cases}; add x7, x7, x6; jalr x0, 0(x7); ${cases}: ${body}`;
      });
    }
    if (choice < 90 && depth < 2) {
      // A loop with two ways in.
      const counter = `x${29 + depth}`;
      return withLabel((top) =>
        withLabel((middle) => {
          const halves = `${top}: ${statement(2)}; ${middle}: ${statement(2)}`;
          return `li ${counter}, ${1 + below(9)}; blt ${source()}, ${source()}, ${middle}; ${halves}; addi ${counter}, ${counter}, -1; bnez ${counter}, ${top}`;
        }),
      );
    }
    if (choice < 93 || depth >= 2) return pick(rare)();
    const counter = `x${29 + depth}`;
    const body = many(1 + below(8), () => statement(depth + 1));
    return withLabel(
      (loop) =>
        `li ${counter}, ${1 + below(40)}; ${loop}: ${body}; addi ${counter}, ${counter}, -1; bnez ${counter}, ${loop}`,
    );
  };

  const timerStart =
    'li x5, 0xffff0400; li x6, 300; sw x6, 16(x5); li x6, 1; sw x6, 0(x5); li x6, 0x80; csrw mie, x6; csrrsi x0, mstatus, 8';
  // It folds each trap into the first data word. QEMU's mtval differs for ecall and ebreak, causes 11 and 3.
  const handler = `
    .balign 4
    handler: csrr x27, mcause; blt x27, x0, tick
    lw x28, 0(x31); add x28, x28, x27; andi x27, x27, 7; addi x27, x27, -3; beqz x27, skip
    csrr x27, mtval; xor x28, x28, x27
    skip: csrr x27, mepc; add x28, x28, x27; sw x28, 0(x31); addi x27, x27, 4; csrw mepc, x27; mret
    tick: csrr x27, mepc; lw x28, 4(x31); add x28, x28, x27; sw x28, 4(x31)
    li x28, 0xffff0400; lw x27, 0(x28); addi x27, x27, ${200 + below(1800)}; sw x27, 16(x28); mret`;
  return `
    _start: la x5, handler; csrw mtvec, x5; la x31, data; addi sp, x31, 512; li x1, 0
    ${chipSpecific ? timerStart : ''}
    ${Array.from({ length: 28 }, (_, index) => `li x${index + 3}, ${value()}`).join('\n')}
    again: ${many(statements, () => statement(0))}
    la x5, rounds; lw x6, 0(x5); addi x6, x6, -1; sw x6, 0(x5); beqz x6, finish; j again
    finish:
    csrw mie, x0
    ${Array.from({ length: 32 }, (_, index) => `sw x${index}, ${index * 4 - 128}(x31)`).join('\n')}
    li a0, 1; la a1, open_console; ${SEMIHOSTING_CALL}
    la a1, write_all; sw a0, 0(a1); li a0, 5; ${SEMIHOSTING_CALL}
    li a0, 0x18; li a1, 0x20026; ${SEMIHOSTING_CALL}
    ${functions.map((name) => `${name}: ${many(below(6), () => (below(4) ? simple() : skipping(simple)))}; ret`).join('\n')}
    ${handler}
    .balign 4
    rounds: .word ${rounds}
    console: .word 0x74743a
    open_console: .word console; .word 4; .word 3
    write_all: .word 0; .word registers; .word ${128 + FAR_BYTES}
    registers: .zero 128
    data: ${many(DATA_BYTES / 4, () => `.word ${value()}`)}
    .zero ${FAR_BYTES}`;
}
