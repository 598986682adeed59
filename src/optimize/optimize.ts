/**
 * Makes a circuit smaller or faster and keeps its behaviour from reset: resynthesis, then resubstitution with the
 * unreachable states as don't cares (Case, Mishchenko and Brayton, "Inductively Finding a Reachable State Space
 * Over-Approximation", §IV), then retiming. Each move is proved before the next is made.
 */
import { type Circuit, gateCount } from '../circuit/circuit.ts';
import { feedbackLatches } from '../circuit/feedback.ts';
import { observedLiterals } from '../circuit/observed.ts';
import { quotedList } from '../circuit/report.ts';
import { UniqueNames } from '../circuit/unique-names.ts';
import type { Context, Strategy } from '../framework/strategy.ts';
import { dropDeadLogic, mergeEqualSignals } from '../machine/reduce/resynthesis/latch-moves.ts';
import type { Effort } from '../machine/reduce/resynthesis/pass.ts';
import { resynthesize, simplifyWithin } from '../machine/reduce/resynthesis/resynthesize.ts';
import { RetimingGraph } from '../machine/retiming/graph.ts';
import { type RetimingGoal, retime } from '../machine/retiming/retime.ts';
import { countStates } from '../machine/set-measures.ts';
import { type Budget, Interrupted, type StopReason } from '../support/budget.ts';
import { counted } from '../support/format-count.ts';
import { UsageError } from '../support/usage-error.ts';
import { careStrategy, chooseCareSet, type FoundCareSet, findCareSet, UnderApproximation } from './dont-cares.ts';
import { MoveHistory, ProofFailed } from './history.ts';
import type { Optimization, OptimizeOptions, OptimizeResult } from './optimization.ts';
import { checkCareSet } from './proof.ts';

/** Under a time limit, a stage may take this much of the time that is left, so that the later ones get their turn. */
const SHARE_OF_TIME = 0.6;

/** `onProgress` hears of each proved move. Throws a `UsageError` for options that make no sense. */
export async function optimize(
  context: Context,
  options: OptimizeOptions = {},
  onProgress?: (optimization: Optimization) => void,
): Promise<OptimizeResult> {
  const { retime: goal = 'none', resynthesize: resynthesizes = true, dontCares } = options;
  const named = dontCares === undefined || dontCares === 'none' ? undefined : careStrategy(dontCares, options.options);
  if (!named && Object.keys(options.options ?? {}).length > 0) {
    throw new UsageError("options belong to the strategy that finds the don't cares, and none is named");
  }
  const optimizer = new Optimizer(context, options, onProgress);
  try {
    // Resynthesis never lengthens the period, but it can spoil a retiming that the input had.
    const changesLogic = resynthesizes || dontCares !== 'none';
    if (goal === 'period' && changesLogic && !namesLatches(named, options))
      await optimizer.stage(() => optimizer.retime(goal));
    if (resynthesizes) await optimizer.stage(() => optimizer.resynthesize());
    if (dontCares !== 'none') await optimizer.stage(() => optimizer.useDontCares(named), goal === 'none');
    if (goal !== 'none') await optimizer.stage(() => optimizer.finishByRetiming(goal), true);
  } catch (error) {
    if (error instanceof ProofFailed) return { refused: error.message, stopped: 'done' };
    if (!(error instanceof UnderApproximation)) throw error;
    const refused = `${dontCares} was stopped with an under-approximation, which gives no don't cares; raise the limit, or name an over-approximation such as fbf`;
    return { refused, stopped: error.reason };
  }
  return { optimization: optimizer.history.summary, stopped: optimizer.stopped };
}

class Optimizer {
  readonly history: MoveHistory;
  stopped: 'done' | StopReason = 'done';
  /** Of the stage under way. */
  private budget: Budget;
  private readonly input: Circuit;
  /** The period of the input, or of its last retiming. */
  private mostLevels: number;

  constructor(
    private readonly context: Context,
    private readonly options: OptimizeOptions,
    onProgress?: (optimization: Optimization) => void,
  ) {
    this.input = plainCircuit(context.circuit);
    this.history = new MoveHistory(this.input, onProgress);
    this.budget = context.budget;
    this.mostLevels = this.history.summary.before.levels;
    if (observedLiterals(this.input).length === 0) {
      this.history.warn('the circuit has no output or property, so none of its logic matters');
    }
    if (context.circuit.model?.specifications.length) {
      this.history.warn("the model's specifications are formulas, which the optimised circuit does not carry");
    }
  }

