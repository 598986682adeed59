/** "Is this state reachable?" as a safety property, so that any checker can give the path. */
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, negate, type State } from '../circuit/circuit.ts';

/**
 * A circuit with the same inputs whose one bad literal is true in that state. Its first latches are the given circuit's.
 * A reachable state need have no input that meets the constraints, so they give way to a last latch, which tells whether they were met until now.
 */
export function stateGoal(circuit: Circuit, state: State): Circuit {
  const builder = new CircuitBuilder(circuit.name);
  const inputs = circuit.inputs.map(({ name }) => builder.input(name));
  const latches = circuit.latches.map(({ name, reset }) => builder.latch(name, reset));
  const isLegal = builder.latch('$legal', 1);
  const copyOf = builder.embed(circuit, inputs, latches);
  for (const [index, { next }] of circuit.latches.entries()) builder.setNext(latches[index], copyOf(next));
  builder.setNext(isLegal, builder.andAll([isLegal, ...circuit.constraints.map(({ literal }) => copyOf(literal))]));
  builder.bad(
    'the state',
    builder.andAll([isLegal, ...latches.map((latch, index) => (state[index] ? latch : negate(latch)))]),
  );
  return builder.finish();
}
