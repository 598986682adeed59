/**
 * Induction with enlarged start and target sets (Bischoff et al., "Exploiting Target Enlargement and
 * Dynamic Abstraction within Mixed BDD and SAT Invariant Checking"). BDDs cover both ends of any
 * counterexample, and SAT looks for the middle. Once no loop-free path of some length leaves the start,
 * or none enters the target, and no shorter one joins the two, there is no counterexample at all.
 * Larger sets leave fewer such paths, so the proof comes at a smaller length.
 */

import { not } from '../../bdd/edge.ts';
import { coneLatches } from '../../checking/cone.ts';
import { checkMemory, cleared, goalsOf } from '../../checking/goals.ts';
import { inTurns } from '../../checking/turns.ts';
import type { Literal } from '../../circuit/circuit.ts';
import type { Finding } from '../../evidence/finding.ts';
import { traceThrough } from '../../evidence/rings.ts';
import type { Trace } from '../../evidence/trace.ts';
import { choice, number } from '../../framework/options.ts';
import type { Conclusion, PublishedSet, Steps } from '../../framework/step.ts';
import { type CheckContext, defineStrategy } from '../../framework/strategy.ts';
import { ENCODINGS } from '../../machine/clauses/bdd-clauses.ts';
import { Machine } from '../../machine/machine.ts';
import { buildRelation } from '../../machine/relation.ts';
import { allStates, type StateSet } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { Enlargement, IMAGE_LIMITS } from './enlargement.ts';
import { type Ends, Paths } from './paths.ts';

const options = {
  enlarge: choice(['both', 'target', 'start', 'none'], 'Which ends of a counterexample BDDs cover.'),
  steps: number({ default: 32, min: 1, max: 1e6, trials: [1, 2], help: 'The most images for each enlargement.' }),
  threshold: number({ default: 1000, min: 1, max: 1e9, trials: [2, 6], help: 'The most nodes in an enlarged set.' }),
  subset: choice(['abstraction', 'none'], 'At the threshold, go on from a dense subset with fewer variables, or stop.'),
  encoding: choice(ENCODINGS, 'How the enlarged start becomes clauses.'),
  k: number({ default: 1000, min: 1, max: 1e6, trials: [1, 3], help: 'The longest path to try.' }),
};

type Checking = CheckContext<typeof options>;

interface Enlarged {
  readonly start: Enlargement;
  readonly target?: Enlargement;
}

async function* decide(context: Checking, machine: Machine): Steps {
  const [goal] = goalsOf(context.properties);
  const { start, target } = yield* enlarge(context, machine, goal.bad);
  const ends: Ends = {
    start: start.set,
    isEnlarged: start.states.value !== machine.initial,
    target: target?.set,
    bad: goal.bad,
    latches: machine.latches,
    encoding: context.options.encoding,
  };
  const forward = new Paths(context, ends, 'start');
  const backward = new Paths(context, ends, 'anywhere');
  const holds = (says: string, invariant: StateSet): Conclusion => {
    const finding: Finding = { property: 0, verdict: 'holds' };
    return { says, findings: [forward.length === 1 ? { ...finding, invariant: { states: invariant } } : finding] };
  };

  for (let k = 1, conflicts = 0; k <= context.options.k; k++) {
    if (forward.reachTarget()) {
      const trace = await completed(forward, goal.bad, { start, target });
      return { says: 'A path joins the start to the target.', findings: [{ property: 0, verdict: 'fails', trace }] };
    }
    forward.extend();
    backward.extend();
    if (!backward.existLoopFree(true)) {
      const outside = target ? machine.publish(not(target.states.value)) : allStates();
      return holds(`No loop-free path of length ${k} enters the target.`, outside);
    }
    if (!forward.existLoopFree(false)) return holds(`No loop-free path of length ${k} leaves the start.`, ends.start);

    checkMemory(context, forward.unrolling.bytes + backward.unrolling.bytes);
    const total = forward.unrolling.solver.conflicts + backward.unrolling.solver.conflicts;
    const findings = cleared([goal], start.exactDepth + (target?.exactDepth ?? 0) + k - 1);
    yield {
      says: `Induction over ${counted(k, 'transition')} is not enough.`,
      line: 5,
      findings,
      metrics: { conflicts: total - conflicts },
    };
    conflicts = total;
  }
  return { says: 'The longest path allowed gave neither a trace nor a proof.' };
}

/** Stops as soon as the two meet, which keeps the trace a shortest one. */
async function* enlarge(context: Checking, machine: Machine, bad: Literal): Steps<Enlarged> {
  const { enlarge: which, steps, threshold, subset } = context.options;
  const { bdd } = machine;
  const limits = { steps, threshold, abstracts: subset === 'abstraction' };
  const relation = buildRelation(machine);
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
    yield { says: 'An image enlarged the start.', line: 0, sets };
  }
  while (which !== 'start' && target && !start.meets(target.states.value) && target.grow(limits)) {
    yield { says: 'A preimage enlarged the target.', line: 1, sets };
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

async function* check(context: Checking): Steps {
  yield { says: 'The start is the initial states, and the target the bad ones.' };
  return yield* inTurns(context, async function* (attempt) {
    const machine = new Machine(attempt, { latches: coneLatches(attempt.circuit, attempt.properties) });
    try {
      return yield* decide(attempt, machine);
    } finally {
      machine.dispose();
    }
  });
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
  pseudocode: [
    '`enlarged start` = some states that the initial states lead to',
    '`enlarged target` = some states that lead to `bad`',
    'for k = 1, 2, …:',
    '  if a path of k − 1 transitions joins them: fails',
    '  if no loop-free path of k transitions enters `enlarged target`: holds',
    '  if no loop-free path of k transitions leaves `enlarged start`: holds',
  ],
  check,
});
