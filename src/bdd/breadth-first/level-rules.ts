/**
 * What APPLY and REDUCE do to the requests of one level (Ranjan, Figures 3.11 and 3.12). APPLY splits a request into
 * two on lower levels, and reads no nodes but its own level's. REDUCE forwards it to a child or to a node.
 *
 * A request's first two words are its children, and after REDUCE its result and `FORWARDED`. It keeps its operands
 * until the operation ends, so the queues are a complete cache within one operation.
 */
import { acquire, release } from '../threads/shared-lock.ts';
import {
  CAPACITY,
  COUNT,
  heightShift,
  IS_REQUEST,
  itemHash,
  Kind,
  type LevelArrays,
  type LevelEdge,
  LOCK,
  NODE_WORDS,
  REQUEST_WORDS,
  START,
  storeOf,
} from './level-memory.ts';

/** A child that has not been requested, or a request for which its queue had no room. */
export const NONE = -1;
export const FORWARDED = -2;

/** Some of the requests in one queue. */
export interface Stretch {
  readonly kind: Kind;
  readonly height: number;
  readonly first: number;
  readonly end: number;
}

/** At a quantified level, the low cofactors may be solved before the high ones are asked for. */
export type Cofactors = 'both' | 'low' | 'high';

/** What a thread does about the queues that it adds to. */
export interface QueuePolicy {
  /** Whether other threads are adding to them too. */
  readonly locks: boolean;
  /** Tells whether it made room for another request in a full queue. */
  makeRoom(store: number): boolean;
  /** The queue of this level has a new request. */
  added(kind: Kind, height: number): void;
}

export class LevelRules {
  readonly shift: number;
  /** A product has nothing left to quantify below this height. */
  lowestQuantified = 0;
  private readonly placeMask: number;

  constructor(
    private readonly arrays: LevelArrays,
    private readonly policy: QueuePolicy,
  ) {
    this.shift = heightShift(arrays.heights);
    this.placeMask = (1 << this.shift) - 1;
  }

  /** Where the words of a node begin, or of a request of this kind. */
  addressOf(kind: Kind, edge: LevelEdge): number {
    const { directory, heights } = this.arrays;
    const place = (edge & this.placeMask) >> 2;
    if ((edge & IS_REQUEST) === 0) {
      return directory[storeOf(heights, Kind.nodes, edge >> this.shift) + START] + NODE_WORDS * place;
    }
    return directory[storeOf(heights, kind, edge >> this.shift) + START] + REQUEST_WORDS * place;
  }

  requestAt({ kind, height }: Pick<Stretch, 'kind' | 'height'>, place: number): number {
    return this.arrays.directory[storeOf(this.arrays.heights, kind, height) + START] + REQUEST_WORDS * place;
  }

  /** The node for an edge whose request has been reduced. */
  resolve(kind: Kind, edge: LevelEdge): LevelEdge {
    return (edge & IS_REQUEST) === 0 ? edge : this.arrays.words[this.addressOf(kind, edge)] ^ (edge & 1);
  }

  /** The result if it is a terminal case, or else a request for it. */
  request(kind: Kind, f: LevelEdge, g: LevelEdge, h: LevelEdge): LevelEdge {
    if (kind === Kind.ite) return this.ite(f, g, h);
    if (kind === Kind.product) return this.conjunction(kind, f, g, this.lowestQuantified);
    return f <= 1 ? f : this.enqueue(kind, f & ~1, 0, 0, f & 1);
  }

  /** APPLY. Children that are there already are left alone, so a stretch that met a full queue can be taken again. */
  split(stretch: Stretch, cofactors: Cofactors): void {
    const { kind, height } = stretch;
    for (let place = stretch.first; place < stretch.end; place++) {
      for (let side = cofactors === 'high' ? 1 : 0; side <= (cofactors === 'low' ? 0 : 1); side++) {
        const { words } = this.arrays;
        const at = this.requestAt(stretch, place);
        if (words[at + side] !== NONE) continue;
        let child = 1;
        if (cofactors !== 'high' || this.resolve(kind, words[at]) !== 1) {
          const f = this.cofactor(words[at + 3], height, side);
          const g = this.cofactor(words[at + 4], height, side);
          child = this.request(kind, f, g, this.cofactor(words[at + 5], height, side));
        }
        // A queue that grew may have moved every other.
        this.arrays.words[this.requestAt(stretch, place) + side] = child;
      }
    }
  }

  /** REDUCE. The level must have room for a node for each request; without `inserts`, new nodes are left undone. */
  reduce(stretch: Stretch, inserts: boolean): void {
    const { words } = this.arrays;
    for (let place = stretch.first; place < stretch.end; place++) {
      const at = this.requestAt(stretch, place);
      if (words[at + 1] === FORWARDED) continue;
      const low = this.resolve(stretch.kind, words[at]);
      const high = this.resolve(stretch.kind, words[at + 1]);
      const result = this.node(stretch.height, low, high, inserts);
      words[at] = result === NONE ? low : result;
      words[at + 1] = result === NONE ? high : FORWARDED;
    }
  }

