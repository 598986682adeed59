import { expect, it } from 'vitest';
import { Arena } from '../../../bdd/arena.ts';
import { Machine } from '../../../machine/machine.ts';
import { contains } from '../../../machine/state-set.ts';
import { Budget } from '../../../support/budget.ts';
import { range } from '../../../support/numbers.ts';
import { ExplicitGraph } from '../../../testing/explicit-search.ts';
import { randomCircuit } from '../../../testing/random-circuit.ts';
import { runHere } from '../../run-here.ts';
import { FREE, latchFacts, VARIES } from './latch-facts.ts';
import { projectStates } from './project.ts';

const context = { arena: new Arena(), budget: Budget.unlimited, report: () => {} };

it('the facts about each latch agree with a list of the states, for every kind of set', async () => {
  let equalPairs = 0;
  for (const seed of range(60)) {
    const circuit = randomCircuit(seed);
    const { states } = new ExplicitGraph(circuit);
    const [strategy, options] = [['bfs'], ['fbf', { 'block-size': 3 }], ['pobdd']][seed % 3];
    const { set } = (await runHere({ circuit, verb: 'reach', strategy, options })).answer;
    const has = states.map((state) => contains(circuit, set, state));
    const members = states.filter((_, code) => has[code]);
    const kinds = circuit.latches.map((_, latch) => {
      if (has.every((isIn, code) => isIn === has[code ^ (1 << latch)])) return FREE;
      return new Set(members.map((state) => state[latch])).size > 1 ? VARIES : members[0][latch];
    });
    const equals = kinds.map((kind, latch) =>
      kind === VARIES
        ? range(2 * latch + 1).find((other) =>
            members.every((state) => state[latch] === (state[other >> 1] ^ (other & 1))),
          )
        : 2 * latch,
    );
    const found = latchFacts(context, { circuit, set, findsEqual: true });
    expect([[...found.kinds], [...found.equals]], `seed ${seed}`).toEqual([kinds, equals]);
    equalPairs += equals.filter((other, latch) => other !== 2 * latch).length;
  }
  expect(equalPairs).toBeGreaterThan(3);
});

it('a projection has the combinations, rings and transitions of explicit search', () => {
  for (const seed of range(60)) {
    const circuit = randomCircuit(seed, { latches: 6 });
    const graph = new ExplicitGraph(circuit);
    const machine = new Machine({ ...context, circuit });
    const within = (depth) =>
      [...graph.distances].flatMap(([code, distance]) =>
        distance <= depth ? machine.stateBdd(graph.states[code]) : [],
      );
    const rings = range(graph.depth + 1).map((depth) => machine.publish(machine.bdd.orAll(within(depth))));
    machine.dispose();
    const latches = [seed % 3, 3, 5];
    const keyOf = (state) => latches.map((latch) => state[latch]).join('');
    const [firstRings, transitions] = [{}, new Set()];
    for (const [code, distance] of graph.distances) {
      firstRings[keyOf(graph.states[code])] ??= distance;
      for (const { to } of graph.moves[code])
        transitions.add(`${keyOf(graph.states[code])} ${keyOf(graph.states[to])}`);
    }
    const { states, places, successors } = projectStates(context, {
      circuit,
      latches,
      rings,
      from: rings.at(-1),
      overlays: [],
      mostStates: 8,
    });
    expect(Object.fromEntries(states.map((state, at) => [keyOf(state), places[at]]))).toEqual(firstRings);
    expect(
      new Set(successors.flatMap((nexts, at) => nexts.map((next) => `${keyOf(states[at])} ${keyOf(states[next])}`))),
    ).toEqual(transitions);
  }
});
