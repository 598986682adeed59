import { describe, expect, it } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { FALSE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { isInitial, nodeCount } from '../../circuit/circuit.ts';
import { evaluate, nextState } from '../../circuit/simulator.ts';
import { Solver } from '../../sat/solver.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { decode, ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { bddSet, contains } from '../state-set.ts';
import { presentVariable } from '../variables.ts';
import { ENCODINGS } from './bdd-clauses.ts';
import { requireSet, setLiteral } from './set-clauses.ts';
import { Unrolling } from './unrolling.ts';

const arena = new Arena();
const tableOver = (latches) =>
  new BddManager(arena, { order: range(latches).map((latch) => [presentVariable(latch)]), reorder: 'none' });

describe('the unrolling', () => {
  it('gives every node in every frame the value that the simulator gives it', () => {
    for (const seed of range(100)) {
      const circuit = randomCircuit(seed);
      const random = new Random(seed);
      const solver = new Solver();
      const start = seed % 2 ? 'initial' : 'anywhere';
      const unrolling = new Unrolling(circuit, solver, start);
      const nodes = random.shuffled(range(nodeCount(circuit)));
      for (const frame of [3, 0, 2, 1]) for (const node of nodes) unrolling.literal(2 * node, frame);
      for (const variable of range(solver.variableCount)) solver.prefer(2 * variable + random.bit());
      expect(solver.solve()).toBe('sat');

      const path = unrolling.path(3);
      if (start === 'initial') expect(isInitial(circuit, path.initial)).toBe(true);
      let state = path.initial;
      for (const [frame, inputs] of path.inputs.entries()) {
        const values = evaluate(circuit, state, inputs);
        expect(Uint8Array.from(values, (_, node) => unrolling.valueOf(2 * node, frame))).toEqual(values);
        state = nextState(circuit, values);
      }
    }
  });

  it('first reaches a bad state where explicit search does, under constraints and free resets', () => {
    for (const seed of range(100)) {
      const circuit = randomCircuit(seed, { constraints: 1 });
      const bad = circuit.bad[0].literal;
      const unrolling = new Unrolling(circuit, new Solver(), 'initial');
      const first = range(8).find((frame) => {
        unrolling.constrain(frame);
        return unrolling.solver.solve([unrolling.literal(bad, frame)]) === 'sat';
      });
      const distance = new ExplicitGraph(circuit).distanceTo(bad);
      expect(first).toBe(distance < 8 ? distance : undefined);
    }
  });

  it('spends one variable on a multiplexer, an exclusive or or a wide and, and none on unused logic', () => {
    const builder = new CircuitBuilder('cells');
    const inputs = range(5).map((index) => builder.input(`x${index}`));
    const [a, b, c, d] = inputs;
    const functions = [builder.mux(a, b, c), builder.xor(c, d), builder.andAll(inputs.toReversed())];
    const unrolling = new Unrolling(builder.finish(), new Solver(), 'initial');
    for (const input of inputs) unrolling.literal(input, 0);
    for (const [index, literal] of functions.entries()) {
      unrolling.literal(literal, 0);
      expect(unrolling.solver.variableCount).toBe(7 + index);
    }
  });

  it('goes through 100,000 frames without recursion', () => {
    const builder = new CircuitBuilder('toggle');
    const latch = builder.latch('q', 0);
    builder.setNext(latch, latch ^ 1);
    expect(new Unrolling(builder.finish(), new Solver(), 'initial').latch(0, 100_001)).toBe(1);
  });
});

describe('sets as clauses', () => {
  const circuit = randomCircuit(1, { latches: 6 });
  const states = range(64).map((code) => decode(code, 6));

  it.each(ENCODINGS)('%s admits exactly the states of a set, and only under its guard', (encoding) => {
    for (const seed of range(12)) {
      const random = new Random(seed);
      const bdd = tableOver(6);
      const some = () => {
        const chosen = states.filter(() => random.chance(seed / 10));
        return bddSet(bdd.pack(bdd.orAll(chosen.map((state) => bdd.assignment(range(6).map(presentVariable), state)))));
      };
      const clauses = { kind: 'clauses', clauses: [[circuit.latches[0].literal, circuit.latches[3].literal ^ 1]] };
      const parts = (...sets) => sets.map((set) => ({ name: '', set }));
      const set = { kind: 'union', parts: parts(some(), { kind: 'conjunction', parts: parts(some(), clauses) }) };
      const solver = new Solver();
      const unrolling = new Unrolling(circuit, solver, 'anywhere');
      const guard = solver.newLiteral();
      requireSet(unrolling, set, 0, encoding, guard);
      const member = setLiteral(unrolling, set, 0);
      for (const state of states) {
        const assumed = Array.from(state, (bit, latch) => unrolling.latch(latch, 0) ^ bit ^ 1);
        const isMember = contains(circuit, set, state);
        expect(solver.solve([guard, ...assumed], { local: true })).toBe(isMember ? 'sat' : 'unsat');
        expect(solver.solve([member ^ +isMember, ...assumed])).toBe('unsat');
        expect(solver.solve(assumed)).toBe('sat');
      }
      bdd.dispose();
    }
  });

  it('single-node takes a variable for each node, no-cut none, and auxiliary some', () => {
    const added = (width, encoding) => {
      const bdd = tableOver(width);
      const parity = bdd.fold(range(width), FALSE, (sum, latch) => bdd.xor(sum, bdd.variable(presentVariable(latch))));
      const unrolling = new Unrolling(randomCircuit(1, { latches: width }), new Solver(), 'anywhere');
      requireSet(unrolling, bddSet(bdd.pack(parity)), 0, encoding);
      return unrolling.solver.variableCount - 1 - width;
    };
    expect([added(8, 'no-cut'), added(8, 'auxiliary'), added(8, 'single-node')]).toEqual([0, 3, 8]);
    // Its 2^39 paths would never fit.
    expect(added(40, 'no-cut')).toBe(3);
  });
});