  /** A limit ends the stage and leaves what it has proved. */
  async stage(work: () => unknown, isLast = false): Promise<void> {
    this.budget = isLast ? this.context.budget : shareOf(this.context.budget);
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Interrupted) || error instanceof UnderApproximation) throw error;
      this.stopped = error.reason;
    }
  }

  resynthesize(): void {
    this.history.make(resynthesize(this.history.circuit, this.effort()), this.budget);
  }

  async useDontCares(named?: Strategy): Promise<void> {
    const { history, budget } = this;
    if (history.circuit.latches.length === 0) return;
    const care = named
      ? await this.careSetOf(named)
      : await chooseCareSet({ ...this.context, budget }, history.circuit);
    if (!care) return;
    const verdict = checkCareSet(care, budget);
    if (verdict === 'wrong') throw new ProofFailed(`the set of ${care.strategy} lacks an initial state`);
    const dontCares = {
      strategy: care.strategy,
      bound: care.bound,
      size: countStates({ ...this.context, circuit: care.circuit, budget }, care.states),
      latches: care.circuit.latches.length,
      inductive: verdict === 'inductive',
      saved: 0,
    };
    history.note({ dontCares });
    const effort = this.effort();
    const rewrites = this.options.resynthesize ?? true;
    const gates = gateCount(history.circuit);
    try {
      history.make(simplifyWithin(care, history.circuit, effort, rewrites), budget);
      if (rewrites) history.make(mergeEqualSignals(history.circuit, effort), budget);
    } finally {
      history.note({ dontCares: { ...dontCares, saved: gates - gateCount(history.circuit) } });
    }
  }

  finishByRetiming(goal: RetimingGoal): void {
    const { history, budget } = this;
    const { hasMoved, withoutResets } = this.retime(goal);
    const free = history.circuit.latches.filter(({ reset }) => reset === 'free').map(({ name }) => name);
    if (free.length > 0) history.warn(`latches with no reset value stay where they are: ${quotedList(free)}`);
    if (withoutResets !== undefined) {
      const best = goal === 'period' ? `a period of ${withoutResets}` : counted(withoutResets, 'latch', 'latches');
      history.warn(`the retiming for ${best} has no reset values, so the best one that has them was taken`);
    }
    if (hasMoved && (this.options.resynthesize ?? true)) this.resynthesize();
    else history.make(dropDeadLogic(history.circuit), budget);
  }

  retime(goal: RetimingGoal): { hasMoved: boolean; withoutResets?: number } {
    const { history, budget, options } = this;
    history.make(dropDeadLogic(history.circuit), budget);
    const { circuit } = history;
    const earlier = history.summary.exposed && new Set(history.summary.exposed);
    const kept = earlier && [...circuit.latches.keys()].filter((latch) => earlier.has(circuit.latches[latch].name));
    const exposed = options.expose ? (kept ?? feedbackLatches(circuit)) : [];
    if (options.expose) history.note({ exposed: exposed.map((latch) => circuit.latches[latch].name) });
    const { retimed, withoutResets } = retime(new RetimingGraph(circuit, exposed), goal, budget);
    if (retimed) history.make([{ kind: 'retiming', ...retimed }], budget);
    this.mostLevels = history.summary.after.levels;
    return { hasMoved: retimed !== undefined, withoutResets };
  }

  private async careSetOf(strategy: Strategy): Promise<FoundCareSet> {
    const { options: given = {}, steps } = this.options;
    const circuit = namesLatches(strategy, this.options) ? this.input : this.history.circuit;
    const care = await findCareSet(this.context, circuit, strategy, given, shareOf(this.budget), steps);
    this.stopped = care.stopped ?? this.stopped;
    return care;
  }

  private effort(): Effort {
    return { budget: this.budget, random: this.context.random, mostLevels: this.mostLevels };
  }
}

/** An option that is text may name latches, so then the strategy must see those of the input. */
const namesLatches = (strategy: Strategy | undefined, { options = {} }: OptimizeOptions): boolean =>
  Object.keys(options).some((name) => strategy?.options[name].type === 'text');

const shareOf = (budget: Budget): Budget =>
  budget.within((SHARE_OF_TIME * (budget.terms.deadline - Date.now())) / 1000);

/** Without what ties it to a typed source, and with no two latches of one name, as moves keep track of them by name. */
function plainCircuit({ variables, model, btor2, ...circuit }: Circuit): Circuit {
  const names = new UniqueNames();
  return { ...circuit, latches: circuit.latches.map((latch) => ({ ...latch, name: names.claim(latch.name) })) };
}
