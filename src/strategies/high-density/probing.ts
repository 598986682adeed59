/**
 * Our addition to the paper, for a reached set that has grown large. Subsets that mix the modes of a circuit stay
 * sparse, and the reached set then grows only by addition. So the search goes on in trips, each of which keeps to one
 * value of a few control latches, and starts from the successors of the trip before.
 */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import type { Ground, SearchStep } from '../../checking/search.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { Trip } from '../../traversal/dense-probe.ts';
import { Publisher } from '../../traversal/publisher.ts';
import { rankSplitVariables } from '../../traversal/split-variables.ts';
import { cubeOf, describeSplits, everyAssignment } from '../../traversal/splits.ts';

export interface Traversal {
  readonly reached: Held;
  /** Some of the successors. */
  image(states: Bdd): Bdd;
  denseSubset(states: Bdd): Bdd;
}

const CONTROL_LATCHES = 2;
/** Trips pay while each doubling of the reached set's nodes brings at least so many bits of states. */
const LEAST_GAIN = 0.5;

/** Ends when a trip leads to nothing new, or the trips no longer pay. It leaves successors of `reached` behind. */
export function* inTrips(ground: Ground, traversal: Traversal, mostNodes: number): Generator<SearchStep> {
  const { machine, relation, isChecking } = ground;
  const { bdd, circuit, presentVariables } = machine;
  const { reached, image, denseSubset } = traversal;
  const control = rankSplitVariables(bdd, relation.clusters, presentVariables).slice(0, CONTROL_LATCHES);
  const modes = everyAssignment(control).map((splits) => ({ splits, cube: cubeOf(bdd, splits) }));
  const [trip, publisher, seeds] = [new Trip(bdd, mostNodes), new Publisher(machine), bdd.hold(FALSE)];
  bdd.scope(() => trip.take(reached.value, () => FALSE));
  const measure = (): { nodes: number; bits: number } => ({
    nodes: bdd.size(reached.value),
    bits: bdd.log2Count(reached.value, presentVariables.length),
  });
  for (let mode = 0, milestone = measure(); ; mode = (mode + 1) % modes.length) {
    seeds.value = bdd.scope(() => bdd.without(image(trip.core()), reached.value));
    if (seeds.value === FALSE) return;
    while (!bdd.intersects(seeds.value, modes[mode].cube)) mode = (mode + 1) % modes.length;
    const { splits, cube } = modes[mode];
    const layers: StateSet[] = [];
    const advance = (frontier: Bdd): Bdd => denseSubset(bdd.without(bdd.and(image(frontier), cube), trip.states));
    const images = bdd.scope(() =>
      trip.take(bdd.and(seeds.value, cube), advance, (layer) => isChecking && layers.push(machine.publish(layer))),
    );
    reached.value = bdd.scope(() => bdd.or(reached.value, trip.states));
    yield {
      says: `A trip from a dense seed took ${counted(images, 'image')} within ${describeSplits(circuit, splits)}.`,
      reached: publisher.publish(reached.value),
      line: 9,
      layers: () => layers,
      sets: () => [{ name: 'trip', role: 'ring', bound: 'exact', set: machine.publish(trip.states) }],
    };

    const now = measure();
    if (now.nodes < 2 * milestone.nodes) continue;
    if (now.bits < milestone.bits + LEAST_GAIN) return;
    milestone = now;
  }
}
