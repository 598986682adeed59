import { expect, it } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { BddManager } from '../../bdd/manager.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { decode, encode } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { bddSet, contains } from '../state-set.ts';
import { presentVariable } from '../variables.ts';
import { FactoredSet } from './factored-set.ts';
import { factor, sizeOf } from './factoring.ts';
import { narrow, takeInLeftOut } from './narrow.ts';
import { uniformStates } from './uniform-states.ts';

const LATCHES = 9;
const circuit = randomCircuit(0, { latches: LATCHES });
const environment = { circuit, arena: new Arena(), budget: Budget.unlimited };
const everyState = range(2 ** LATCHES).map((code) => decode(code, LATCHES));
const statesOf = (set) => everyState.filter((state) => contains(circuit, set, state));
const combined = (kind, sets) => ({ kind, disjoint: false, parts: sets.map((set) => ({ name: '', set })) });

/** Overlapping BDDs, and clauses among which some make a constant or an equality. */
function randomConjunction(random) {
  const bdd = new BddManager(environment.arena, { order: range(LATCHES).map((latch) => [presentVariable(latch)]) });
  const blocks = range(3).map((at) => {
    const literal = () => bdd.literal(presentVariable(2 * at + random.below(3)), random.bit());
    return bddSet(bdd.pack(bdd.orAll(range(3).map(() => bdd.and(literal(), literal())))));
  });
  bdd.dispose();
  const literal = () => random.pick(circuit.latches).literal ^ random.bit();
  const [one, other] = [literal(), literal()];
  const special = random.pick([
    [],
    [[one]],
    [
      [one, other],
      [one ^ 1, other ^ 1],
    ],
  ]);
  return combined('conjunction', [
    ...blocks,
    { kind: 'clauses', clauses: [[literal(), literal(), literal()], ...special] },
  ]);
}

/** The distance between the frequencies of some states and equal chances for those of a set. */
function distanceFromUniform(drawn, set) {
  const counts = new Map(statesOf(set).map((state) => [encode(state), 0]));
  for (const state of drawn) counts.set(encode(state), counts.get(encode(state)) + 1);
  return [...counts.values()].reduce((all, count) => all + Math.abs(count / drawn.length - 1 / counts.size), 0) / 2;
}

it('counts exactly where the allowance is enough, and else gives a bound from above that says so', () => {
  let bounds = 0;
  for (const seed of range(100)) {
    const random = new Random(seed);
    const [set, more] = [randomConjunction(random), randomConjunction(random)];
    const [states, fewer] = [set, combined('conjunction', [set, more])].map((one) => BigInt(statesOf(one).length));
    const whole = factor(environment, set, 1e6);
    expect(sizeOf(environment, whole)).toEqual({ states, is: 'exact' });
    expect(sizeOf(environment, narrow(environment, whole, more, 1e6))).toEqual({ states: fewer, is: 'exact' });

    const rough = factor(environment, set, 0);
    const sizes = [rough, narrow(environment, rough, more, 20), takeInLeftOut(environment, rough, random)].map((one) =>
      sizeOf(environment, one),
    );
    expect(sizes[1].states).toBeLessThanOrEqual(sizes[0].states);
    for (const [at, truth] of [states, fewer, states].entries()) {
      expect(sizes[at].is === 'exact' ? sizes[at].states === truth : sizes[at].states >= truth).toBe(true);
      if (sizes[at].states > truth) bounds++;
    }
  }
  expect(bounds).toBeGreaterThan(50);
});

it.each([1e6, 0])('draws uniformly, and estimates the count, with an allowance of %d', (allowance) => {
  for (const seed of range(8)) {
    const random = new Random(seed);
    const set = randomConjunction(random);
    if (statesOf(set).length === 0) continue;
    const { states, bits } = uniformStates(environment, factor(environment, set, allowance), 20_000, random);
    expect(distanceFromUniform(states, set)).toBeLessThan(0.1);
    expect(bits).toBeCloseTo(Math.log2(statesOf(set).length), 0);
  }
});

it('draws uniformly from a union whose parts overlap, and knows which cubes it meets', () => {
  for (const seed of range(8)) {
    const random = new Random(seed);
    const set = combined('union', [randomConjunction(random), randomConjunction(random)]);
    const factored = FactoredSet.of(environment, set);
    expect(distanceFromUniform(factored.draw(20_000, random).states, set)).toBeLessThan(0.1);
    for (const _ of range(20)) {
      const cube = range(3).map(() => random.pick(circuit.latches).literal ^ random.bit());
      const clauses = { kind: 'clauses', clauses: cube.map((literal) => [literal]) };
      expect(factored.mayMeet(cube)).toBe(statesOf(combined('conjunction', [set, clauses])).length > 0);
    }
  }
});
