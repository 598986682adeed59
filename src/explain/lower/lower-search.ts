/**
 * Lower bounds for circuits that are too large for a traversal. Two searches take turns, and the one that gains gets
 * more of them. One changes a simulated path until many of its input bits can be read back from its last state. The
 * other takes images of product sets, from reset or from the end of that path, and adds up those that are disjoint.
 */
import { nodeCount, resetState } from '../../circuit/circuit.ts';
import type { Trace } from '../../evidence/trace.ts';
import type { Context } from '../../framework/strategy.ts';
import { modelStatesOf } from '../../machine/model-states.ts';
import { log2, powerOfTwo } from '../../support/numbers.ts';
import { type Biases, biasedBit, FAIR, tuneBiases } from './biased-runs.ts';
import { type CountedCube, DisjointSets } from './disjoint-sets.ts';
import { freeBits, type PathBit } from './free-bits.ts';
import { biasedInputs, mutatedInputs, pathThrough } from './path-mutations.ts';
import { type Limits, ProductImage } from './product-image.ts';
import { asStateSet, bitsOf, initialProduct, type ProductSet } from './product-set.ts';

export interface LowerBound {
  /** At least so many states are reachable. */
  readonly states: bigint;
  readonly by: 'free input bits' | 'product sets';
}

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
  /** What each search has gained of late, in bits a turn. */
  gains: { paths: number; products: number };
}

const TUNING_GATES = 60_000_000;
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
/** Even a search that gains nothing gets turns, as if it gained so many bits. */
const LEAST_GAIN = 0.05;
/** Paths get half the turns for each such margin that they are behind, and within one they seed the product sets. */
const MARGIN_BITS = 8;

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
      gains: { paths: 4, products: 4 },
    };
    this.sets = new DisjointSets(this.memory.sets);
    this.image = new ProductImage(context, random);
  }

  /** Ever larger bounds, until the budget interrupts it or so many turns are taken. */
  *bounds(turns = Infinity): Generator<LowerBound> {
    const { context, memory, sets } = this;
    const { gains } = memory;
    // The last states of a path may be no states of a model that the circuit encodes.
    const hasPaths = !context.circuit.model?.valid?.length && context.circuit.inputs.length > 0;
    const pathBits = (): number => memory.path?.bits.length ?? 0;
    for (let turn = 0, best = 0n; turn < turns; turn++) {
      const lead = 2 ** ((pathBits() - log2(sets.states || 1n)) / MARGIN_BITS);
      const [forPaths, forProducts] = [(gains.paths + LEAST_GAIN) * Math.min(1, lead), gains.products + LEAST_GAIN];
      if (hasPaths && context.random.chance(forPaths / (forPaths + forProducts))) {
        const before = pathBits();
        this.changePath();
        gains.paths += (pathBits() - before - gains.paths) / 8;
      } else {
        const before = log2(sets.states || 1n);
        this.takeImages();
        gains.products += (log2(sets.states || 1n) - before - gains.products) / 8;
      }
      const ofPath = memory.path ? powerOfTwo(pathBits()) : 0n;
      const bound: LowerBound =
        ofPath > sets.states ? { states: ofPath, by: 'free input bits' } : { states: sets.states, by: 'product sets' };
      if (bound.states > best) yield bound;
      if (bound.states > best) best = bound.states;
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

  /** A walk that takes any image which loses little, and after each refusal one that loses more. Going back often keeps it from new modes. */
  private takeImages(): void {
    const { context, memory, image } = this;
    const { circuit, random } = context;
    const end = image.work + this.effort * TURN;
    const { path } = memory;
    if (path && path.bits.length > Math.max(memory.bitsFollowed, bitsOf(circuit, memory.largest) - MARGIN_BITS))
      this.follow(path);
    else if (bitsOf(circuit, memory.current) < bitsOf(circuit, memory.largest) - 2 * MARGIN_BITS)
      memory.current = memory.largest;
    const limits = random.pick(LIMITS);
    const [fixFair, fixBiased] = [random.pick([0, 0.02, 0.1]), random.pick([0, 0.25, 0.6])];
    const tolerance = random.pick([0.3, 1, 2]);
    for (let refusals = 0; image.work < end; refusals++) {
      const inputs = Array.from(random.pick(memory.biases), (bias) =>
        random.chance(bias === FAIR ? fixFair : fixBiased) ? biasedBit(bias, random) : undefined,
      );
      const next = this.imageOf(memory.current, inputs, limits);
      if (!next || bitsOf(circuit, next) < bitsOf(circuit, memory.current) - tolerance * (1 + refusals)) continue;
      memory.current = next;
      refusals = -1;
    }
  }

  /** Along the path, with its free bits symbolic. */
  private follow({ trace, bits }: NonNullable<SearchMemory['path']>): void {
    const { context, memory } = this;
    memory.bitsFollowed = bits.length;
    let set: ProductSet | undefined = initialProduct(context.circuit);
    for (const [cycle, values] of trace.inputs.entries()) {
      const free = new Set(bits.flatMap((bit) => (bit.cycle === cycle ? bit.node - 1 : [])));
      const inputs = Array.from(values, (value, input) => (free.has(input) ? undefined : value));
      set &&= this.imageOf(set, inputs, LIMITS[LIMITS.length - 1]);
    }
    memory.current = set ?? memory.current;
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
