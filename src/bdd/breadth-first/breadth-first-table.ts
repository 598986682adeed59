/**
 * BDDs worked on one level at a time (Ranjan, "Design and Implementation Verification of Finite State Systems",
 * chapters 3 and 4). The levels are divided into bands, each with a memory of its own and perhaps on a worker of its
 * own. This class holds no nodes: it starts sweeps, and carries their batches from band to band. See docs/kernel.md.
 */
import { sum } from '../../support/numbers.ts';
import { type PackedBdd, packedSize } from '../packed.ts';
import type { Band, BandLayout, Operation, Requests } from './band.ts';
import { heightShift, Kind, type LevelEdge } from './level-memory.ts';

/** A band, here or on another worker. */
export type BandPort = Pick<Band, 'begin' | 'solve' | 'resume' | 'makeNodes' | 'readNodes' | 'usage' | 'dispose'>;

export type Ite = readonly [condition: LevelEdge, then: LevelEdge, otherwise: LevelEdge];

/** In a pipeline: the result of an earlier operation of the same batch. `^ 1` complements it. */
export const resultOf = (operation: number): LevelEdge => ~(2 * operation);

/** The requests of one band for another. `answers` is filled in. */
interface Batch {
  readonly from: number;
  readonly to: number;
  readonly requests: Requests;
  answers: LevelEdge[];
}

/** The sender of an operation's first requests. */
const CALLER = -1;

export class BreadthFirstTable {
  /** Passes down and up the levels, with those that one makes inside another. */
  sweeps = 0;
  /** Called for each batch of requests, and of answers, that one band sends another. */
  onMessage?: (from: number, to: number, items: number) => void;
  readonly bands: BandPort[] = [];
  private readonly shift: number;
  private readonly heightOfVariable: ReadonlyMap<number, number>;
  private readonly bandOfHeight: Int32Array;

