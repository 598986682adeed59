/**
 * Induction with enlarged start and target sets (Bischoff et al., "Exploiting Target Enlargement and
 * Dynamic Abstraction within Mixed BDD and SAT Invariant Checking"). BDDs cover both ends of any
 * counterexample, and SAT looks for the middle. Once no loop-free path of some length leaves the start,
 * or none enters the target, and no shorter one joins the two, there is no counterexample at all.
 * Larger sets leave fewer such paths, so the proof comes at a smaller length.
 */

import { FALSE, not, TRUE } from '../../bdd/edge.ts';
import { checkBy } from '../../checking/verbs.ts';
import type { Literal } from '../../circuit/circuit.ts';
import { traceThrough } from '../../evidence/rings.ts';
import type { Trace } from '../../evidence/trace.ts';
import { choice, number } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../../framework/search.ts';
import type { PublishedSet, Steps } from '../../framework/step.ts';
import { type Context, defineStrategy } from '../../framework/strategy.ts';
import { ENCODINGS } from '../../machine/clauses/bdd-clauses.ts';
import { checkMemory } from '../../machine/environment.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { counted } from '../../support/format-count.ts';
import { equalityOptions } from '../../traversal/options.ts';
import { machineFor } from '../../traversal/plan-machine.ts';
import { Enlargement, IMAGE_LIMITS } from './enlargement.ts';
import { type Ends, Paths } from './paths.ts';

const options = {
  enlarge: choice(['both', 'target', 'start', 'none'], 'Which ends of a counterexample BDDs cover.'),
  steps: number({ default: 32, min: 1, max: 1e6, trials: [1, 2], help: 'The most images for each enlargement.' }),
  threshold: number({ default: 1000, min: 1, max: 1e9, trials: [2, 6], help: 'The most nodes in an enlarged set.' }),
  subset: choice(['abstraction', 'none'], 'At the threshold, go on from a dense subset with fewer variables, or stop.'),
  encoding: choice(ENCODINGS, 'How the enlarged start becomes clauses.'),
  k: number({ default: 1000, min: 1, max: 1e6, trials: [1, 3], help: 'The longest path to try.' }),
  ...equalityOptions,
};

const code = new Pseudocode({
  start: '`enlarged start` = some states that the initial states lead to',
  target: '`enlarged target` = some states that lead to `bad`',
  repeat: 'for k = 1, 2, …:',
  fails: '  if a path of k − 1 transitions joins them: fails',
  enters: '  if no loop-free path of k transitions enters `enlarged target`: holds',
  leaves: '  if no loop-free path of k transitions leaves `enlarged start`: holds',
});

interface Enlarged {
  readonly start: Enlargement;
  readonly target?: Enlargement;
}

async function* search(context: SearchContext<typeof options>): SearchSteps {
  yield { says: 'The start is the initial states, and the target the bad ones.' };
  const machine = machineFor(context);
  const [at, [bad]] = [code.marker(context), context.bad];
  const { start, target } = yield* enlarge(context, machine, bad);
  const ends: Ends = {
    start: start.set,
    isEnlarged: start.states.value !== machine.initial,
    target: target?.set,
    bad,
    equalities: machine.publish(TRUE),
    latches: machine.latches,
    encoding: context.options.encoding,
  };
  const [forward, backward] = [new Paths(context, ends, 'start'), new Paths(context, ends, 'anywhere')];
  for (let k = 1, conflicts = 0; k <= context.options.k; k++) {
    at('repeat');
    at('fails');
    if (forward.reachTarget())
      return {
        says: 'A path joins the start to the target.',
        traces: async () => [await completed(forward, bad, { start, target })],
      };
    forward.extend();
    backward.extend();
    const needsDeeperInduction = k > 1;
    at('enters');
    if (!backward.existLoopFree(true)) {
      const proof = { states: machine.publish(not(target?.states.value ?? FALSE)) };
      return { says: `No loop-free path of length ${k} enters the target.`, proof, needsDeeperInduction };
    }
    at('leaves');
    if (!forward.existLoopFree(false))
      return {
        says: `No loop-free path of length ${k} leaves the start.`,
        proof: { states: ends.start },
        needsDeeperInduction,
      };

    checkMemory(context, forward.unrolling.bytes + backward.unrolling.bytes);
    const total = forward.unrolling.solver.conflicts + backward.unrolling.solver.conflicts;
    yield {
      says: `Induction over ${counted(k, 'transition')} is not enough.`,
      depthCleared: start.exactDepth + (target?.exactDepth ?? 0) + k - 1,
      metrics: { conflicts: total - conflicts },
    };
    conflicts = total;
  }
  return { says: 'The longest path allowed gave neither a trace nor a proof.' };
}

/** Stops as soon as the two meet, which keeps the trace a shortest one. */
async function* enlarge(context: Context<typeof options>, machine: ReducedMachine, bad: Literal): Steps<Enlarged> {
  const { enlarge: which, steps, threshold, subset } = context.options;
  const { bdd, relation } = machine;
  const at = code.marker(context, 'exact', machine);
  const limits = { steps, threshold, abstracts: subset === 'abstraction' };
  const badStates = which === 'none' ? undefined : bdd.bounded(IMAGE_LIMITS, () => machine.statesWhere(bad));
  const start = new Enlargement(machine, relation, 'image', machine.initial);
  const target = badStates === undefined ? undefined : new Enlargement(machine, relation, 'preimage', badStates);
  const sets = (): PublishedSet[] => [
    { name: 'enlarged start', role: 'target', bound: 'exact', set: start.set },
    ...(target ? [{ name: 'enlarged target', role: 'target', bound: 'exact', set: target.set } as const] : []),
    ...(badStates === undefined
      ? []
      : [{ name: 'bad', role: 'bad', bound: 'exact', set: machine.publish(badStates) } as const]),
  ];

  while ((which === 'both' || which === 'start') && !start.meets(badStates) && start.grow(limits)) {
    at('start', { 'enlarged start': start.states });
    yield { says: 'An image enlarged the start.', sets };
  }
  while (which !== 'start' && target && !start.meets(target.states.value) && target.grow(limits)) {
    at('target', { 'enlarged target': target.states });
    yield { says: 'A preimage enlarged the target.', sets };
  }
  // The bad states alone are better left as the circuit's own logic.
  return { start, target: target?.states.value === badStates ? undefined : target };
}

async function completed(paths: Paths, bad: Literal, { start, target }: Enlarged): Promise<Trace> {
  const { first, inputs, last } = paths.found();
  const { rings, ring } = start.rings.placeOf(first);
  const { moves } = await rings.pathTo(first, ring);
  const suffix = target
    ? (await traceThrough(last, bad, { backward: target.rings.placeOf(last) })).inputs
    : inputs.slice(-1);
  return {
    initial: moves[0]?.state ?? first,
    inputs: [...moves.map((move) => move.inputs), ...inputs.slice(0, -1), ...suffix],
  };
}

export const induction = defineStrategy({
  id: 'induction',
  title: 'Induction with enlarged targets',
  summary:
    'Grows the initial and the bad states by BDDs, then joins them by SAT or proves by k-induction that nothing does.',
  source:
    'Bischoff, Brace, Cabodi, Nocco and Quer, "Exploiting Target Enlargement and Dynamic Abstraction within Mixed BDD and SAT Invariant Checking"',
  family: 'hybrid',
  options,
  pseudocode: code.lines,
  check: checkBy(search, 'each'),
});
