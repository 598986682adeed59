import type { Budget } from '../../support/budget.ts';
import type { Swapper } from './swapper.ts';

/** Variable indices that move as one, from top to bottom. */
export type Group = readonly number[];

const WORK_BETWEEN_CHECKS = 20_000;
/** A larger graph is not saved, to spare the memory. */
const MOST_SAVED_NODES = 1 << 21;
/** So many nodes are copied in the time that a swap looks at one. */
const COPIES_PER_STEP = 6;

/** A table's order as a row of groups, which reordering methods permute by exchanging neighbours. */
export class GroupRow {
  readonly groups: Group[];
  private nextCheck = 0;
  /** The order of the graph's saved state. */
  private savedIndices: readonly number[] = [];

  constructor(
    private readonly swapper: Swapper,
    private readonly budget: Budget,
  ) {
    this.groups = swapper.order.groups();
  }

  /** The nodes in the table. */
  get size(): number {
    return this.swapper.size;
  }

  get work(): number {
    return this.swapper.work;
  }

  nodesOf(group: Group): number {
    let nodes = 0;
    for (let at = 0; at < group.length; at++) nodes += this.swapper.counts[group[at]];
    return nodes;
  }

  /** The nodes of `group` that may vanish when `mover` passes it. A variable in use keeps at least one. */
  nodesAtStake(group: Group, mover: Group): number {
    const { counts, interaction } = this.swapper;
    let nodes = 0;
    for (let at = 0; at < group.length; at++) {
      let other = 0;
      while (other < mover.length && !interaction.between(mover[other], group[at])) other++;
      if (other < mover.length) nodes += Math.max(counts[group[at]] - 1, 0);
    }
    this.swapper.work++;
    return nodes;
  }

  /** Exchanges the group at a position with the next. Only a lack of memory can stop it half way, which parts them. */
  exchange(position: number): void {
    const { swapper, groups } = this;
    if (swapper.work >= this.nextCheck) {
      this.budget.check();
      this.nextCheck = swapper.work + WORK_BETWEEN_CHECKS;
    }
    const upper = groups[position];
    const lower = groups[position + 1];
    const first = swapper.order.levels[upper[0]];
    for (let risen = 0; risen < lower.length; risen++) {
      for (let level = first + risen + upper.length - 1; level >= first + risen; level--) swapper.swap(level);
    }
    groups[position] = lower;
    groups[position + 1] = upper;
  }

  /** What `save` or `restore` costs, in the units of `work`. */
  get restoreCost(): number {
    return this.size > MOST_SAVED_NODES ? Infinity : (this.size + 4 * this.groups.length) / COPIES_PER_STEP;
  }

  /** Remembers the present state, unless that is the one remembered already. */
  save(): void {
    const { graph, order } = this.swapper;
    if (order.indices.every((index, level) => index === this.savedIndices[level])) return;
    this.savedIndices = order.indices.slice();
    this.swapper.work += Math.ceil(this.restoreCost);
    graph.save();
  }

  /** Returns to the saved state, since which one group has moved from `start` to `position`. */
  restore(position: number, start: number): void {
    const { groups, swapper } = this;
    groups.splice(start, 0, ...groups.splice(position, 1));
    swapper.order.arrange(this.savedIndices);
    swapper.graph.restore();
    swapper.work += Math.ceil(this.restoreCost);
  }

  move(from: number, to: number): void {
    for (let position = from; position < to; position++) this.exchange(position);
    for (let position = from; position > to; position--) this.exchange(position - 1);
  }
}