  /** `order` has the variables from top to bottom, and `bandSizes` says how many of them each band owns. */
  constructor(
    readonly order: readonly number[],
    openBand: (layout: BandLayout, band: number) => BandPort,
    readonly bandSizes: readonly number[] = [order.length],
  ) {
    const heights = order.length + 1;
    this.shift = heightShift(heights);
    this.heightOfVariable = new Map(order.map((variable, level) => [variable, order.length - level]));
    this.bandOfHeight = new Int32Array(heights);
    let highest = order.length;
    try {
      for (const [band, size] of bandSizes.entries()) {
        this.bandOfHeight.fill(band, 0, highest + 1);
        this.bands.push(openBand({ heights, highest, lowest: highest - size + 1 }, band));
        highest -= size;
      }
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** With the dead ones, until `repack`. */
  get nodesInUse(): number {
    return sum(this.bands.map((band) => band.usage().nodes));
  }

  variable(variable: number): LevelEdge {
    return this.heightOf(variable) << this.shift;
  }

  /**
   * Several operations in one sweep: *superscalar* if they are independent (3.5), and *pipelined* if some have
   * `resultOf` others for operands (3.6). A pipeline needs all the levels in one band, and no threads.
   */
  batch(operations: readonly Ite[]): LevelEdge[] {
    const requests = operations.flat();
    if (this.bands.length > 1 && requests.some((operand) => operand < 0)) {
      throw new Error('A pipeline cannot cross bands');
    }
    return this.run(Kind.ite, requests, {});
  }

  /** Each pruned cofactor costs a pass over the levels below. Across bands that would be messages, so they do not prune. */
  andExists(f: LevelEdge, g: LevelEdge, variables: readonly number[]): LevelEdge {
    const quantified = variables.map((variable) => this.heightOf(variable));
    return this.run(Kind.product, [f, g, 0], { quantified, prunes: this.bands.length === 1 })[0];
  }

  /** Puts functions in the places of some variables, all at once. */
  substitute(f: LevelEdge, substitution: ReadonlyMap<number, LevelEdge>): LevelEdge {
    const substitutes = Array.from(substitution, ([variable, g]) => [this.heightOf(variable), g] as const);
    return this.run(Kind.substitute, [f, 0, 0], { substitutes })[0];
  }

  /** Frees all nodes but those of the roots, and moves the rest together. Only the edges returned are good after it. */
  repack(roots: readonly LevelEdge[]): LevelEdge[] {
    const requests = roots.flatMap((root) => [root, 0, 0]);
    return this.run(Kind.repack, requests, {});
  }

  /** The BDD must have the table's order. */
  unpack(packed: PackedBdd): LevelEdge {
    const { nodes, root, order } = packed;
    const levels = new Map(Array.from(order, (variable) => [variable, [] as number[]]));
    for (let node = 0; node < packedSize(packed); node++) levels.get(nodes[3 * node])?.push(node);
    const edges = new Int32Array(packedSize(packed) + 1);
    const edgeOf = (edge: number): LevelEdge => edges[edge >> 1] ^ (edge & 1);
    let below = 0;
    for (const [variable, level] of [...levels].reverse()) {
      const height = this.heightOf(variable);
      if (height <= below) throw new Error('A breadth-first table takes only BDDs in its own order');
      below = height;
      const children: LevelEdge[] = [];
      for (const node of level) children.push(edgeOf(nodes[3 * node + 1]), edgeOf(nodes[3 * node + 2]));
      const made = this.bands[this.bandOfHeight[height]].makeNodes(height, children);
      for (let at = 0; at < level.length; at++) edges[level[at] + 1] = made[at];
    }
    return edgeOf(root);
  }

  /** It reads every node, so `repack` first where many are dead. */
  pack(root: LevelEdge): PackedBdd {
    const levels = [[], ...this.bands.toReversed().flatMap((band) => band.readNodes())];
    const placeOf = (edge: LevelEdge): number => (edge & ((1 << this.shift) - 1)) >> 2;
    // By height and place: first whether the root reaches a node, then its edge in the result.
    const packedEdges = levels.map((children) => new Array<number>(children.length / 2).fill(0));
    const reach = (edge: LevelEdge): void => {
      if (edge > 1) packedEdges[edge >> this.shift][placeOf(edge)] = 1;
    };
    const packedEdge = (edge: LevelEdge): number =>
      edge > 1 ? packedEdges[edge >> this.shift][placeOf(edge)] ^ (edge & 1) : edge;
    reach(root);
    for (let height = root >> this.shift; height > 0; height--) {
      levels[height].forEach((child, at) => void (packedEdges[height][at >> 1] && reach(child)));
    }
    const nodes: number[] = [];
    const support: number[] = [];
    for (const [height, children] of levels.entries()) {
      const variable = this.order[this.order.length - height];
      for (let place = 0; 2 * place < children.length; place++) {
        if (!packedEdges[height][place]) continue;
        if (support.at(-1) !== variable) support.push(variable);
        nodes.push(variable, packedEdge(children[2 * place]), packedEdge(children[2 * place + 1]));
        packedEdges[height][place] = (2 * nodes.length) / 3;
      }
    }
    return { nodes: new Int32Array(nodes), root: packedEdge(root), order: new Int32Array(support.reverse()) };
  }

  dispose(): void {
    for (const band of this.bands) band.dispose();
  }

  private heightOf(variable: number): number {
    const height = this.heightOfVariable.get(variable);
    if (height === undefined) throw new Error(`This BDD table has no variable ${variable}`);
    return height;
  }

  private run(kind: Kind, requests: Requests, operation: Operation): LevelEdge[] {
    for (const band of this.bands) band.begin(operation);
    this.sweeps++;
    // A band with no live node must be emptied too.
    const visits =
      kind === Kind.repack ? this.bands.map((_, to) => ({ from: CALLER, to, requests: [], answers: [] })) : [];
    return this.ask(kind, CALLER, requests, visits);
  }

  /** Sends each request to the band of its top level, together with the batches of this sweep that are still on their way. */
  private ask(kind: Kind, from: number, requests: Requests, underWay: readonly Batch[]): LevelEdge[] {
    if (this.bands.length === 1) {
      const whole: Batch = { from, to: 0, requests, answers: [] };
      this.deliver(kind, [whole]);
      return whole.answers;
    }
    const batches = this.bands.map((_, to): Batch => ({ from, to, requests: [], answers: [] }));
    const owners: Batch[] = [];
    for (let at = 0; at < requests.length; at += 3) {
      const owner =
        batches[this.bandOfHeight[Math.max(requests[at], requests[at + 1], requests[at + 2]) >> this.shift]];
      owner.requests.push(requests[at], requests[at + 1], requests[at + 2]);
      owners.push(owner);
    }
    this.deliver(kind, [...underWay, ...batches.filter((batch) => batch.requests.length > 0)]);
    const used = batches.map(() => 0);
    return owners.map(({ answers, to }) => answers[used[to]++]);
  }

  /** The highest band that has a batch gets all of its batches at once. */
  private deliver(kind: Kind, batches: readonly Batch[]): void {
    const band = Math.min(...batches.map(({ to }) => to));
    if (band === Infinity) return;
    const own = batches.filter(({ to }) => to === band);
    let later = batches.filter(({ to }) => to !== band);
    const foreign = own.filter(({ from }) => from !== band && from !== CALLER);
    for (const { from, requests } of foreign) this.onMessage?.(from, band, requests.length / 3);

    const port = this.bands[band];
    let reply = port.solve(
      kind,
      own.map(({ requests }) => requests),
    );
    while ('needs' in reply) {
      const isSameSweep = reply.kind === kind;
      if (!isSameSweep) this.sweeps++;
      const answers = this.ask(reply.kind, band, reply.needs, isSameSweep ? later : []);
      if (isSameSweep) later = [];
      reply = port.resume(kind, answers);
    }
    for (const [at, answers] of reply.answers.entries()) own[at].answers = answers;
    for (const { from, answers } of foreign) this.onMessage?.(band, from, answers.length);
    this.deliver(kind, later);
  }
}
