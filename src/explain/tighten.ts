/**
 * Tightening: tries other methods and block sizes, proves the losses of the best set so far, and keeps whatever gains.
 * Every result comes with a strategy and options that repeat it. Two workers each take one of the tracks.
 */
import { distinctClauses } from '../approximation/repairs.ts';
import { excludedBy } from '../checking/goals.ts';
import { type Literal, negate } from '../circuit/circuit.ts';
import { type OptionValues, resolveOptions } from '../framework/options.ts';
import type { Context } from '../framework/strategy.ts';
import { ascending, type Cube, clauseAgainst } from '../machine/clauses/cube.ts';
import { modelStatesOf } from '../machine/model-states.ts';
import { countStates } from '../machine/set-measures.ts';
import { allStates, type Clause, type SetSize } from '../machine/state-set.ts';
import { findStrategy } from '../strategies/registry.ts';
import { Interrupted } from '../support/budget.ts';
import { counted } from '../support/format-count.ts';
import { UsageError } from '../support/usage-error.ts';
import { findCore, TICKS } from './core.ts';
import type { Repair, Subject } from './explanation.ts';
import { LossFinder } from './losses/loss-finder.ts';
import { Supports } from './losses/supports.ts';
import { Oracle } from './oracle.ts';
import { Suspects } from './pick.ts';
import { Repairer, repairOf, type Trial } from './repairer.ts';
import { rerun } from './rerun.ts';

export interface Tightening {
  /** What led to the result, in order. */
  readonly applied: readonly Repair[];
  /** The run that repeats the result. `set` is to be added to the first run's options, or to none. */
  readonly strategy: string;
  readonly set: OptionValues;
  readonly size: SetSize;
  /** Absent while it goes on, or if the time ran out. */
  readonly ending?: 'exact' | 'proved' | 'fails' | 'stuck';
}

/** `defaults` begins with the run that a user would try first, `losses` with the set at hand, and `both` does both in turn. */
export type Track = 'defaults' | 'losses' | 'both';

interface Method {
  readonly strategy: string;
  readonly options: OptionValues;
  readonly says: string;
}

/** `share` is of the whole time. */
type Stage = { readonly method?: Method; readonly share: number };

const MOST_CORES = 200;
const TICKS_PER_CORE = TICKS / 20;
/** The search for losses is measured after so much effort, and ends when that has gained less than so many bits. */
const LOSSES = { effort: 1, leastGain: 0.02 };
const IDLE_ROUNDS = 5;

const larger = (size: number, effort: number): Method => ({
  strategy: 'tmbm',
  options: { 'block-size': size, effort, refine: 2 },
  says: `Use tmbm with blocks of up to ${size} latches`,
});

function stagesOf(track: Track, latches: number, ownStrategy: string): Stage[] {
  const defaults = (strategy: string): Method => ({ strategy, options: {}, says: `Use the defaults of ${strategy}` });
  const [tmbm, own] = [defaults('tmbm'), defaults(ownStrategy)];
  const whole = larger(latches, 100);
  if (track === 'defaults')
    return [{ method: tmbm, share: 1 }, { share: 0.25 }, { method: larger(32, 10), share: 1 }, { share: 1 }];
  const later = [{ method: larger(48, 10), share: 0.5 }, { share: 0.25 }, { method: whole, share: 1 }, { share: 1 }];
  if (track === 'losses')
    return [{ share: 0.25 }, ...(ownStrategy === 'tmbm' ? [] : [{ method: own, share: 1 }]), ...later];
  return [{ share: 0.04 }, { method: tmbm, share: 1 }, { share: 0.25 }, { method: own, share: 1 }, ...later];
}

/** Yields after each gain. It goes on until it has an ending or the budget, of about `seconds`, interrupts it. */
export async function* tighten(
  context: Context,
  first: Subject,
  seconds: number,
  bad?: readonly Literal[],
  track: Track = 'both',
): AsyncGenerator<Tightening> {
  if (first.bound !== 'over')
    throw new UsageError(
      `tightening needs an over-approximation, which this run of ${first.strategy} is not; use fbf, mbm or tmbm`,
    );
  const tightener = new Tightener(context, first, bad);
  yield tightener.state;
  for (const { method, share } of stagesOf(track, context.circuit.latches.length, first.strategy)) {
    const part = { ...context, budget: context.budget.within(share * seconds) };
    try {
      for await (const _ of method ? tightener.run(part, method) : tightener.proveLosses(part)) {
        yield tightener.state;
        if (tightener.state.ending) return;
      }
    } catch (error) {
      if (!(error instanceof Interrupted) || context.budget.spent) throw error;
    }
  }
  yield { ...tightener.state, ending: 'stuck' };
}

class Tightener {
  state: Tightening;
  private best: Subject;
  /** Proved inside some earlier set, and so worth trying inside the next. */
  private proved: Cube[] = [];
  private knownOracle?: Oracle;

  constructor(
    private readonly context: Context,
    private readonly first: Subject,
    private readonly bad?: readonly Literal[],
  ) {
    this.best = first;
    this.state = { applied: [], strategy: first.strategy, set: {}, size: first.size };
  }

