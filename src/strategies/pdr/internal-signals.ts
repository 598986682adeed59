/**
 * Gates that read latches alone, as literals of lemmas (Dureja, Gurfinkel, Ivrii and Vizel, "IC3 with Internal
 * Signals"). One clause on the output of a comparator or a parity tree can say what takes exponentially many on latches.
 */
import {
  type Circuit,
  firstGateNode,
  type Literal,
  literalOf,
  negate,
  nodeCount,
  nodeOf,
  operandsOf,
} from '../../circuit/circuit.ts';
import { inputDependence } from '../../circuit/cone.ts';
import type { Cube } from '../../machine/clauses/cube.ts';

const MOST_IMPLIED = 48;

export class InternalSignals {
  /** By node: the gates on latches alone that read it. */
  private readonly readers: number[][];
  /** The gates that something other than a single such gate reads. The rest are parts of a larger function. */
  private readonly isSignal: Uint8Array;
  /** The literals that three-valued simulation finds true in every initial state. */
  readonly initially: ReadonlySet<Literal>;

  constructor(private readonly circuit: Circuit) {
    const readsInput = inputDependence(circuit);
    this.readers = Array.from({ length: nodeCount(circuit) }, () => []);
    this.isSignal = new Uint8Array(nodeCount(circuit));
    for (let gate = firstGateNode(circuit); gate < nodeCount(circuit); gate++) {
      for (const node of operandsOf(circuit, gate).map(nodeOf))
        if (readsInput(literalOf(gate)) || this.readers[node].push(gate) > 1) this.isSignal[node] = 1;
    }
    for (const { next } of circuit.latches) this.isSignal[nodeOf(next)] = 1;
    this.initially = this.simulate(
      circuit.latches.flatMap(({ literal, reset }) => (reset === 'free' ? [] : [literal ^ 1 ^ reset])),
    );
  }

  /** Literals of signals that are true throughout a cube; of many, those farthest from its latches. */
  impliedBy(cube: Cube): Literal[] {
    const implied = [...this.simulate(cube)].slice(cube.length);
    return implied.filter((literal) => this.isSignal[nodeOf(literal)]).slice(-MOST_IMPLIED);
  }

  private simulate(given: readonly Literal[]): Set<Literal> {
    const { circuit, readers } = this;
    const known = new Set(given);
    for (const literal of known) {
      for (const gate of readers[nodeOf(literal)]) {
        const [left, right] = operandsOf(circuit, gate);
        if (left === negate(literal) || right === negate(literal)) known.add(negate(literalOf(gate)));
        else if (known.has(left) && known.has(right)) known.add(literalOf(gate));
      }
    }
    return known;
  }
}
