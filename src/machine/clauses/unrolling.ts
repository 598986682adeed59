/**
 * A circuit over time, as clauses. Frame t holds the state after t transitions and the input that is
 * applied to it. Logic is encoded only when something asks for it, and a latch in frame t + 1 is the
 * very literal of its next-state function in frame t.
 */
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  type Literal,
  nodeCount,
  nodeOf,
  type State,
} from '../../circuit/circuit.ts';
import { ALWAYS, NEVER, type SatLiteral } from '../../sat/literal.ts';
import type { Solver } from '../../sat/solver.ts';
import { range } from '../../support/numbers.ts';
import { type Cell, cellsOf } from './cells.ts';
import { Gates } from './gates.ts';
import { cofactor, dependsOn } from './truth-table.ts';
import type { Definition } from './variable-elimination.ts';

/** Where frame 0 may be: in an initial state, or in any state at all. */
export type Start = 'initial' | 'anywhere';

const ABSENT = -1;

export class Unrolling {
  readonly gates: Gates;
  private readonly frames: Int32Array[] = [];
  private readonly allConstraints: SatLiteral[] = [];
  private readonly cells: readonly Cell[];
  private readonly firstLatch: number;
  private readonly firstGate: number;
  private visits = 0;

  constructor(
    readonly circuit: Circuit,
    readonly solver: Solver,
    private readonly start: Start,
    /** For these gates, in place of their cells. They fold no constants, so they suit a start from anywhere. */
    private readonly definitions?: ReadonlyMap<number, Definition>,
  ) {
    this.gates = new Gates(solver);
    this.cells = cellsOf(circuit, solver.budget);
    this.firstLatch = firstLatchNode(circuit);
    this.firstGate = firstGateNode(circuit);
  }

  /** The solver's literal for one of the circuit's, in a frame. It may be `ALWAYS` or `NEVER`. */
  literal(literal: Literal, frame: number): SatLiteral {
    const encoded = this.frameAt(frame);
    if (encoded[nodeOf(literal)] === ABSENT) this.encode(nodeOf(literal), frame);
    return encoded[nodeOf(literal)] ^ (literal & 1);
  }

  literals(literals: readonly Literal[], frame: number): SatLiteral[] {
    return literals.map((literal) => this.literal(literal, frame));
  }

  latch(index: number, frame: number): SatLiteral {
    return this.literal(this.circuit.latches[index].literal, frame);
  }

  /** True where all the circuit's constraints hold in a frame. */
  constraints(frame: number): SatLiteral {
    this.allConstraints[frame] ??= this.gates.and(
      this.circuit.constraints.map(({ literal }) => this.literal(literal, frame)),
    );
    return this.allConstraints[frame];
  }

  /**
   * Requires the constraints in a frame from now on. That is right for a frame that a path leaves or
   * is bad in; a state can be reachable although no input meets the constraints there.
   */
  constrain(frame: number): void {
    for (const { literal } of this.circuit.constraints) this.solver.addClause([this.literal(literal, frame)]);
  }

  /** The state in frame 0 of the solver's model. A latch that nothing asked for has its reset value, or 0. */
  firstState(): State {
    return Uint8Array.from(this.circuit.latches, ({ literal, reset }) => this.valueOf(literal, 0) ?? +(reset === 1));
  }

  /** The inputs in a frame of the solver's model; 0 for those that nothing asked for. */
  inputs(frame: number): Uint8Array {
    return Uint8Array.from(this.circuit.inputs, ({ literal }) => this.valueOf(literal, frame) ?? 0);
  }

  /** The path in the solver's model, up to a frame. */
  path(lastFrame: number): { initial: State; inputs: Uint8Array[] } {
    return { initial: this.firstState(), inputs: range(lastFrame + 1).map((frame) => this.inputs(frame)) };
  }

  /** A literal's value in the solver's model, if it has been encoded in that frame. */
  valueOf(literal: Literal, frame: number): number | undefined {
    const encoded = this.frameAt(frame)[nodeOf(literal)];
    return encoded === ABSENT ? undefined : this.solver.value(encoded ^ (literal & 1));
  }

  /** Roughly the memory in use, with the solver's. */
  get bytes(): number {
    return this.solver.bytes + 4 * this.frames.length * nodeCount(this.circuit);
  }

  private frameAt(frame: number): Int32Array {
    while (this.frames.length <= frame) {
      const encoded = new Int32Array(nodeCount(this.circuit)).fill(ABSENT);
      encoded[0] = NEVER;
      this.frames.push(encoded);
    }
    return this.frames[frame];
  }

  private encode(root: number, rootFrame: number): void {
    const pending = [root, rootFrame];
    while (pending.length > 0) {
      if (++this.visits % 256 === 0) this.solver.budget.check();
      const frame = pending.pop() as number;
      const node = pending.pop() as number;
      this.frames[frame][node] = this.tryToEncode(node, frame, pending);
    }
  }

  /** If an operand is missing, puts the node back with that operand on top of it. */
  private tryToEncode(node: number, frame: number, pending: number[]): SatLiteral {
    if (node < this.firstLatch) return this.solver.newLiteral();
    if (node < this.firstGate) {
      const { next, reset } = this.circuit.latches[node - this.firstLatch];
      if (frame === 0) {
        if (this.start === 'anywhere' || reset === 'free') return this.solver.newLiteral();
        return reset ? ALWAYS : NEVER;
      }
      const before = this.frames[frame - 1][nodeOf(next)];
      if (before !== ABSENT) return before ^ (next & 1);
      pending.push(node, frame, nodeOf(next), frame - 1);
      return ABSENT;
    }

    const definition = this.definitions?.get(node);
    if (definition) return this.tryToDefine(node, frame, definition, pending);
    const { leaves, table } = this.cells[node - this.firstGate];
    const operands = leaves.map((leaf) => this.frames[frame][leaf]);
    // Constant operands can make others irrelevant, whose logic then need not be encoded at all.
    let rest = table;
    for (let at = 0; at < operands.length; at++) {
      if (operands[at] === NEVER || operands[at] === ALWAYS) rest = cofactor(rest, at, operands[at]);
    }
    for (let at = 0; at < operands.length; at++) {
      if (operands[at] !== ABSENT) continue;
      if (dependsOn(rest, at)) {
        pending.push(node, frame, leaves[at], frame);
        return ABSENT;
      }
      operands[at] = NEVER;
    }
    return this.gates.lookUp(rest, operands);
  }

  private tryToDefine(node: number, frame: number, { leaves, clauses }: Definition, pending: number[]): SatLiteral {
    const encoded = this.frames[frame];
    const missing = leaves.find((leaf) => encoded[leaf] === ABSENT);
    if (missing !== undefined) {
      pending.push(node, frame, missing, frame);
      return ABSENT;
    }
    const operands = leaves.map((leaf) => encoded[leaf]);
    return this.solver.define(operands, (output) =>
      clauses.map((clause) => clause.map((one) => (nodeOf(one) === node ? output : encoded[nodeOf(one)]) ^ (one & 1))),
    );
  }
}
