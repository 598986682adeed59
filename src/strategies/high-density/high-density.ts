/**
 * High-density traversal (Ravi and Somenzi, "High-Density Reachability Analysis"). Rings are sparse: they take
 * many nodes for few states. So whenever the new states pass a threshold, the search goes on from a dense subset
 * and forgets the rest. It gets deep quickly, and what it has reached stays small. An empty image may then be
 * a dead end and not the fixpoint; the image of all that was reached tells which, and recovers what was dropped.
 */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import { saturate } from '../../bdd/subsetting/saturation.ts';
import { subset } from '../../bdd/subsetting/subset.ts';
import { bothVerbs, type Ground, type SearchSteps, searchOptions } from '../../checking/search.ts';
import { choice, number, type OptionValues, text } from '../../framework/options.ts';
import type { PublishedSet } from '../../framework/step.ts';
import { type Context, defineStrategy } from '../../framework/strategy.ts';
import type { Machine } from '../../machine/machine.ts';
import { counted } from '../../support/format-count.ts';
import { range } from '../../support/numbers.ts';
import { Publisher } from '../../traversal/publisher.ts';
import { latchVariablesNamed } from '../../traversal/split-variables.ts';
import { controlVariables } from './control-latches.ts';
import { DeadEnds } from './dead-ends.ts';
import { type PartialImage, partialImage } from './partial-image.ts';
import { inTrips } from './probing.ts';
import { subsettingDetail } from './subsetting-detail.ts';

const options = {
  subset: choice(
    ['remap', 'heavy-branch', 'short-paths', 'under-approx', 'saturation', 'abstraction'],
    'How a subset is chosen: by remapping nodes, the heavier branches, the shortest paths, a cost with `alpha`, one state for each control state, or quantifying variables.',
  ),
  threshold: number({
    default: 2000,
    min: 1,
    max: 1e9,
    trials: [1, 3, 6],
    help: 'The most nodes in the new states before a subset takes their place.',
  }),
  'product-threshold': number({
    default: 10_000,
    min: 1,
    max: 1e9,
    trials: [1, 6],
    help: "The most nodes in a product within a frontier's image before it is remapped to half as many.",
  }),
  alpha: number({
    default: 0.99,
    min: 0,
    max: 1,
    fractional: true,
    trials: [0, 0.6, 1],
    help: 'For `under-approx`: the weight of states against nodes.',
  }),
  control: text('For `saturation`: the names of the control latches. If empty, those that the most others read.', [
    'q0, q2',
  ]),
  'dead-ends': choice(
    ['pieces', 'whole'],
    'At a dead end, whether the image of the reached states is taken piece by piece when it passes `image-limit`, or always whole.',
  ),
  'image-limit': number({
    default: 1_000_000,
    min: 1,
    max: 1e9,
    trials: [1, 10],
    help: 'The most nodes that the image of one piece may make.',
  }),
  trips: number({
    default: 20_000,
    min: 1,
    max: 1e9,
    trials: [1, 5],
    help: 'The nodes in the reached states past which the search goes in trips of that size, each within one value of a few control latches.',
  }),
  ...searchOptions,
};

