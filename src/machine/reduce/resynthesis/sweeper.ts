/**
 * SAT sweeping (Kuehlmann, "Dynamic Transition Relation Simplification for Bounded Property Checking"). It makes gates
 * as a network does, but hands out an earlier literal where that has the same function. Logic that is built on top
 * then coincides by its structure, so two similar circuits are compared by many small queries and no large one.
 */
import { type Circuit, type Literal, LOW, literalOf, nodeOf } from '../../../circuit/circuit.ts';
import type { Answer } from '../../../sat/solver.ts';
import type { Budget } from '../../../support/budget.ts';
import type { Random } from '../../../support/random.ts';
import { type CareSet, firstPatterns } from './care.ts';
import { type GateMaker, Network } from './network.ts';
import { NetworkSolver } from './network-solver.ts';
import { FIXED_WORDS, Signatures, WORDS } from './signatures.ts';

const CONFLICTS_PER_PAIR = 1000;
/** A new gate is compared with the first node that has its hash and with so many of the latest. */
const MOST_CANDIDATES = 256;

export class Sweeper implements GateMaker {
  /** Literals for the inputs and latches of the circuit that the sweeper was made over. */
  readonly leaves: Literal[] = [];
  /** Makes gates without looking for equal ones, though later gates may be merged with them. */
  readonly unswept: GateMaker = { and: (a, b) => this.make(a, b, false) };
  private readonly network: Network = new Network();
  private readonly signatures: Signatures;
  private readonly solver: NetworkSolver;
  /** Literals that are 0 in the first pattern, by the hash of their signatures. */
  private readonly classes = new Map<number, Literal[]>();
  private readonly merged = new Map<number, Literal>();

  constructor(
    private readonly budget: Budget,
    random: Random,
    over?: { readonly circuit: Circuit; readonly care?: CareSet },
  ) {
    if (over) ({ network: this.network, leaves: this.leaves } = Network.over(over.circuit));
    const { network } = this;
    this.signatures = new Signatures(network, random, over && firstPatterns(over.circuit, random, over.care));
    this.solver = new NetworkSolver(network, budget, over?.care && { circuit: over.circuit, care: over.care });
    for (const leaf of [LOW, ...this.leaves]) this.enter(nodeOf(leaf), false);
  }

  get nodeCount(): number {
    return this.network.nodeCount;
  }

  leaf(): Literal {
    return this.enter(nodeOf(this.network.leaf()), false);
  }

  and(a: Literal, b: Literal): Literal {
    return this.make(a, b, true);
  }

  /** Decides it, however long that takes. */
  areEqual(a: Literal, b: Literal): boolean {
    return a === b || (this.lookAlike(a, b) && this.canDiffer(a, b, Infinity) === 'unsat');
  }

  private make(a: Literal, b: Literal, sweeps: boolean): Literal {
    const { network } = this;
    const firstNew = network.nodeCount;
    const gate = network.and(a, b);
    if (nodeOf(gate) < firstNew) return this.merged.get(gate) ?? gate;
    if (firstNew % 256 === 0) this.budget.check();
    const equal = this.enter(firstNew, sweeps);
    if (equal !== gate) this.merged.set(gate, equal);
    return equal;
  }

  private enter(node: number, sweeps: boolean): Literal {
    const offset = this.signatures.offsetOf(node);
    const { words } = this.signatures;
    const sign = words[offset] & 1;
    let hash = 0;
    for (let word = 0; word < FIXED_WORDS; word++) hash = Math.imul(hash ^ words[offset + word] ^ -sign, 0x9e3779b1);
    const members = this.classes.get(hash >> 2) ?? [];
    this.classes.set(hash >> 2, members);
    const literal = literalOf(node) ^ sign;
    const candidates = sweeps ? [...members.slice(0, 1), ...members.slice(1).slice(-MOST_CANDIDATES).reverse()] : [];
    for (const member of candidates) {
      if (!this.lookAlike(literal, member)) continue;
      const answer = this.canDiffer(literal, member, CONFLICTS_PER_PAIR);
      if (answer === 'unsat') return member ^ sign;
      if (answer === 'unknown') break;
    }
    members.push(literal);
    return literalOf(node);
  }

  private lookAlike(a: Literal, b: Literal): boolean {
    const { signatures } = this;
    const [ofA, ofB] = [signatures.offsetOf(nodeOf(a)), signatures.offsetOf(nodeOf(b))];
    const { words } = signatures;
    for (let word = 0; word < WORDS; word++) {
      if ((words[ofA + word] ^ words[ofB + word]) !== -((a ^ b) & 1)) return false;
    }
    return true;
  }

  private canDiffer(a: Literal, b: Literal, conflicts: number): Answer {
    const { solver } = this;
    const answer = solver.canDiffer(solver.literal(a), solver.literal(b), conflicts);
    if (answer === 'sat') this.signatures.addPattern(solver.leaves, solver.valueOfLeaf);
    return answer;
  }
}
