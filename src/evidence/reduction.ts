import {
  type Circuit,
  firstLatchNode,
  type Literal,
  latchOf,
  literalOf,
  nodeCount,
  nodeOf,
  resetState,
} from '../circuit/circuit.ts';
import { coneOfInfluence } from '../circuit/cone.ts';
import { type Copy, copyMerged, equalitiesOf, type Leaders, ownLeaders } from '../machine/reduce/merge.ts';
import type { Clause, StateSet } from '../machine/state-set.ts';
import { latchOfVariable, presentVariable } from '../machine/variables.ts';
import type { Finding } from './finding.ts';
import type { Trace } from './trace.ts';

export class Reduction {
  /** By node of `circuit`: a literal of the outer circuit with the same value in every reachable state. */
  private readonly origins: Int32Array;

  private constructor(
    readonly circuit: Circuit,
    private readonly outer?: { reduction: Reduction; copy: Copy; facts: readonly Clause[] },
  ) {
    this.origins = new Int32Array(nodeCount(circuit));
    // Backwards, so that the first node to make a copy is the one that stays.
    for (let node = (outer?.copy.own.length ?? 0) - 1; outer && node >= 0; node--) {
      this.origins[nodeOf(outer.copy.own[node])] = literalOf(node) ^ (outer.copy.own[node] & 1);
    }
  }

  /** The cone of influence of some bad literals, which become the reduced circuit's bad states. */
  static toCone(circuit: Circuit, bad: readonly Literal[]): Reduction {
    return new Reduction({ ...circuit, bad: bad.map((literal) => ({ name: '', literal })) }).pruned();
  }

  /** Each node must equal its leader in every reachable state, under any input, by one-step induction. */
  merged(leaders: Leaders): Reduction {
    const facts = equalitiesOf(leaders);
    const copy = copyMerged(this.circuit, leaders);
    return new Reduction(copy.circuit, { reduction: this, copy, facts }).pruned();
  }

  /** A finding on the reduced circuit, in terms of the original. */
  restore(finding: Finding): Finding {
    if (!this.outer) return finding;
    const { reduction, facts } = this.outer;
    if (finding.verdict === 'fails' && finding.trace) {
      return reduction.restore({ ...finding, trace: this.outerTrace(finding.trace, reduction.circuit) });
    }
    if (finding.verdict !== 'holds' || !finding.invariant) return finding;
    const { states, netClauses = [] } = finding.invariant;
    const invariant = {
      states: this.outerSet(states, reduction.circuit),
      netClauses: [...facts, ...netClauses.map((clause) => this.outerClause(clause))],
    };
    return reduction.restore({ ...finding, invariant });
  }

  /** The original's states that agree with a set on the latches that are left. */
  restoreSet(set: StateSet): StateSet {
    return this.outer?.reduction.restoreSet(this.outerSet(set, this.outer.reduction.circuit)) ?? set;
  }

  private pruned(): Reduction {
    const { circuit } = this;
    const cone = coneOfInfluence(
      circuit,
      circuit.bad.map(({ literal }) => literal),
    );
    const copy = copyMerged(circuit, ownLeaders(circuit), cone);
    return new Reduction(copy.circuit, { reduction: this, copy, facts: [] });
  }

  private outerLatch(latch: number, outer: Circuit): number {
    return latchOf(outer, this.origins[firstLatchNode(this.circuit) + latch]);
  }

  private outerClause(clause: Clause): Clause {
    return clause.map((literal) => this.origins[nodeOf(literal)] ^ (literal & 1));
  }

  private outerTrace({ initial, inputs }: Trace, outer: Circuit): Trace {
    const state = resetState(outer);
    for (const [latch, value] of initial.entries()) state[this.outerLatch(latch, outer)] = value;
    const widened = inputs.map((frame) => {
      const values = new Uint8Array(outer.inputs.length);
      for (const [input, value] of frame.entries()) values[nodeOf(this.origins[1 + input]) - 1] = value;
      return values;
    });
    return { initial: state, inputs: widened };
  }

  private outerSet(set: StateSet, outer: Circuit): StateSet {
    if (set.kind === 'clauses') return { kind: 'clauses', clauses: set.clauses.map((one) => this.outerClause(one)) };
    if (set.kind !== 'bdd') {
      return {
        ...set,
        size: undefined,
        parts: set.parts.map((part) => ({ ...part, set: this.outerSet(part.set, outer) })),
      };
    }
    const renamed = (variable: number): number => presentVariable(this.outerLatch(latchOfVariable(variable), outer));
    const nodes = set.bdd.nodes.map((word, at) => (at % 3 === 0 ? renamed(word) : word));
    return { kind: 'bdd', bdd: { nodes, root: set.bdd.root, order: set.bdd.order.map(renamed) } };
  }
}
