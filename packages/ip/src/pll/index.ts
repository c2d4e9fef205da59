import type { Block } from '@socsmith/sim';
import { LOCK_CYCLES, type PllParameters, pllDefinition } from './definition';

export const pll: Block<PllParameters> = {
  definition: pllDefinition,
  createModel({ scheduler, clock, pin }) {
    const [reference, lock] = [clock('clki_i'), pin('lock_o')];
    const locks = scheduler.alarm(() => lock.drive(1));
    return {
      reset(): void {
        locks.cancel();
        lock.drive(0);
      },
      release(): void {
        locks.set(reference.timeOf(reference.firstCycleFrom(scheduler.now) + LOCK_CYCLES));
      },
    };
  },
};
