import { choice, flag, number, text } from '../framework/options.ts';
import { DEFAULT_CLUSTER_SIZE, DEFAULT_CUT_SIZE, IMAGE_METHODS } from '../machine/relation.ts';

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
  simplify: flag(true, 'While it pays, restrict the clusters to the set whose image is taken, and schedule them anew.'),
  reorder: choice(['sift', 'window', 'none'], 'How the variable order is improved during the run.'),
  order: text(
    'The first variable order: names of latches and inputs, from top to bottom. Those left out are placed automatically.',
    ['q2, q0, q1'],
  ),
};

export const equalityOptions = {
  'constant-latches': flag(true, 'Leave out the latches that never change, and restore them in each set.'),
  'equal-latches': flag(
    true,
    'Leave out the latches that always equal another or its negation, and restore them in each set.',
  ),
};

const reductionOptions = {
  ...equalityOptions,
  'lambda-latches': flag(true, 'Keep the latches that feed no other out of the frontier; each image restores them.'),
};

export const bfsOptions = {
  ...imageOptions,
  frontier: choice(
    ['smallest', 'ring', 'restrict', 'reached'],
    'The set whose image is taken: the new states, those simplified against the old, all states so far, or the smallest BDD of these.',
  ),
  ...reductionOptions,
};

/** For a forward search that takes its images from clusters. */
export const searchOptions = {
  schedule: imageOptions.schedule,
  'cluster-size': imageOptions['cluster-size'],
  reorder: imageOptions.reorder,
  order: imageOptions.order,
  ...reductionOptions,
};

/** For one that conjoins the clusters by itself, and so needs them in a fixed order. */
export const stagedSearchOptions = {
  ...searchOptions,
  schedule: choice(['iwls95', 'geist-beer'], imageOptions.schedule.help),
};
