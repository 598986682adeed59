/**
 * Whether any implication between nets could exclude a state. The candidates that simulation leaves include all
 * the true ones, and a state that breaks any breaks an edge of their reduced graph. So each broken edge is
 * decided: a true one is the answer, and a false one refutes more candidates, until the state breaks none.
 */
import { type Literal, negate, nodeOf, type State } from '../circuit/circuit.ts';
import { WordSimulator } from '../circuit/word-simulator.ts';
import type { Context } from '../framework/strategy.ts';
import { Unrolling } from '../machine/clauses/unrolling.ts';
import { Solver } from '../sat/solver.ts';
import { implicationsOf } from '../strategies/implications/candidates.ts';
import type { Implication } from '../strategies/implications/details.ts';
import { NOTHING_PROVED, Pruner } from '../strategies/implications/pruner.ts';
import { windowOrder } from '../strategies/implications/window.ts';
import { resultOf } from '../support/generators.ts';
import { cubeOf } from './cubes.ts';
import type { ImplicationOutlook } from './explanation.ts';
import type { Oracle } from './oracle.ts';

const MOST_NETS = 4096;
const MOST_ROUNDS = 200;
/** Of the 32 simulated runs, only this one is the frame that was asked for. */
const FIRST_RUN = 1;

/** `window` is how many nets the run looked at. */
export function implicationOutlook(
  context: Context,
  oracle: Oracle,
  state: State,
  window: number,
  ticks: number,
): ImplicationOutlook {
  const { circuit, budget, random } = context;
  const nets = windowOrder(circuit, 'latches-first', random);
  const pruner = new Pruner(circuit, nets.slice(0, MOST_NETS), NOTHING_PROVED, budget, random);
  resultOf(pruner.simulate());
  const { candidates } = pruner;

  const frame = new Unrolling(circuit, new Solver(budget), 'anywhere');
  for (const literal of cubeOf(circuit, state)) frame.solver.addClause([frame.literal(literal, 0)]);
  const breach = ([from, to]: Implication): Literal[] => [from, negate(to)];
  const isBroken = (edge: Implication): boolean =>
    frame.solver.solve(frame.literals(breach(edge), 0), { local: true }) === 'sat';

  const simulator = new WordSimulator(circuit, random);
  const limit = oracle.ticks + ticks;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const broken = implicationsOf(candidates.reduce()).filter(isBroken);
    if (broken.length === 0)
      return { kind: 'none', nets: Math.min(nets.length, MOST_NETS), isEveryNet: nets.length <= MOST_NETS };
    for (const implication of broken) {
      if (!candidates.has(implication)) continue;
      const found = oracle.frameWhere(breach(implication), limit - oracle.ticks);
      if (found === 'undecided') return { kind: 'undecided' };
      if (found === 'unreachable') {
        const isInWindow = implication.every((literal) => nets.indexOf(nodeOf(literal)) < window);
        return { kind: 'unproved', implication, isInWindow };
      }
      simulator.setState(found.state, false);
      simulator.evaluate(found.inputs);
      candidates.refute(simulator.words, FIRST_RUN);
    }
  }
  return { kind: 'undecided' };
}
