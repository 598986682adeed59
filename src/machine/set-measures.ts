/** Counting and sampling a set of any kind, exactly where that is cheap and else by a bound that says which way it errs. */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import type { BddManager } from '../bdd/manager.ts';
import { countPacked, samplePacked } from '../bdd/packed.ts';
import type { State } from '../circuit/circuit.ts';
import { log2, powerOfTwo, range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';
import type { Environment } from './environment.ts';
import { conjunctsOf, loadSet, withScratchTable } from './set-tables.ts';
import { contains, type SetSize, type StateSet } from './state-set.ts';
import { presentVariable } from './variables.ts';

/** What an exact count may cost. */
const CHEAP = { nodes: 200_000, work: 2_000_000 };
const SAMPLING_ATTEMPTS = 20;

export function countStates(environment: Environment, set: StateSet): SetSize {
  if (set.size) return set.size;
  const latchCount = environment.circuit.latches.length;
  if (set.kind === 'bdd') return { states: countPacked(set.bdd, latchCount), is: 'exact' };
  if (set.kind !== 'union')
    return withScratchTable(environment, [set], (bdd) => countConjunction(environment, bdd, set));

  const sizes = set.parts.map((part) => countStates(environment, part.set));
  const total = sizes.reduce((states, size) => states + size.states, 0n);
  if (sizes.some(({ is }) => is === 'at-most')) {
    return { states: sizes.some(({ is }) => is === 'at-least') ? powerOfTwo(latchCount) : total, is: 'at-most' };
  }
  if (set.disjoint) return { states: total, is: sizes.every(({ is }) => is === 'exact') ? 'exact' : 'at-least' };
  return withScratchTable(environment, [set], (bdd) => {
    const whole = bdd.bounded(CHEAP, () => loadSet(bdd, environment.circuit, set));
    if (whole !== undefined) return { states: bdd.count(whole, latchCount), is: 'exact' };
    const [largest] = sizes.toSorted((one, other) => Number(other.states - one.states));
    return { states: largest.states, is: 'at-least' };
  });
}

/**
 * If the conjunction is too large to build, each conjunct is projected onto the variables that no earlier one
 * has. The projections are independent and contain the set, so the product of their fractions bounds it.
 */
function countConjunction({ circuit }: Environment, bdd: BddManager, set: StateSet): SetSize {
  const latchCount = circuit.latches.length;
  const conjuncts = conjunctsOf(bdd, circuit, set);
  const whole = bdd.bounded(CHEAP, () => conjoinFromBelow(bdd, conjuncts));
  if (whole !== undefined) return { states: bdd.count(whole, latchCount), is: 'exact' };

  const tightestFirst = conjuncts
    .map((conjunct) => ({ conjunct, tightness: bdd.log2Count(conjunct, latchCount) }))
    .sort((one, other) => one.tightness - other.tightness);
  const counted = new Set<number>();
  let states = 1n;
  for (const { conjunct } of tightestFirst) {
    bdd.scope(() => {
      const projection = bdd.exists(
        conjunct,
        bdd.cube(bdd.support(conjunct).filter((variable) => counted.has(variable))),
      );
      const support = bdd.support(projection);
      for (const variable of support) counted.add(variable);
      states *= bdd.count(projection, support.length);
    });
  }
  return { states: states * powerOfTwo(latchCount - counted.size), is: 'at-most' };
}

function conjoinFromBelow(bdd: BddManager, conjuncts: readonly Bdd[]): Bdd {
  if (conjuncts.includes(FALSE)) return FALSE;
  const level = (conjunct: Bdd): number => bdd.levelOf(bdd.topVariable(conjunct));
  const lowestFirst = conjuncts.filter((conjunct) => conjunct !== TRUE).sort((one, other) => level(other) - level(one));
  return bdd.fold(lowestFirst, TRUE, (product, conjunct) => bdd.and(product, conjunct));
}

/** A state of the set: uniform for a BDD or a disjoint union. Undefined if there is none, or a large conjunction yields none soon. */
export function sampleState(environment: Environment, set: StateSet, random: Random): State | undefined {
  const { circuit } = environment;
  const variables = range(circuit.latches.length).map(presentVariable);
  if (set.kind === 'bdd') return set.bdd.root === FALSE ? undefined : samplePacked(set.bdd, variables, random);
  if (set.kind === 'union') {
    // The largest of weight plus Gumbel noise picks each part in proportion to its size.
    const keys = set.parts.map(
      (part) => log2(countStates(environment, part.set).states) - Math.log2(-Math.log(random.fraction())),
    );
    const chosen = set.parts[keys.indexOf(Math.max(...keys))];
    return chosen && sampleState(environment, chosen.set, random);
  }
  return withScratchTable(environment, [set], (bdd) => {
    const conjuncts = conjunctsOf(bdd, circuit, set);
    const whole = bdd.bounded(CHEAP, () => conjoinFromBelow(bdd, conjuncts));
    if (whole !== undefined) return whole === FALSE ? undefined : bdd.sample(whole, variables, random);
    for (let attempt = 0; attempt < SAMPLING_ATTEMPTS; attempt++) {
      const chosen = chooseConjunctByConjunct(bdd, random.shuffled(conjuncts), random);
      const state = Uint8Array.from(variables, (variable) => chosen.get(variable) ?? random.bit());
      if (contains(circuit, set, state)) return state;
    }
    return undefined;
  });
}

function chooseConjunctByConjunct(bdd: BddManager, conjuncts: readonly Bdd[], random: Random): Map<number, number> {
  const chosen = new Map<number, number>();
  for (const conjunct of conjuncts) {
    bdd.scope(() => {
      const support = bdd.support(conjunct);
      const fixed = support.filter((variable) => chosen.has(variable));
      const rest = bdd.and(
        conjunct,
        bdd.assignment(
          fixed,
          fixed.map((variable) => chosen.get(variable) ?? 0),
        ),
      );
      if (rest === FALSE) return;
      for (const [index, value] of bdd.sample(rest, support, random).entries()) chosen.set(support[index], value);
    });
  }
  return chosen;
}
