/**
 * Partitioned traversal (Cabodi, Camurati and Quer, "Improved Reachability Analysis of Large Finite State Machines").
 * It finds the same rings as breadth-first search, but a set that passes a threshold is split, and since an image
 * distributes over union, each part can go alone. Only the parts at work are in a node table; the rest lie packed
 * outside it, where the paper has them on disk. The parts are also what several workers share out.
 */

import type { PackedBdd } from '../../bdd/packed.ts';
import { verbsOf } from '../../checking/verbs.ts';
import { number } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext } from '../../framework/search.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import { bddSet, nodesOf } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { type ForwardModel, type ForwardSteps, forwardSearch, NO_NEW_STATE } from '../../traversal/forward-search.ts';
import { stagedSearchOptions } from '../../traversal/options.ts';
import { finishWithoutLambda, isMostlyLambda } from './lambda.ts';
import { PartPool, partWorkerRole } from './part-pool.ts';
import { inBatches, partsOf, type Region, unionOf } from './parts.ts';

/** The table must have room for a part's products and their garbage. */
const BYTES_PER_NODE_OF_A_PART = 2000;
/** Smaller parts would be too many ever to finish. */
const LEAST_ROOM = 500;

const options = {
  threshold: number({
    default: 20_000,
    min: 1,
    max: 1e9,
    trials: [1, 4, 7],
    help: 'The most nodes in a part; a product within an image may have eight times as many. A tight memory limit lowers it.',
  }),
  'lambda-threshold': number({
    default: 500_000,
    min: 0,
    max: 1e9,
    trials: [0, 1],
    help: 'For `reach`: once a ring has more nodes, most of them due to λ-latches, those are left out until the fixpoint. 0 is never.',
  }),
  ...stagedSearchOptions,
};

const code = new Pseudocode({
  start: '`reached` = `ring` = initial states, in one part',
  repeat: 'while `ring` is not empty:',
  image: '  `image` = the image of each part of `ring`, on any worker, splitting a product that grows too large',
  subtract: '  `ring` = for each part of `reached`, on any worker: its share of `image` − the part',
  add: '  add that to the part, and split both below the threshold',
  lambda: '  if λ-latches make `ring` too large: go on without them, and restore them by one image at the end',
});

async function* search(
  context: SearchContext<typeof options>,
  { machine, at }: ForwardModel<typeof code>,
): ForwardSteps {
  const { options: chosen, workers, arena, techniques } = context;
  const room = Math.max(LEAST_ROOM, arena.limitBytes / workers.size / BYTES_PER_NODE_OF_A_PART);
  const threshold = Math.min(chosen.threshold, room);
  const pool = new PartPool(workers, machine, threshold);
  context.defer(() => pool.dispose());
  // A bad state may depend on a λ-latch.
  const mayRemoveLambda =
    context.bad.length === 0 && machine.plan.lambdaLatches.length > 0 && chosen['lambda-threshold'] > 0;
  let frontier = [machine.bdd.pack(machine.initial)];
  let regions: Region[] = [{ splits: [], reached: [machine.pack(machine.initial)] }];
  for (let distance = 1; ; distance++) {
    at('repeat');
    const batches = inBatches(frontier, threshold);
    const pieces = await pool.images(batches, regions);
    at('image', {
      image: () => machine.bdd.scope(() => machine.publish(pool.own.fetch(pieces.map(({ states }) => states)))),
    });
    const absorbed = await pool.absorb(regions, pieces);
    ({ frontier, regions } = absorbed);
    const [ring, parts] = [absorbed.ring, partsOf(regions)];
    at('subtract', { ring: unionOf(ring) });
    at('add', { reached: unionOf(parts) });
    if (batches.length > 1 || parts.length > 1 || pieces.length > 1) techniques.used('splitting');
    else noteUnsplit(context, parts[0]);
    if (ring.length === 0) return { says: NO_NEW_STATE, reached: unionOf(parts), depth: distance - 1 };
    yield {
      says: `The ${batches.length === 1 ? 'image' : `images of ${counted(batches.length, 'part')}`} added ring ${distance}.`,
      reached: unionOf(parts),
      distance,
      metrics: { parts: parts.length, 'pieces of the image': pieces.length },
      layers: () => ring.map(bddSet),
      sets: () => [{ name: 'ring', role: 'ring', bound: 'exact', set: unionOf(ring) }],
    };
    if (mayRemoveLambda && isMostlyLambda(absorbed, chosen['lambda-threshold'])) {
      at('lambda');
      return yield* finishWithoutLambda(pool, absorbed);
    }
  }
}

function noteUnsplit({ techniques, options: { threshold } }: SearchContext<typeof options>, reached: PackedBdd): void {
  const value = Math.ceil(Math.min(threshold, nodesOf(bddSet(reached))) / 2);
  techniques.unused('splitting', {
    because: `no set passed ${counted(threshold, 'node')}`,
    option: 'threshold',
    value,
  });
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
  pseudocode: code.lines,
  ...verbsOf<typeof options>(forwardSearch(code, search)),
});
