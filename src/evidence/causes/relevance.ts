/** The inputs that matter to a failure. All the others may change, together, and the trace is still a counterexample. */
import { type Circuit, type Literal, nodeCount, type Signal } from '../../circuit/circuit.ts';
import { coneOfInfluence } from '../../circuit/cone.ts';
import { evaluateTernary, nextTernaryState, ternaryValue, UNKNOWN } from '../../circuit/ternary.ts';
import type { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { literalsOf, type Property } from '../property.ts';
import type { Trace } from '../trace.ts';
import { bitAt, flipBit, type Grid, valueAt } from './grid.ts';
import { justify, type Moment } from './justify.ts';

/** In gates evaluated, for trying to do without each input that the first walk needed. */
const PRUNING_EFFORT = 30_000_000;

/** Only the inputs' bits of the result have a meaning. Without a property, what matters is the last state. */
export function relevantInputs(
  circuit: Circuit,
  property: Property | undefined,
  trace: Trace,
  values: Grid,
  budget: Budget,
): Grid {
  const goals = goalsOf(circuit, property, trace, values);
  const relevant = justify(circuit, values, goals, budget);
  const inputs = (frame: number): number[] =>
    circuit.inputs.map((_, input) => (bitAt(relevant, 1 + input, frame) ? trace.inputs[frame][input] : UNKNOWN));
  const areGoalsForced = (): boolean => {
    let state = trace.initial;
    const frames = range(values.frames).map((frame) => {
      const ternary = evaluateTernary(circuit, state, inputs(frame));
      state = nextTernaryState(circuit, ternary);
      return ternary;
    });
    return goals.every(({ literal, frame }) => ternaryValue(frames[frame], literal) !== UNKNOWN);
  };

  let trials = Math.floor(PRUNING_EFFORT / (values.frames * (nodeCount(circuit) + 100)));
  for (let frame = 0; frame < values.frames && trials > 0; frame++) {
    for (let node = 1; node <= circuit.inputs.length && trials > 0; node++) {
      if (!bitAt(relevant, node, frame)) continue;
      budget.check();
      trials--;
      flipBit(relevant, node, frame);
      if (!areGoalsForced()) flipBit(relevant, node, frame);
    }
  }
  return relevant;
}

/** The values that make the trace what it is. */
function goalsOf(circuit: Circuit, property: Property | undefined, { loop }: Trace, values: Grid): Moment[] {
  const frames = range(values.frames);
  const last = values.frames - 1;
  const at = (frame: number, literals: readonly Literal[]): Moment[] => literals.map((literal) => ({ literal, frame }));
  const ownLiterals = (signals: readonly Signal[]): Literal[] => signals.map(({ literal }) => literal);
  const constraints = frames.flatMap((frame) => at(frame, ownLiterals(circuit.constraints)));
  if (!property) return [...constraints, ...at(last, ownLiterals(circuit.latches))];
  if (property.kind === 'safety') return [...constraints, ...at(last, [property.bad])];

  const literals = literalsOf(circuit, property);
  const latches = coneOfInfluence(circuit, literals).latches.map((latch) => circuit.latches[latch]);
  const [present, following] = [ownLiterals(latches), latches.map(({ next }) => next)];
  const ends = loop === undefined ? at(last, present) : [...at(loop, present), ...at(last, following)];
  const lastTrue = (literal: Literal): number => frames.findLast((frame) => valueAt(values, literal, frame)) ?? 0;
  const shown =
    property.kind !== 'justice'
      ? frames.flatMap((frame) => at(frame, literals))
      : literals.map((literal) => ({ literal, frame: lastTrue(literal) }));
  return [...constraints, ...ends, ...shown];
}
