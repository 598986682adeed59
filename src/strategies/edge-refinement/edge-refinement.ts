/**
 * Refinement of edge sets (Shiple, Ranjan, Sangiovanni-Vincentelli and Brayton, "Deciding State Reachability
 * for Large FSMs"). The state graph lies between two that have small BDDs. A path in the smaller is real, and
 * if the larger has none there is none. While neither decides, only the edges of the larger graph that leave
 * the known reachable states or enter the known bad ones are examined: true ones join the smaller graph, and
 * false ones leave the larger. The paper's authors did not implement it; docs/methods/bdd-checkers.md says
 * what we had to decide.
 */
import { FALSE } from '../../bdd/edge.ts';
import { eachOnItsCone } from '../../checking/on-cone.ts';
import type { Literal, State } from '../../circuit/circuit.ts';
import type { Finding } from '../../evidence/finding.ts';
import type { SafetyProperty } from '../../evidence/property.ts';
import { traceThrough } from '../../evidence/rings.ts';
import { number } from '../../framework/options.ts';
import type { Step, Steps } from '../../framework/step.ts';
import { type CheckContext, defineStrategy } from '../../framework/strategy.ts';
import type { Machine } from '../../machine/machine.ts';
import { buildRelation } from '../../machine/relation.ts';
import { imageOptions } from '../../traversal/options.ts';
import { Edges } from './edges.ts';
import { Graphs } from './graphs.ts';

const options = {
  threshold: number({
    default: 10_000,
    min: 1,
    max: 1e9,
    trials: [1, 8, 20],
    help: 'The nodes above which a set of edges is approximated.',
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
    help: 'The most nodes, summed over its terms, in one part of the relation. Inputs that two parts read are cut.',
  }),
  'cut-size': imageOptions['cut-size'],
  reorder: imageOptions.reorder,
  order: imageOptions.order,
};
type Context = CheckContext<typeof options>;

async function* decide(context: Context, machine: Machine, { bad }: SafetyProperty): Steps {
  const { bdd } = machine;
  yield { says: 'The run begins by approximating the edges from both sides.', line: 0 };
  const relation = buildRelation(machine, { cutSize: context.options['cut-size'] });
  const edges = new Edges(bdd, relation, context.options);
  const graphs = bdd.scope(() => new Graphs(machine, relation, edges, machine.statesWhere(bad)));
  for (let round = 1, wasExact = false; ; round++) {
    bdd.scope(() => graphs.extendKnown());
    const met = bdd.scope(() =>
      graphs.meeting === FALSE ? undefined : graphs.initial.rings.mover.stateIn(graphs.meeting),
    );
    const isConnected = met !== undefined || bdd.scope(() => graphs.narrow());
    yield roundStep(machine, graphs, round, wasExact);
    if (met) return { says: 'True edges lead from reset to a bad state.', findings: [await failure(graphs, met, bad)] };
    if (!isConnected) {
      const invariant = { states: machine.publish(graphs.harmless.value) };
      const says = 'Even the larger graph has no path from reset to a bad state.';
      return { says, findings: [{ property: 0, verdict: 'holds', invariant }] };
    }
    wasExact = bdd.scope(() => graphs.refine());
  }
}

async function failure({ initial, final }: Graphs, state: State, bad: Literal): Promise<Finding> {
  const [forward, backward] = [initial.rings.placeOf(state), final.rings.placeOf(state)];
  return { property: 0, verdict: 'fails', trace: await traceThrough(state, bad, { forward, backward }) };
}

function roundStep(machine: Machine, graphs: Graphs, round: number, wasExact: boolean): Step {
  const { bdd } = machine;
  const { initial, final, live, harmless, over, under } = graphs;
  const source = wasExact ? 'an exact look at the border' : 'approximation';
  return {
    says: `Round ${round} followed the true edges that ${source} had found, and narrowed the possible paths.`,
    mark: wasExact ? 'exact' : undefined,
    line: 4,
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
  pseudocode: [
    'U, V = a subset and a superset of the edges; I = initial states; F = `bad` states',
    'repeat:',
    '  I = all that I reaches in U; F = all that reaches F in U',
    '  if I meets F: the property fails',
    '  `possible paths` = the states between I and F in V; if there are none: the property holds',
    '  of the edges of V that leave I or enter F, add true ones to U and remove false ones from V',
  ],
  check: (context) => eachOnItsCone(context, decide),
});
