import { haloOptions } from '../../approximation/halo.ts';
import { number } from '../../framework/options.ts';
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

export const FORWARD_BACKWARD_SOURCE =
  'Cabodi, Nocco and Quer, "Mixing Forward and Backward Traversals in Guided-Prioritized BDD-Based Verification"';