  private get oracle(): Oracle {
    this.knownOracle ??= new Oracle(this.context, 1);
    return this.knownOracle;
  }

  /** A new run starts the list of what was applied again. */
  async *run(part: Context, { strategy, options, says }: Method): AsyncGenerator<void> {
    const { first, bad } = this;
    let own: Subject | undefined;
    for await (const repaired of rerun(part, strategy, options, first.seed)) {
      const isSameSet = this.best === own && repaired.size.states === own.size.states;
      if (repaired.size.states >= this.best.size.states && !isSameSet) continue;
      own = repaired;
      const set = Object.fromEntries(
        Object.entries(this.optionsFor(repaired)).map(([name, value]) => [name, String(value)]),
      );
      this.adopt({ repair: repairOf(part, first, { kind: 'method', says, set }, repaired, bad), repaired }, []);
      yield;
    }
  }

  *proveLosses(part: Context): Generator<void> {
    const { best, bad, oracle } = this;
    const { applied } = this.state;
    this.state = { ...this.state, ending: this.endingOf(best) };
    if (this.state.ending) return yield;
    const repairer = new Repairer(part, best, bad);
    let gained = 0;
    for (const clauses of bad ? this.againstBadStates(part, bad) : this.againstLosses(part, repairer)) {
      if (clauses === 'fails') {
        this.state = { ...this.state, ending: 'fails' };
        return yield;
      }
      if (clauses.length === 0) continue;
      const trial = repairer.measure('clauses', `Add ${counted(clauses.length, 'proved clause')}`, {
        blocks: [],
        clauses,
      });
      if (bad || trial.repair.size.states < this.best.size.states) this.adopt(trial, applied);
      yield;
      if (!bad && !oracle.isExact && trial.repair.bitsGained < gained + LOSSES.leastGain) return;
      gained = trial.repair.bitsGained;
    }
  }

  /** Ever more clauses, each list inductive inside the best set. */
  private *againstLosses(part: Context, { subject, factored }: Repairer): Generator<readonly Clause[]> {
    const finder = new LossFinder(part, subject.set, factored, this.oracle.known);
    finder.suggest(this.proved);
    for (let idle = 0, before = 0; idle < IDLE_ROUNDS; idle = finder.proved.length > before ? 0 : idle + 1) {
      before = finder.proved.length;
      const goesOn = finder.search(LOSSES.effort);
      this.proved.push(...finder.proved.slice(before).map((clause) => ascending(clause.map(negate))));
      if (finder.proved.length > before) yield [...finder.proved];
      if (!goesOn) return;
    }
  }

  /** Ever more clauses against bad states. They are inductive alone, as a check has other blocks than this run. */
  private *againstBadStates(part: Context, bad: readonly Literal[]): Generator<readonly Clause[] | 'fails'> {
    const { oracle } = this;
    let clauses: Clause[] = [];
    for (let idle = 0; idle < IDLE_ROUNDS; ) {
      const suspects = new Suspects(part, this.best.set, bad);
      const goals: Clause[] = [];
      let invariant: readonly Clause[] = [];
      const end = oracle.ticks + (TICKS << idle);
      for (
        let suspect = suspects.next();
        suspect && goals.length < MOST_CORES && oracle.ticks < end;
        suspect = suspects.next()
      ) {
        const outcome = findCore(oracle, suspect.focus, TICKS_PER_CORE << idle);
        if (outcome.verdict === 'reachable') return yield 'fails';
        const core = outcome.verdict === 'unreachable' ? outcome.core : suspect.focus;
        const lemmas = oracle.lemmasAgainst(core, TICKS_PER_CORE << idle);
        if (lemmas) goals.push(clauseAgainst(core));
        invariant = lemmas ?? invariant;
        suspects.passOver(core);
      }
      idle = goals.length > 0 ? 0 : idle + 1;
      clauses = distinctClauses([...clauses, ...new Supports(part, allStates(), invariant).closureOf(goals)]);
      if (goals.length > 0) yield clauses;
    }
  }

  private adopt({ repair, repaired }: Trial, before: readonly Repair[]): void {
    const { strategy, size } = repaired;
    this.best = repaired;
    this.state = {
      applied: [...before, repair],
      strategy,
      set: this.optionsFor(repaired),
      size,
      ending: this.endingOf(repaired),
    };
  }

  private endingOf({ set, size }: Subject): Tightening['ending'] {
    const { context, bad, knownOracle: oracle } = this;
    const goals = bad?.map((literal, property) => ({ property, bad: literal }));
    if (goals) return excludedBy(context, { states: set }, goals).length === goals.length ? 'proved' : undefined;
    const reached = oracle?.isExact ? oracle.reached : undefined;
    return reached && countStates(context, modelStatesOf(context, reached)).states === size.states
      ? 'exact'
      : undefined;
  }

  /** Those that differ from the first run's or from the defaults. */
  private optionsFor({ strategy, options }: Subject): OptionValues {
    const defaults = resolveOptions(findStrategy(strategy, 'reach').options);
    const differs = ([name, value]: [string, unknown]): boolean =>
      String(value) !== String(defaults[name]) || String(value) !== String(this.first.options[name] ?? value);
    return Object.fromEntries(Object.entries(options).filter(differs));
  }
}
