/**
 * Backward traversal (Ranjan, "Design and Implementation Verification of Finite State Systems", chapter 7).
 * Each preimage adds the states that are one transition farther from a bad one. The first ring that has an
 * initial state gives a shortest trace. If none does, the states outside all rings can never enter one,
 * so they are an invariant.
 */

import { type Bdd, not } from '../bdd/edge.ts';
import { checkBy } from '../checking/verbs.ts';
import { Rings, traceThrough } from '../evidence/rings.ts';
import type { Trace } from '../evidence/trace.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../framework/search.ts';
import type { Step } from '../framework/step.ts';
import { defineStrategy } from '../framework/strategy.ts';
import { backwardBound, describeReductions, type ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { bfsOptions, equalityOptions, imageOptions } from '../traversal/options.ts';
import { machineFor } from '../traversal/plan-machine.ts';
import { recordedImages } from '../traversal/recorded-images.ts';
import { Traversal } from '../traversal/traversal.ts';

const options = { ...imageOptions, frontier: bfsOptions.frontier, ...equalityOptions };

const code = new Pseudocode({
  start: '`reaching` = `backward ring` = `bad` states',
  repeat: 'while `backward ring` is not empty:',
  fails: '  if it has an initial state: the property fails',
  preimage: '  `backward ring` = its predecessors − `reaching`',
  add: '  `reaching` = `reaching` ∪ `backward ring`',
  holds: 'the property holds',
});

async function* search(context: SearchContext<typeof options>): SearchSteps {
  const machine = machineFor(context);
  const { bdd, initial } = machine;
  const [bad] = context.bad;
  const at = code.marker(context, backwardBound(machine), machine);
  const { image, details } = recordedImages(machine, 'backward', context.watched);
  const traversal = new Traversal(bdd, machine.badStates(bad), { image, frontier: context.options.frontier });
  const { ring, reached: reaching } = traversal;
  const rings = new Rings(machine, machine.relation);
  at('start', { bad: ring, 'backward ring': ring, reaching });
  while (!traversal.isRingEmpty) {
    rings.add(ring.value);
    const isMet = bdd.intersects(ring.value, initial);
    yield {
      ...ringStep(machine, rings, reaching.value),
      details,
      depthCleared: isMet ? undefined : traversal.distance,
    };
    at('repeat');
    at('fails');
    if (isMet) {
      const start = bdd.scope(() => rings.picker.stateIn(bdd.and(ring.value, initial)));
      const traces = async (): Promise<Trace[]> => [await traceThrough(start, bad, { backward: { rings } })];
      return { says: `Backward ring ${traversal.distance} has an initial state.`, traces };
    }
    traversal.advance();
    at('preimage', { 'backward ring': ring });
    at('add', { reaching });
  }
  at('holds');
  return { says: 'No initial state leads to a bad one.', proof: { states: machine.publish(not(reaching.value)) } };
}

function ringStep(machine: ReducedMachine, { sets }: Rings, reaching: Bdd): Step {
  const [distance, bound] = [sets.length - 1, backwardBound(machine)];
  return {
    says:
      distance === 0
        ? `The run begins with the bad states.${describeReductions({ ...machine.plan, lambdaLatches: [] })}`
        : `The preimage added backward ring ${distance}.`,
    sets: () => [
      { name: `backward ring ${distance}`, role: 'backward-ring', bound, set: sets[distance] },
      { name: 'bad', role: 'bad', bound, set: sets[0] },
      { name: 'reaching', role: 'part', bound, set: machine.publish(reaching) },
    ],
  };
}

export const backward = defineStrategy({
  id: 'backward',
  title: 'Backward rings',
  summary: 'Takes one preimage after another from the bad states, until it meets an initial state or finds no more.',
  source: 'Ranjan, "Design and Implementation Verification of Finite State Systems"',
  family: 'hybrid',
  options,
  pseudocode: code.lines,
  check: checkBy(search, 'each'),
});
