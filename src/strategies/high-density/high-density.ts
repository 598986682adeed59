/**
 * High-density traversal (Ravi and Somenzi, "High-Density Reachability Analysis"). Rings are sparse: they take
 * many nodes for few states. So whenever the new states pass a threshold, the search goes on from a dense subset
 * and forgets the rest. It gets deep quickly, and what it has reached stays small. An empty image may then be
 * a dead end and not the fixpoint; the image of all that was reached tells which, and recovers what was dropped.
 */

import { verbsOf } from '../../checking/verbs.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext } from '../../framework/search.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import { type ForwardModel, type ForwardSteps, forwardSearch } from '../../traversal/forward-search.ts';
import { Traversal } from '../../traversal/traversal.ts';
import { highDensityOptions as options } from './options.ts';
import { Probing } from './probing.ts';
import { StepReporter } from './step-reporter.ts';
import { Subsetter } from './subsetter.ts';

const code = new Pseudocode({
  start: '`reached` = `subset` = initial states',
  repeat: 'repeat:',
  image: '  `new states` = image(`subset`) − `reached`, with large products cut down',
  deadEnd: '  if there are none, but some were dropped before:',
  recover: '    `new states` = image(`reached`) − `reached`, piece by piece',
  test: '  if there are none: stop',
  subset: '  `subset` = `new states`, or a dense part of them if they are too large',
  add: '  `reached` = `reached` ∪ `subset`',
  probe: '  once `reached` is very large: add short searches (`probe`) from dense seeds, while that pays',
});

async function* search(
  context: SearchContext<typeof options>,
  { machine, at }: ForwardModel<typeof code>,
): ForwardSteps {
  const subsetter = new Subsetter(machine, context.options);
  const traversal = Traversal.forward(machine, { frontier: 'ring', image: (states) => subsetter.image(states) });
  const { ring, reached } = traversal;
  const [reporter, probing] = [
    new StepReporter(machine, traversal, subsetter),
    new Probing(context, machine, subsetter),
  ];
  for (;;) {
    at('repeat');
    traversal.chooseFrontier();
    traversal.takeImage();
    traversal.subtractReached();
    at('image', { 'new states': ring });
    at('deadEnd');
    const isDeadEnd = traversal.isRingEmpty && subsetter.deadEnds.mayHideStates;
    if (isDeadEnd) {
      yield reporter.deadEnd();
      ring.value = subsetter.deadEnds.recover(reached.value);
      at('recover', { 'new states': ring });
    }
    at('test');
    if (traversal.isRingEmpty) return reporter.fixpoint();
    subsetter.cutDown(ring, isDeadEnd);
    at('subset', { subset: ring });
    traversal.addRing();
    at('add', { reached });
    yield reporter.added(isDeadEnd);
    yield* probing.whenDue(reached, at);
  }
}

export const highDensity = defineStrategy({
  id: 'high-density',
  title: 'High-density traversal',
  summary:
    'Goes on from dense subsets of the new states and recovers the rest at dead ends, to reach many states in few nodes.',
  source: 'Ravi and Somenzi, "High-Density Reachability Analysis"',
  family: 'under',
  options,
  pseudocode: code.lines,
  ...verbsOf<typeof options>(forwardSearch(code, search)),
});
