import { describe, expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { Arena } from '../arena.ts';
import { FALSE, not, TRUE } from '../edge.ts';
import { BddManager } from '../manager.ts';
import { saturate } from './saturation.ts';
import { SUBSET_METHODS, subset, superset } from './subset.ts';

const WIDTH = 12;
const arena = new Arena();

function table(width = WIDTH, stress = false) {
  arena.reset();
  arena.stress = stress;
  return new BddManager(arena, { order: range(width).map((variable) => [variable]), reorder: 'none' });
}

function randomCubes(bdd, random, count, length) {
  const cube = () => {
    const variables = random.shuffled(range(WIDTH)).slice(0, length());
    return bdd.assignment(
      variables,
      variables.map(() => random.bit()),
    );
  };
  return bdd.orAll(range(count).map(cube));
}

function randomFunction(bdd, random) {
  const some = () => randomCubes(bdd, random, 8, () => 3 + random.below(8));
  return random.bit() ? some() : bdd.xor(some(), not(some()));
}

/** An eighth of all assignments, and some strays that take most of the nodes. */
function blockWithStrays(bdd) {
  const strays = randomCubes(bdd, new Random(1), 60, () => WIDTH);
  const block = bdd.assignment([0, 1, 2], [1, 0, 1]);
  return bdd.or(block, strays);
}

const density = (bdd, f) => Number(bdd.count(f, WIDTH)) / bdd.size(f);

describe.each(SUBSET_METHODS)('%s', (method) => {
  test('gives a subset that is not empty, and a superset that is not everything', () => {
    for (const seed of range(60)) {
      const bdd = table(WIDTH, seed < 4);
      const random = new Random(seed);
      const f = randomFunction(bdd, random);
      const options = { threshold: random.below(40), alpha: random.pick([0, 0.3, 0.9]) };
      const [below, above] = [subset(bdd, f, method, options), superset(bdd, f, method, options)];
      expect([bdd.implies(below, f), bdd.implies(f, above)]).toEqual([true, true]);
      expect([below === FALSE, above === TRUE]).toEqual([false, false]);
      bdd.checkTable();
    }
  });

  test('is far denser on a block with strays', () => {
    const bdd = table();
    const f = blockWithStrays(bdd);
    const dense = subset(bdd, f, method, { threshold: 12 });
    expect(density(bdd, dense)).toBeGreaterThan(5 * density(bdd, f));
  });

  test('copes with more variables than the stack or a double could', () => {
    const width = 12_000;
    const bdd = table(width);
    const f = bdd.or(bdd.cube(range(width)), bdd.assignment(range(width - 9), new Uint8Array(width)));
    const dense = subset(bdd, f, method, { threshold: width });
    expect(bdd.implies(dense, f)).toBe(true);
    expect(bdd.count(dense, width)).toBeGreaterThanOrEqual(512n);
  });
});

test.each([
  ['heavy-branch', (threshold) => Math.max(threshold, WIDTH)],
  ['abstraction', (threshold) => Math.max(threshold, WIDTH)],
  ['short-paths', (threshold) => threshold + WIDTH],
])('%s keeps to its bound', (method, bound) => {
  const bdd = table();
  const random = new Random(2);
  for (const threshold of range(80)) {
    expect(bdd.size(subset(bdd, randomFunction(bdd, random), method, { threshold }))).toBeLessThanOrEqual(
      bound(threshold),
    );
  }
});

test('remapping takes a child that implies the other, where cutting would lose a whole branch', () => {
  const bdd = table();
  const common = bdd.or(bdd.variable(1), bdd.variable(2));
  const f = bdd.or(common, bdd.cube([0, ...range(WIDTH).slice(3)]));
  expect(subset(bdd, f, 'remap', { threshold: 2 })).toBe(common);
  expect(bdd.count(subset(bdd, f, 'heavy-branch', { threshold: 2 }), WIDTH)).toBeLessThan(bdd.count(common, WIDTH));
});

test('alpha trades solutions for nodes', () => {
  const bdd = table();
  // Four blocks under the top two variables, each with more nodes for a solution than the one before.
  const random = new Random(5);
  const block = (index, count, length) =>
    bdd.and(
      bdd.assignment([0, 1], [index >> 1, index & 1]),
      bdd.constrain(
        randomCubes(bdd, random, count, () => length),
        bdd.cube([0, 1]),
      ),
    );
  const f = bdd.orAll([block(0, 3, 3), block(1, 8, 5), block(2, 30, 8), block(3, 80, 12)]);
  const results = [0, 0.6, 0.95, 1].map((alpha) => subset(bdd, f, 'under-approx', { alpha }));
  for (const at of range(3)) {
    expect(bdd.size(results[at])).toBeLessThan(bdd.size(results[at + 1]));
    expect(bdd.count(results[at], WIDTH)).toBeLessThan(bdd.count(results[at + 1], WIDTH));
  }
  expect(results[3]).toBe(f);
});

test('saturation keeps exactly one solution for each control state', () => {
  const bdd = table();
  const data = [0, 2, 3, 5, 6, 8, 9, 11];
  for (const seed of range(20)) {
    const f = randomFunction(bdd, new Random(seed));
    const kept = saturate(bdd, f, data);
    const controlStates = bdd.exists(f, bdd.cube(data));
    expect(bdd.implies(kept, f)).toBe(true);
    expect(bdd.exists(kept, bdd.cube(data))).toBe(controlStates);
    expect(bdd.count(kept, WIDTH)).toBe(bdd.count(controlStates, WIDTH - data.length));
  }
});
