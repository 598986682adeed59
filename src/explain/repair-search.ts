/** The repairs that exclude one spurious state: its core as a clause, further blocks, and all the other losses too. */

import { PlanText } from '../approximation/plan-text.ts';
import { distinctClauses } from '../approximation/repairs.ts';
import { negate, type State } from '../circuit/circuit.ts';
import type { Context } from '../framework/strategy.ts';
import { ascending, type Cube, clauseAgainst } from '../machine/clauses/cube.ts';
import { allStates, contains } from '../machine/state-set.ts';
import { type Budget, Interrupted, rationed } from '../support/budget.ts';
import { counted } from '../support/format-count.ts';
import { isUsageError } from '../support/usage-error.ts';
import { BlockCandidates, strongerInduction } from './candidates.ts';
import { TICKS } from './core.ts';
import type { Explanation, Question, Repair, Subject } from './explanation.ts';
import { LossFinder } from './losses/loss-finder.ts';
import { withShares } from './losses/mining.ts';
import { Supports } from './losses/supports.ts';
import type { Oracle } from './oracle.ts';
import { bestFirst, Repairer, repairOf, type Trial } from './repairer.ts';
import { rerun } from './rerun.ts';
import { hasCodeBits, valuesOf } from './sentences.ts';

/** At effort 1, in checks of the budget: what one further block may take, and one new run. */
const CHECKS = { block: 200, run: 4000 };
const WIDEST_WINDOW = 16_384;

type Attempt = () => Trial | undefined | Promise<Trial | undefined>;

export class RepairSearch {
  readonly ticks: number;
  private readonly effort: number;
  private readonly repairer: Repairer;
  private finder?: LossFinder;

  constructor(
    private readonly context: Context,
    readonly subject: Subject,
    private readonly question: Question,
    private readonly oracle: Oracle,
  ) {
    this.effort = question.effort ?? 1;
    this.ticks = this.effort * TICKS;
    this.repairer = new Repairer(context, subject, question.bad);
  }

  /** The proved cube with the most states of the set, and one of those. */
  largestLoss(): { cube: Cube; state: State } | undefined {
    const finder = this.losses();
    if (!finder) return undefined;
    const { firstSample, proved } = finder;
    const cubes = proved.map((clause) => ascending(clause.map(negate)));
    const [largest] = withShares(firstSample, cubes);
    const state = largest && firstSample.first(firstSample.matching(largest.cube));
    return state && { cube: largest.cube, state };
  }

  /** After each candidate, yields those so far that exclude the state. */
  async *repairsOf(explanation: Explanation, core: Cube): AsyncGenerator<Pick<Explanation, 'repairs' | 'untried'>> {
    const attempts = 'clauses' in this.subject.options ? this.attemptsOn(explanation, core) : [];
    const repairs: Repair[] = [];
    let untried = 0;
    for (const attempt of attempts) {
      try {
        const trial = await attempt();
        if (trial && !contains(this.context.circuit, trial.repaired.set, explanation.state)) repairs.push(trial.repair);
      } catch (error) {
        // A candidate may ask for more than an option allows.
        if (!(error instanceof Interrupted || isUsageError(error)) || this.context.budget.spent) throw error;
        untried++;
      }
      yield { repairs: repairs.toSorted(bestFirst), untried };
    }
  }

  private attemptsOn({ origin, implication }: Explanation, core: Cube): Attempt[] {
    const { context, subject, repairer } = this;
    const ration = (checks: number): Budget => rationed(context.budget, this.effort * checks);
    const lost = origin?.end === 'first' ? origin.lost : [];
    const blocks = subject.plan ? new BlockCandidates(context.circuit, subject.plan).against(core, lost) : [];
    const stronger =
      implication?.kind === 'unproved'
        ? strongerInduction(Number(subject.options.k), implication.isInWindow, WIDEST_WINDOW)
        : [];
    return [
      () => this.withClauses(core, false),
      () => this.withClauses(core, true),
      ...blocks.map(
        ({ kind, says, block }) =>
          () =>
            repairer.measure(kind, says, { blocks: [block], clauses: [] }, ration(CHECKS.block)),
      ),
      ...stronger.map((candidate) => async () => {
        const options = { ...subject.options, ...candidate.set };
        let repaired = subject;
        for await (repaired of rerun(
          { ...context, budget: ration(CHECKS.run) },
          subject.strategy,
          options,
          subject.seed,
        ));
        return { repair: repairOf(context, subject, candidate, repaired, this.question.bad), repaired };
      }),
    ];
  }

  private withClauses(core: Cube, withAllLosses: boolean): Trial | undefined {
    const { context, finder: known } = this;
    const invariant = this.oracle.lemmasAgainst(core, this.ticks);
    if (!invariant) return undefined;
    const goal = clauseAgainst(core);
    const own = distinctClauses(
      new Supports(context, known ? this.subject.set : allStates(), invariant).closureOf([goal]),
    );
    const clauses = withAllLosses ? distinctClauses([...own, ...(this.losses()?.proved ?? [])]) : own;
    if (withAllLosses && clauses.length === own.length) return undefined;
    const { circuit } = context;
    const text = hasCodeBits(circuit, core)
      ? `not (${valuesOf(circuit, core)})`
      : new PlanText(circuit).printClauses([goal]);
    const more = clauses.length - 1;
    const says = withAllLosses
      ? `Add ${text} and every other loss that was proved (${counted(clauses.length, 'clause')})`
      : `Add the proved clause ${text}${more > 0 ? `, with ${more} more for the proof` : ''}`;
    return this.repairer.measure('clauses', says, { blocks: [], clauses });
  }

  /** None where the question is about bad states: a check has other blocks, so its clauses must not lean on these. */
  losses(): LossFinder | undefined {
    const { context, subject, oracle } = this;
    if (this.finder || this.question.bad || subject.bound !== 'over') return this.finder;
    this.finder = new LossFinder(context, subject.set, this.repairer.factored, oracle.known);
    this.finder.search(this.effort / 2);
    oracle.assume(subject.set, this.finder.proved);
    return this.finder;
  }
}
