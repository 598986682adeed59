import type { SafetyProperty } from '../evidence/property.ts';
import type { Steps } from '../framework/step.ts';
import type { CheckContext } from '../framework/strategy.ts';
import type { Machine } from '../machine/machine.ts';
import { type imageOptions, orderedMachine } from '../traversal/options.ts';
import { coneLatches } from './cone.ts';
import { inTurns } from './turns.ts';

type Context = CheckContext<Pick<typeof imageOptions, 'order' | 'reorder'>>;

/** Takes the safety properties in turns, each on a machine of its own cone. */
export function eachOnItsCone<Own extends Context>(
  context: Own,
  decide: (context: Own, machine: Machine, property: SafetyProperty) => Steps,
): Steps {
  return inTurns(context, async function* (turn): Steps {
    const { circuit, properties } = turn;
    const machine = orderedMachine(turn, coneLatches(circuit, properties));
    try {
      return yield* decide(turn, machine, properties[0] as SafetyProperty);
    } finally {
      machine.dispose();
    }
  });
}
