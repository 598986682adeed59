/**
 * SMV's `COMPUTE`: the shortest and the longest delay between two sets of states (Campos, Clarke, Marrero, Minea and
 * Hiraishi, "Computing Quantitative Characteristics of Finite-State Real-Time Systems"). As in NuSMV, only the reachable
 * states with a fair path count.
 */
import type { Held } from '../bdd/manager.ts';
import type { Computation } from '../circuit/model/model.ts';
import type { Environment } from '../machine/environment.ts';
import { Interrupted } from '../support/budget.ts';
import { finalValueOf } from '../support/generators.ts';
import { modelMachine, modelTraversal } from './review.ts';
import { Evaluator } from './temporal/evaluator.ts';
import { fairlyAlways } from './temporal/fair-paths.ts';
import { TableAlgebra } from './temporal/table-algebra.ts';

/** In transitions. A longest delay is `undefined` if either set is empty, and any is `unknown` after a limit. */
export type Delay = number | 'infinity' | 'undefined' | 'unknown';

/** One for each of the model's computations. */
export async function computeDelays(environment: Environment): Promise<Delay[]> {
  const { circuit } = environment;
  const computations = circuit.model?.computations ?? [];
  const delays: Delay[] = computations.map(() => 'unknown');
  if (computations.length === 0) return delays;
  const machine = modelMachine(environment);
  try {
    const traversal = modelTraversal(machine);
    while (traversal.advance());
    const sets = new TableAlgebra(machine, traversal.reached);
    const fairness = circuit.fairness.map(({ literal }) => literal);
    const evaluator = new Evaluator(
      sets,
      await finalValueOf(fairlyAlways(sets, sets.reachable, fairness)),
      fairness,
      false,
    );
    for (const [index, computation] of computations.entries()) {
      const keepNothing = sets.region();
      delays[index] = await delayOf(computation, evaluator);
      keepNothing();
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    machine.dispose();
  }
  return delays;
}

async function delayOf({ extreme, start, final }: Computation, evaluator: Evaluator<Held>): Promise<Delay> {
  const { sets, fair } = evaluator;
  for (const formula of [start, final]) for await (const _ of evaluator.evaluate(formula));
  const [from, to] = [await evaluator.where(start), await evaluator.where(final)];
  const isEmpty = async (set: Held): Promise<boolean> => !(await sets.stateIn(set));
  if (extreme === 'MAX' && ((await isEmpty(from)) || (await isEmpty(to)))) return 'undefined';
  // Iterate i has the states that can arrive within i transitions, or else those that can stay away for i.
  const iterates = extreme === 'MIN' ? sets.until(fair, to) : sets.always(await sets.without(fair, to));
  let delay = 0;
  for await (const states of iterates) {
    if ((await isEmpty(await sets.and(states, from))) === (extreme === 'MAX')) return delay;
    delay++;
  }
  return 'infinity';
}
