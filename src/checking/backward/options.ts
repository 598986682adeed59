import { haloOptions } from '../../approximation/halo.ts';
import { number, type OptionValues } from '../../framework/options.ts';
import { equalityOptions, imageOptions } from '../../traversal/options.ts';

/** What `forward-backward`, `inbound` and `bdd-bmc` share. */
export const backwardOptions = {
  ...haloOptions,
  'block-size': { ...haloOptions['block-size'], default: 10 },
  threshold: number({
    default: 2000,
    min: 1,
    max: 1e9,
    trials: [1, 6],
    help: 'The nodes at which a partial product is decomposed, and up to which conjuncts are clustered.',
  }),
  'cluster-size': imageOptions['cluster-size'],
  'cut-size': imageOptions['cut-size'],
  reorder: imageOptions.reorder,
  order: imageOptions.order,
  ...equalityOptions,
};

/** The paper trades accuracy for small BDDs, with disjoint blocks. */
export const forwardBackwardOptions = {
  ...backwardOptions,
  overlap: { ...haloOptions.overlap, default: 0, trials: [1, 2] },
  effort: { ...haloOptions.effort, default: 0.1 },
  'approximation-work': number({
    default: 2,
    min: 0,
    max: 1e6,
    fractional: true,
    trials: [0, 0.003],
    help: 'Millions of BDD steps for the whole approximation. Rings then close at once, in up to twice as many more. 0 for no approximation.',
  }),
};

const CHECKS_PER_MILLION_STEPS = 250;

/** In checks of the budget. */
export const approximationChecks = (options: OptionValues<typeof forwardBackwardOptions>): number =>
  options['approximation-work'] * CHECKS_PER_MILLION_STEPS;

export const FORWARD_BACKWARD_SOURCE =
  'Cabodi, Nocco and Quer, "Mixing Forward and Backward Traversals in Guided-Prioritized BDD-Based Verification"';
