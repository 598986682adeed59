import { alias, choice, number, type OptionValues, text } from '../../framework/options.ts';
import { searchOptions } from '../../traversal/options.ts';

const probeSize = number({
  default: 20_000,
  min: 1,
  max: 1e9,
  trials: [1, 5],
  help: 'The nodes in the reached states past which the search adds probes of that size, each within one value of a few control latches.',
});

export const highDensityOptions = {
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
  'probe-size': probeSize,
  trips: alias('probe-size', probeSize),
  ...searchOptions,
};

export type HighDensitySettings = OptionValues<typeof highDensityOptions>;
