/**
 * Partitioned traversal (Cabodi, Camurati and Quer, "Improved Reachability Analysis of Large Finite State Machines").
 * It finds the same rings as breadth-first search, but a set that passes a threshold is split, and since an image
 * distributes over union, each part can go alone. Only the parts at work are in a node table; the rest lie packed
 * outside it, where the paper has them on disk. The parts are also what several workers share out.
 */
import type { PackedBdd } from '../../bdd/packed.ts';
import {
  bothVerbs,
  type Ground,
  relationOptionsOf,
  type SearchSteps,
  stagedSearchOptions,
} from '../../checking/search.ts';
import { number } from '../../framework/options.ts';
import { type Context, defineStrategy } from '../../framework/strategy.ts';
import { bddSet } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { PartPool, partWorkerRole } from './part-pool.ts';
import type { Delivery, Piece } from './part-worker.ts';
import { inBatches, joinSmallRegions, nodesIn, type Region, unionOf } from './parts.ts';

/** The table must have room for a part's products and their garbage. */
const BYTES_PER_NODE_OF_A_PART = 2000;
/** Smaller parts would be too many ever to finish. */
const LEAST_ROOM = 500;
/** A new order means converting every idle part, so once sets are split, the frontier must grow this much to earn one. */
const GROWTH_BETWEEN_ORDERS = 16;

const options = {
  threshold: number({
    default: 20_000,
    min: 1,
    max: 1e9,
    trials: [1, 4, 7],
    help: 'The most nodes in a part; a product within an image may have eight times as many. A tight memory limit lowers it.',
  }),
  ...stagedSearchOptions,
};

async function* search(context: Context<typeof options>, ground: Ground): SearchSteps {
  const { options: chosen, workers, arena } = context;
  const { bdd, initial, latches } = ground.machine;
  const room = Math.max(LEAST_ROOM, arena.limitBytes / workers.size / BYTES_PER_NODE_OF_A_PART);
  const threshold = Math.min(chosen.threshold, room);
  const machine = { latches, order: bdd.groups(), reorder: chosen.reorder };
  const team = new PartPool(workers, ground, { machine, relation: relationOptionsOf(chosen), threshold });
  let frontier = [bdd.pack(initial)];
  let regions: Region[] = [{ splits: [], reached: frontier }];
  try {
    for (let distance = 1, orderedAt = threshold; ; distance++) {
      const batches = inBatches(frontier, threshold);
      const hasOutgrownOrder = nodesIn(frontier) > GROWTH_BETWEEN_ORDERS * orderedAt;
      if (hasOutgrownOrder) orderedAt = nodesIn(frontier);
      bdd.reorder = batches.length === 1 || hasOutgrownOrder ? chosen.reorder : 'none';
      const pieces = await team.images(
        batches,
        regions.map(({ splits }) => splits),
      );
      const absorbed = await team.absorb(deliveries(regions, pieces));
      frontier = absorbed.flatMap(({ fresh }) => fresh);
      regions = joinSmallRegions(
        absorbed.flatMap((result) => result.regions),
        threshold,
      );

      const parts = regions.flatMap(({ reached }) => reached);
      if (frontier.length === 0)
        return { says: 'The image held no new state.', reached: unionOf(parts), depth: distance - 1 };
      const ring = frontier;
      yield {
        says: `The ${batches.length === 1 ? 'image' : `images of ${counted(batches.length, 'part')}`} added ring ${distance}.`,
        reached: unionOf(parts),
        distance,
        metrics: { parts: parts.length, 'pieces of the image': pieces.length },
        line: 5,
        layers: () => ring.map(bddSet),
        sets: () => [{ name: 'ring', role: 'ring', bound: 'exact', set: unionOf(ring) }],
      };
    }
  } finally {
    await team.dismiss();
  }
}

function deliveries(regions: readonly Region[], pieces: readonly Piece[]): Delivery[] {
  const delivered = regions.map((region) => ({ ...region, pieces: [] as PackedBdd[] }));
  for (const { region, states } of pieces) delivered[region].pieces.push(states);
  return delivered;
}

export const partitioned = defineStrategy({
  id: 'partitioned',
  title: 'Partitioned traversal',
  summary:
    'Finds the breadth-first rings part by part, with idle parts outside the node table and busy ones on several workers.',
  source: 'Cabodi, Camurati and Quer, "Improved Reachability Analysis of Large Finite State Machines"',
  family: 'exact',
  options,
  roles: [partWorkerRole],
  pseudocode: [
    '`reached` = `ring` = initial states, in one part',
    'while `ring` is not empty:',
    '  for each part of `ring`, on any worker: take its image, splitting a product that grows too large',
    '  for each part of `reached`, on any worker:',
    '    its share of `ring` = its share of the images − the part',
    '    add that to the part, and split both below the threshold',
  ],
  ...bothVerbs(search),
});
