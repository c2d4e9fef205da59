import type { Probe } from '@socsmith/sim';
import { accessSize, unitOf } from '../isa/operations';
import type { Core } from './core';
import type { Decoded } from './decoded-code';
import { Count } from './state';
import { fetchesWord } from './timing';

const RVFI_WIDTHS = {
  valid: 1,
  order: 32,
  insn: 32,
  pc_rdata: 32,
  pc_wdata: 32,
  rs1_addr: 5,
  rs1_rdata: 32,
  rs2_addr: 5,
  rs2_rdata: 32,
  rd_addr: 5,
  rd_wdata: 32,
  mem_addr: 32,
  mem_rmask: 4,
  mem_wmask: 4,
  mem_rdata: 32,
  mem_wdata: 32,
} as const;

type Retirement = Record<keyof typeof RVFI_WIDTHS, number>;

interface Started {
  readonly instruction: Decoded;
  readonly order: number;
  readonly a: number;
  readonly b: number;
}

/** Turns single steps into what the fast paths leave out: instruction fetches on the bus, the pc, and RVFI. */
export class Observer {
  readonly probes: readonly Probe[];
  private readonly pcProbe: Probe = { name: 'pc', width: 32, idle: () => this.core.state.pc };
  private readonly rvfi: readonly (readonly [field: keyof Retirement, probe: Probe])[];
  private readonly registers = new Int32Array(32);
  private startCycle = 0;
  private order = 0;
  private sequentialPc = -1;
  private started?: Started;

  constructor(private readonly core: Core) {
    const fields = core.rvfi ? (Object.keys(RVFI_WIDTHS) as (keyof Retirement)[]) : [];
    this.rvfi = fields.map((field) => [field, { name: `rvfi_${field}`, width: RVFI_WIDTHS[field], idle: () => 0 }]);
    this.probes = [this.pcProbe, ...this.rvfi.map(([, probe]) => probe)];
  }

  /** Whether someone is looking at something that only single steps show. */
  get active(): boolean {
    const { instructionBus, dataBus } = this.core;
    const watched = ({ routes }: typeof dataBus): boolean => routes.some((route) => route.direct && route.traced);
    return this.probes.some(({ trace }) => trace) || watched(instructionBus) || watched(dataBus);
  }

  beforeStep(): void {
    const { state, clock } = this.core;
    this.startCycle = state.cycle;
    this.order = state.counts[Count.Retired];
    this.registers.set(state.words.subarray(0, 32));
    this.pcProbe.trace?.record(clock.timeOf(state.cycle), state.pc);
  }

  afterStep(instruction: Decoded | undefined): void {
    if (!instruction) return;
    this.traceFetch(instruction);
    this.started = {
      instruction,
      order: this.order,
      a: this.registers[instruction.rs1],
      b: this.registers[instruction.rs2],
    };
    this.afterAccess();
  }

  /** Reports the started instruction, if it has now retired. */
  afterAccess(): void {
    const { state, clock } = this.core;
    const { started } = this;
    if (!started || state.counts[Count.Retired] !== started.order + 1 || this.rvfi.length === 0) return;
    this.started = undefined;
    const retirement = this.describe(started);
    for (const [field, { trace }] of this.rvfi) {
      trace?.record(clock.timeOf(state.cycle - 1), retirement[field] >>> 0);
      trace?.record(clock.timeOf(state.cycle), 0);
    }
  }

  private describe({ instruction, order, a, b }: Started): Retirement {
    const { op, pc, bits, rd, rs1, rs2, imm } = instruction;
    const { words } = this.core.state;
    const [loads, stores] = [unitOf(op) === 'load', unitOf(op) === 'store'];
    const address = loads || stores ? a + imm : 0;
    const lanes = (2 ** accessSize(op) - 1) << (address & 3);
    const onLanes = (value: number): number => (value & (2 ** (accessSize(op) * 8) - 1)) << ((address & 3) * 8);
    return {
      valid: 1,
      order,
      insn: bits,
      pc_rdata: pc,
      pc_wdata: this.core.state.pc,
      rs1_addr: rs1,
      rs1_rdata: a,
      rs2_addr: rs2,
      rs2_rdata: b,
      rd_addr: rd,
      rd_wdata: words[rd],
      mem_addr: address & ~3,
      mem_rmask: loads ? lanes : 0,
      mem_wmask: stores ? lanes : 0,
      mem_rdata: loads ? onLanes(words[rd]) : 0,
      mem_wdata: stores ? onLanes(b) : 0,
    };
  }

  // Line fills and fetches over shared wires make real transfers, so only direct fetches are left to add.
  private traceFetch({ pc, length, throughCache, dependsOn }: Decoded): void {
    const { instructionBus: bus } = this.core;
    const jumped = pc !== this.sequentialPc;
    this.sequentialPc = pc + length;
    const route = bus.routeTo(pc, 2);
    if (throughCache || dependsOn === 0 || !route?.traced) return;
    const fetch = (address: number, start: number): void => {
      const request = { address: (address & ~3) >>> 0, size: 4, write: false, data: 0, error: false };
      bus.reserve(route, start, request);
      bus.perform(bus.routeTo(request.address, 4), request);
    };
    // After a jump into the middle of a word, that word is fetched during the jump's penalty.
    if (jumped && pc & 2) fetch(pc, this.startCycle - (route.cycles(false) - 1));
    if (fetchesWord(pc, length)) fetch(pc + length - 2, this.startCycle);
  }
}
