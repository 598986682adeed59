import { flag, number, type OptionValues, text } from '../../framework/options.ts';
import { searchOptions } from '../../traversal/options.ts';
import { MOST_SPLIT_VARIABLES } from '../../traversal/splits.ts';

export const options = {
  modes: number({
    default: 0,
    min: 0,
    max: 2 ** MOST_SPLIT_VARIABLES,
    trials: [1, 2, 4],
    help: 'How many modes to make at the start by splitting on inputs, rounded down to a power of two. With 0, a mode is split when it proves costly or deep.',
  }),
  split: text('The names of the inputs or latches whose values make the modes, in place of an automatic choice.', [
    'q0',
    'q2, q1',
  ]),
  allowance: number({
    default: 100_000,
    min: 1,
    max: 1e12,
    trials: [1, 15],
    help: 'The steps of the BDD kernel that an image may take at first, before its mode is split.',
  }),
  patience: number({
    default: 6,
    min: 1,
    max: 1e9,
    trials: [1, 2],
    help: 'The images that a mode takes before each squaring.',
  }),
  squarings: number({
    default: 1000,
    min: 0,
    max: 1000,
    trials: [0, 1],
    help: 'The most squarings of one mode. Fewer than its closure needs make the squaring partial.',
  }),
  'squaring-limit': number({
    default: 50_000,
    min: 1,
    max: 1e9,
    trials: [1, 40],
    help: 'The most nodes in a squared relation. A mode keeps the last one that fitted.',
  }),
  incremental: flag(true, 'Square each mode together with the relation that was squared last.'),
  threshold: number({
    default: 5000,
    min: 1,
    max: 1e9,
    trials: [10],
    help: 'The most nodes in a part of a relation while it is squared.',
  }),
  ...searchOptions,
  schedule: { ...searchOptions.schedule, default: 'dynamic' as const },
};

export type Options = OptionValues<typeof options>;
