/** The two graphs between which the true one lies, and the sets of states that they settle. */

import { type Bdd, FALSE, not, TRUE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import { Rings } from '../../evidence/rings.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Relation } from '../../machine/relation.ts';
import { Traversal } from '../../traversal/traversal.ts';
import type { Edges } from './edges.ts';

type Direction = 'forward' | 'backward';

/** States that are known to be reachable, or known to lead to a bad one, with the layers in which they were found. */
export interface Known {
  readonly states: Held;
  readonly rings: Rings;
}

export class Graphs {
  /** The paper's U: every edge is true. */
  readonly under: Held;
  /** The paper's V. It has every true edge from `live` less `final` to `live` less `initial`; elsewhere it is arbitrary. */
  readonly over: Held;
  /** The paper's I and F. */
  readonly initial: Known;
  readonly final: Known;
  /** `initial`, and the states that may lie on a path from there to `final`. */
  readonly live: Held;
  /** States that may be reachable and are not bad, whose successors are all among these or in `initial`. */
  readonly harmless: Held;
  /** Whether a graph has ever settled more than a search from both ends would have: V ruled out a state, or U led on. */
  hasHelped = false;
  /** Whether the last refinement sorted every edge of the border. */
  wasExact = false;
  private readonly bdd: BddManager;
  /** The work on approximate borders since the last exact one. */
  private approximateWork = 0;

  constructor(
    private readonly machine: Machine,
    private readonly relation: Relation,
    private readonly edges: Edges,
    bad: Bdd,
  ) {
    const { bdd } = machine;
    this.bdd = bdd;
    [this.initial, this.final] = [machine.initial, bad].map((states) => {
      const rings = new Rings(machine, relation);
      rings.add(states);
      return { states: bdd.hold(states), rings };
    });
    this.over = bdd.hold(edges.approximate(TRUE, 'over'));
    this.under = bdd.hold(edges.losses === 0 ? this.over.value : edges.approximate(TRUE, 'under'));
    this.live = bdd.hold(TRUE);
    this.harmless = bdd.hold(FALSE);
  }

  /** A set of states that are reachable and lead to a bad one. */
  get meeting(): Bdd {
    return this.bdd.and(this.initial.states.value, this.final.states.value);
  }

  /** Follows the true edges from both ends, until there are no more or the two sets meet. */
  extendKnown(): void {
    const { bdd, under, initial, final } = this;
    const ends: [Known, Direction][] = [
      [initial, 'forward'],
      [final, 'backward'],
    ];
    for (const [{ states, rings }, direction] of ends) {
      const border = rings.sets.length;
      this.spread(under.value, direction, states, TRUE, TRUE, (layer) => {
        this.hasHelped ||= rings.sets.length > border;
        rings.add(layer);
        return !bdd.intersects(initial.states.value, final.states.value);
      });
    }
    under.value = bdd.and(under.value, this.pairs(not(initial.states.value), not(final.states.value)));
  }

  /** Keeps the states on a path from `initial` to `final` in the larger graph, and tells whether there is such a path. */
  narrow(): boolean {
    const { bdd, over, live, harmless } = this;
    const [initial, final] = [this.initial.states.value, this.final.states.value];
    const ahead = bdd.hold(initial);
    this.spread(over.value, 'forward', ahead, not(final), live.value);
    const behind = bdd.hold(bdd.and(final, ahead.value));
    const isConnected = behind.value !== FALSE;
    this.spread(over.value, 'backward', behind, not(initial), ahead.value);
    harmless.value = bdd.or(harmless.value, bdd.without(ahead.value, behind.value));
    live.value = bdd.or(initial, behind.value);
    this.hasHelped ||= live.value !== TRUE && (isConnected || !this.wasExact);
    ahead.release();
    behind.release();
    const care = this.pairs(bdd.without(live.value, final), bdd.without(live.value, initial));
    const simplified = bdd.restrict(over.value, care);
    if (bdd.size(simplified) < bdd.size(over.value)) over.value = simplified;
    return isConnected;
  }

  /** Sorts the edges that leave `initial` or enter `final` into true and false. */
  refine(): void {
    const { bdd, edges, over, under, live } = this;
    const [initial, final] = [this.initial.states.value, this.final.states.value];
    const borders = [
      this.pairs(initial, bdd.without(live.value, initial)),
      this.pairs(bdd.without(live.value, final), bdd.and(live.value, final)),
    ].map((pairs) => bdd.and(over.value, pairs));
    const [losses, work] = [edges.losses, bdd.work];
    const found = borders.map((border) => edges.approximate(border, 'under'));
    const lostNone = edges.losses === losses;
    this.approximateWork += bdd.work - work;
    // A few true edges a round could take for ever, so an exact look gets as much work as they have had.
    const limits = found.every((some) => some === FALSE) ? {} : { work: this.approximateWork };
    const exact = lostNone ? found : borders.map((border) => bdd.bounded(limits, () => edges.exact(border)));
    this.wasExact = !exact.includes(undefined);
    if (this.wasExact) this.approximateWork = 0;
    const surely = borders.map((_, at) => exact[at] ?? found[at]);
    const possibly = borders.map((border, at) => exact[at] ?? edges.approximate(border, 'over'));
    const falseEdges = bdd.orAll(borders.map((border, at) => bdd.without(border, possibly[at])));
    const trueEdges = bdd.orAll(surely);
    under.value = bdd.or(edges.shrink(under.value, 'under'), trueEdges);
    // Shrinking may bring false edges back. That is safe only while true ones make progress.
    if (trueEdges !== FALSE) over.value = edges.shrink(over.value, 'over');
    over.value = bdd.without(over.value, falseEdges);
  }

  private pairs(from: Bdd, to: Bdd): Bdd {
    const { bdd } = this;
    return bdd.and(bdd.keep(from), bdd.rename(to, this.relation.toNext));
  }

  /** Adds to `states` all that they reach, going on only from `through` and only into `within`, while `visit` agrees. */
  private spread(
    graph: Bdd,
    direction: Direction,
    states: Held,
    through: Bdd,
    within: Bdd,
    visit = (_: Bdd) => true,
  ): void {
    const { bdd, machine, relation } = this;
    for (const f of [graph, through, within]) bdd.keep(f);
    const cube = bdd.cube(direction === 'forward' ? machine.presentVariables : machine.nextVariables);
    const step = (from: Bdd): Bdd =>
      direction === 'forward'
        ? bdd.rename(bdd.andExists(graph, from, cube), relation.toPresent)
        : bdd.andExists(graph, bdd.rename(from, relation.toNext), cube);
    const image = (from: Bdd): Bdd => step(bdd.and(from, through));
    const traversal = new Traversal(bdd, states.value, { image, care: within, frontier: 'ring' });
    while (traversal.advance()) {
      states.value = traversal.reached.value;
      if (!visit(traversal.ring.value)) break;
    }
    traversal.release();
  }
}
