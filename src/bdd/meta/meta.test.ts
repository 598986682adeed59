import { expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { Arena } from '../arena.ts';
import { FALSE, not, TRUE } from '../edge.ts';
import { BddManager } from '../manager.ts';
import { complement, edgesOf, flatten } from './layers.ts';
import { MetaManager } from './meta-manager.ts';

const VARIABLES = range(8);
const arena = new Arena();

function table(variables, stress = false) {
  arena.reset();
  arena.stress = stress;
  return new BddManager(arena, { order: variables.map((variable) => [variable]), reorder: stress ? 'sift' : 'none' });
}

function randomGroups(random) {
  const variables = random.bit() ? [...VARIABLES] : random.shuffled(VARIABLES);
  const groups = [];
  while (variables.length > 0) groups.push(variables.splice(0, 1 + random.below(3)));
  return groups;
}

function randomFunction(bdd, random, depth = 1 + random.below(4)) {
  if (depth === 0) return bdd.literal(random.pick(VARIABLES), random.bit());
  return bdd[random.pick(['and', 'or', 'xor'])](
    randomFunction(bdd, random, depth - 1),
    randomFunction(bdd, random, depth - 1),
  );
}

test.each([
  { stress: false, seeds: 150 },
  { stress: true, seeds: 2 },
])('chains of operations agree with plain BDDs (stress $stress)', ({ stress, seeds }) => {
  for (const seed of range(seeds)) {
    const bdd = table(VARIABLES, stress);
    const random = new Random(seed);
    let metas = new MetaManager(bdd, randomGroups(random));
    let [plain, meta] = [TRUE, metas.from(TRUE)];
    for (const _ of range(8)) {
      const g = randomFunction(bdd, random);
      const some = VARIABLES.filter(() => random.chance(0.25));
      const operations = [
        () => [bdd.and(plain, g), metas.and(meta, metas.from(g))],
        () => [bdd.or(plain, g), metas.or(meta, metas.from(g))],
        () => [not(plain), complement(meta)],
        () => [bdd.exists(plain, bdd.cube(some)), metas.exists(meta, some)],
        () => [bdd.andExists(plain, g, bdd.cube(some)), metas.andExists(meta, metas.from(g), some)],
        () => {
          metas = new MetaManager(bdd, randomGroups(random));
          return [plain, metas.regroup(meta)];
        },
      ];
      [plain, meta] = random.pick(operations)();
      expect(flatten(bdd, meta)).toBe(plain);
      expect(flatten(bdd, complement(meta))).toBe(not(plain));
      expect(metas.isEmpty(meta)).toBe(plain === FALSE);
      expect(metas.isEmpty(metas.and(meta, metas.from(not(plain))))).toBe(true);
    }
  }
});

test('two equal words, one above the other, take linear layers and an exponential BDD', () => {
  const variables = range(24);
  const bdd = table(variables);
  const metas = new MetaManager(
    bdd,
    variables.map((variable) => [variable]),
  );
  const equal = bdd.andAll(range(12).map((bit) => bdd.xnor(bdd.variable(bit), bdd.variable(12 + bit))));
  expect(bdd.size(equal)).toBeGreaterThan(2 ** 12);
  expect(bdd.sizeOfAll(edgesOf(metas.from(equal)))).toBeLessThan(60);
});