  /** Looks in the level's unique table. Low edges are never complemented. */
  node(height: number, low: LevelEdge, high: LevelEdge, inserts: boolean): LevelEdge {
    if (low === high) return low;
    const { words, directory, heights } = this.arrays;
    const complement = low & 1;
    const plainLow = low ^ complement;
    const plainHigh = high ^ complement;
    const store = storeOf(heights, Kind.nodes, height);
    const start = directory[store + START];
    const capacity = directory[store + CAPACITY];
    const bucket = start + NODE_WORDS * capacity + (itemHash(plainLow, plainHigh, 0) & (capacity - 1));
    let place = words[bucket] - 1;
    for (; place >= 0; place = words[start + NODE_WORDS * place + 2] - 1) {
      if (words[start + NODE_WORDS * place] === plainLow && words[start + NODE_WORDS * place + 1] === plainHigh) break;
    }
    if (place < 0) {
      if (!inserts) return NONE;
      place = directory[store + COUNT]++;
      words[start + NODE_WORDS * place] = plainLow;
      words[start + NODE_WORDS * place + 1] = plainHigh;
      words[start + NODE_WORDS * place + 2] = words[bucket];
      words[bucket] = place + 1;
    }
    return (height << this.shift) | (place << 2) | complement;
  }

  /**
   * In a pipeline an operand may be a request of this level. It was made before any request that names it, so it has
   * been split already (Ranjan, Theorem 1).
   */
  private cofactor(edge: LevelEdge, height: number, side: number): LevelEdge {
    if (edge >> this.shift !== height) return edge;
    return this.arrays.words[this.addressOf(Kind.ite, edge) + side] ^ (edge & 1);
  }

  /** With the standard triples of rules/ite.ts. */
  private ite(condition: LevelEdge, then: LevelEdge, otherwise: LevelEdge): LevelEdge {
    const f = condition & ~1;
    let g = condition & 1 ? otherwise : then;
    let h = condition & 1 ? then : otherwise;
    if ((f ^ g) <= 1) g = f ^ g ^ 1;
    if ((f ^ h) <= 1) h ^= f;
    if (f === 0 || g === h) return h;
    if (g <= 1) return complemented(this.conjunction(Kind.ite, f ^ 1, h ^ g, Infinity), g);
    if (h <= 1) return complemented(this.conjunction(Kind.ite, f, g ^ h, Infinity), h);
    return this.enqueue(Kind.ite, f, g & ~1, h ^ (g & 1), g & 1);
  }

  private conjunction(kind: Kind, left: LevelEdge, right: LevelEdge, lowestQuantified: number): LevelEdge {
    const g = Math.max(left, right);
    const f = left === right ? Math.min(g, 1) : Math.min(left, right);
    if (f === 0 || (f ^ g) === 1) return 0;
    if (f === 1 && (g === 1 || g >> this.shift < lowestQuantified)) return g;
    return this.enqueue(kind, f, g, 0, 0);
  }

  private enqueue(kind: Kind, f: LevelEdge, g: LevelEdge, h: LevelEdge, complement: number): LevelEdge {
    const { directory, heights } = this.arrays;
    const height = Math.max(f, g, h) >> this.shift;
    const store = storeOf(heights, kind, height);
    const { locks } = this.policy;
    if (locks && !acquire(directory, store + LOCK)) return NONE;
    const count = directory[store + COUNT];
    const hasRoom = count < directory[store + CAPACITY] || this.policy.makeRoom(store);
    const place = hasRoom ? this.findOrAdd(store, f, g, h) : NONE;
    if (locks) release(directory, store + LOCK);
    if (place === count) this.policy.added(kind, height);
    return place === NONE ? NONE : (height << this.shift) | (place << 2) | IS_REQUEST | complement;
  }

  private findOrAdd(store: number, f: LevelEdge, g: LevelEdge, h: LevelEdge): number {
    const { words, directory } = this.arrays;
    const start = directory[store + START];
    const capacity = directory[store + CAPACITY];
    const bucket = start + REQUEST_WORDS * capacity + (itemHash(f, g, h) & (capacity - 1));
    for (let place = words[bucket] - 1; place >= 0; ) {
      const at = start + REQUEST_WORDS * place;
      if (words[at + 3] === f && words[at + 4] === g && words[at + 5] === h) return place;
      place = words[at + 2] - 1;
    }
    const place = directory[store + COUNT]++;
    const at = start + REQUEST_WORDS * place;
    words[at] = words[at + 1] = NONE;
    words[at + 2] = words[bucket];
    words[at + 3] = f;
    words[at + 4] = g;
    words[at + 5] = h;
    words[bucket] = place + 1;
    return place;
  }
}

function complemented(edge: LevelEdge, complement: number): LevelEdge {
  return edge === NONE ? NONE : edge ^ complement;
}
