/**
 * Two searches for lower bounds on circuits that are too large for a traversal. One changes a simulated path until many
 * of its input bits can be read back from its last state. The other takes images of product sets, from reset or from
 * the end of that path, and adds up those that are disjoint.
 */
import { nodeCount, resetState } from '../../circuit/circuit.ts';
import type { Trace } from '../../evidence/trace.ts';
import type { Context } from '../../framework/strategy.ts';
import { modelStatesOf } from '../../machine/model-states.ts';
import { powerOfTwo } from '../../support/numbers.ts';
import { type Biases, biasedBit, FAIR, tuneBiases } from './biased-runs.ts';
import { type CountedCube, DisjointSets } from './disjoint-sets.ts';
import { freeBits, type PathBit } from './free-bits.ts';
import { biasedInputs, mutatedInputs, pathThrough } from './path-mutations.ts';
import { type Limits, ProductImage } from './product-image.ts';
import { asStateSet, bitsOf, initialProduct, type ProductSet } from './product-set.ts';

export type LowerMethod = 'free input bits' | 'product sets';

/** Plain data, from which another worker can go on. */
export interface SearchMemory {
  biases: readonly Biases[];
  path?: { readonly trace: Trace; readonly bits: readonly PathBit[] };
  /** The free bits of the last path that product sets have started from. */
  bitsFollowed: number;
  /** The largest product set, and the one that the search has come to. */
  largest: ProductSet;
  current: ProductSet;
  sets: readonly CountedCube[];
}

const TUNING_GATES = 150_000_000;
/** The work of one turn, in gates. */
const TURN = 3_000_000;
const FIRST_CYCLES = 32;
/** A path keeps a value for each node in each cycle. */
const MOST_VALUES = 16_000_000;
const LIMITS: readonly Limits[] = [
  { gate: 30, group: 100, factor: 400 },
  { gate: 60, group: 200, factor: 800 },
  { gate: 100, group: 400, factor: 2000 },
];
/** A path that is within so many bits of the largest product set seeds the walk. A walk twice as far behind goes back. */
const MARGIN_BITS = 8;
/** The share of the turns that try a short walk from the largest set, beside the long one. */
const SHORT_WALKS = 1 / 3;

export class LowerSearch {
  readonly memory: SearchMemory;
  private readonly sets: DisjointSets;
  private readonly image: ProductImage;

  constructor(
    private readonly context: Context,
    memory?: SearchMemory,
    /** Scales the work of a turn, and that of tuning the biases. */
    private readonly effort = 1,
  ) {
    const { circuit, random } = context;
    const initial = initialProduct(circuit);
    this.memory = memory ?? {
      biases: tuneBiases(context, random, effort * Math.min(TUNING_GATES, 8192 * nodeCount(circuit))),
      bitsFollowed: 0,
      largest: initial,
      current: initial,
      sets: [],
    };
    this.sets = new DisjointSets(this.memory.sets);
    this.image = new ProductImage(context, random);
  }

  /** Ever larger numbers of states that are proved reachable, until the budget interrupts it or so many turns are taken. */
  *bounds(method: LowerMethod, turns = Infinity): Generator<bigint> {
    for (let turn = 0, best = 0n; turn < turns; turn++) {
      if (method === 'product sets') this.takeImages();
      else this.changePath();
      const states = method === 'product sets' ? this.sets.states : powerOfTwo(this.memory.path?.bits.length ?? 0);
      if (states <= best) continue;
      best = states;
      yield best;
    }
  }

  private changePath(): void {
    const { context, memory } = this;
    const { circuit, random } = context;
    const mostCycles = Math.max(1, MOST_VALUES / (circuit.gates.length + circuit.latches.length));
    for (let work = 0; work < this.effort * TURN; work += circuit.gates.length + 1000) {
      const { path, biases } = memory;
      const inputs = path
        ? mutatedInputs(path.trace.inputs, biases, random)
        : biasedInputs(biases[0], FIRST_CYCLES, random);
      const trace = pathThrough(circuit, resetState(circuit), inputs.slice(0, mostCycles));
      const found = freeBits(context, trace);
      work += 4 * found.work;
      const gain = found.bits.length - (path?.bits.length ?? -1);
      if (gain > 0 || (gain === 0 && trace.inputs.length <= (path?.trace.inputs.length ?? 0)))
        memory.path = { trace, bits: found.bits };
    }
  }

  private takeImages(): void {
    const { context, memory } = this;
    const bitsIn = (set: ProductSet): number => bitsOf(context.circuit, set);
    const { path, largest } = memory;
    if (path && path.bits.length > Math.max(memory.bitsFollowed, bitsIn(largest) - MARGIN_BITS)) {
      memory.bitsFollowed = path.bits.length;
      this.walk(this.follow(path) ?? largest);
    } else if (context.random.chance(SHORT_WALKS)) this.walk(largest);
    else
      memory.current = this.walk(bitsIn(memory.current) < bitsIn(largest) - 2 * MARGIN_BITS ? largest : memory.current);
  }

  /** Takes any image that loses little, and after each refusal one that loses more. Returns where it has come to. */
  private walk(from: ProductSet): ProductSet {
    const { context, memory, image } = this;
    const { circuit, random } = context;
    const end = image.work + this.effort * TURN;
    let set = from;
    const limits = random.pick(LIMITS);
    const [fixFair, fixBiased] = [random.pick([0, 0.02, 0.1]), random.pick([0, 0.25, 0.6])];
    const tolerance = random.pick([0.3, 1, 2]);
    for (let refusals = 0; image.work < end; refusals++) {
      const inputs = Array.from(random.pick(memory.biases), (bias) =>
        random.chance(bias === FAIR ? fixFair : fixBiased) ? biasedBit(bias, random) : undefined,
      );
      const next = this.imageOf(set, inputs, limits);
      if (!next || bitsOf(circuit, next) < bitsOf(circuit, set) - tolerance * (1 + refusals)) continue;
      set = next;
      refusals = -1;
    }
    return set;
  }

  /** Along the path, with its free bits symbolic. */
  private follow({ trace, bits }: NonNullable<SearchMemory['path']>): ProductSet | undefined {
    const { context } = this;
    let set: ProductSet | undefined = initialProduct(context.circuit);
    for (const [cycle, values] of trace.inputs.entries()) {
      const free = new Set(bits.flatMap((bit) => (bit.cycle === cycle ? bit.node - 1 : [])));
      const inputs = Array.from(values, (value, input) => (free.has(input) ? undefined : value));
      set &&= this.imageOf(set, inputs, LIMITS[LIMITS.length - 1]);
    }
    return set;
  }

  /** Every image is reachable, whether the walk goes on from it or not, and so it is counted. */
  private imageOf(set: ProductSet, inputs: readonly (number | undefined)[], limits: Limits): ProductSet | undefined {
    const { context, memory, sets } = this;
    const next = this.image.of(set, inputs, limits);
    if (!next) return undefined;
    const { size } = modelStatesOf(context, asStateSet(context.circuit, next));
    if (size?.is === 'exact') sets.offer(next.leaders, size.states);
    memory.sets = sets.sets;
    if (bitsOf(context.circuit, next) > bitsOf(context.circuit, memory.largest)) memory.largest = next;
    return next;
  }
}
