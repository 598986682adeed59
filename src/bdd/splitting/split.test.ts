import { describe, expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { Arena } from '../arena.ts';
import { BddManager } from '../manager.ts';
import { balancedRanking } from './balanced-ranking.ts';
import { fastRanking } from './fast-ranking.ts';
import { halve, splitBelow } from './split.ts';

const WIDTH = 20;
const arena = new Arena();

function randomFunction(bdd, random, variables) {
  const cube = () => bdd.andAll(range(5).map(() => bdd.literal(random.pick(variables), random.bit())));
  return bdd.orAll(range(14).map(cube));
}

describe.each([
  ['balanced', balancedRanking],
  ['fast', fastRanking(15)],
])('%s ranking', (_, ranking) => {
  const bdd = new BddManager(arena, { order: range(WIDTH).map((variable) => [variable]), reorder: 'none' });

  test('parts are small and disjoint, and make up the function', () => {
    for (const seed of range(5)) {
      const f = randomFunction(bdd, new Random(seed), range(WIDTH));
      const parts = splitBelow(bdd, f, 150, ranking);
      expect(parts.length).toBeGreaterThan(1);
      expect(Math.max(...parts.map((part) => bdd.size(part)))).toBeLessThanOrEqual(150);
      expect(bdd.orAll(parts)).toBe(f);
      expect(parts.reduce((total, part) => total + bdd.count(part, WIDTH), 0n)).toBe(bdd.count(f, WIDTH));
    }
  });

  test('finds the variable that selects between unrelated functions, though it is not on top', () => {
    const random = new Random(1);
    const [one, other] = range(2).map(() => randomFunction(bdd, random, range(WIDTH).slice(4)));
    const f = bdd.and(bdd.or(bdd.variable(0), bdd.variable(1)), bdd.ite(bdd.variable(3), one, other));
    expect(halve(bdd, f, ranking).variable).toBe(3);
  });

  test('leaves a single path whole', () => {
    expect(halve(bdd, bdd.cube(range(WIDTH)), ranking)).toBeUndefined();
  });
});
