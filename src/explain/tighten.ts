/**
 * The debugger's loop on its own: find spurious states, try the repairs that their cores suggest, keep the
 * best, and begin again. Trying a repair costs a whole run and a core far less, so each round gathers many.
 */
import type { Literal } from '../circuit/circuit.ts';
import type { OptionValues } from '../framework/options.ts';
import type { Context } from '../framework/strategy.ts';
import { type Cube, clauseAgainst } from '../machine/clauses/cube.ts';
import type { Clause, SetSize } from '../machine/state-set.ts';
import { UsageError } from '../support/usage-error.ts';
import { Mender } from './candidates.ts';
import { findCore } from './core.ts';
import { TICKS } from './explain.ts';
import type { Candidate, Repair, Subject } from './explanation.ts';
import { supportedLemmas } from './lemmas.ts';
import { Oracle } from './oracle.ts';
import { Suspects } from './pick.ts';
import { bestFirst, type Trial, tryCandidate } from './trial.ts';

export interface Tightening {
  /** In the order that they were applied. */
  readonly applied: readonly Repair[];
  /** All that they set, to be added to the first run's options. */
  readonly set: OptionValues;
  readonly size: SetSize;
  /** Absent while it goes on, or if the time ran out. */
  readonly ending?: 'exact' | 'proved' | 'fails' | 'stuck';
}

/** Shares of the whole time, for gathering the cores of one round and for trying one candidate. */
const GATHERING = 0.08;
const TRYING = 0.25;
const MOST_CORES = 200;
const TICKS_PER_CORE = TICKS / 20;
const IDLE_ROUNDS = 5;

/** Yields after each repair. It goes on until it has an ending or the budget, of about `seconds`, interrupts it. */
export async function* tighten(
  context: Context,
  first: Subject,
  seconds: number,
  bad?: readonly Literal[],
): AsyncGenerator<Tightening> {
  if (!first.plan)
    throw new UsageError(
      `tightening needs a finished run with blocks, which this run of ${first.strategy} is not; use fbf, mbm or tmbm`,
    );
  let subject = first;
  let state: Tightening = { applied: [], set: {}, size: first.size };
  yield state;
  const oracle = new Oracle(context, 1);
  for (let idle = 0; idle < IDLE_ROUNDS; idle++) {
    const cores = gatherCores(
      context,
      subject,
      oracle,
      Date.now() + 1000 * seconds * GATHERING,
      TICKS_PER_CORE << idle,
      bad,
    );
    if (typeof cores === 'string') return yield { ...state, ending: cores };
    const trials: Trial[] = [];
    for (const candidate of candidatesFor(context, subject, oracle, cores)) {
      const trial = await tryCandidate(context, context.budget.within(seconds * TRYING), subject, candidate, bad);
      if (trial && (trial.repair.bitsGained > 0 || bad)) trials.push(trial);
      if (trial?.repair.proves) break;
    }
    const [best] = trials.sort((one, other) => bestFirst(one.repair, other.repair));
    if (!best) continue;
    idle = -1;
    subject = best.repaired;
    state = { applied: [...state.applied, best.repair], set: { ...state.set, ...best.repair.set }, size: subject.size };
    yield state;
  }
  yield { ...state, ending: 'stuck' };
}

/** The smallest first; or why there is no need for any. */
function gatherCores(
  context: Context,
  subject: Subject,
  oracle: Oracle,
  until: number,
  ticks: number,
  bad?: readonly Literal[],
): Cube[] | 'exact' | 'proved' | 'fails' {
  const suspects = new Suspects(context, subject.set, bad);
  if (oracle.reached && !bad) suspects.passOverSet(oracle.reached);
  const cores: Cube[] = [];
  for (let drawn = 0; drawn === 0 || (drawn < MOST_CORES && Date.now() < until); drawn++) {
    const suspect = suspects.next();
    if (!suspect && drawn === 0 && suspects.isExhausted) return bad ? 'proved' : 'exact';
    if (!suspect) break;
    const outcome = findCore(oracle, suspect.focus, ticks);
    if (bad && outcome.verdict === 'reachable') return 'fails';
    if (outcome.verdict === 'unreachable') cores.push(outcome.core);
    suspects.passOver(outcome.verdict === 'unreachable' ? outcome.core : suspect.focus);
  }
  return cores.sort((one, other) => one.length - other.length);
}

function candidatesFor(context: Context, { plan }: Subject, oracle: Oracle, cores: readonly Cube[]): Candidate[] {
  if (!plan || cores.length === 0) return [];
  const mender = new Mender(context.circuit, plan);
  const invariant = new Set<Clause>();
  const proved = cores.filter((core) => {
    const lemmas = oracle.lemmasAgainst(core, TICKS_PER_CORE);
    for (const lemma of lemmas ?? []) invariant.add(lemma);
    return lemmas !== undefined;
  });
  const clauses =
    proved.length > 0
      ? [mender.withClauses(supportedLemmas(context, proved.map(clauseAgainst), [...invariant]), proved.length)]
      : [];
  return [...clauses, ...mender.withOtherBlocks(cores[0])];
}