async function* search({ options: chosen }: Context<typeof options>, ground: Ground): SearchSteps {
  const { machine, relation } = ground;
  const { bdd } = machine;
  const [reached, fresh, frontier] = range(3).map(() => bdd.hold(machine.initial));
  const deadEnds = new DeadEnds(bdd, relation, chosen['dead-ends'] === 'whole' ? Infinity : chosen['image-limit']);
  const cut = subsetter(machine, chosen);
  const denseSubset = (states: Bdd): Bdd => (bdd.size(states) > chosen.threshold ? cut(states) : states);
  const publisher = new Publisher(machine);
  const imageOf = (states: Bdd): PartialImage => partialImage(bdd, relation, states, chosen['product-threshold']);
  let hasTakenTrips = false;
  for (let distance: number | undefined = 0; ; ) {
    if (!hasTakenTrips && distance === undefined && bdd.size(reached.value) > chosen.trips) {
      yield* inTrips(ground, { reached, denseSubset, image: (states) => imageOf(states).image }, chosen.trips);
      deadEnds.noteLoss();
      hasTakenTrips = true;
    }
    const isWholeImage = bdd.scope(() => {
      const { image, isWhole } = imageOf(frontier.value);
      fresh.value = bdd.without(image, reached.value);
      return isWhole;
    });
    if (!isWholeImage) deadEnds.noteLoss();
    const isRecovery = fresh.value === FALSE && deadEnds.mayHideStates;
    if (isRecovery) {
      const says = 'The image held no new state, but subsets have dropped some.';
      yield { says, reached: publisher.publish(reached.value), mark: 'dead end', line: 4 };
      fresh.value = bdd.scope(() => deadEnds.recover(reached.value));
    }
    if (fresh.value === FALSE) {
      return {
        says: 'No reached state has a new successor.',
        reached: machine.publish(reached.value),
        depth: isWholeImage ? distance : undefined,
      };
    }

    frontier.value = bdd.scope(() => denseSubset(fresh.value));
    reached.value = bdd.scope(() => bdd.or(reached.value, frontier.value));
    const isCut = frontier.value !== fresh.value;
    if (isCut && !isRecovery) deadEnds.noteLoss();
    distance = isCut || !isWholeImage || distance === undefined ? undefined : distance + 1;
    yield {
      says: describe(machine, fresh.value, frontier.value, isRecovery),
      reached: distance === undefined ? publisher.publish(reached.value) : machine.publish(reached.value),
      distance,
      mark: isRecovery ? 'recovery' : undefined,
      metrics: { 'pieces waiting': deadEnds.images.piecesLeft },
      line: isCut ? 7 : 8,
      layers: () => [frontier.value],
      sets: () => setsOf(machine, fresh.value, frontier.value),
      details: () =>
        isCut ? [subsettingDetail.of({ method: chosen.subset, threshold: chosen.threshold, alpha: chosen.alpha })] : [],
    };
  }
}

function subsetter(machine: Machine, chosen: OptionValues<typeof options>): (states: Bdd) => Bdd {
  const { bdd, circuit, latches } = machine;
  const { subset: method, threshold, alpha } = chosen;
  const named = latchVariablesNamed(circuit, 'control', chosen.control);
  if (method !== 'saturation')
    return (states) => subset(bdd, states, method, { threshold, alpha, variableCount: latches.length });
  const control = new Set(named.length > 0 ? named : controlVariables(machine));
  const data = machine.presentVariables.filter((variable) => !control.has(variable));
  return (states) => saturate(bdd, states, data);
}

function describe({ bdd, latches }: Machine, fresh: Bdd, kept: Bdd, isRecovery: boolean): string {
  const found = isRecovery
    ? 'The image of reached states recovered some that were dropped'
    : 'The image held new states';
  if (kept === fresh) return `${found}.`;
  const share = 100 * 2 ** (bdd.log2Count(kept, latches.length) - bdd.log2Count(fresh, latches.length));
  return `${found}; a subset keeps ${Number(share.toPrecision(2))}% of them in ${counted(bdd.size(kept), 'node')}.`;
}

function setsOf(machine: Machine, fresh: Bdd, kept: Bdd): PublishedSet[] {
  const set = machine.publish(kept);
  if (kept === fresh) return [{ name: 'new states', role: 'ring', bound: 'exact', set }];
  return [
    { name: 'new states', role: 'before-subset', bound: 'exact', set: machine.publish(fresh) },
    { name: 'subset', role: 'subset', bound: 'exact', set },
  ];
}

export const highDensity = defineStrategy({
  id: 'high-density',
  title: 'High-density traversal',
  summary:
    'Goes on from dense subsets of the new states and recovers the rest at dead ends, to reach many states in few nodes.',
  source: 'Ravi and Somenzi, "High-Density Reachability Analysis"',
  family: 'under',
  options,
  pseudocode: [
    '`reached` = frontier = initial states',
    'repeat:',
    '  `new states` = image(frontier) − `reached`, with large products cut down',
    '  if there are none, and a subset has dropped some:',
    '    `new states` = image(`reached`) − `reached`, piece by piece',
    '  if there are none: stop',
    '  frontier = `new states`',
    '  if frontier is too large: frontier = its dense `subset`',
    '  `reached` = `reached` ∪ frontier',
    '  once `reached` is very large: add short searches (`trip`) from dense seeds, while that pays',
  ],
  ...bothVerbs(search),
});
