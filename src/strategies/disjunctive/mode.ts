/** One term of a disjunctively split relation: the moves in which a few variables have given values. */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import type { Machine } from '../../machine/machine.ts';
import { buildRelation, type Relation, type RelationOptions } from '../../machine/relation.ts';
import { describeSplits, type Splits } from '../../traversal/splits.ts';
import type { Leap, Leaps } from './squaring.ts';

export class Mode {
  readonly name: string;
  readonly relation: Relation;
  /** The states whose successors in this mode have been reached. */
  readonly expanded: Held;
  /** What stands in for the relation once that has been squared. */
  leap?: Leap;
  /** The images that found new states since the last squaring. */
  strides = 0;
  private squarings = 0;
  private isFinal = false;

  constructor(
    machine: Machine,
    private readonly leaps: Leaps,
    splits: Splits,
    options: RelationOptions,
  ) {
    this.name = splits.length > 0 ? `the mode ${describeSplits(machine.circuit, splits)}` : 'the only mode';
    this.relation = buildRelation(machine, { ...options, assume: new Map(splits) });
    this.expanded = machine.bdd.hold(FALSE);
  }

  image(states: Bdd): Bdd {
    return this.leap ? this.leaps.image(this.leap, states) : this.relation.image(states);
  }

  /**
   * Doubles the leap, and tells whether it could. The first time, it also takes in an earlier mode's leap, if given.
   * It gives up for good at the transitive closure, at the size limit, or after `mostSquarings`.
   */
  square(mostSquarings: number, earlier?: Leap): boolean {
    if (this.isFinal || this.squarings >= mostSquarings) return false;
    const base = this.leap ?? this.firstLeap(earlier);
    const square = base && this.leaps.square(base);
    this.isFinal = !square || square.pairs.value === base?.pairs.value;
    this.leap = square ?? this.leap;
    this.squarings++;
    this.strides = 0;
    return square !== undefined;
  }

  private firstLeap(earlier?: Leap): Leap | undefined {
    const own = this.leaps.single(this.relation);
    return (own && earlier && this.leaps.union(own, earlier)) ?? own;
  }
}
