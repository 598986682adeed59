/** Why is this state here, and what removes it? The answer grows as it is yielded, so a limit leaves a true part of it. */

import type { State } from '../circuit/circuit.ts';
import { traceLength } from '../evidence/trace.ts';
import type { Context } from '../framework/strategy.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import { sampleState } from '../machine/set-measures.ts';
import { contains } from '../machine/state-set.ts';
import { counted } from '../support/format-count.ts';
import { type CoreOutcome, findCore, TICKS } from './core.ts';
import { cubeOf, statesAlong } from './cubes.ts';
import type { Explanation, Question, Subject } from './explanation.ts';
import { implicationOutlook } from './implication-outlook.ts';
import { coreOfModel } from './model-core.ts';
import { findOmission } from './omission.ts';
import { Oracle } from './oracle.ts';
import { traceOrigin } from './origin.ts';
import { missingState, Suspects } from './pick.ts';
import { RepairSearch } from './repair-search.ts';
import { coreSentence, lossSentences, omissionSentence, originSentences, outlookSentence } from './sentences.ts';

const SUSPECTS = 4;
/** No core could teach much more than one this small. */
const SMALL_CORE = 2;
const MOST_DRAWS = 256;

interface Case {
  readonly state: State;
  readonly outcome: CoreOutcome;
}

/** Yields nothing if there is no state to explain: the set has no bad one. */
export async function* explain(
  context: Context,
  subject: Subject,
  question: Question,
  oracle = new Oracle(context, question.effort ?? 1),
): AsyncGenerator<Explanation> {
  const { circuit } = context;
  const ticks = TICKS * (question.effort ?? 1);
  const given =
    question.state ??
    (subject.bound === 'under' ? missingState(context, subject.set, oracle.known.states(), oracle.reached) : undefined);
  if (given) yield undecided(given);
  const isInside = !given || contains(circuit, subject.set, given);
  if (given && !isInside && subject.bound !== 'under') {
    yield {
      state: given,
      verdict: 'outside',
      says: ['The state is not in the set, and so is unreachable.'],
      repairs: [],
    };
    return;
  }

  const search = new RepairSearch(context, subject, question, oracle);
  const found = given
    ? givenCase(search, oracle, given, question.focus)
    : (largestCase(search, oracle, ticks) ?? (await pickCase(context, subject, question, oracle)));
  if (!found) return;
  const { state, outcome } = found;
  if (outcome.verdict === 'undecided') yield { ...undecided(state), verdict: isInside ? 'undecided' : 'outside' };
  else if (outcome.verdict === 'unreachable') {
    const { isMinimal } = outcome;
    const isUnreachable = (cube: Cube): boolean => oracle.decide(cube, ticks / cube.length).verdict === 'unreachable';
    const { core, encoded } = coreOfModel(circuit, outcome.core, state, isUnreachable);
    const says = [coreSentence(circuit, core, isMinimal)];
    const known: Explanation = {
      state,
      verdict: isInside ? 'spurious' : 'outside',
      says,
      core,
      coreIsMinimal: isMinimal,
      repairs: [],
    };
    yield known;
    if (isInside) yield* diagnose(context, search, oracle, known, encoded);
  } else {
    const trace = await oracle.traceTo(cubeOf(circuit, state));
    const length = traceLength(trace);
    const says = [
      length === 0 ? 'It is an initial state.' : `A path of ${counted(length, 'cycle')} leads to it from reset.`,
    ];
    const omission = isInside ? undefined : findOmission(circuit, subject, statesAlong(circuit, trace));
    if (omission) says.push(omissionSentence(omission, length));
    yield { state, verdict: isInside ? 'reachable' : 'outside', says, trace, omission, repairs: [] };
  }
}

function undecided(state: State): Explanation {
  return {
    state,
    verdict: 'undecided',
    says: ['Neither a path to it nor a proof against it was found with this effort.'],
    repairs: [],
  };
}

/** A focus comes from a report, so the losses of the set are what proves it. */
function givenCase(search: RepairSearch, oracle: Oracle, state: State, focus?: Cube): Case {
  if (focus) search.losses();
  const outcome = focus && findCore(oracle, focus, search.ticks);
  if (outcome?.verdict === 'unreachable') return { state, outcome };
  return { state, outcome: findCore(oracle, cubeOf(oracle.circuit, state), search.ticks) };
}

/** A state of the largest loss, so that its repair gains most. */
function largestCase(search: RepairSearch, oracle: Oracle, ticks: number): Case | undefined {
  const largest = search.largestLoss();
  const outcome = largest && findCore(oracle, largest.cube, ticks);
  return largest && outcome?.verdict === 'unreachable' ? { state: largest.state, outcome } : undefined;
}

/** Of a few states, the spurious one with the smallest core teaches most. A bad state that is reachable ends the matter. */
async function pickCase(
  context: Context,
  subject: Subject,
  { bad, effort = 1 }: Question,
  oracle: Oracle,
): Promise<Case | undefined> {
  const { circuit } = context;
  const suspects = new Suspects(context, subject.set, bad);
  if (oracle.reached && !bad) suspects.passOverSet(oracle.reached);
  const cases: Case[] = [];
  for (let drawn = 0; drawn < MOST_DRAWS && cases.length < SUSPECTS; drawn++) {
    const suspect = suspects.next();
    if (!suspect) break;
    const outcome = findCore(oracle, suspect.focus, (effort * TICKS) / SUSPECTS);
    if (bad && outcome.verdict === 'reachable')
      return { state: statesAlong(circuit, await oracle.traceTo(suspect.focus)).at(-1) ?? suspect.state, outcome };
    if (outcome.verdict === 'unreachable' && outcome.core.length <= SMALL_CORE)
      return { state: suspect.state, outcome };
    if (outcome.verdict !== 'reachable') cases.push({ state: suspect.state, outcome });
    suspects.passOver(outcome.verdict === 'unreachable' ? outcome.core : suspect.focus);
  }
  const cost = ({ outcome }: Case): number =>
    outcome.verdict === 'unreachable' ? outcome.core.length * (outcome.isMinimal ? 1 : 2) : Number.MAX_SAFE_INTEGER;
  const [best] = cases.sort((one, other) => cost(one) - cost(other));
  if (best || bad) return best;
  const state = sampleState(context, subject.set, context.random);
  return state && { state, outcome: findCore(oracle, cubeOf(circuit, state), effort * TICKS) };
}

/** Where a spurious state came from, and then the repairs one by one. */
async function* diagnose(
  context: Context,
  search: RepairSearch,
  oracle: Oracle,
  known: Explanation,
  core: Cube,
): AsyncGenerator<Explanation> {
  const { circuit } = context;
  const { subject, ticks } = search;
  const { plan, options } = subject;
  let explanation = known;
  if (plan) {
    const origin = traceOrigin(context, subject, known.state, core);
    const says = [...known.says, ...originSentences(circuit, origin), ...lossSentences(circuit, plan, core, origin)];
    explanation = { ...known, origin, says };
  } else if ('k' in options) {
    const implication = implicationOutlook(context, oracle, known.state, Number(options['max-window']), ticks);
    explanation = {
      ...known,
      implication,
      says: [...known.says, outlookSentence(circuit, implication, Number(options.k))],
    };
  }
  yield explanation;
  for await (const tried of search.repairsOf(explanation, core)) yield { ...explanation, ...tried };
}
