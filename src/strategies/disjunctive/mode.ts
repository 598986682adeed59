/** One term of a disjunctively split relation: the moves in which a few variables have given values. */

import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { buildRelation, type Relation } from '../../machine/relation.ts';
import { chooseFrontier } from '../../traversal/frontier.ts';
import { describeSplits, type Splits } from '../../traversal/splits.ts';
import type { SquaredRelation, Squaring } from './squaring.ts';

export class Mode {
  readonly name: string;
  readonly relation: Relation;
  /** The states whose successors in this mode have been reached. */
  readonly expanded: Held;
  /** What stands in for the relation once that has been squared. */
  squared?: SquaredRelation;
  /** The images that found new states since the last squaring. */
  imagesSinceSquaring = 0;
  private squarings = 0;
  private isFinal = false;

  constructor(
    private readonly machine: ReducedMachine,
    private readonly squaring: Squaring,
    splits: Splits,
  ) {
    this.name = splits.length > 0 ? `the mode ${describeSplits(machine.circuit, splits)}` : 'the only mode';
    this.relation = buildRelation(machine, { ...machine.plan.relation, assume: new Map(splits) });
    this.expanded = machine.bdd.hold(FALSE);
  }

  /** Takes all the reached states for expanded, and gives a frontier for those that were not. The caller roots it. */
  nextFrontier(reached: Bdd): Bdd {
    const { bdd, lambda } = this.machine;
    const frontier = bdd.scope(() => {
      // A squared relation pairs each state with itself, and so does depend on the λ-latches.
      const [all, old] = [reached, this.expanded.value].map((set) => (this.squared ? set : bdd.exists(set, lambda)));
      return chooseFrontier(bdd, 'smallest', bdd.without(all, old), all);
    });
    this.expanded.value = reached;
    return frontier;
  }

  image(states: Bdd): Bdd {
    return this.squared ? this.squaring.image(this.squared, states) : this.relation.image(states);
  }

  /**
   * Squares its relation, and tells whether it could. The first time, it also takes in an earlier mode's, if given.
   * It gives up for good at the transitive closure, at the size limit, or after `mostSquarings`.
   */
  square(mostSquarings: number, earlier?: SquaredRelation): boolean {
    if (this.isFinal || this.squarings >= mostSquarings) return false;
    const base = this.squared ?? this.firstRelation(earlier);
    const square = base && this.squaring.square(base);
    this.isFinal = !square || square.pairs.value === base?.pairs.value;
    this.squared = square ?? this.squared;
    this.squarings++;
    this.imagesSinceSquaring = 0;
    return square !== undefined;
  }

  private firstRelation(earlier?: SquaredRelation): SquaredRelation | undefined {
    const own = this.squaring.single(this.relation);
    return (own && earlier && this.squaring.union(own, earlier)) ?? own;
  }
}
