/**
 * The modes, and the reached states that they work on. A split on a latch divides the states too, into regions, so that
 * an image reads and changes only a small part of a large set.
 */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import { conjunctsOf } from '../../machine/images/transition-logic.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { distribute, type Splits } from '../../traversal/splits.ts';
import { dependenciesOf } from './control.ts';
import { Mode } from './mode.ts';
import type { Squaring } from './squaring.ts';

interface Region {
  readonly reached: Held;
  /** The mode that fixes the region's latches and no input. */
  readonly whole: Mode;
  /** Together they are `whole`. Of two halves, the one in which more logic is active comes first. */
  modes: Mode[];
  /** The logarithm of the number of its states, once it has been needed. */
  weight?: number;
}

/** The table is sifted each time that the reached states' nodes have doubled, between these sizes. */
const SIFTED_NODES = { least: 3000, most: 200_000 };

export class Modes {
  /** In the order of their tree. */
  private regions: Region[];
  private readonly bdd: BddManager;
  private siftAt = SIFTED_NODES.least;

  constructor(
    private readonly machine: ReducedMachine,
    squaring: Squaring,
  ) {
    const { bdd, initial, relation } = machine;
    const whole = bdd.scope(() => new Mode(machine, squaring, [], conjunctsOf(bdd, relation.logic)));
    this.bdd = bdd;
    this.regions = [{ reached: bdd.hold(initial), whole, modes: [whole] }];
  }

  get all(): Mode[] {
    return this.regions.flatMap(({ modes }) => modes);
  }

  /** In disjoint parts. */
  get reached(): Bdd[] {
    return this.regions.map(({ reached }) => reached.value).filter((states) => states !== FALSE);
  }

  /** The reached states that a mode applies to. */
  reachedIn(mode: Mode): Bdd {
    return this.regionOf(mode).reached.value;
  }

  /**
   * Of the modes with states to expand: the one with the fewest overruns, then with the most states, then the first.
   * So a mode has its fixpoint before the next takes an image, and dense sets are there before a costly image is needed.
   */
  next(): Mode | undefined {
    let best: { region: Region; mode: Mode } | undefined;
    for (const region of this.regions) {
      for (const mode of region.modes) {
        if (mode.expanded.value === region.reached.value) continue;
        if (!best || (best.mode.overruns - mode.overruns || this.compareSizes(region, best.region)) > 0)
          best = { region, mode };
      }
    }
    return best?.mode;
  }

  /** The states of a set that have not been reached. */
  unreached(states: Bdd): Bdd {
    return this.bdd.fold(this.reached, states, (rest, part) => this.bdd.without(rest, part));
  }

  /** Tells whether a state was new. */
  add(image: Bdd): boolean {
    const { bdd, regions } = this;
    let hasGrown = false;
    const leaves = regions.map(({ whole }): Splits => whole.splits);
    distribute(bdd, image, leaves, (at, share) => {
      const { reached } = regions[at];
      const union = bdd.or(reached.value, share);
      if (union === reached.value) return;
      reached.value = union;
      regions[at].weight = undefined;
      hasGrown = true;
    });
    return hasGrown;
  }

  /** The table's own policy goes by all its nodes, and would leave the order to suit the many relations. */
  siftIfGrown(): void {
    const { bdd } = this;
    if (bdd.reorder !== 'sift' || this.siftAt > SIFTED_NODES.most) return;
    const nodes = bdd.sizeOfAll(this.reached);
    if (nodes <= this.siftAt) return;
    bdd.sift();
    this.siftAt = Math.max(nodes, 2 * bdd.sizeOfAll(this.reached));
  }

  splitOnInput(mode: Mode, variable: number): void {
    const region = this.regionOf(mode);
    const halves = [mode.where(variable, 0), mode.where(variable, 1)];
    const [low, high] = halves.map(({ conjuncts }) => dependenciesOf(this.bdd, conjuncts));
    if (high > low) halves.reverse();
    region.modes = region.modes.flatMap((one) => (one === mode ? halves : [one]));
    if (mode !== region.whole) mode.release();
  }

  /** Halves the mode's region. Its splits on inputs are undone, as the halves may not need them. */
  splitOnLatch(mode: Mode, variable: number): Mode[] {
    const { bdd } = this;
    const region = this.regionOf(mode);
    const { reached, whole, modes } = region;
    whole.expanded.value = bdd.scope(() => bdd.andAll(modes.map(({ expanded }) => expanded.value)));
    whole.overruns = mode.overruns;
    const halves = ([0, 1] as const).map((value): Region => {
      const half = whole.where(variable, value);
      const states = bdd.scope(() => bdd.hold(bdd.and(reached.value, bdd.literal(variable, value))));
      return { reached: states, whole: half, modes: [half] };
    });
    this.regions = this.regions.flatMap((other) => (other === region ? halves : [other]));
    for (const old of new Set([reached, whole, ...modes])) old.release();
    return halves.map((half) => half.whole);
  }

  private regionOf(mode: Mode): Region {
    return this.regions.find(({ modes }) => modes.includes(mode)) as Region;
  }

  private compareSizes(one: Region, other: Region): number {
    if (one === other) return 0;
    for (const region of [one, other])
      region.weight ??= this.bdd.log2Count(region.reached.value, this.machine.latches.length);
    return Number(one.weight) - Number(other.weight);
  }
}
