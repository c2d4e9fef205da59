import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arena, PAGE_BYTES } from './arena';

test('any snapshot can be restored after any stores and restores', () => {
  const bytes = 4 * PAGE_BYTES;
  const action = fc.oneof(
    fc.record({ at: fc.nat(bytes - 1), value: fc.nat(3) }),
    fc.constant('save'),
    fc.record({ back: fc.nat() }),
  );
  const property = fc.property(fc.array(action, { maxLength: 60, size: 'max' }), (actions) => {
    const arena = new Arena(bytes);
    arena.allocateState(PAGE_BYTES);
    arena.allocateRam(bytes - PAGE_BYTES);
    const save = () => [arena.snapshot(), Buffer.from(arena.u8.slice(0, bytes))];
    const saved = [save()];
    for (const step of actions) {
      if (step === 'save') saved.push(save());
      else if ('at' in step) arena[step.at < PAGE_BYTES ? 'put' : 'store'](step.at, 1, step.value);
      else {
        const [snapshot, content] = saved[step.back % saved.length];
        arena.restore(snapshot);
        expect(content.equals(arena.u8.subarray(0, bytes))).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a snapshot holds only touched pages, and shares those that did not change', () => {
  const arena = new Arena(256 * 2 ** 20);
  arena.allocateRam(256 * 2 ** 20);
  arena.store(0, 4, 1);
  arena.store(100 * PAGE_BYTES, 4, 1);
  const first = arena.snapshot();
  arena.store(0, 4, 2);
  const second = arena.snapshot();
  expect([...second.keys()]).toEqual([0, 100]);
  expect([second.get(0) === first.get(0), second.get(100) === first.get(100)]).toEqual([false, true]);
});

test('a watcher hears of stores until it no longer needs the bytes', () => {
  const [arena, heard] = [new Arena(PAGE_BYTES), []];
  arena.addWatcher({ stored: (offset) => heard.push(offset), needs: () => heard.length < 2 });
  arena.watch(32, 4);
  for (const offset of [0, 32, 64, 33, 34]) arena.store(offset, 1, 1);
  expect(heard).toEqual([32, 33]);
});
