/**
 * A path that is grown forwards, through sets that are known to hold a way on (Clarke, Grumberg, McMillan
 * and Zhao, "Efficient Generation of Counterexamples and Witnesses in Symbolic Model Checking").
 */
import { type Circuit, HIGH, type Literal, type State } from '../../circuit/circuit.ts';
import { evaluate, literalValue } from '../../circuit/simulator.ts';
import { closeLoop } from '../../evidence/lasso.ts';
import type { Trace } from '../../evidence/trace.ts';
import { type BackwardLayer, type Move, pathToGoal, successorOf, traceOf } from '../../evidence/trace-builder.ts';
import type { SetAlgebra } from '../../machine/set-algebra.ts';

export class PathBuilder<Set> {
  private readonly moves: Move[] = [];
  private end?: State;
  private loop?: number;

  /** It begins in one of `starts`, and puts off choosing which for as long as it can. */
  constructor(
    private readonly circuit: Circuit,
    private readonly sets: SetAlgebra<Set>,
    private readonly starts: Set,
  ) {}

  async firstState(): Promise<State> {
    return this.moves[0]?.state ?? this.here();
  }

  async isIn(set: Set): Promise<boolean> {
    return this.sets.isSubset(await this.sets.only(await this.here()), set);
  }

  /** One move, which must exist. */
  async stepInto(to: Set, condition?: Literal): Promise<void> {
    const state = await this.here();
    const inputs = await this.sets.inputsInto(to, state, condition);
    if (!inputs) throw new Error('a state has no move into the set that it was said to precede');
    this.moves.push({ state, inputs });
    this.end = successorOf(this.circuit, { state, inputs });
  }

  /** By a shortest path that stays in `within` until it arrives. False, and no move is made, if there is none. */
  async goTo(goal: Set, within: Set): Promise<boolean> {
    const { sets } = this;
    const keepNothing = sets.region();
    const from = this.end ? await sets.only(this.end) : this.starts;
    const rings: Set[] = [];
    let [ring, unseen] = [goal, await sets.without(within, goal)];
    let start = await sets.stateIn(await sets.and(ring, from));
    while (!start && (await sets.stateIn(ring))) {
      rings.push(ring);
      ring = await sets.before(ring, unseen);
      unseen = await sets.without(unseen, ring);
      start = await sets.stateIn(await sets.and(ring, from));
    }
    if (start) {
      const found = await pathToGoal(
        this.circuit,
        rings.map((set) => this.layer(set)),
        this.end ?? start,
      );
      for (const move of found.moves) this.moves.push(move);
      this.end = found.end;
    }
    keepNothing();
    return start !== undefined;
  }

  /**
   * Ends in a loop within `fair`, every state of which has a path in it that meets the conditions for ever.
   * If the path meets every condition and cannot get back to where that began, it has left a strongly connected
   * component for good, and tries again from there. Each try first goes further, to get down a long chain soon.
   */
  async loopWithin(fair: Set, conditions: readonly Literal[]): Promise<void> {
    const { sets, moves } = this;
    const [entry, stemLength] = [await this.here(), moves.length];
    for (let rounds = 0; ; rounds = 2 * rounds + 1) {
      for (let round = 0; round < rounds >> 1; round++) await this.meetConditions(fair, conditions);
      const [beginning, loopAt] = [await sets.only(await this.here()), moves.length];
      await this.meetConditions(fair, conditions);
      if (!(await this.goTo(beginning, fair))) continue;

      const loop = moves.splice(stemLength).slice(loopAt - stemLength);
      this.end = entry;
      await this.goTo(beginning, fair);
      this.loop = moves.length;
      for (const move of loop) moves.push(move);
      return;
    }
  }

  /** Undefined for a loop that does not close soon on the latches outside the cone. The last state must be in `fair`. */
  async trace(fair: Set): Promise<Trace | undefined> {
    if (this.loop !== undefined) return closeLoop(this.circuit, { ...traceOf(this.moves), loop: this.loop });
    await this.stepInto(fair);
    return traceOf(this.moves);
  }

  /** At least one move, and among them one for each condition. */
  private async meetConditions(fair: Set, conditions: readonly Literal[]): Promise<void> {
    const { circuit, sets, moves } = this;
    const keepNothing = sets.region();
    for (let awaited = [...conditions, HIGH]; awaited.length > 0; keepNothing()) {
      const first = moves.length;
      await this.goTo(await sets.before(fair, fair, awaited[0]), fair);
      await this.stepInto(fair, awaited[0]);
      for (const { state, inputs } of moves.slice(first)) {
        const values = evaluate(circuit, state, inputs);
        awaited = awaited.filter((condition) => !literalValue(values, condition));
      }
    }
  }

  private async here(): Promise<State> {
    this.end ??= await this.sets.stateIn(this.starts);
    if (!this.end) throw new Error('a counterexample has nowhere to begin');
    return this.end;
  }

  private layer(set: Set): BackwardLayer {
    return {
      moveFrom: async (state) => {
        const inputs = await this.sets.inputsInto(set, state);
        return inputs && { state, inputs };
      },
    };
  }
}
