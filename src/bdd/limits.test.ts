import { describe, expect, test } from 'vitest';
import { Budget, createStopFlag, Interrupted, raise } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { Arena } from './arena.ts';
import { FALSE, not, TRUE } from './edge.ts';
import { BddManager } from './manager.ts';
import { StaleShare } from './shared.ts';

const arena = new Arena();

function table(variables, { stress = false, limitBytes = Infinity, ...options } = {}) {
  arena.reset();
  Object.assign(arena, { stress, limitBytes });
  return new BddManager(arena, { order: range(variables).map((variable) => [variable]), reorder: 'none', ...options });
}

/** Two words of `width` bits are equal: exponential with one word above the other, linear when interleaved. */
function equalWords(bdd, width) {
  return bdd.fold(range(width), TRUE, (all, bit) =>
    bdd.and(all, bdd.xnor(bdd.variable(bit), bdd.variable(width + bit))),
  );
}

/** A budget that is spent at its nth check. */
function spentAtCheck(checks) {
  let left = checks;
  return Object.assign(new Budget({ flags: [], deadline: Infinity }), {
    check() {
      if (--left < 0) throw new Interrupted('cancelled');
    },
  });
}

describe('lifetimes', () => {
  test('a scope frees what it made, except what is built, kept or held', () => {
    const bdd = table(12);
    const built = bdd.build(() => bdd.xor(bdd.variable(0), bdd.variable(1)));
    const held = bdd.scope(() => bdd.hold(equalWords(bdd, 6)));
    bdd.collect();
    expect(bdd.nodesInUse).toBe(bdd.size(built, held.value));
    held.release();
    bdd.collect();
    expect(bdd.nodesInUse).toBe(2);
  });

  test('stress catches an edge that outlived its scope', () => {
    const bdd = table(4, { stress: true });
    const escaped = bdd.scope(() => bdd.and(bdd.variable(0), bdd.variable(1)));
    const other = bdd.variable(2);
    expect(() => bdd.or(escaped, other)).toThrow(/after its scope ended/);
  });

  test('disposed tables give their space back, and refuse work', () => {
    const first = table(4);
    const { usedBytes } = arena;
    const bytes = arena.memory.buffer.byteLength;
    for (const _ of range(2000)) new BddManager(arena, { order: [[1], [2]] }).dispose();
    expect([arena.usedBytes, arena.memory.buffer.byteLength]).toEqual([usedBytes, bytes]);
    first.dispose();
    expect(() => first.variable(0)).toThrow(/disposed/);
  });

  test('a share goes stale when its table is reordered', () => {
    const bdd = table(8);
    const shared = bdd.share(equalWords(bdd, 4));
    expect(bdd.count(bdd.importShared(shared), 8)).toBe(16n);
    bdd.sift();
    expect(() => bdd.importShared(shared)).toThrow(StaleShare);
  });
});

describe('limits', () => {
  test('the memory limit unwinds an operation and leaves the table usable', () => {
    const bdd = table(44, { limitBytes: 400_000 });
    const small = equalWords(bdd, 3);
    expect(() => equalWords(bdd, 22)).toThrow(expect.objectContaining({ reason: 'memory-limit' }));
    expect(arena.peakBytes).toBeLessThanOrEqual(400_000);
    bdd.checkTable();
    expect(equalWords(bdd, 3)).toBe(small);
  });

  test('a raised flag stops an operation', () => {
    const flag = createStopFlag();
    const bdd = table(60, { budget: Budget.unlimited.until(flag) });
    bdd.variable(0);
    raise(flag, 'cancelled');
    expect(() => equalWords(bdd, 30)).toThrow(expect.objectContaining({ reason: 'cancelled' }));
    bdd.checkTable();
  });

  test('sifting can be cancelled half way', () => {
    const bdd = table(24);
    const f = equalWords(bdd, 12);
    bdd.budget = spentAtCheck(3);
    expect(() => bdd.sift()).toThrow(Interrupted);
    bdd.budget = Budget.unlimited;
    bdd.checkTable();
    expect(bdd.order()).not.toEqual(range(24));
    expect(equalWords(bdd, 12)).toBe(f);
  });

  test('running out of memory in a reordering leaves the table valid', () => {
    const interleaved = range(16).flatMap((bit) => [[bit], [16 + bit]]);
    const bdd = table(32, { order: interleaved, limitBytes: 200_000 });
    const f = equalWords(bdd, 16);
    expect(() => bdd.setOrder(range(32).map((variable) => [variable]))).toThrow(Interrupted);
    bdd.checkTable();
    expect(bdd.count(f, 32)).toBe(65_536n);
  });

  test('a bounded body gives up at its own limit, and passes on an outer one', () => {
    const bdd = table(40);
    expect(bdd.bounded({ nodes: 500 }, () => equalWords(bdd, 20))).toBeUndefined();
    expect(bdd.nodesInUse).toBeLessThan(600);
    expect(bdd.bounded({ work: 1000 }, () => equalWords(bdd, 3))).toBe(equalWords(bdd, 3));
    const inner = (limits) => () => bdd.bounded(limits, () => equalWords(bdd, 20)) ?? FALSE;
    expect(bdd.bounded({ work: 5000 }, inner({ work: 500 }))).toBe(FALSE);
    expect(bdd.bounded({ work: 500 }, inner({ work: 5000 }))).toBeUndefined();
    bdd.checkTable();
  });
});

