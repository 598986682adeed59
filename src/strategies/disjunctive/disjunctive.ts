/**
 * Disjunctive partitioning with partial squaring (Cabodi, Camurati, Lavagno and Quer, "Disjunctive Partitioning and
 * Partial Iterative Squaring"). The relation is a union of modes, such as "counting" and "loading", and the states
 * that one mode reaches alone tend to be dense. So each mode runs to its own fixpoint in turn, until none adds
 * anything. A mode that proves deep has its relation squared, and then crosses twice as many transitions a step.
 */
import { FALSE } from '../../bdd/edge.ts';
import { bothVerbs, type Ground, relationOptionsOf, type SearchSteps, searchOptions } from '../../checking/search.ts';
import { flag, number, type OptionValues, text } from '../../framework/options.ts';
import { type Context, defineStrategy } from '../../framework/strategy.ts';
import { factorOf } from '../../machine/images/factor.ts';
import { conjunctsOf } from '../../machine/images/transition-logic.ts';
import { allDigits } from '../../support/format-count.ts';
import { chooseFrontier } from '../../traversal/frontier.ts';
import { MOST_SPLIT_VARIABLES } from '../../traversal/most-splits.ts';
import { Publisher } from '../../traversal/publisher.ts';
import { rankSplitVariables, requireFewSplits, variablesNamed } from '../../traversal/split-variables.ts';
import { everyAssignment } from '../../traversal/splits.ts';
import { Mode } from './mode.ts';
import { Leaps } from './squaring.ts';
import { Journey } from './trace-log.ts';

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
    help: 'The steps that a mode takes before each squaring.',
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

async function* search({ options: chosen }: Context<typeof options>, ground: Ground): SearchSteps {
  const { machine, relation } = ground;
  const { bdd } = machine;
  const leaps = new Leaps(machine, relation, { leap: chosen['squaring-limit'], part: chosen.threshold });
  const modes = everyAssignment(modeVariables(ground, chosen)).map(
    (splits) => new Mode(machine, leaps, splits, relationOptionsOf(chosen)),
  );
  const [reached, fresh] = [bdd.hold(machine.initial), bdd.hold(FALSE)];
  const [journey, publisher] = [new Journey(ground, leaps), new Publisher(machine)];

  for (let turn = 0; modes.some(({ expanded }) => expanded.value !== reached.value); turn++) {
    const mode = modes[turn % modes.length];
    while (mode.expanded.value !== reached.value) {
      const earlier = chosen.incremental ? modes.at((turn % modes.length) - 1)?.leap : undefined;
      const wasSquared = mode.strides >= chosen.patience && mode.square(chosen.squarings, earlier);
      fresh.value = bdd.scope(() => {
        const frontier = chooseFrontier(
          bdd,
          'smallest',
          bdd.without(reached.value, mode.expanded.value),
          reached.value,
        );
        return bdd.without(mode.image(frontier), reached.value);
      });
      mode.expanded.value = reached.value;
      if (fresh.value === FALSE) break;
      journey.record(reached.value, mode.leap);
      reached.value = bdd.scope(() => bdd.or(reached.value, fresh.value));
      mode.strides++;
      yield {
        says: `${mode.leap ? `A leap of up to ${allDigits(BigInt(mode.leap.length))} transitions` : 'An image'} in ${mode.name} added new states.`,
        reached: publisher.publish(reached.value),
        mark: wasSquared ? 'squaring' : undefined,
        metrics: { 'nodes of the squared relation': mode.leap ? bdd.size(mode.leap.pairs.value) : 0 },
        line: wasSquared ? 4 : 6,
        pathInto: (goal) => journey.pathInto(bdd.and(goal, fresh.value)),
        sets: () => [{ name: 'new states', role: 'ring', bound: 'exact', set: machine.publish(fresh.value) }],
      };
    }
  }
  return { says: 'No mode adds a new state.', reached: machine.publish(reached.value) };
}

/** The user's, or the inputs whose cofactors shrink the relation most. */
function modeVariables({ machine, relation }: Ground, chosen: OptionValues<typeof options>): number[] {
  const { bdd, circuit, inputVariables } = machine;
  const named = requireFewSplits(variablesNamed(circuit, 'split', chosen.split));
  if (named.length > 0) return named;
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
  pseudocode: [
    '`reached` = initial states; split the relation into modes',
    'until no mode adds a state:',
    '  for each mode, until it adds no state:',
    '    if it has taken many steps, and its relation is still small:',
    '      its relation = that relation, twice in a row',
    '    `new states` = image(`reached`) in the mode − `reached`',
    '    `reached` = `reached` ∪ `new states`',
  ],
  ...bothVerbs(search),
});
