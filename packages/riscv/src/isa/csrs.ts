import { type FieldSpec, flag, plainRegister, type RegisterAccess, type RegisterSpec } from '@socsmith/design';

export const MSTATUS = 0x300;
export const MISA = 0x301;
export const MIE = 0x304;
export const MTVEC = 0x305;
export const MSCRATCH = 0x340;
export const MEPC = 0x341;
export const MCAUSE = 0x342;
export const MTVAL = 0x343;
export const MIP = 0x344;
export const MCYCLE = 0xb00;
export const MINSTRET = 0xb02;
export const MCYCLEH = 0xb80;
export const MINSTRETH = 0xb82;
export const MHARTID = 0xf14;

export const MSTATUS_MIE = 1 << 3;
export const MSTATUS_MPIE = 1 << 7;
export const MSTATUS_MPP = 3 << 11;
export const MTVEC_RESET = 0x20;

export enum Interrupt {
  Software = 3,
  Timer = 7,
  External = 11,
}

export enum Exception {
  FetchMisaligned = 0,
  FetchFault = 1,
  IllegalInstruction = 2,
  Breakpoint = 3,
  LoadMisaligned = 4,
  LoadFault = 5,
  StoreMisaligned = 6,
  StoreFault = 7,
  EnvironmentCall = 11,
}

const CAUSES = {
  0: 'fetch misaligned',
  1: 'fetch fault',
  2: 'illegal instruction',
  3: 'ebreak, or software interrupt',
  4: 'load misaligned',
  5: 'load fault',
  6: 'store misaligned',
  7: 'store fault, or timer interrupt',
  11: 'ecall, or external interrupt',
};

function csr(
  name: string,
  offset: number,
  access: RegisterAccess,
  description: string,
  fields?: FieldSpec[],
  reset = 0,
): RegisterSpec {
  const register = { name, offset, access, description, reset };
  return fields ? { ...register, fields } : plainRegister(register, 'value', 32);
}

function interruptFlags(suffix: string, meaning: string): FieldSpec[] {
  return [
    flag(`msi${suffix}`, Interrupt.Software, `Software interrupt ${meaning}.`),
    flag(`mti${suffix}`, Interrupt.Timer, `Timer interrupt ${meaning}.`),
    flag(`mei${suffix}`, Interrupt.External, `External interrupt ${meaning}.`),
  ];
}

/** `offset` is the CSR number. Any other number is an illegal instruction. */
export const CSRS: readonly RegisterSpec[] = [
  csr(
    'mstatus',
    MSTATUS,
    'read-write',
    'Machine status.',
    [
      flag('mie', 3, 'Interrupts are enabled.'),
      flag('mpie', 7, 'What mie was before the trap.'),
      { name: 'mpp', lsb: 11, width: 2, description: 'The mode before the trap.', values: { 3: 'machine' } },
    ],
    MSTATUS_MPP,
  ),
  csr('misa', MISA, 'read-only', 'The instruction set.', [
    { name: 'extensions', lsb: 0, width: 26, description: 'One bit for each letter.' },
    { name: 'base', lsb: 30, width: 2, description: 'The register width.', values: { 1: 'RV32' } },
  ]),
  csr('mie', MIE, 'read-write', 'Interrupt enables.', interruptFlags('e', 'enabled')),
  csr(
    'mtvec',
    MTVEC,
    'read-write',
    'The trap vector.',
    [
      { ...flag('mode', 0, 'Where interrupts go.'), values: { 0: 'direct', 1: 'vectored' } },
      { name: 'base', lsb: 2, width: 30, description: "The handler's address, divided by four." },
    ],
    MTVEC_RESET,
  ),
  csr('mscratch', MSCRATCH, 'read-write', 'A spare word for trap handlers.'),
  csr('mepc', MEPC, 'read-write', 'Where mret returns to.'),
  csr('mcause', MCAUSE, 'read-only', 'The cause of the last trap.', [
    { name: 'code', lsb: 0, width: 4, description: 'Which exception or interrupt.', values: CAUSES },
    flag('interrupt', 31, 'It was an interrupt.'),
  ]),
  csr('mtval', MTVAL, 'read-only', 'The address or instruction behind the last exception.'),
  csr('mip', MIP, 'read-write', 'Pending interrupts.', interruptFlags('p', 'pending')),
  csr('mcycle', MCYCLE, 'read-write', 'Clock cycles, low half.'),
  csr('mcycleh', MCYCLEH, 'read-write', 'Clock cycles, high half.'),
  csr('minstret', MINSTRET, 'read-write', 'Retired instructions, low half.'),
  csr('minstreth', MINSTRETH, 'read-write', 'Retired instructions, high half.'),
  csr('mhartid', MHARTID, 'read-only', 'The number of this hart.'),
];
