/**
 * Property directed reachability (Bradley, "SAT-Based Model Checking without Unrolling"; Eén,
 * Mishchenko and Brayton, "Efficient Implementation of Property Directed Reachability"). A target
 * state in the last frame either has a predecessor in the frame before, which becomes the next target,
 * or has none, and a lemma excludes it and its like. A chain that gets back to reset is a trace. Two
 * equal frames are closed under transitions, so they contain all that is reachable and no target.
 *
 * Lemmas speak of the circuit and not of a target, so one prover serves many, in turn or interleaved.
 */

import { type Circuit, firstGateNode, type Literal, nodeOf } from '../../circuit/circuit.ts';
import type { Invariant } from '../../evidence/finding.ts';
import type { Trace } from '../../evidence/trace.ts';
import type { MarkOf } from '../../framework/pseudocode.ts';
import { type Cube, hasInitialState, initialStateIn } from '../../machine/clauses/cube.ts';
import type { Unrolling } from '../../machine/clauses/unrolling.ts';
import type { Clause, StateSet } from '../../machine/state-set.ts';
import type { SatLiteral } from '../../sat/literal.ts';
import type { Budget } from '../../support/budget.ts';
import { Frames } from './frames.ts';
import { Generaliser } from './generaliser.ts';
import type { pdrCode } from './pseudocode.ts';

export interface Target {
  /** All true at once. */
  readonly literals: readonly Literal[];
  /** The constraints must hold in the last frame too, as for a bad state. */
  readonly constrained?: boolean;
}

export type Outcome =
  | { readonly verdict: 'reachable'; readonly trace: Trace }
  /** The invariant excludes `core`, which is some of the target's literals. */
  | { readonly verdict: 'unreachable'; readonly invariant: Invariant; readonly core: readonly Literal[] };

export interface ProverOptions {
  /** True of every reachable state. If it is inductive, so are the prover's invariants. */
  readonly known?: Invariant;
  /** Give up looking past the last frame, so that every trace is a shortest one. */
  readonly shortest?: boolean;
  /** How many counterexamples to generalisation may be blocked for each literal. */
  readonly ctg?: number;
  /** How many states may be blocked in all to block one of those: itself, and its predecessors. */
  readonly ctgDepth?: number;
  /** Lemmas may speak of gates that read latches alone. */
  readonly signals?: boolean;
  /** Eliminate variables from the clauses of a transition. */
  readonly eliminate?: boolean;
  readonly at?: MarkOf<typeof pdrCode>;
}

/** States that lead to the target under `inputs`, and then those of `successor`. */
interface Obligation {
  readonly cube: Cube;
  readonly inputs: Uint8Array;
  readonly successor?: Obligation;
}

export class Prover {
  readonly frames: Frames;
  private readonly generaliser: Generaliser;
  private readonly at: MarkOf<typeof pdrCode>;

  constructor(
    private readonly circuit: Circuit,
    budget: Budget,
    private readonly options: ProverOptions = {},
  ) {
    this.frames = new Frames(circuit, budget, options.known, options.eliminate);
    this.at = options.at ?? (() => {});
    this.generaliser = new Generaliser(this.frames, options);
  }

  /** Undefined if the work runs out, in the solver's ticks. The lemmas stay, so asking again gets further. */
  decide(target: Target, work = Infinity): Outcome | undefined {
    const limit = this.frames.ticks + work;
    const search = this.search(target);
    for (let next = search.next(); ; next = search.next()) {
      if (next.done) return next.value;
      if (this.frames.ticks > limit) return undefined;
    }
  }

  /** Pauses often, and says each time within how many transitions the target cannot be reached (-1 at first). */
  *search(target: Target): Generator<number, Outcome> {
    const { frames, at } = this;
    const goal = (unrolling: Unrolling): SatLiteral[] => [
      ...(target.constrained ? [unrolling.constraints(0)] : []),
      ...unrolling.literals(target.literals, 0),
    ];
    if (frames.admits(0, goal(frames.unrollingAt(0))))
      return { verdict: 'reachable', trace: frames.unrollingAt(0).path(0) };

    const waiting: Obligation[][] = [];
    for (let top = 1; ; top++) {
      yield top - 1;
      at('repeat');
      for (;;) {
        const trace = yield* this.block(waiting, top);
        if (trace) return { verdict: 'reachable', trace };
        const last = frames.unrollingAt(top);
        if (!frames.admits(top, goal(last))) break;
        const bad = { inputs: last.inputs(0), cube: this.generaliser.lifter.lift(last, goal) };
        at('bad', { frame: () => this.statesOf(top), cube: () => setOf(bad.cube) });
        enqueue(waiting, top, bad);
      }
      const closed = yield* this.pushLemmas(top);
      at('push', { frame: () => this.statesOf(top + 1) });
      at('holds');
      if (closed !== undefined) return this.proof(target, closed, goal);
    }
  }

