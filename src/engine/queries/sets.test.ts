import { describe, expect, test } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { FALSE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { literalValue } from '../../circuit/simulator.ts';
import { bddSet, contains } from '../../machine/state-set.ts';
import { presentVariable } from '../../machine/variables.ts';
import { Budget } from '../../support/budget.ts';
import { range, sum } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { decode, ExplicitGraph, encode } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { ONE, pathOf } from '../diagram/diagram.ts';
import { countByClusters } from './sets/intersect.ts';
import { ABSENT, OPEN, PairTable, PRESENT } from './sets/pair-table.ts';
import { setQueries } from './sets.ts';

const LATCHES = 7;
const arena = new Arena();
const everyState = range(2 ** LATCHES).map((code) => decode(code, LATCHES));
const members = (circuit, set) => everyState.filter((state) => contains(circuit, set, state));

function ask(name, input) {
  arena.reset();
  return setQueries[name]({ arena, budget: Budget.unlimited, report() {} }, input);
}

/** A random function of some latches, in an order of its own. */
function randomBdd(random, latchCount) {
  const variables = random.shuffled(range(LATCHES).map(presentVariable)).slice(0, latchCount);
  const bdd = new BddManager(arena, { order: variables.map((variable) => [variable]), reorder: 'none' });
  const density = random.pick([0.1, 0.5, 0.8]);
  const minterms = range(2 ** latchCount).filter(() => random.chance(density));
  return bddSet(bdd.pack(bdd.orAll(minterms.map((code) => bdd.assignment(variables, decode(code, latchCount))))));
}

function randomSet(circuit, random) {
  const parts = () => range(3).map((at) => ({ name: `part ${at}`, set: randomBdd(random, 3) }));
  const clause = () => range(2).map(() => random.pick(circuit.latches).literal ^ random.bit());
  return random.pick([
    () => randomBdd(random, 2 + random.below(6)),
    () => ({ kind: 'conjunction', parts: parts() }),
    () => ({ kind: 'union', parts: parts(), disjoint: false }),
    () => ({ kind: 'clauses', clauses: range(5).map(clause) }),
  ])();
}

function forSeeds(count, body) {
  for (const seed of range(count)) {
    const random = new Random(seed);
    const circuit = randomCircuit(seed, { latches: LATCHES });
    const one = randomSet(circuit, random);
    const another = randomSet(circuit, random);
    const inside = { kind: 'conjunction', parts: [one, another].map((set) => ({ name: 'part', set })) };
    body({ circuit, random, one, other: seed % 4 === 0 ? inside : another });
  }
}

function expectTrueSize({ states, is }, actual) {
  if (is !== 'at-least') expect(states).toBeGreaterThanOrEqual(actual);
  if (is !== 'at-most') expect(states).toBeLessThanOrEqual(actual);
}

// The middle effort is too little for any BDD but leaves SAT a few questions; the last allows nothing.
describe.each([1, 1e-5, 0])('comparing sets with effort %d', (effort) => {
  test('differences have true sizes and samples', () => {
    let inexact = 0;
    forSeeds(60, ({ circuit, one, other }) => {
      for (const [inside, outside] of [
        [one, other],
        [other, one],
      ]) {
        const expected = members(circuit, inside).filter((state) => !contains(circuit, outside, state));
        const { size, samples } = ask('setDifference', { circuit, inside, outside, samples: 3, effort });
        expectTrueSize(size, expected.length);
        expect(expected).toEqual(expect.arrayContaining(samples));
        if (effort === 1) expect(samples.length > 0).toBe(expected.length > 0);
        if (size.is !== 'exact') inexact++;
      }
    });
    expect(inexact > 0).toBe(effort < 1);
  });

  test('latch pairs are right or left open', () => {
    let open = 0;
    forSeeds(40, ({ circuit, one, other }) => {
      const { latches, cells } = ask('latchPairs', { circuit, sets: [one, other], mostLatches: 5, effort });
      for (const [at, set] of [one, other].entries()) {
        const expected = new PairTable(latches);
        for (const state of members(circuit, set)) expected.witness(state);
        expected.settleRest(ABSENT);
        expect(cells[at]).toEqual(expected.cells.map((status, cell) => (cells[at][cell] === OPEN ? OPEN : status)));
        if (cells[at].includes(OPEN)) open++;
      }
    });
    expect(open > 0).toBe(effort < 1);
  });
});

test('the slicer map keeps the latches whose correlation was lost', () => {
  const circuit = randomCircuit(0, { latches: LATCHES });
  const [a, b] = [circuit.latches[2].literal, circuit.latches[5].literal];
  const loose = { kind: 'clauses', clauses: [[circuit.latches[0].literal, circuit.latches[1].literal]] };
  const tight = { kind: 'clauses', clauses: [...loose.clauses, [a ^ 1, b ^ 1]] };
  const { latches, cells } = ask('latchPairs', { circuit, sets: [loose, tight], mostLatches: 2 });
  expect(latches).toEqual([2, 5]);
  expect(cells.map((table) => new PairTable(latches, table).get(1, 3))).toEqual([PRESENT, ABSENT]);
});

test('intersections and shares of rings are counted as by enumeration', () => {
  forSeeds(40, ({ circuit, one, other }) => {
    const both = members(circuit, one).filter((state) => contains(circuit, other, state));
    const parts = [one, other].map((set) => ({ name: 'run', set }));
    const { set, size } = ask('intersectSets', { circuit, parts });
    expect(size).toEqual({ states: BigInt(both.length), is: 'exact' });
    expect(members(circuit, set)).toEqual(both);
    expectTrueSize(countByClusters({ circuit, arena, budget: Budget.unlimited }, set), both.length);
    const added = members(circuit, one).length - both.length;
    expect(ask('countShares', { circuit, rings: [other, one], sets: [one] })).toEqual([
      { states: BigInt(members(circuit, other).length), shared: [BigInt(both.length)] },
      { states: BigInt(added), shared: [BigInt(added)] },
    ]);
  });
});

test('the state graph has the states and transitions that explicit search finds', () => {
  forSeeds(25, ({ circuit, one }) => {
    const { moves } = new ExplicitGraph(circuit);
    const { states, successors } = ask('stateGraph', { circuit, set: one, mostStates: 128 });
    const codes = states.map(encode);
    expect(codes.toSorted()).toEqual(members(circuit, one).map(encode).toSorted());
    for (const [at, code] of codes.entries()) {
      const expected = new Set(moves[code].map(({ to }) => to).filter((to) => codes.includes(to)));
      expect(successors[at].map((next) => codes[next]).toSorted()).toEqual([...expected].toSorted());
    }
    expect(ask('stateGraph', { circuit, set: one, mostStates: codes.length - 1 })).toBeUndefined();
  });
});

test('the bad states are those where some allowed input breaks a property', () => {
  forSeeds(15, ({ circuit }) => {
    const literals = circuit.bad.map(({ literal }) => literal);
    const { states, moves } = new ExplicitGraph(circuit);
    const isBad = ({ values }) => literals.some((literal) => literalValue(values, literal));
    const { set } = ask('badStates', { circuit, literals });
    expect(members(circuit, set)).toEqual(states.filter((_, code) => moves[code].some(isBad)));
  });
});

describe('drawing a BDD', () => {
  const bitOf = (state) => (variable) => state[variable >> 1];
  const isTrueIn = (diagram, state) => {
    const arcs = [
      diagram.root,
      ...pathOf(diagram, bitOf(state)).map((edge) => diagram.nodes[edge >> 1].arcs[edge & 1]),
    ];
    return (arcs.at(-1).to === ONE) !== (arcs.filter((arc) => arc.isComplemented).length % 2 === 1);
  };

  test.each([false, true])('keeps the function in any order and cofactor (complement edges: %s)', (complementEdges) => {
    forSeeds(40, ({ circuit, random, one }) => {
      const order = random.shuffled(range(LATCHES).map(presentVariable));
      const fixed = [[presentVariable(3), 1]];
      const picture = ask('drawBdd', { circuit, source: { set: one }, order, fixed, complementEdges });
      const { diagram } = picture.drawing;
      const cofactor = everyState.filter((state) => state[3] === 1);
      const expected = cofactor.filter((state) => contains(circuit, one, state));
      expect(cofactor.filter((state) => isTrueIn(diagram, state))).toEqual(expected);
      expect(picture.count).toBe(BigInt(expected.length));
      expect(picture.variables).toEqual(order.filter((variable) => picture.variables.includes(variable)));
      expect(sum(picture.profile)).toBe(diagram.nodes.length - 2);
      expect(diagram.nodes.some(({ arcs }) => arcs[1]?.isComplemented)).toBe(false);
    });
  });

  test('marks just the edges that the states of a subset follow', () => {
    forSeeds(40, ({ circuit, random }) => {
      const whole = randomBdd(random, 5);
      const part = { kind: 'conjunction', parts: [whole, randomBdd(random, 3)].map((set) => ({ name: 'part', set })) };
      const variables = range(LATCHES).map(presentVariable);
      const bdd = new BddManager(arena, { order: variables.map((variable) => [variable]) });
      const cut = bdd.pack(bdd.orAll(members(circuit, part).map((state) => bdd.assignment(variables, state))));
      if (whole.bdd.root === FALSE) return;
      const { drawing, subset } = ask('drawBdd', { circuit, source: { set: whole }, complementEdges: false, cut });
      const followed = members(circuit, part).flatMap((state) => pathOf(drawing.diagram, bitOf(state)));
      expect(drawing.keptEdges).toEqual(new Set(followed));
      expect(subset.count).toBe(BigInt(members(circuit, part).length));
    });
  });

  test('a comparator in a bad order has only a profile, until it is zoomed into or sifted', () => {
    const builder = new CircuitBuilder('comparator');
    const [a, b] = ['a', 'b'].map((bus) => range(11).map((bit) => builder.latch(`${bus}[${bit}]`, 0)));
    for (const latch of [...a, ...b]) builder.setNext(latch, latch);
    builder.output('equal', builder.andAll(a.map((bit, at) => builder.xor(bit, b[at]) ^ 1)));
    const circuit = builder.finish();
    const source = { literal: circuit.outputs[0].literal };
    const request = { circuit, source, order: range(22).map(presentVariable), complementEdges: false };
    const bad = ask('drawBdd', request);
    expect([sum(bad.profile), bad.count, bad.drawing]).toEqual([3 * 2 ** 11 - 3, 2048n, undefined]);
    expect(ask('drawBdd', { ...request, fixed: ask('zoomBdd', request) }).drawing).toBeDefined();
    const sifted = ask('drawBdd', { ...request, order: ask('siftBdd', request) });
    expect([sum(sifted.profile), sifted.count]).toEqual([3 * 11, 2048n]);
  });
});
