import { alias, flag, number, type OptionValues, text } from '../../framework/options.ts';
import { searchOptions } from '../../traversal/options.ts';
import { MOST_SPLIT_VARIABLES } from '../../traversal/splits.ts';

export const MOST_WINDOWS = 2 ** MOST_SPLIT_VARIABLES;

const probeSize = number({
  default: 20_000,
  min: 1,
  max: 1e9,
  trials: [1, 4],
  help: 'The nodes in a window past which all run short probes from dense subsets, and communicate at once, for as long as that pays.',
});

export const pobddOptions = {
  windows: number({
    default: 4,
    min: 1,
    max: MOST_WINDOWS,
    trials: [1, 2, 3, 8],
    help: 'How many windows there are at first.',
  }),
  split: text('The names of the latches whose values make the first windows, in place of an automatic choice.', [
    'q0',
    'q2, q1',
  ]),
  alpha: number({
    default: 0.5,
    min: 0,
    max: 1,
    fractional: true,
    trials: [0, 1],
    help: "In the cost of a split variable, the weight of the relation's larger cofactor; both cofactors together have the rest.",
  }),
  depth: number({
    default: 1_000_000,
    min: 1,
    max: 1e9,
    trials: [1, 2],
    help: 'The most images that a window takes on the way to its local fixpoint before it communicates.',
  }),
  'probe-size': probeSize,
  scout: alias('probe-size', probeSize),
  dynamic: flag(
    true,
    'Split a window again when it passes `threshold`, and for one image when that passes `image-limit`.',
  ),
  threshold: number({
    default: 200_000,
    min: 1,
    max: 1e9,
    trials: [4, 8],
    help: "The most nodes in a window's reached states.",
  }),
  'image-limit': number({
    default: 10_000_000,
    min: 1,
    max: 1e9,
    trials: [1, 10],
    help: 'The most nodes that one image may make.',
  }),
  ...searchOptions,
};

export type PobddOptions = OptionValues<typeof pobddOptions>;
