import { describe, expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { Budget } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { countStates, sampleState } from './set-measures.ts';
import { loadSet, withScratchTable } from './set-tables.ts';
import { bddSet, contains } from './state-set.ts';

const arena = new Arena();
const workplaceOf = (latches) => ({
  circuit: randomCircuit(0, { latches, inputs: 0 }),
  arena,
  budget: Budget.unlimited,
});

function randomSet(environment, random, depth) {
  const literal = () => random.pick(environment.circuit.latches).literal ^ random.bit();
  const clauses = {
    kind: 'clauses',
    clauses: range(random.below(5)).map(() => range(1 + random.below(3)).map(literal)),
  };
  const kind = random.pick(depth === 0 ? ['clauses', 'bdd'] : ['conjunction', 'union']);
  if (kind === 'clauses') return clauses;
  if (kind === 'bdd')
    return withScratchTable(environment, [], (bdd) => bddSet(bdd.pack(loadSet(bdd, environment.circuit, clauses))));
  return {
    kind,
    disjoint: false,
    parts: range(random.below(4)).map(() => ({ name: '', set: randomSet(environment, random, depth - 1) })),
  };
}

describe('sets of every kind', () => {
  it('count and sample as enumeration does', () => {
    const environment = workplaceOf(6);
    const { states } = new ExplicitGraph(environment.circuit);
    const random = new Random(5);
    for (const round of range(300)) {
      const set = randomSet(environment, random, round % 3);
      const members = states.filter((state) => contains(environment.circuit, set, state));
      expect(countStates(environment, set)).toEqual({ states: BigInt(members.length), is: 'exact' });
      const sample = sampleState(environment, set, random);
      if (members.length === 0) expect(sample).toBeUndefined();
      else expect(members).toContainEqual(sample);
    }
  });

  it('bound the count of a conjunction that is too large to build, and still sample it', () => {
    const environment = workplaceOf(60);
    const { latches } = environment.circuit;
    const clauses = range(30).map((latch) => [latches[latch].literal, latches[latch + 30].literal]);
    const set = { kind: 'clauses', clauses };
    expect(countStates(environment, set)).toEqual({ states: 3n ** 30n, is: 'at-most' });
    expect(contains(environment.circuit, set, sampleState(environment, set, new Random(1)))).toBe(true);
  });
});