describe('reordering', () => {
  test('sifting finds the interleaved order, and windows a better one than was given', () => {
    const sizeAfter = (improve) => {
      const bdd = table(20);
      const f = equalWords(bdd, 10);
      bdd[improve]();
      return bdd.size(f);
    };
    expect(sizeAfter('sift')).toBe(29);
    expect(sizeAfter('permuteWindows')).toBeLessThan(3068);
  });

  test('a table large enough to be gathered by levels keeps its roots, inner ones too', () => {
    const bdd = table(28);
    const f = equalWords(bdd, 14);
    const inner = bdd.keep(bdd.high(bdd.low(f)));
    expect(bdd.size(f)).toBeGreaterThan(40_000);
    bdd.sift();
    bdd.checkTable();
    expect(equalWords(bdd, 14)).toBe(f);
    expect(bdd.cofactor(bdd.cofactor(f, 0, 0), 1, 1)).toBe(inner);
  });

  test('dynamic sifting builds what the given order cannot hold', () => {
    const bdd = table(80, { reorder: 'sift', limitBytes: 20_000_000 });
    expect(bdd.count(equalWords(bdd, 40), 80)).toBe(2n ** 40n);
    expect(bdd.reorderings).toBeGreaterThan(0);
  });
});

test('no operation needs the call stack for 30,000 levels', () => {
  const depth = 30_000;
  const bdd = table(depth + 1);
  const variables = range(depth);
  const all = bdd.cube(variables);
  const parity = bdd.fold(variables.toReversed(), FALSE, (sum, variable) => bdd.xor(bdd.variable(variable), sum));
  expect(bdd.and(parity, all)).toBe(FALSE);
  expect(bdd.intersects(not(parity), all)).toBe(true);
  expect(bdd.count(bdd.ite(all, TRUE, parity), depth)).toBe(2n ** BigInt(depth - 1) + 1n);
  expect(bdd.log2Count(bdd.xor(all, parity), depth)).toBeCloseTo(depth - 1);
  expect(bdd.andExists(parity, not(all), all)).toBe(TRUE);
  expect(bdd.constrain(parity, all)).toBe(FALSE);
  expect(bdd.and(bdd.restrict(all, not(parity)), not(parity))).toBe(all);
  const shifted = bdd.rename(parity, new Map(variables.map((variable) => [variable, variable + 1])));
  expect(bdd.support(shifted)).toEqual(variables.map((variable) => variable + 1));
  expect(bdd.sample(all, variables, new Random(1)).includes(0)).toBe(false);
  expect([...bdd.cubes(all)]).toHaveLength(1);
});

test('samples are uniform, though paths differ in length', () => {
  const bdd = table(3);
  const f = bdd.or(bdd.variable(0), bdd.cube([1, 2]));
  const random = new Random(5);
  const seen = new Map();
  for (const _ of range(5000)) {
    const key = bdd.sample(f, [0, 1, 2], random).join('');
    seen.set(key, (seen.get(key) ?? 0) + 1);
  }
  expect([...seen.keys()].sort()).toEqual(['011', '100', '101', '110', '111']);
  for (const times of seen.values()) expect(Math.abs(times - 1000)).toBeLessThan(120);
});

test('counts beyond a double are exact', () => {
  const random = new Random(3);
  for (const width of [54, 130, 1100]) {
    const bdd = table(width);
    const bound = range(width).map(() => random.bit());
    const below = bdd.fold(range(width).reverse(), FALSE, (rest, bit) =>
      bound[bit] ? bdd.node(bit, TRUE, rest) : bdd.node(bit, rest, FALSE),
    );
    expect(bdd.count(below, width)).toBe(BigInt(`0b${bound.join('')}`));
  }
});
