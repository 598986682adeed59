import { describe, expect, test } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { FALSE, TRUE } from '../bdd/edge.ts';
import { firstLatchNode } from '../circuit/circuit.ts';
import { Budget } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { ImageRecorder } from './images/recorder.ts';
import { Machine } from './machine.ts';
import { buildRelation, IMAGE_METHODS } from './relation.ts';

const arena = new Arena();

function machineFor(circuit, stress = false) {
  arena.reset();
  arena.stress = stress;
  return new Machine({ circuit, arena, budget: Budget.unlimited });
}

const variants = [
  ...IMAGE_METHODS.map((method) => ({ method, schedule: 'dynamic' })),
  { method: 'clustered', schedule: 'iwls95' },
  { method: 'clustered', schedule: 'geist-beer' },
];

describe.each(variants)('$method, $schedule', (variant) => {
  test('images, preimages and moves are those of explicit search', () => {
    for (const seed of range(18)) {
      const random = new Random(seed);
      const circuit = randomCircuit(seed, { latches: 2 + (seed % 4) });
      const { states, moves } = new ExplicitGraph(circuit);
      const machine = machineFor(circuit, seed % 6 === 5);
      const { bdd } = machine;
      const relation = buildRelation(machine, {
        ...variant,
        clusterSize: random.pick([1, 12, 500]),
        cutSize: random.pick([1, 3, 99]),
      });
      const codes = range(states.length);
      const setOf = (members) => bdd.fold(members, FALSE, (set, code) => bdd.or(set, machine.stateBdd(states[code])));
      const [some, others] = [0.25, 0.7].map((share) => codes.filter(() => random.chance(share)));

      expect(relation.image(setOf(some))).toBe(setOf(some.flatMap((code) => moves[code].map(({ to }) => to))));
      const leadsIn = (move) => some.includes(move.to);
      expect(relation.preimage(setOf(some), setOf(others))).toBe(
        setOf(others.filter((code) => moves[code].some(leadsIn))),
      );
      const variables = [...machine.inputVariables, ...machine.presentVariables];
      const pairOf = ({ values }) =>
        bdd.assignment(variables, values.slice(1, firstLatchNode(circuit) + circuit.latches.length));
      const pairs = bdd.orAll(others.flatMap((code) => moves[code].filter(leadsIn).map(pairOf)));
      expect(relation.movesInto(setOf(some), setOf(others))).toBe(pairs);
      const condition = bdd.xor(bdd.variable(random.pick(variables)), bdd.variable(variables[0]));
      expect(relation.preimageUnder(setOf(some), setOf(others), condition)).toBe(
        bdd.andExists(pairs, condition, bdd.cube(machine.inputVariables)),
      );
    }
  });

  test('the record of an image uses each operand once, after it is made', () => {
    const machine = machineFor(randomCircuit(3, { latches: 8, inputs: 3 }));
    const recorder = new ImageRecorder();
    buildRelation(machine, { ...variant, clusterSize: 10 }).image(machine.initial, recorder);
    const { clusters, products, from } = recorder.finish(machine.bdd, variant.method, variant.schedule, FALSE);
    expect(from.nodes).toBe(machine.bdd.size(machine.initial));
    expect(clusters.length === 1).toBe(variant.method === 'monolithic');
    const operands = products.flatMap(({ left, right }) => (right === undefined ? [left] : [left, right]));
    expect(new Set(operands).size).toBe(operands.length);
    for (const [at, { left, right = 0 }] of products.entries())
      expect(Math.max(left, right)).toBeLessThanOrEqual(clusters.length + at);
  });
});

test('a relation under assumptions has just the moves that meet them', () => {
  for (const seed of range(12)) {
    const machine = machineFor(randomCircuit(seed, { latches: 4, inputs: 2 }));
    const { bdd, inputVariables, presentVariables } = machine;
    const assume = new Map([[inputVariables[0], seed & 1]]).set(presentVariables[1], 1);
    const within = bdd.or(bdd.variable(inputVariables[1]), bdd.variable(presentVariables[2]));
    const allowed = bdd.and(within, bdd.assignment([...assume.keys()], [...assume.values()]));
    const to = bdd.variable(presentVariables[0]);
    const expected = buildRelation(machine).movesInto(to, allowed);
    expect(buildRelation(machine, { assume, within }).movesInto(to, TRUE)).toBe(expected);
  }
});
