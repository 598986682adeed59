/** Questions about one cycle of a circuit, with any state and any input, for a reader that must know before it goes on. */
import { NEVER, not, type SatLiteral } from '../../sat/literal.ts';
import { type Answer, Solver } from '../../sat/solver.ts';
import { type Circuit, firstGateNode, type Literal, nodeCount, nodeOf } from '../circuit.ts';
import { translateCone } from './translate.ts';

const MOST_CONFLICTS = 50_000;

export class Satisfier {
  private readonly solver = new Solver();
  private readonly encoded: Int32Array;

  constructor(private readonly circuit: Circuit) {
    this.encoded = new Int32Array(nodeCount(circuit)).fill(-1);
    this.encoded[0] = NEVER;
    for (let node = 1; node < firstGateNode(circuit); node++) this.encoded[node] = this.solver.newLiteral();
  }

  /** Whether the literals can all be true. */
  solve(literals: readonly Literal[]): Answer {
    const assumptions = literals.map((literal) => this.encode(literal));
    return this.solver.solve(assumptions, { conflicts: MOST_CONFLICTS, local: true });
  }

  /** Takes a literal as true in every later question. */
  require(literal: Literal): void {
    this.solver.addClause([this.encode(literal)]);
  }

  /** After `sat`, for an input or a latch. */
  value(leaf: Literal): number {
    return this.solver.value(this.encoded[nodeOf(leaf)] ^ (leaf & 1));
  }

  private encode(literal: Literal): SatLiteral {
    return translateCone(this.circuit, literal, this.encoded, (a, b) =>
      this.solver.define([a, b], (gate) => [
        [not(gate), a],
        [not(gate), b],
        [gate, not(a), not(b)],
      ]),
    );
  }
}
