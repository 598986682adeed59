import type { Bdd } from '../../bdd/edge.ts';
import { verbsOf } from '../../checking/verbs.ts';
import { flag, number, type OptionValues, text } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext } from '../../framework/search.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import { factorOf } from '../../machine/images/factor.ts';
import { conjunctsOf } from '../../machine/images/transition-logic.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { allDigits } from '../../support/format-count.ts';
import type { ForwardModel, ForwardStep, ForwardSteps } from '../../traversal/forward-search.ts';
import { forwardSearch } from '../../traversal/forward-search.ts';
import { searchOptions } from '../../traversal/options.ts';
import { Publisher } from '../../traversal/publisher.ts';
import { rankSplitVariables, requireFewSplits, variablesNamed } from '../../traversal/split-variables.ts';
import { everyAssignment, MOST_SPLIT_VARIABLES } from '../../traversal/splits.ts';
import { Traversal } from '../../traversal/traversal.ts';
import { Mode } from './mode.ts';
import { Squaring } from './squaring.ts';
import { TraceLog } from './trace-log.ts';

const options = {
  modes: number({
    default: 2,
    min: 1,
    max: 2 ** MOST_SPLIT_VARIABLES,
    trials: [1, 4],
    help: 'How many modes to make by splitting on inputs, rounded down to a power of two.',
  }),
  split: text('The names of the inputs or latches whose values make the modes, in place of an automatic choice.', [
    'q0',
    'q2, q1',
  ]),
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
    default: 20_000,
    min: 1,
    max: 1e9,
    trials: [1, 40],
    help: 'The most nodes in a squared relation. A mode keeps the last one that fitted.',
  }),
  incremental: flag(true, "Square each mode together with the previous mode's squared relation."),
  threshold: number({
    default: 5000,
    min: 1,
    max: 1e9,
    trials: [10],
    help: 'The most nodes in a part of a relation while it is squared.',
  }),
  ...searchOptions,
};

const code = new Pseudocode({
  start: '`reached` = initial states; split the relation into modes',
  repeat: 'until no mode adds a state:',
  mode: '  for each mode, until it adds no state:',
  test: '    if it has taken many images, and its relation is still small:',
  square: '      its relation = that relation, twice in a row',
  image: '    `new states` = image(`reached`) in the mode − `reached`',
  add: '    `reached` = `reached` ∪ `new states`',
});

async function* search(
  context: SearchContext<typeof options>,
  { machine, at }: ForwardModel<typeof code>,
): ForwardSteps {
  const { options: chosen } = context;
  const squaring = new Squaring(machine, { squared: chosen['squaring-limit'], part: chosen.threshold });
  const modes = everyAssignment(modeVariables(machine, chosen)).map((splits) => new Mode(machine, squaring, splits));
  const traversal = Traversal.forward(machine);
  const { frontier, ring, reached } = traversal;
  const [log, publisher] = [new TraceLog(machine, squaring), new Publisher(machine)];

  for (let turn = 0; modes.some(({ expanded }) => expanded.value !== reached.value); turn++) {
    at('repeat');
    const mode = modes[turn % modes.length];
    const before = chosen.incremental ? modes.at((turn % modes.length) - 1) : undefined;
    while (mode.expanded.value !== reached.value) {
      at('mode');
      at('test');
      const wasSquared = mode.imagesSinceSquaring >= chosen.patience && mode.square(chosen.squarings, before?.squared);
      if (wasSquared) at('square');
      frontier.value = mode.nextFrontier(reached.value);
      traversal.takeImage((states) => mode.image(states));
      traversal.subtractReached();
      at('image', { 'new states': ring });
      if (traversal.isRingEmpty) break;
      if (context.bad.length > 0) log.record(reached.value, mode.squared);
      traversal.addRing();
      at('add', { reached });
      mode.imagesSinceSquaring++;
      const traces: ForwardStep['traces'] = async (bad) => bad.map((literal) => log.traceInto(ring.value, literal));
      yield { ...describe(machine, mode, wasSquared, ring.value), reached: publisher.publish(reached.value), traces };
    }
  }
  at('repeat');
  return { says: 'No mode adds a new state.', reached: machine.publish(reached.value) };
}

function describe(
  machine: ReducedMachine,
  { squared, name }: Mode,
  wasSquared: boolean,
  fresh: Bdd,
): Omit<ForwardStep, 'reached'> {
  return {
    says: `An image ${squared ? `across up to ${allDigits(BigInt(squared.length))} transitions ` : ''}in ${name} added new states.`,
    mark: wasSquared ? 'squaring' : undefined,
    metrics: { 'nodes of the squared relation': squared ? machine.bdd.size(squared.pairs.value) : 0 },
    sets: () => [{ name: 'new states', role: 'ring', bound: 'exact', set: machine.publish(fresh) }],
  };
}

/** The user's, or the inputs whose cofactors shrink the relation most. */
function modeVariables(machine: ReducedMachine, chosen: OptionValues<typeof options>): number[] {
  const { bdd, circuit, inputVariables, relation } = machine;
  const named = requireFewSplits(variablesNamed(circuit, 'split', chosen.split));
  if (named.length > 0) return machine.ownVariables(named);
  return bdd.scope(() => {
    const factors = conjunctsOf(bdd, relation.logic).map((f) => factorOf(bdd, f));
    return rankSplitVariables(bdd, factors, inputVariables).slice(0, Math.log2(chosen.modes));
  });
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
