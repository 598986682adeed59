/**
 * Breadth-first traversal on Meta-BDDs (Cabodi, "Meta-BDDs: A Decomposed Representation for Layered Symbolic
 * Manipulation of Boolean Functions"). The sets and every product within an image are kept in layers. Conjuncts that
 * are independent, once the earlier variables are known, then lie side by side, where one BDD would multiply them.
 */
import { complement, edgesOf, type MetaBdd } from '../../bdd/meta/layers.ts';
import { bothVerbs, type Ground, type SearchSteps, stagedSearchOptions } from '../../checking/search.ts';
import { number } from '../../framework/options.ts';
import { type Context, defineStrategy } from '../../framework/strategy.ts';
import { LayeredMachine } from './layered-relation.ts';
import { layeredSet, layersOf } from './layered-sets.ts';

const options = {
  'layer-size': number({
    default: 8,
    min: 1,
    max: 1e6,
    trials: [1, 2, 3],
    help: 'The latches and inputs in a layer, or more where that would make over 64 layers.',
  }),
  ...stagedSearchOptions,
};

async function* search({ options: chosen }: Context<typeof options>, { machine, relation }: Ground): SearchSteps {
  const { bdd } = machine;
  const layered = new LayeredMachine(machine, relation, chosen['layer-size']);
  const [reached, ring] = [layered.hold(machine.initial), layered.hold(machine.initial)];
  const nodesOf = (set: MetaBdd): number => bdd.sizeOfAll(edgesOf(set));
  for (let distance = 1, set = machine.publish(machine.initial); ; distance++) {
    layered.followOrder();
    const { metas } = layered;
    bdd.scope(() => {
      const frontier = nodesOf(ring.value) <= nodesOf(reached.value) ? ring.value : reached.value;
      ring.value = metas.and(layered.image(frontier), complement(reached.value));
      reached.value = metas.or(reached.value, ring.value);
    });
    if (metas.isEmpty(ring.value)) return { says: 'The image held no new state.', reached: set, depth: distance - 1 };
    set = layeredSet(machine, reached.value);
    yield {
      says: `The layered image added ring ${distance}.`,
      reached: set,
      distance,
      metrics: {
        'nodes in all layers': nodesOf(reached.value),
        'largest product': layered.largestProduct,
      },
      line: 5,
      layers: () => [layeredSet(machine, ring.value)],
      sets: () => [
        { name: 'ring', role: 'ring', bound: 'exact', set: layeredSet(machine, ring.value) },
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
  pseudocode: [
    '`reached` = `ring` = initial states, in layers',
    'while `ring` is not empty:',
    '  product = the smaller of `ring` and `reached`',
    '  for each cluster: product = ∃ (product ∧ cluster), layer by layer',
    '  `ring` = product − `reached`',
    '  `reached` = `reached` ∪ `ring`',
  ],
  ...bothVerbs(search),
});
