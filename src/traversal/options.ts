import type { Circuit } from '../circuit/circuit.ts';
import { choice, flag, number, type OptionValues, text } from '../framework/options.ts';
import type { Environment } from '../machine/environment.ts';
import { Machine } from '../machine/machine.ts';
import { applyOrderText } from '../machine/order-text.ts';
import { DEFAULT_CLUSTER_SIZE, DEFAULT_CUT_SIZE, IMAGE_METHODS, type RelationOptions } from '../machine/relation.ts';
import { staticOrder } from '../machine/static-order.ts';

/** How images are taken. Any strategy that builds a relation may spread these into its own table. */
export const imageOptions = {
  image: choice(
    IMAGE_METHODS,
    'How an image is computed: from clusters, one relation, the range of the functions, a balanced tree, or by exists-cofactoring.',
  ),
  schedule: choice(
    ['iwls95', 'geist-beer', 'dynamic'],
    'The order in which clusters are conjoined and variables quantified.',
  ),
  'cluster-size': number({
    default: DEFAULT_CLUSTER_SIZE,
    min: 1,
    max: 1e9,
    trials: [1, 20],
    help: 'The most nodes in a cluster of the relation.',
  }),
  'cut-size': number({
    default: DEFAULT_CUT_SIZE,
    min: 1,
    max: 1e9,
    trials: [1, 4],
    help: "The most nodes in a gate's BDD before a new variable stands in for it.",
  }),
  reorder: choice(['sift', 'window', 'none'], 'How the variable order is improved during the run.'),
  order: text(
    'The first variable order: names of latches and inputs, from top to bottom. Those left out are placed automatically.',
    ['q2, q0, q1'],
  ),
};

export const bfsOptions = {
  ...imageOptions,
  frontier: choice(
    ['smallest', 'ring', 'restrict', 'reached'],
    'The set whose image is taken: the new states, those simplified against the old, all states so far, or the smallest BDD of these.',
  ),
  'constant-latches': flag(true, 'Leave out the latches that never change, and restore them in each set.'),
  'equal-latches': flag(
    true,
    'Leave out the latches that always equal another or its negation, and restore them in each set.',
  ),
  'lambda-latches': flag(true, 'Keep the latches that feed no other out of the frontier; each image restores them.'),
};

export function relationOptions(options: OptionValues<typeof imageOptions>): RelationOptions {
  return {
    method: options.image,
    schedule: options.schedule,
    clusterSize: options['cluster-size'],
    cutSize: options['cut-size'],
  };
}

export function firstOrder(
  circuit: Circuit,
  latches: readonly number[],
  options: Pick<OptionValues<typeof imageOptions>, 'order'>,
): number[][] {
  const automatic = staticOrder(circuit, latches);
  return options.order.trim() === '' ? automatic : applyOrderText(circuit, options.order, automatic);
}

/** A machine of some latches, ordered and reordered as the options say. */
export function orderedMachine(
  context: Environment & { readonly options: Pick<OptionValues<typeof imageOptions>, 'order' | 'reorder'> },
  latches: readonly number[],
): Machine {
  const { circuit, options } = context;
  return new Machine(context, { latches, order: firstOrder(circuit, latches, options), reorder: options.reorder });
}
