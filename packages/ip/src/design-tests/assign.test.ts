import { applyEdits, checkSystem, elaborate, placedRegions } from '@socsmith/design';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalog } from '../catalog';
import { add, design, place, secondCpu, set, wire } from '../testing';

const assign = (document) => applyEdits(document, [{ type: 'assignAddresses' }], catalog);
const unassigned = (document) => ({ ...document, addresses: {} });
const bases = (document) =>
  Object.fromEntries(Object.entries(document.addresses).map(([id, { base }]) => [id, Number(base)]));
const lock = (target) => ({ type: 'setLock', target, locked: true });
const addressErrors = (document) =>
  checkSystem(elaborate(document, catalog)).filter(({ rule }) => /address|cache|reset-vector|ports-differ/.test(rule));

test("the hello system gets the vendor's usual map", () => {
  expect(bases(assign(unassigned(design('hello'))))).toEqual(bases(design('hello')));
});

test.each([
  [0x4800, 0x8000],
  [0x8004, 0x10000],
])('a memory of %i bytes keeps a window of %i to itself', (bytes, window) => {
  const document = assign(unassigned(design('hello', set('sysmem0_inst', 'ADDR_DEPTH', bytes / 4))));
  expect(bases(document)['uart0_inst.APB_S0']).toBe(window);
  expect(elaborate(document, catalog).spaces[0].regions[0]).toMatchObject({
    base: 0,
    size: bytes,
    decodedSize: window,
  });
});

test('peripherals go above the cacheable range, whose high limit is included', () => {
  const document = assign(unassigned(design('hello', set('cpu0_inst', 'CACHE_ENABLE', true))));
  expect(bases(document)).toMatchObject({ 'uart0_inst.APB_S0': 0xf0000400, 'gpio0_inst.APB_S0': 0xf0000800 });
});

test('a new block avoids the base that a locked one has taken', () => {
  const edits = [
    set('apb0_inst', 'TOTAL_SLAVE_CNT', 3),
    add('a', 'gpio'),
    wire('apb0_inst.APB_M00', 'a.APB_S0'),
    wire('apb0_inst.APB_M02', 'uart0_inst.APB_S0'),
  ];
  expect(bases(assign(design('hello', ...edits)))).toEqual({ ...bases(design('hello')), 'a.APB_S0': 0x8800 });
});

test('two CPUs that boot from their own memories at one address see the shared one at different bases', () => {
  const own = [add('own', 'system_memory'), wire('cpu1_inst.AHBL_M0_INSTR', 'own.AHBL_S0')];
  const document = assign(unassigned(design('bare-mc', ...secondCpu(0x80000000), ...own)));
  expect(addressErrors(document)).toEqual([]);
  expect(document.addresses['sysmem0_inst.AHBL_S1']).toEqual({
    base: '0x80040000',
    bases: { cpu0_inst: '0x80000000' },
  });
});

test('a target with no room is left without an address', () => {
  const document = assign(
    design(
      'hello',
      { type: 'setLock', target: 'gpio0_inst.APB_S0', locked: false },
      { type: 'setRange', target: 'gpio0_inst.APB_S0', range: '2G' },
    ),
  );
  expect(addressErrors(document).map(({ rule }) => rule)).toEqual(['address-unassigned']);
});

test('never overlaps, misaligns or moves a lock, and a second run changes nothing', () => {
  const target = fc.record({
    depth: fc.option(fc.integer({ min: 1, max: 131072 })),
    range: fc.option(fc.integer({ min: 0x40, max: 0x20000 })),
    lockedSlot: fc.option(fc.integer({ min: 1, max: 3 }), { freq: 2 }),
    stale: fc.nat(0xffffffff),
  });
  const scenario = fc.record({
    targets: fc.array(target, { maxLength: 12 }),
    bootDepth: fc.integer({ min: 1, max: 131072 }),
    vector: fc.constantFrom(0, 0x10000000, 0x80000000),
    cacheBytes: fc.option(fc.integer({ min: 0x80000, max: 0x4000000 })),
  });
  const property = fc.property(scenario, ({ targets, bootDepth, vector, cacheBytes }) => {
    const edits = [set('cpu0_inst', 'RESET_VECTOR', vector), set('sysmem0_inst', 'ADDR_DEPTH', bootDepth)];
    edits.push(set('ahbl0_inst', 'TOTAL_SLAVE_CNT', 16), set('apb0_inst', 'TOTAL_SLAVE_CNT', 16));
    if (cacheBytes) edits.push(set('cpu0_inst', 'CACHE_ENABLE', true));
    for (const cache of cacheBytes ? ['ICACHE', 'DCACHE'] : []) {
      edits.push(
        set('cpu0_inst', `${cache}_RANGE_LOW`, vector),
        set('cpu0_inst', `${cache}_RANGE_HIGH`, vector + cacheBytes),
      );
    }
    for (const [index, { depth, range, lockedSlot, stale }] of targets.entries()) {
      const [name, number] = [`t${index}`, String(index + 2).padStart(2, '0')];
      const port = depth ? `${name}.AHBL_S0` : `${name}.APB_S0`;
      if (depth)
        edits.push(
          add(name, 'system_memory'),
          set(name, 'ADDR_DEPTH', depth),
          wire(`ahbl0_inst.AHBL_M${number}`, port),
        );
      else
        edits.push(add(name, 'gpio'), wire(`apb0_inst.APB_M${number}`, port), {
          type: 'setRange',
          target: port,
          range: range ?? undefined,
        });
      // Memories are locked where the others would like to go; peripherals outside any cacheable range.
      const locked = (depth ? vector : 0xc0000000) + (index * 4 + lockedSlot) * 0x80000;
      edits.push(...(lockedSlot ? [place(port, locked), lock(port)] : [place(port, stale)]));
    }
    const before = applyEdits(unassigned(design('hello')), edits, catalog);
    const after = assign(before);

    for (const space of elaborate(after, catalog).spaces) {
      const regions = placedRegions(space);
      expect(regions).toHaveLength(space.regions.length);
      for (const [index, { base, decodedSize }] of regions.entries()) {
        expect(base % decodedSize).toBe(0);
        expect(base + decodedSize).toBeLessThanOrEqual(regions[index + 1]?.base ?? 2 ** 32);
      }
    }
    for (const [id, entry] of Object.entries(before.addresses))
      if (entry.locked) expect(after.addresses[id]).toEqual(entry);
    expect(addressErrors(after)).toEqual([]);
    expect(assign(after)).toEqual(after);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
