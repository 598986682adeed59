/** The operations on implicit conjunctions, each against the conjunction multiplied out. */
import { expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { BddManager } from '../bdd/manager.ts';
import { factorOf } from '../machine/images/factor.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { loadProjected } from './conjunction.ts';
import { multipleConstrain } from './multiple-constrain.ts';

const arena = new Arena();
const tableOf = (variables) => new BddManager(arena, { order: variables.map((variable) => [variable]) });

function randomFunction(bdd, random, variables) {
  const literal = () => bdd.literal(random.pick(variables), random.bit());
  return bdd.orAll(range(3).map(() => bdd.and(literal(), literal())));
}

function eachSeed(judge) {
  for (const seed of range(100)) {
    arena.reset();
    judge(tableOf(range(12)), new Random(seed));
  }
}

it('multiple constrain gives the image of overlapping conjuncts, where constraining in turn does not', () => {
  let naiveFaults = 0;
  let absorbed = 0;
  eachSeed((bdd, random) => {
    const present = range(6);
    const vector = range(3).map((at) => bdd.xnor(bdd.variable(6 + at), randomFunction(bdd, random, present)));
    const conjuncts = range(3).map(() => randomFunction(bdd, random, present));
    const imageOf = (factors) => bdd.exists(bdd.andAll(factors), bdd.cube(present));
    const expected = imageOf([...vector, ...conjuncts]);
    const factors = multipleConstrain(bdd, ...[vector, conjuncts].map((list) => list.map((f) => factorOf(bdd, f))));
    expect(imageOf(factors.map(({ f }) => f))).toBe(expected);
    if (factors.length <= vector.length) absorbed++;
    if (imageOf(vector.map((f) => conjuncts.reduce((g, care) => bdd.constrain(g, care), f))) !== expected)
      naiveFaults++;
  });
  expect(absorbed).toBeGreaterThan(50);
  expect(naiveFaults).toBeGreaterThan(10);
});

it('loading into a table with fewer variables quantifies the others', () =>
  eachSeed((bdd, random) => {
    const f = bdd.xor(randomFunction(bdd, random, range(8)), randomFunction(bdd, random, range(8)));
    const shuffled = random.shuffled(range(8));
    const narrow = tableOf(shuffled.slice(0, 5));
    expect(bdd.copyFrom(narrow, loadProjected(narrow, bdd.pack(f)))).toBe(bdd.exists(f, bdd.cube(shuffled.slice(5))));
  }));
