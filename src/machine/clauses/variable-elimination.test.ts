import { expect, it } from 'vitest';
import { evaluate, literalValue } from '../../circuit/simulator.ts';
import { Solver } from '../../sat/solver.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { Unrolling } from './unrolling.ts';
import { definitionsOf } from './variable-elimination.ts';

it('leaves fewer variables, and clauses that force just the values that the simulator gives', () => {
  const variables = { plain: 0, eliminated: 0 };
  for (const seed of range(30)) {
    const circuit = randomCircuit(seed, { latches: 10, inputs: 4 });
    const random = new Random(seed);
    const nexts = circuit.latches.map(({ next }) => next);
    const plain = new Unrolling(circuit, new Solver(), 'anywhere');
    const unrolling = new Unrolling(circuit, new Solver(), 'anywhere', definitionsOf(circuit, Budget.unlimited));
    for (const one of [plain, unrolling]) one.literals(nexts, 0);
    variables.plain += plain.solver.variableCount;
    variables.eliminated += unrolling.solver.variableCount;
    for (const _ of range(10)) {
      const [state, inputs] = [circuit.latches, circuit.inputs].map((all) => Uint8Array.from(all, () => random.bit()));
      const values = evaluate(circuit, state, inputs);
      const asSimulated = (literal) => unrolling.literal(literal ^ 1 ^ literalValue(values, literal), 0);
      const given = [...circuit.latches, ...circuit.inputs].map(({ literal }) => asSimulated(literal));
      const clause = nexts.map((next) => asSimulated(next) ^ 1);
      expect([unrolling.solver.solve(given), unrolling.solver.solve(given, { clause })]).toEqual(['sat', 'unsat']);
    }
  }
  expect(variables.eliminated).toBeLessThan(0.95 * variables.plain);
});

it('defines the conjunction of the constraints once for a frame', () => {
  const unrolling = new Unrolling(randomCircuit(3, { constraints: 5 }), new Solver(), 'anywhere');
  expect(unrolling.constraints(0)).toBeGreaterThan(1);
  expect(unrolling.constraints(0)).toBe(unrolling.constraints(0));
});
