import { choice, flag, number, type OptionValues, text } from '../framework/options.ts';

const STRENGTHEN_HELP = 'SAT clause generalisation: never, after every sweep or frame, or once at the fixpoint';

/** What `mbm`, `fbf` and `tmbm` share. */
export const projectionOptions = {
  blocks: text(
    'Your own blocks, as in "a b c; c d": names of latches, buses and auxiliary nets. They are used just as given. Empty for automatic ones. Those after a lone + are traversed once each, inside the result of the others.',
    ['q0 q1; q1 q2', 'q2', '+ q0 q2; q2 q1'],
  ),
  'block-size': number({
    default: 12,
    min: 1,
    max: 100_000,
    trials: [1, 2, 3],
    help: 'The most latches in an automatic block.',
  }),
  overlap: number({
    default: 1,
    min: 0,
    max: 16,
    trials: [0, 2],
    help: 'How many further blocks straddle the border of each disjoint one; 0 for disjoint blocks.',
  }),
  auxiliary: {
    ...text('Auxiliary variables: none, auto, or names of nets that read latches alone.', ['auto', 'none']),
    default: 'none',
  },
  refine: number({
    default: 0,
    min: 0,
    max: 1000,
    trials: [0, 2],
    help: "Further passes, each with new blocks chosen from the logic as the last pass's don't cares simplify it. Blocks double up to their full size, and from then on effort may end the passes sooner.",
  }),
  strengthen: choice(
    ['none', 'gen', 'gen-r', 'gen-push'],
    `${STRENGTHEN_HELP}; gen-push also carries clauses from frame to frame.`,
  ),
  cubes: number({
    default: 500,
    min: 1,
    max: 1e6,
    trials: [1, 8],
    help: 'How many cubes one strengthening tries to generalise, as far as its effort goes.',
  }),
  clauses: text(
    'Lemmas over latches, as in "!a | !b; c". Each is used only once it is proved, and is dropped with a warning if not.',
    ['!q0 | !q1; q2 | !q1; !q2'],
  ),
  'early-clauses': number({
    default: 1e6,
    min: 0,
    max: 1e6,
    trials: [0, 1],
    help: 'How many of the clauses, from the first, the traversal may use. The rest are proved inside its result and only cut states from that, as a repair does.',
  }),
  'equal-latches': flag(
    false,
    'First prove which latches are constant or equal to another, and leave those out of the blocks.',
  ),
  horizon: number({
    default: 32,
    min: 0,
    max: 100_000,
    trials: [0],
    help: "How many latches a block's images see beyond those that it reads, where other blocks overlap in them.",
  }),
  effort: number({
    default: 5,
    min: 0,
    max: 1e6,
    fractional: true,
    trials: [0.0001, 0.001],
    help: 'Millions of BDD steps that one image or traversal of a block may take before it gives up. Your own blocks get twenty times as many.',
  }),
  steps: number({
    default: 0,
    min: 0,
    max: 1e9,
    trials: [1, 3],
    help: 'End the traversal after so many steps, which repeats one that a time limit cut short; 0 for no such end.',
  }),
};

export const mbmOptions = { ...projectionOptions, strengthen: choice(['none', 'gen', 'gen-r'], `${STRENGTHEN_HELP}.`) };

export type ProjectionSettings = OptionValues<typeof projectionOptions>;

const PATIENCE_WITH_OWN_BLOCKS = 20;

/** The steps that one operation of a block may take. */
export function allowanceOf({ effort }: ProjectionSettings, isUsersOwn: boolean): number {
  return effort * 1e6 * (isUsersOwn ? PATIENCE_WITH_OWN_BLOCKS : 1);
}

export const SOURCES = [
  'Cho, Hachtel, Macii, Plessier and Somenzi, "Algorithms for Approximate FSM Traversal Based on State Space Decomposition"',
  'Govindaraju, Dill, Hu and Horowitz, "Approximate Reachability with BDDs using Overlapping Projections"',
  'Govindaraju, Dill and Bergmann, "Improved Approximate Reachability using Auxiliary State Variables"',
  'Hong and Beerel, "Symbolic Reachability Analysis of Large Finite State Machines Using Don\'t Cares"',
  'Cabodi, Pasini, Quer and Vendraminetto, "Tightening BDD-based Approximate Reachability with SAT-based Clause Generalization"',
].join('; ');
