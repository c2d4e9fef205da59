import { flag, plainRegister, type RegisterAccess, type RegisterSpec } from '@socsmith/design';
import type { McParameters } from './parameters';

export const PIC_TIMER_MAP = 'pic_timer_registers';
export const PIC_STATUS = 0x000;
export const PIC_ENABLE = 0x004;
export const PIC_SET = 0x008;
export const PIC_POL = 0x00c;
export const TIMER_CNT_L = 0x400;
export const TIMER_CNT_H = 0x404;
export const TIMER_CMP_L = 0x410;
export const TIMER_CMP_H = 0x414;

export function picTimerRegisters(p: McParameters): RegisterSpec[] {
  const perLine = (name: string, offset: number, access: RegisterAccess, description: string): RegisterSpec => {
    const fields = Array.from({ length: p.IRQ_NUM }, (_, line) => flag(`irq${line}`, line, `IRQ_S${line}`));
    return { name, offset, access, reset: 0, description, fields };
  };
  const word = (name: string, offset: number, field: string, description: string): RegisterSpec =>
    plainRegister({ name, offset, access: 'read-write', reset: 0, description }, field, 32);
  const pic = [
    perLine('PIC_STATUS', PIC_STATUS, 'write-1-to-clear', 'Pending interrupts. An active input sets its bit again.'),
    perLine('PIC_ENABLE', PIC_ENABLE, 'read-write', 'Lines that may interrupt the CPU.'),
    perLine('PIC_SET', PIC_SET, 'write-only', 'Write 1 to make a line pending.'),
    perLine('PIC_POL', PIC_POL, 'read-write', 'Polarity: 0 is active high, 1 active low.'),
  ];
  const timer = [
    word('TIMER_CNT_L', TIMER_CNT_L, 'cnt_l', 'Low half of mtime. It counts CPU clocks once it is not zero.'),
    word('TIMER_CNT_H', TIMER_CNT_H, 'cnt_h', 'High half of mtime.'),
    word('TIMER_CMP_L', TIMER_CMP_L, 'cmp_l', 'Low half of mtimecmp. The interrupt is raised while mtime ≥ mtimecmp.'),
    word('TIMER_CMP_H', TIMER_CMP_H, 'cmp_h', 'High half of mtimecmp.'),
  ];
  return [...(p.PIC_ENABLE ? pic : []), ...(p.TIMER_ENABLE ? timer : [])];
}
