/**
 * Refinement of edge sets (Shiple, Ranjan, Sangiovanni-Vincentelli and Brayton, "Deciding State Reachability
 * for Large FSMs"). The state graph lies between two that have small BDDs. A path in the smaller is real, and
 * if the larger has none there is none. While neither decides, only the edges of the larger graph that leave
 * the known reachable states or enter the known bad ones are examined: true ones join the smaller graph, and
 * false ones leave the larger. The paper's authors did not implement it; docs/methods/bdd-checkers.md says
 * what we had to decide.
 */

import { FALSE } from '../../bdd/edge.ts';
import { checkBy } from '../../checking/verbs.ts';
import { traceThrough } from '../../evidence/rings.ts';
import { number } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../../framework/search.ts';
import type { Step } from '../../framework/step.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import type { Machine } from '../../machine/machine.ts';
import { equalityOptions, imageOptions } from '../../traversal/options.ts';
import { machineFor } from '../../traversal/plan-machine.ts';
import { Edges } from './edges.ts';
import { Graphs } from './graphs.ts';

const options = {
  threshold: number({
    default: 10_000,
    min: 0,
    max: 1e9,
    trials: [0, 1, 8, 20],
    help: 'The nodes above which a set of edges is approximated; 0 for no graphs, and so a plain search from both ends.',
  }),
  alpha: number({
    default: 0.99,
    min: 0,
    max: 1,
    fractional: true,
    trials: [0, 0.5],
    help: 'How an approximation weighs closeness (1) against few nodes (0).',
  }),
  'part-size': number({
    default: 10_000,
    min: 1,
    max: 1e9,
    trials: [1, 15],
    help: 'The most nodes, summed over its terms, in one part of the relation. Between parts, a large product has its inputs cut.',
  }),
  'cut-size': imageOptions['cut-size'],
  reorder: imageOptions.reorder,
  order: imageOptions.order,
  ...equalityOptions,
};

const TECHNIQUE = 'edge graphs';

const code = new Pseudocode({
  start: 'U, V = a subset and a superset of the edges; `I` = initial states; `F` = `bad` states',
  repeat: 'repeat:',
  extend: '  `I` = all that `I` reaches in U; `F` = all that reaches `F` in U',
  fails: '  if `I` meets `F`: the property fails',
  narrow: '  `possible paths` = the states between `I` and `F` in V; if there are none: the property holds',
  refine: '  of the edges of V that leave `I` or enter `F`, add true ones to U and remove false ones from V',
});

async function* search(context: SearchContext<typeof options>): SearchSteps {
  const machine = machineFor(context);
  const { bdd, relation } = machine;
  const [bad] = context.bad;
  const at = code.marker(context, 'exact', machine);
  at('start', { I: machine.initial, F: () => machine.publish(machine.badStates(bad)) });
  yield { says: 'The run begins by approximating the edges from both sides.' };
  const { threshold } = context.options;
  const because = 'the larger graph ruled out no state, and the smaller led no farther than one image';
  if (threshold > 0) context.techniques.unused(TECHNIQUE, { because, option: 'threshold', value: 4 * threshold });
  const edges = new Edges(bdd, relation, context.options);
  const graphs = bdd.scope(() => new Graphs(machine, relation, edges, machine.badStates(bad)));
  const { initial, final } = graphs;
  for (let round = 1; ; round++) {
    at('repeat');
    bdd.scope(() => graphs.extendKnown());
    at('extend', { I: initial.states, F: final.states });
    const met = bdd.scope(() => (graphs.meeting === FALSE ? undefined : initial.rings.picker.stateIn(graphs.meeting)));
    at('fails');
    const isConnected = met !== undefined || bdd.scope(() => graphs.narrow());
    if (!met) at('narrow', { 'possible paths': graphs.live });
    if (graphs.hasHelped || edges.losses === 0) context.techniques.used(TECHNIQUE);
    yield roundStep(machine, graphs, round);
    if (met) {
      const places = { forward: initial.rings.placeOf(met), backward: final.rings.placeOf(met) };
      return {
        says: 'True edges lead from reset to a bad state.',
        traces: async () => [await traceThrough(met, bad, places)],
      };
    }
    if (!isConnected) {
      const proof = { states: machine.publish(graphs.harmless.value) };
      return { says: 'Even the larger graph has no path from reset to a bad state.', proof };
    }
    bdd.scope(() => graphs.refine());
    at('refine');
  }
}

function roundStep(machine: Machine, graphs: Graphs, round: number): Step {
  const { bdd } = machine;
  const { initial, final, live, harmless, over, under, wasExact } = graphs;
  const source = wasExact ? 'an exact look at the border' : 'approximation';
  return {
    says: `Round ${round} followed the true edges that ${source} had found, and narrowed the possible paths.`,
    mark: wasExact ? 'exact' : undefined,
    metrics: { 'nodes of the larger graph': bdd.size(over.value), 'nodes of the smaller graph': bdd.size(under.value) },
    sets: () => [
      { name: `ring ${round - 1}`, role: 'ring', bound: 'under', set: machine.publish(initial.states.value) },
      {
        name: `backward ring ${round - 1}`,
        role: 'backward-ring',
        bound: 'under',
        set: machine.publish(final.states.value),
      },
      { name: 'bad', role: 'bad', bound: 'exact', set: final.rings.sets[0] },
      { name: 'possible paths', role: 'halo', bound: 'over', set: machine.publish(live.value) },
      {
        name: 'pruned',
        role: 'pruned',
        bound: 'exact',
        set: bdd.scope(() => machine.publish(bdd.without(harmless.value, live.value))),
      },
    ],
  };
}

export const edgeRefinement = defineStrategy({
  id: 'edge-refinement',
  title: 'Edge refinement',
  summary: 'Keeps a subset and a superset of the transitions, and refines both where they matter until one decides.',
  source: 'Shiple, Ranjan, Sangiovanni-Vincentelli and Brayton, "Deciding State Reachability for Large FSMs"',
  family: 'hybrid',
  options,
  pseudocode: code.lines,
  check: checkBy(search, 'each'),
});
