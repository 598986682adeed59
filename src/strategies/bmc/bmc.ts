/** Bounded model checking (`search.ts`), with approximate rings to guide the solver (`guide.ts`). */

import { excludedBy, goalsOf, withoutPauses } from '../../checking/goals.ts';
import type { Finding } from '../../evidence/finding.ts';
import { choice, flag, number } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { PausingSteps } from '../../framework/step.ts';
import { type CheckContext, defineStrategy } from '../../framework/strategy.ts';
import { ENCODINGS } from '../../machine/clauses/bdd-clauses.ts';
import { counted } from '../../support/format-count.ts';
import { GUIDES, Guide } from './guide.ts';
import { BoundedSearch } from './search.ts';

const options = {
  depth: number({
    default: 2000,
    min: 0,
    max: 1e9,
    trials: [0, 3, 12],
    help: 'The most transitions in a counterexample.',
  }),
  guide: choice(GUIDES, 'Which approximate rings join the unrolling as clauses.'),
  encoding: choice(
    ENCODINGS,
    "How a ring's BDD becomes clauses: with variables for some nodes, for each, or for none.",
  ),
  every: number({ default: 1, min: 1, max: 1e6, trials: [2], help: 'Add a ring only to one frame in so many.' }),
  'block-size': number({
    default: 12,
    min: 1,
    max: 100_000,
    trials: [1, 3],
    help: 'The most latches in a block of the first forward ring.',
  }),
  'adapt-blocks': flag(true, 'Merge the blocks whose projections stay small, and split those that pass `ring-size`.'),
  'ring-share': number({
    default: 0.3,
    min: 0,
    max: 1e6,
    fractional: true,
    trials: [0, 0.01, 100],
    help: "The most work on rings, as a multiple of the solver's. Frames whose rings are not ready go without.",
  }),
  'ring-size': number({
    default: 300,
    min: 1,
    max: 1e9,
    trials: [2, 6],
    help: 'The most nodes in a BDD that becomes clauses.',
  }),
  'backward-rings': number({
    default: 12,
    min: 1,
    max: 1e6,
    trials: [2],
    help: 'The most backward rings at any depth.',
  }),
  prove: flag(false, 'Answer "holds" if the forward rings repeat without having met a bad state.'),
};

const code = new Pseudocode({
  repeat: 'for depth = 0, 1, …:',
  rings: '  add a frame to the unrolling, inside its forward `ring` and the backward rings',
  fails: '  if the solver can make the last frame bad: fails',
});

function* check(context: CheckContext<typeof options>): PausingSteps {
  const { options: settings } = context;
  const search = new BoundedSearch(context, goalsOf(context.properties));
  const guide = new Guide(context, search.unrolling, settings);
  const at = code.marker(context, 'over');
  try {
    for (let depth = 0; depth <= settings.depth && search.open.length > 0; depth++) {
      at('repeat');
      const guidance = guide.prepare(depth);
      at('rings', { ring: guide.forward[depth] });
      at('fails');
      const step = yield* search.examine(depth, guidance);
      const invariant = settings.prove && guide.closure ? { states: guide.closure } : undefined;
      const proved = invariant ? excludedBy(context, invariant, search.open) : [];
      search.open = search.open.filter((goal) => !proved.includes(goal));
      const proofs = proved.map(({ property }): Finding => ({ property, verdict: 'holds', invariant }));
      const [findings, metrics] = [[...(step.findings ?? []), ...proofs], { ...step.metrics, ...guide.metrics }];
      yield { ...step, findings, metrics, sets: () => guide.published(depth) };
    }
  } finally {
    guide.dispose();
  }
  if (search.open.length === 0) return { says: 'Every property is decided.' };
  return { says: `No further counterexample has ${counted(settings.depth, 'transition')} or fewer.` };
}

export const bmc = defineStrategy({
  id: 'bmc',
  title: 'Bounded model checking',
  summary:
    'Unrolls the circuit one frame at a time and asks a SAT solver for a bad state, with approximate rings as hints.',
  source:
    'Cabodi, Nocco and Quer, "Improving SAT-based Bounded Model Checking by Means of BDD-based Approximate Traversals"',
  family: 'hybrid',
  options,
  pseudocode: code.lines,
  check: (context) => withoutPauses(check(context)),
});
