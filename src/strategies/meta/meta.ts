/**
 * Breadth-first traversal on Meta-BDDs (Cabodi, "Meta-BDDs: A Decomposed Representation for Layered Symbolic
 * Manipulation of Boolean Functions"). The sets and every product within an image are kept in layers. Conjuncts that
 * are independent, once the earlier variables are known, then lie side by side, where one BDD would multiply them.
 */

import { complement, edgesOf, isDecomposed, type MetaBdd } from '../../bdd/meta/layers.ts';
import { verbsOf } from '../../checking/verbs.ts';
import { number } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import { type Context, defineStrategy } from '../../framework/strategy.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { type ForwardModel, type ForwardSteps, forwardSearch, NO_NEW_STATE } from '../../traversal/forward-search.ts';
import { stagedSearchOptions } from '../../traversal/options.ts';
import { LayeredRelation } from './layered-relation.ts';
import { flatSet, layeredSet, layersOf } from './layered-sets.ts';

const options = {
  'layer-size': number({
    default: 16,
    min: 1,
    max: 1e6,
    trials: [1, 2, 3],
    help: 'The latches and inputs in a layer, or more where that would make over 64 layers.',
  }),
  ...stagedSearchOptions,
};

const code = new Pseudocode({
  start: '`reached` = `ring` = initial states, in layers',
  repeat: 'while `ring` is not empty:',
  frontier: '  `frontier` = the smaller of `ring` and `reached`, without the λ-latches',
  image: '  `image` = ∃ (`frontier` ∧ each cluster in turn), layer by layer',
  subtract: '  `ring` = `image` − `reached`',
  add: '  `reached` = `reached` ∪ `ring`',
});

async function* search(context: Context<typeof options>, { machine, at }: ForwardModel<typeof code>): ForwardSteps {
  const { bdd } = machine;
  const layered = new LayeredRelation(machine, context.options['layer-size']);
  const because = 'every set and product lay in one layer';
  context.techniques.unused('layers', { because, option: 'layer-size', value: 1 });
  const [reached, ring] = [layered.hold(machine.initial), layered.hold(machine.initial)];
  const nodesOf = (set: MetaBdd): number => bdd.sizeOfAll(edgesOf(set));
  const shown = (set: MetaBdd) => (): StateSet => flatSet(machine, set);
  for (let distance = 1; ; distance++) {
    at('repeat');
    layered.followOrder();
    const { metas } = layered;
    bdd.scope(() => {
      const frontier = layered.withoutLambda(
        nodesOf(ring.value) <= nodesOf(reached.value) ? ring.value : reached.value,
      );
      at('frontier', { frontier: shown(frontier) });
      const image = layered.image(frontier);
      at('image', { image: shown(image) });
      ring.value = metas.and(image, complement(reached.value));
      at('subtract', { ring: shown(ring.value) });
      reached.value = metas.or(reached.value, ring.value);
      at('add', { reached: shown(reached.value) });
    });
    if (metas.isEmpty(ring.value))
      return { says: NO_NEW_STATE, reached: flatSet(machine, reached.value), depth: distance - 1 };
    if (layered.hasDecomposed || isDecomposed(reached.value)) context.techniques.used('layers');
    yield {
      says: `The layered image added ring ${distance}.`,
      reached: layeredSet(machine, reached.value),
      distance,
      metrics: { 'nodes in all layers': nodesOf(reached.value), 'largest product': layered.largestProduct },
      layers: () => [flatSet(machine, ring.value)],
      sets: () => [
        { name: 'ring', role: 'ring', bound: 'exact', set: flatSet(machine, ring.value) },
        ...layersOf(machine, reached.value),
      ],
    };
  }
}

export const meta = defineStrategy({
  id: 'meta',
  title: 'Meta-BDD traversal',
  summary:
    'Finds the breadth-first rings with every set and product in layers, which factor out independent variables.',
  source: 'Cabodi, "Meta-BDDs: A Decomposed Representation for Layered Symbolic Manipulation of Boolean Functions"',
  family: 'exact',
  options,
  pseudocode: code.lines,
  ...verbsOf<typeof options>(forwardSearch(code, search)),
});
