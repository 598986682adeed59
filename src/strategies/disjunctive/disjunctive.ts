/**
 * Traversal by modes (Cabodi, Camurati, Lavagno and Quer, "Disjunctive Partitioning and Partial Iterative Squaring").
 * A ring records exactly what fits into k transitions, which ties together registers that have nothing else in common.
 * One mode at a time, the sets stay simple and the images cheap, and a mode in which a counter runs can be squared.
 */
import { verbsOf } from '../../checking/verbs.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext } from '../../framework/search.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import { type ForwardModel, type ForwardSteps, forwardSearch } from '../../traversal/forward-search.ts';
import type { Mode } from './mode.ts';
import { ModeFinder } from './mode-finder.ts';
import { Modes } from './modes.ts';
import { options } from './options.ts';
import { Squaring } from './squaring.ts';
import { StepReporter } from './step-reporter.ts';

const code = new Pseudocode({
  start: '`reached` = initial states',
  repeat: 'while a mode has not seen all of `reached`, take the first:',
  deep: '  if it has taken many images:',
  isolate: '    split it on an input that stops its counters, if there is one',
  square: '    else its relation = that relation, twice in a row',
  image: '  `new states` = image(`reached`) in the mode − `reached`',
  costly: '    if that is too costly, split the mode instead',
  add: '  `reached` = `reached` ∪ `new states`',
});

async function* search(
  context: SearchContext<typeof options>,
  { machine, at }: ForwardModel<typeof code>,
): ForwardSteps {
  const { patience, squarings, incremental, threshold, 'squaring-limit': limit } = context.options;
  const squaring = new Squaring(machine, { squared: limit, part: threshold }, context.bad.length > 0);
  const modes = new Modes(machine, squaring);
  const finder = new ModeFinder(machine, modes, context.options);
  const steps = new StepReporter(context, machine, modes, squaring);
  let lastSquared: Mode | undefined;

  for (let mode = modes.next(); mode; mode = modes.next()) {
    at('repeat');
    if (mode.maySquare && mode.imagesSinceSquaring >= patience) {
      at('deep');
      const input = finder.splitDeep(mode);
      if (input !== undefined) {
        at('isolate');
        yield steps.split(mode, input, 'deep');
        continue;
      }
      if (mode.squarings >= squarings) mode.maySquare = false;
      else steps.noteSquaring(mode.square(incremental ? lastSquared?.squared : undefined));
      if (mode.squared) lastSquared = mode;
      at('square');
    }
    const hasGrown = machine.bdd.scope(() => {
      const image = mode.image(modes.reachedIn(mode), finder.allowance);
      if (image === undefined) return undefined;
      steps.noteImage(mode, image);
      at('image', { 'new states': steps.newStates });
      return modes.add(image);
    });
    if (hasGrown === undefined) {
      at('costly');
      const variable = finder.splitCostly(mode);
      if (variable !== undefined) yield steps.split(mode, variable, 'costly');
    } else if (hasGrown) {
      mode.imagesSinceSquaring++;
      modes.siftIfGrown();
      at('add', { reached: steps.reached });
      yield steps.added(mode);
    }
  }
  at('repeat');
  return steps.fixpoint();
}

export const disjunctive = defineStrategy({
  id: 'disjunctive',
  title: 'Disjunctive modes with squaring',
  summary:
    'Traverses one mode of the circuit at a time, and squares the relation of a deep one to cross many transitions a step.',
  source: 'Cabodi, Camurati, Lavagno and Quer, "Disjunctive Partitioning and Partial Iterative Squaring"',
  family: 'exact',
  options,
  pseudocode: code.lines,
  ...verbsOf<typeof options>(forwardSearch(code, search)),
});
