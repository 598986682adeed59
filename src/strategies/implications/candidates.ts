/**
 * The implications among a window's nets that no state has refuted yet, as a bit matrix. A relation
 * that is defined by the states that it survives is transitive, so removing an edge never has to put
 * others back: the reduced graph is read off the matrix.
 */
import { HIGH, type Literal, literalOf, nodeOf } from '../../circuit/circuit.ts';
import type { Budget } from '../../support/budget.ts';
import { countBits } from '../../support/numbers.ts';
import type { Implication, ReducedGraph } from './details.ts';

/** Twice a node's place in the window, plus one if negated. The constant has place 0. */
type Vertex = number;

export class Candidates {
  private readonly nodes: readonly number[];
  private readonly places: Map<number, number>;
  private readonly vertexCount: number;
  private readonly width: number;
  /** Row a has bit b while a may imply b. */
  private readonly rows: Int32Array;

  /** At first everything implies everything. */
  constructor(
    window: readonly number[],
    private readonly budget: Budget,
  ) {
    this.nodes = [0, ...window];
    this.places = new Map(this.nodes.map((node, place) => [node, place]));
    this.vertexCount = 2 * this.nodes.length;
    this.width = Math.ceil(this.vertexCount / 32);
    this.rows = new Int32Array(this.vertexCount * this.width);
    const everything = this.bitsWhere(() => true);
    for (let from = 0; from < this.vertexCount; from++) this.rows.set(everything, from * this.width);
  }

  has([from, to]: Implication): boolean {
    const [source, target] = [this.places.get(nodeOf(from)), this.places.get(nodeOf(to))];
    return source !== undefined && target !== undefined && this.implies(2 * source + (from & 1), 2 * target + (to & 1));
  }

  /** Removes what some of 32 simulated runs refute. `words` is by node. */
  refute(words: Int32Array, runs: number): void {
    const { rows, width, vertexCount } = this;
    const trueIn = new Int32Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++)
      trueIn[vertex] = (words[this.nodes[vertex >> 1]] ^ -(vertex & 1)) & runs;
    const sometimesFalse = this.bitsWhere((vertex) => trueIn[vertex] !== runs);
    for (let from = 0; from < vertexCount; from++) {
      if (from % 512 === 0) this.budget.check();
      if (trueIn[from] === 0) continue;
      for (let word = 0, at = from * width; word < width; word++, at++) {
        for (let bits = rows[at] & sometimesFalse[word]; bits !== 0; bits &= bits - 1) {
          const bit = bits & -bits;
          if (trueIn[from] & ~trueIn[32 * word + 31 - Math.clz32(bit)]) rows[at] ^= bit;
        }
      }
    }
  }

  /** Gives up on a net, as if states had been seen in which it takes either value whatever the rest do. */
  drop(literal: Literal): void {
    const place = this.places.get(nodeOf(literal)) ?? 0;
    const { rows, width } = this;
    const truths = rows.slice(HIGH * width, (HIGH + 1) * width);
    for (const vertex of [2 * place, 2 * place + 1]) rows.set(truths, vertex * width);
    for (let from = 0; from < this.vertexCount; from++) {
      const at = from * width + (place >> 4);
      const isNeverTrue = from >> 1 !== place && this.implies(from, 0);
      if (!isNeverTrue) rows[at] &= ~(3 << ((2 * place) & 31));
      if (from >> 1 === place) rows[at] |= 1 << (from & 31);
    }
  }

  /** Between two different nets, with contrapositives counted once; and one for each constant net. */
  get count(): number {
    let count = 0;
    for (const word of this.rows) count += countBits(word);
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const isConstantNet = vertex > HIGH && this.implies(HIGH, vertex);
      // Each vertex is implied by itself and by 0, and implies 1. A constant has three more such bits.
      count -= vertex > HIGH ? 3 + +isConstantNet : 1.5;
    }
    return count / 2;
  }

  /** Merges the cycles, and keeps an edge only where no longer path joins its ends (Aho, Garey and Ullman). */
  reduce(): ReducedGraph {
    const members = new Map<Vertex, Literal[]>();
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const leader = this.firstEqual(vertex);
      if (leader === vertex) members.set(vertex, []);
      members.get(leader)?.push(this.literalAt(vertex));
    }
    const leaders = this.bitsWhere((vertex) => vertex > HIGH && members.has(vertex));
    const edges: Implication[] = [];
    for (const from of members.keys()) {
      if (from <= HIGH) continue;
      for (const to of this.directSuccessors(from, leaders))
        if (from < to) edges.push([this.literalAt(from), this.literalAt(to)]);
    }
    const classes = [...members].filter(([leader, { length }]) => leader > HIGH && leader % 2 === 0 && length > 1);
    return { constants: members.get(HIGH)?.slice(1) ?? [], classes: classes.map(([, literals]) => literals), edges };
  }

  private directSuccessors(from: Vertex, leaders: Int32Array): Vertex[] {
    const { rows, width } = this;
    if (from % 64 === 0) this.budget.check();
    const direct = leaders.map((bits, word) => bits & rows[from * width + word]);
    direct[from >> 5] &= ~(1 << (from & 31));
    const visited: Vertex[] = [];
    for (let word = 0; word < width; word++) {
      for (let bits = direct[word]; bits !== 0; bits &= (bits - 1) & direct[word]) {
        const via = 32 * word + 31 - Math.clz32(bits & -bits);
        for (let other = 0; other < width; other++) direct[other] &= ~rows[via * width + other];
        direct[word] |= bits & -bits;
        visited.push(via);
      }
    }
    return visited.filter((to) => (direct[to >> 5] >> (to & 31)) & 1);
  }

  private firstEqual(vertex: Vertex): Vertex {
    for (let word = 0; word <= vertex >> 5; word++) {
      for (let bits = this.rows[vertex * this.width + word]; bits !== 0; bits &= bits - 1) {
        const other = 32 * word + 31 - Math.clz32(bits & -bits);
        if (this.implies(other, vertex)) return other;
      }
    }
    return vertex;
  }

  private implies(from: Vertex, to: Vertex): boolean {
    return ((this.rows[from * this.width + (to >> 5)] >> (to & 31)) & 1) === 1;
  }

  private literalAt(vertex: Vertex): Literal {
    return literalOf(this.nodes[vertex >> 1]) ^ (vertex & 1);
  }

  private bitsWhere(isSet: (vertex: Vertex) => boolean): Int32Array {
    const bits = new Int32Array(this.width);
    for (let vertex = 0; vertex < this.vertexCount; vertex++)
      if (isSet(vertex)) bits[vertex >> 5] |= 1 << (vertex & 31);
    return bits;
  }
}

/** Implications from which all that a graph says follows. */
export function implicationsOf({ constants, classes, edges }: ReducedGraph): Implication[] {
  const equalities = classes.flatMap(([leader, ...rest]) =>
    rest.flatMap((member): Implication[] => [
      [leader, member],
      [member, leader],
    ]),
  );
  return [...constants.map((literal): Implication => [HIGH, literal]), ...equalities, ...edges];
}
