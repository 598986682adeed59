import { describe, expect, test } from 'vitest';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { Arena } from './arena.ts';
import { FALSE, not, TRUE } from './edge.ts';
import { BddManager } from './manager.ts';
import { evaluatePacked } from './packed.ts';

const GROUPS = [[40, 3], [17], [0, 9], [1000]];
const VARIABLES = GROUPS.flat();
const ROWS = range(1 << VARIABLES.length);
const bitOf = (variable) => 1 << VARIABLES.indexOf(variable);
const valuesIn = (row) => (variable) => (row & bitOf(variable) ? 1 : 0);
const arena = new Arena();

/** A function as a BDD and as a truth table. */
function randomFunction(bdd, random) {
  const density = random.pick([0.05, 0.3, 0.5, 0.9]);
  const mask = random.word() | random.word();
  const noise = ROWS.map(() => random.chance(density));
  const truth = ROWS.map((row) => noise[row & mask]);
  const expand = (at, row) =>
    at === VARIABLES.length
      ? Number(truth[row])
      : bdd.node(VARIABLES[at], expand(at + 1, row), expand(at + 1, row | (1 << at)));
  return { edge: bdd.build(() => expand(0, 0)), truth };
}

describe.each([
  { stress: false, reorder: 'sift', seeds: 60 },
  { stress: true, reorder: 'sift', seeds: 15 },
  { stress: true, reorder: 'window', seeds: 8 },
  { stress: true, reorder: 'none', seeds: 8 },
])('operations agree with truth tables (stress $stress, reorder $reorder)', ({ stress, reorder, seeds }) => {
  function forRandomFunctions(check) {
    for (const seed of range(seeds)) {
      arena.reset();
      arena.stress = stress;
      const bdd = new BddManager(arena, { order: GROUPS, reorder });
      const random = new Random(seed);
      const [f, g, h] = range(3).map(() => randomFunction(bdd, random));
      const truthOf = (edge) => ROWS.map((row) => bdd.evaluate(edge, valuesIn(row)));
      const agrees = (edge, rule) => expect(truthOf(edge)).toEqual(ROWS.map(rule));
      check({ bdd, random, f, g, h, agrees, truthOf });
      bdd.checkTable();
      expect(bdd.groups().toSorted()).toEqual(GROUPS.toSorted());
    }
  }

  test('connectives', () => {
    forRandomFunctions(({ bdd, f, g, h, agrees }) => {
      agrees(bdd.and(f.edge, g.edge), (row) => f.truth[row] && g.truth[row]);
      agrees(bdd.or(f.edge, g.edge), (row) => f.truth[row] || g.truth[row]);
      agrees(bdd.xor(f.edge, g.edge), (row) => f.truth[row] !== g.truth[row]);
      agrees(bdd.xnor(f.edge, h.edge), (row) => f.truth[row] === h.truth[row]);
      agrees(bdd.without(f.edge, g.edge), (row) => f.truth[row] && !g.truth[row]);
      agrees(bdd.ite(f.edge, g.edge, h.edge), (row) => (f.truth[row] ? g.truth[row] : h.truth[row]));
      agrees(bdd.orAll([f.edge, g.edge, h.edge]), (row) => f.truth[row] || g.truth[row] || h.truth[row]);
      expect(bdd.intersects(f.edge, h.edge)).toBe(ROWS.some((row) => f.truth[row] && h.truth[row]));
      expect(bdd.implies(g.edge, h.edge)).toBe(ROWS.every((row) => !g.truth[row] || h.truth[row]));
      expect(bdd.implies(bdd.and(f.edge, h.edge), bdd.or(g.edge, h.edge))).toBe(true);
    });
  });

  test('quantifiers', () => {
    forRandomFunctions(({ bdd, random, f, g, agrees }) => {
      const bound = VARIABLES.filter(() => random.chance(0.4));
      const free = bound.reduce((mask, variable) => mask & ~bitOf(variable), -1);
      const alike = (row) => ROWS.filter((other) => (other & free) === (row & free));
      const cube = bdd.cube(bound);
      agrees(bdd.exists(f.edge, cube), (row) => alike(row).some((other) => f.truth[other]));
      agrees(bdd.forall(f.edge, cube), (row) => alike(row).every((other) => f.truth[other]));
      agrees(bdd.andExists(f.edge, g.edge, cube), (row) => alike(row).some((at) => f.truth[at] && g.truth[at]));
    });
  });

  test('constrain takes the value at the nearest point of the care set', () => {
    forRandomFunctions(({ bdd, f, g, agrees }) => {
      if (g.edge === FALSE) return;
      const result = bdd.constrain(f.edge, g.edge);
      const order = bdd.order();
      const distance = (a, b) => order.reduce((total, variable) => 2 * total + valuesIn(a ^ b)(variable), 0);
      const care = ROWS.filter((row) => g.truth[row]);
      agrees(result, (row) => f.truth[care.reduce((a, b) => (distance(row, a) < distance(row, b) ? a : b))]);
    });
  });

  test('restrict agrees on the care set and adds no variable', () => {
    forRandomFunctions(({ bdd, f, g, agrees }) => {
      const result = bdd.restrict(f.edge, g.edge);
      agrees(bdd.and(result, g.edge), (row) => f.truth[row] && g.truth[row]);
      expect(bdd.support(f.edge)).toEqual(expect.arrayContaining(bdd.support(result)));
    });
  });

  test('substitution', () => {
    forRandomFunctions(({ bdd, random, f, g, h, agrees }) => {
      const [x, y] = random.shuffled(VARIABLES);
      const put = (row, variable, value) => (value ? row | bitOf(variable) : row & ~bitOf(variable));
      agrees(bdd.cofactor(f.edge, x, 1), (row) => f.truth[put(row, x, 1)]);
      agrees(bdd.compose(f.edge, x, g.edge), (row) => f.truth[put(row, x, g.truth[row])]);
      const both = new Map([[x, g.edge]]).set(y, h.edge);
      agrees(bdd.composeAll(f.edge, both), (row) => f.truth[put(put(row, x, g.truth[row]), y, h.truth[row])]);
      const exchange = new Map([[x, y]]).set(y, x);
      agrees(bdd.rename(f.edge, exchange), (row) => f.truth[put(put(row, x, row & bitOf(y)), y, row & bitOf(x))]);
    });
  });

  test('support, counts, cubes and samples', () => {
    forRandomFunctions(({ bdd, random, f }) => {
      const solutions = f.truth.filter(Boolean).length;
      const matters = (variable) => ROWS.some((row) => f.truth[row] !== f.truth[row ^ bitOf(variable)]);
      expect(bdd.support(f.edge)).toEqual(bdd.order().filter(matters));
      expect(bdd.count(f.edge, 70)).toBe(BigInt(solutions) << 64n);
      expect(2 ** bdd.log2Count(not(f.edge), 6)).toBeCloseTo(64 - solutions);
      const cubes = Array.from(bdd.cubes(f.edge), (cube) => bdd.assignment([...cube.keys()], [...cube.values()]));
      expect(cubes.reduce((total, cube) => total + bdd.count(cube, 6), 0n)).toBe(BigInt(solutions));
      expect(bdd.orAll(cubes)).toBe(f.edge);
      if (f.edge === FALSE) return;
      const picked = bdd.pickCube(f.edge);
      expect(bdd.implies(bdd.assignment([...picked.keys()], [...picked.values()]), f.edge)).toBe(true);
      expect(bdd.implies(bdd.assignment(VARIABLES, bdd.sample(f.edge, VARIABLES, random)), f.edge)).toBe(true);
    });
  });

  test('copies into a table of another order', () => {
    forRandomFunctions(({ bdd, random, f }) => {
      const other = new BddManager(arena, { order: random.shuffled(VARIABLES).map((variable) => [variable]) });
      const copy = other.importShared(bdd.share(f.edge));
      expect(ROWS.map((row) => evaluatePacked(other.pack(copy), valuesIn(row)))).toEqual(f.truth);
      expect(bdd.copyFrom(other, copy)).toBe(f.edge);
      other.checkTable();
    });
  });

  test('reordering keeps the meaning of every edge', () => {
    forRandomFunctions(({ bdd, random, f, g, truthOf }) => {
      bdd.swapLevels(random.below(5));
      expect(truthOf(f.edge)).toEqual(f.truth);
      const order = random.shuffled(GROUPS);
      bdd.setOrder(order);
      expect(bdd.groups()).toEqual(order);
      for (const improve of [() => bdd.permuteWindows(), () => bdd.sift()]) {
        const before = bdd.nodesInUse;
        improve();
        expect(bdd.nodesInUse).toBeLessThanOrEqual(before);
        expect([truthOf(f.edge), truthOf(g.edge)]).toEqual([f.truth, g.truth]);
      }
      expect(bdd.or(f.edge, not(f.edge))).toBe(TRUE);
    });
  });
});
