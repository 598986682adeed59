import { afterEach, expect, it, vi } from 'vitest';
import { range } from '../support/numbers.ts';

const MEGABYTE = 2 ** 20;

afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetModules();
});

/** Loads the kernel on a device that grants no memory above some size, and lists what it granted. */
async function kernelOn({ mostBytes, isShared }) {
  const granted = [];
  const { Memory } = WebAssembly;
  function Limited(size) {
    if (size.maximum * 65_536 > mostBytes || (size.shared && !isShared)) throw new RangeError('refused');
    granted.push((size.maximum * 65_536) / MEGABYTE);
    return new Memory(size);
  }
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Memory: { value: Limited } }));
  if (!isShared) vi.stubGlobal('SharedArrayBuffer', undefined);
  vi.resetModules();
  return { granted, ...(await import('./arena.ts')), ...(await import('./manager.ts')) };
}

/** a == b with all of a above b, which takes 3 × 2^bits nodes. */
function comparator({ BddManager }, arena, bits) {
  const bdd = new BddManager(arena, { order: range(2 * bits).map((variable) => [variable]), reorder: 'none' });
  return { bdd, f: bdd.andAll(range(bits).map((bit) => bdd.xnor(bdd.variable(bit), bdd.variable(bits + bit)))) };
}

it.each([true, false])('an arena begins small, and takes what the device grants (shared: %s)', async (isShared) => {
  const kernel = await kernelOn({ mostBytes: 100 * MEGABYTE, isShared });
  const arena = new kernel.Arena(4 * MEGABYTE);
  const small = comparator(kernel, arena, 4);
  expect(kernel.granted).toEqual([4]);
  const large = comparator(kernel, arena, 17);
  expect(kernel.granted.length).toBeGreaterThan(1);
  expect([small.bdd.count(small.f, 8), large.bdd.count(large.f, 34)]).toEqual([16n, 2n ** 17n]);
  small.bdd.checkTable();
});

it('a table that the device has no room for meets the memory limit', async () => {
  const kernel = await kernelOn({ mostBytes: 4 * MEGABYTE, isShared: true });
  expect(() => comparator(kernel, new kernel.Arena(), 20)).toThrow('memory-limit');
});