  /** The states that a frame's lemmas on latches allow. */
  statesOf(level: number): StateSet {
    const lemmas: StateSet = { kind: 'clauses', clauses: this.frames.clausesOf(level).filter(this.isOnLatches) };
    const { known } = this.options;
    if (!known) return lemmas;
    const parts = [
      { name: 'start', set: known.states },
      { name: 'lemmas', set: lemmas },
    ];
    return { kind: 'conjunction', parts };
  }

  /** Discharges the obligations up to level `top`, nearest to reset first, or finds that one cannot be. */
  private *block(waiting: Obligation[][], top: number): Generator<number, Trace | undefined> {
    const { circuit, frames, generaliser, at } = this;
    for (;;) {
      const level = waiting.findIndex((obligations) => obligations.length > 0);
      if (level < 0 || level > top) return undefined;
      const obligation = waiting[level].pop() as Obligation;
      const { cube } = obligation;
      at('fails', { cube: () => setOf(cube) });
      if (hasInitialState(circuit, cube))
        return { initial: initialStateIn(circuit, cube), inputs: inputsFrom(obligation) };

      let blockedTo = frames.levelExcluding(cube, level);
      if (blockedTo === undefined) {
        const core = generaliser.blocked(cube, level);
        if (core) blockedTo = generaliser.learn(core, level, top, this.options.ctg ?? 0);
        if (core) at('block', { frame: () => this.statesOf(level) });
      }
      if (blockedTo === undefined) {
        const before = frames.unrollingAt(level - 1);
        const inputs = before.inputs(0);
        if (level === 1) return { initial: before.firstState(), inputs: [inputs, ...inputsFrom(obligation)] };
        const predecessor = generaliser.lifter.predecessor(level - 1, cube);
        at('predecessor', { cube: () => setOf(predecessor) });
        enqueue(waiting, level, obligation);
        enqueue(waiting, level - 1, { cube: predecessor, inputs, successor: obligation });
      } else if (blockedTo <= top && !this.options.shortest) {
        // It leads to the target, so it has to go from the later frames as well.
        enqueue(waiting, blockedTo + 1, obligation);
      }
      yield top - 1;
    }
  }

  /** Moves each lemma to the next level if it holds there. Returns a level that is left with none. */
  private *pushLemmas(top: number): Generator<number, number | undefined> {
    const { frames } = this;
    for (let level = 1; level <= top; level++) {
      for (const lemma of [...frames.level(level).lemmas]) {
        const { version, lemmas } = frames.level(level);
        if (lemma.stuckAt === version || !lemmas.includes(lemma)) continue;
        const core = this.generaliser.blocked(lemma.cube, level + 1);
        if (core) frames.add(core, level + 1);
        else lemma.stuckAt = version;
        yield top;
      }
      if (frames.level(level).lemmas.length === 0) return level;
    }
    return undefined;
  }

  private proof(target: Target, level: number, goal: (unrolling: Unrolling) => SatLiteral[]): Outcome {
    const { frames } = this;
    frames.makeInductive(level);
    const unrolling = frames.unrollingAt(level);
    if (frames.admits(level, goal(unrolling))) throw new Error('A closed frame contains the target');
    const core = target.literals.filter((literal) => unrolling.solver.core.includes(unrolling.literal(literal, 0)));
    const onSignals = frames.clausesOf(level).filter((clause) => !this.isOnLatches(clause));
    const netClauses = [...(this.options.known?.netClauses ?? []), ...onSignals];
    const invariant = { states: this.statesOf(level), netClauses: netClauses.length > 0 ? netClauses : undefined };
    return { verdict: 'unreachable', invariant, core };
  }

  private readonly isOnLatches = (clause: Clause): boolean =>
    clause.every((literal) => nodeOf(literal) < firstGateNode(this.circuit));
}

const setOf = (cube: Cube): StateSet => ({ kind: 'clauses', clauses: cube.map((literal) => [literal]) });

function enqueue(waiting: Obligation[][], level: number, obligation: Obligation): void {
  while (waiting.length <= level) waiting.push([]);
  waiting[level].push(obligation);
}

function inputsFrom(first: Obligation): Uint8Array[] {
  const inputs: Uint8Array[] = [];
  for (let obligation: Obligation | undefined = first; obligation; obligation = obligation.successor) {
    inputs.push(obligation.inputs);
  }
  return inputs;
}
