/**
 * Breadth-first traversal. Each image of the frontier, less what was reached before, is the next onion
 * ring: the states at exactly that distance from reset. When a ring is empty, nothing else is reachable.
 * CTL and justice wait for that fixpoint, as they take the unreachable states as don't cares.
 */

import { TableAlgebra } from '../checking/temporal/table-algebra.ts';
import { verbsOf } from '../checking/verbs.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import type { Detail } from '../framework/step.ts';
import { type Context, defineStrategy } from '../framework/strategy.ts';
import { type ForwardModel, type ForwardSteps, forwardSearch } from '../traversal/forward-search.ts';
import { Kernel, kernelHelperRole, kernelOptions } from '../traversal/kernels.ts';
import { bfsOptions } from '../traversal/options.ts';
import { recordedImages } from '../traversal/recorded-images.ts';
import { lastRing, ringStep } from '../traversal/ring-steps.ts';
import { Traversal } from '../traversal/traversal.ts';

const options = { ...bfsOptions, ...kernelOptions };

const code = new Pseudocode({
  start: '`reached` = `ring` = initial states',
  repeat: 'repeat:',
  frontier: '  `frontier` = a small BDD between `ring` and `reached`',
  image: '  `image` = the successors of `frontier`',
  subtract: '  `ring` = `image` − `reached`',
  test: '  if `ring` is empty: stop',
  add: '  `reached` = `reached` ∪ `ring`',
});

async function* search(context: Context<typeof options>, { machine, at }: ForwardModel<typeof code>): ForwardSteps {
  const kernel = new Kernel(context, machine);
  const images = recordedImages(machine, 'forward', context.watched, kernel.image);
  const traversal = Traversal.forward(machine, { image: images.image, frontier: context.options.frontier });
  const { frontier, image, ring, reached } = traversal;
  const details = (): Detail[] => [...images.details(), ...kernel.details()];
  for (;;) {
    at('repeat');
    if (kernel.beginStep()) await kernel.startHelpers();
    traversal.chooseFrontier();
    at('frontier', { frontier });
    traversal.takeImage();
    at('image', { image });
    traversal.subtractReached();
    at('subtract', { ring });
    at('test');
    if (traversal.isRingEmpty) break;
    traversal.addRing();
    at('add', { reached });
    yield Object.assign(ringStep(machine, traversal), { details });
  }
  return { ...lastRing(machine, traversal), algebra: async () => new TableAlgebra(machine, reached) };
}

export const bfs = defineStrategy({
  id: 'bfs',
  title: 'Breadth-first rings',
  summary: 'Takes one image after another, so that each step adds the states one transition farther from reset.',
  source: 'Ranjan, "Design and Implementation Verification of Finite State Systems"',
  family: 'exact',
  options,
  roles: [kernelHelperRole],
  pseudocode: code.lines,
  decides: ['safety', 'justice', 'ctl'],
  ...verbsOf<typeof options>(forwardSearch(code, search)),
});
