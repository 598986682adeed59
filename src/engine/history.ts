import { nodesOf } from '../machine/state-set.ts';
import { sum } from '../support/numbers.ts';
import type { Snapshot } from './protocol.ts';

/** About 200 MB of packed nodes. */
const DEFAULT_NODE_BUDGET = 16_000_000;

const weight = ({ sets, lines = [] }: Snapshot): number =>
  sum([...sets, ...lines.flatMap((line) => line.sets)].map(({ set }) => nodesOf(set)));

/** The sets that the timeline can go back to, thinned evenly when they outgrow their budget. */
export class History {
  private snapshots: Snapshot[] = [];
  private nodes = 0;

  constructor(private readonly nodeBudget = DEFAULT_NODE_BUDGET) {}

  add(snapshot: Snapshot): void {
    this.snapshots.push(snapshot);
    this.nodes += weight(snapshot);
    while (this.nodes > this.nodeBudget && this.snapshots.length > 2) {
      const last = this.snapshots.length - 1;
      this.snapshots = this.snapshots.filter((_, index) => index % 2 === 0 || index === last);
      this.nodes = sum(this.snapshots.map(weight));
    }
  }

  /** The snapshot of a step, or of the nearest one before it that was kept. */
  at(step: number): Snapshot | undefined {
    return this.snapshots.findLast((snapshot) => snapshot.step <= step);
  }

  get all(): readonly Snapshot[] {
    return this.snapshots;
  }
}
