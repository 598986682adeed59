/**
 * Paths that could be part of a shortest counterexample (Sheeran, Singh and Stålmarck, "Checking Safety
 * Properties Using Induction and a SAT-Solver"): they never come back to the start, meet the target
 * only at their end, and visit no state twice. The last rule is added for a pair of frames only when a
 * model breaks it (Eén and Sörensson, "Temporal Induction by Incremental SAT Solving").
 */
import type { Literal, State } from '../../circuit/circuit.ts';
import { statesOf } from '../../evidence/replay.ts';
import type { Encoding } from '../../machine/clauses/bdd-clauses.ts';
import { requireSet, setLiteral } from '../../machine/clauses/set-clauses.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import type { Environment } from '../../machine/environment.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { not, type SatLiteral } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';

export interface Ends {
  readonly start: StateSet;
  /** Whether the start is more than the initial states. */
  readonly isEnlarged: boolean;
  /** In place of `bad`, where a BDD of the bad states could be built. */
  readonly target?: StateSet;
  readonly bad: Literal;
  /** What is known of the constant and equal latches. */
  readonly equalities: StateSet;
  /** The other latches of the cone. Two states count as one if they agree on these. */
  readonly latches: readonly number[];
  readonly encoding: Encoding;
}

export class Paths {
  readonly unrolling: Unrolling;
  /** In transitions. */
  length = 0;
  private arrival: SatLiteral;

  constructor(
    { circuit, budget }: Environment,
    private readonly ends: Ends,
    from: 'start' | 'anywhere',
  ) {
    const isFromReset = from === 'start' && !ends.isEnlarged;
    this.unrolling = new Unrolling(circuit, new Solver(budget), isFromReset ? 'initial' : 'anywhere');
    if (from === 'start' && ends.isEnlarged) requireSet(this.unrolling, ends.start, 0, ends.encoding);
    if (from === 'anywhere') requireSet(this.unrolling, ends.equalities, 0);
    for (const latch of ends.latches) this.unrolling.latch(latch, 0);
    this.arrival = this.inTarget();
  }

  extend(): void {
    const { unrolling } = this;
    unrolling.solver.addClause([not(this.arrival)]);
    unrolling.constrain(this.length++);
    unrolling.solver.addClause([not(setLiteral(unrolling, this.ends.start, this.length))]);
    for (const latch of this.ends.latches) unrolling.latch(latch, this.length);
    this.arrival = this.inTarget();
  }

  /** Whether any of the paths ends in the target. The unrolling then holds it. */
  reachTarget(): boolean {
    return this.unrolling.solver.solve([this.arrival]) === 'sat';
  }

  /** Whether a path of this length has no loop; with `toTarget`, among those that end in the target. */
  existLoopFree(toTarget: boolean): boolean {
    const { unrolling } = this;
    while (unrolling.solver.solve(toTarget ? [this.arrival] : []) === 'sat') {
      // A single transition is left free to be a loop, so that a proof at this length is plain induction.
      const loop = this.length > 1 && this.findLoop();
      if (!loop) return true;
      const differs = (latch: number): SatLiteral =>
        unrolling.gates.xor(unrolling.latch(latch, loop[0]), unrolling.latch(latch, loop[1]));
      unrolling.solver.addClause(this.ends.latches.map(differs));
    }
    return false;
  }

  /** The path that `reachTarget` found. */
  found(): { first: State; inputs: Uint8Array[]; last: State } {
    const { circuit } = this.unrolling;
    const path = this.unrolling.path(this.length);
    return { first: path.initial, inputs: path.inputs, last: statesOf(circuit, path)[this.length] };
  }

  private inTarget(): SatLiteral {
    const { unrolling, length, ends } = this;
    if (ends.target) return setLiteral(unrolling, ends.target, length);
    return unrolling.gates.and([unrolling.literal(ends.bad, length), unrolling.constraints(length)]);
  }

  private findLoop(): [number, number] | undefined {
    const { unrolling } = this;
    const frames = new Map<string, number>();
    for (let frame = 0; frame <= this.length; frame++) {
      const state = this.ends.latches.map((latch) => unrolling.solver.value(unrolling.latch(latch, frame))).join('');
      const earlier = frames.get(state);
      if (earlier !== undefined) return [earlier, frame];
      frames.set(state, frame);
    }
    return undefined;
  }
}
