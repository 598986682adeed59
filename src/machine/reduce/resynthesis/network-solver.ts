/** SAT queries on a network's nodes, within a care set if there is one. Logic is encoded when it is first asked for. */
import { type Circuit, firstLatchNode, type Literal } from '../../../circuit/circuit.ts';
import { ALWAYS, NEVER, not, type SatLiteral } from '../../../sat/literal.ts';
import { type Answer, Solver } from '../../../sat/solver.ts';
import type { Budget } from '../../../support/budget.ts';
import { type CareSet, confinedLatches, type ExcludedState } from './care.ts';
import type { GateMaker, Network } from './network.ts';

/** The network's first leaves are the inputs and latches of `circuit`. */
export interface Confinement {
  readonly circuit: Circuit;
  readonly care: CareSet;
}

/** Its `and` and `xor` work on the solver's literals. */
export class NetworkSolver implements GateMaker {
  /** The leaves that have been encoded, which are those that a model gives a value. */
  readonly leaves: number[] = [];
  private readonly solver: Solver;
  private readonly encoded = new Map<number, SatLiteral>([[0, NEVER]]);
  private readonly inCareSet: SatLiteral = ALWAYS;
  private readonly latches: SatLiteral[] = [];

  constructor(
    private readonly network: Network,
    budget: Budget,
    confinement?: Confinement,
  ) {
    this.solver = new Solver(budget);
    if (!confinement) return;
    const { circuit, care } = confinement;
    this.inCareSet = this.solver.newLiteral();
    this.latches = confinedLatches(this.solver, circuit, care, this.inCareSet);
    for (const [index, literal] of this.latches.entries()) {
      this.encoded.set(firstLatchNode(circuit) + index, literal);
      this.leaves.push(firstLatchNode(circuit) + index);
    }
  }

  get ticks(): number {
    return this.solver.ticks;
  }

  literal(literal: Literal): SatLiteral {
    if (!this.encoded.has(literal >> 1)) this.network.postorder(literal >> 1, this.isEncoded, this.encode);
    return (this.encoded.get(literal >> 1) as SatLiteral) ^ (literal & 1);
  }

  /** For a gate whose function has changed. */
  forget(node: number): void {
    this.encoded.delete(node);
  }

  /** Gates that were changed within the care set keep their old functions outside it, until this is called. */
  forgetGates(): void {
    for (const node of this.encoded.keys()) if (this.network.isGate(node)) this.encoded.delete(node);
  }

  and(a: SatLiteral, b: SatLiteral): SatLiteral {
    if (a === NEVER || b === NEVER || a === not(b)) return NEVER;
    if (a === ALWAYS || a === b) return b;
    if (b === ALWAYS) return a;
    return this.solver.define([a, b], (output) => [
      [not(output), a],
      [not(output), b],
      [output, not(a), not(b)],
    ]);
  }

  xor(a: SatLiteral, b: SatLiteral): SatLiteral {
    return this.and(not(this.and(a, b)), not(this.and(not(a), not(b))));
  }

  /** Whether two of the solver's literals can differ while a third is true. */
  canDiffer(a: SatLiteral, b: SatLiteral, conflicts: number, given: SatLiteral = ALWAYS): Answer {
    const query = { local: true, conflicts };
    const answer = this.solver.solve([this.inCareSet, a, not(b), given], query);
    return answer === 'unsat' ? this.solver.solve([this.inCareSet, not(a), b, given], query) : answer;
  }

  /** After `sat`. */
  readonly valueOfLeaf = (leaf: number): number => this.solver.value(this.encoded.get(leaf) ?? NEVER);

  /** For literals that cannot differ within the care set: a state outside it in which they do, if there is one. */
  excludedState(a: SatLiteral, b: SatLiteral, conflicts: number, given: SatLiteral): ExcludedState | undefined {
    const { solver, latches, inCareSet } = this;
    const query = { local: true, conflicts };
    if (solver.solve([not(inCareSet), this.xor(a, b), given], query) !== 'sat') return undefined;
    const state = Uint8Array.from(latches, (latch) => solver.value(latch));
    const excludes = (values: SatLiteral[]): boolean => solver.solve([inCareSet, ...values], query) === 'unsat';
    let core = latches.map((latch, index) => latch ^ 1 ^ state[index]);
    if (excludes(core)) core = core.filter((value) => solver.core.includes(value));
    for (const value of core) {
      const others = core.filter((other) => other !== value);
      if (excludes(others)) core = others;
    }
    return { state, core: core.map((value) => latches.findIndex((latch) => latch >> 1 === value >> 1)) };
  }

  private readonly isEncoded = (node: number): boolean => this.encoded.has(node);

  private readonly encode = (node: number): void => {
    const { network } = this;
    if (network.isGate(node)) {
      this.encoded.set(node, this.and(this.literal(network.left[node]), this.literal(network.right[node])));
    } else {
      this.encoded.set(node, this.solver.newLiteral());
      this.leaves.push(node);
    }
  };
}
