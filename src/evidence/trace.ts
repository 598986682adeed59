import { type Circuit, isInitial, type Literal, type State } from '../circuit/circuit.ts';
import { evaluate, literalValue, meetsConstraints, nextState } from '../circuit/simulator.ts';
import { ltlValues } from './ltl-values.ts';
import type { LtlProperty, Property } from './property.ts';
import { Replay } from './replay.ts';

/** A path through the whole original circuit: a value for every latch at first, and for every input in each frame. */
export interface Trace {
  readonly initial: State;
  /** One frame more than the path has transitions, since the last state has inputs too. A lasso's last frame makes a transition. */
  readonly inputs: readonly Uint8Array[];
  /** For a lasso, the frame whose state follows the last. */
  readonly loop?: number;
}

/** In transitions: 0 when an initial state is bad. */
export function traceLength(trace: Trace): number {
  return trace.loop === undefined ? trace.inputs.length - 1 : trace.inputs.length;
}

/** Replays a trace on the plain simulator. Says why it is no counterexample, or nothing if it is one. */
export function traceFault(circuit: Circuit, property: Property, trace: Trace): string | undefined {
  if (trace.inputs.length === 0) return 'it has no frames';
  if (trace.initial.length !== circuit.latches.length) return 'its first state has the wrong number of latches';
  if (!isInitial(circuit, trace.initial)) return 'its first state is not initial';

  const awaited = new Set<Literal>();
  if (property.kind === 'justice' || property.kind === 'ltl') {
    if (trace.loop === undefined) return 'it has no loop';
    for (const literal of property.kind === 'justice' ? property.literals : []) awaited.add(literal);
    for (const { literal } of circuit.fairness) awaited.add(literal);
  }
  let state = trace.initial;
  let loopState: State | undefined;
  for (const [frame, inputs] of trace.inputs.entries()) {
    if (inputs.length !== circuit.inputs.length) return `frame ${frame} has the wrong number of inputs`;
    const values = evaluate(circuit, state, inputs);
    if (!meetsConstraints(circuit, values)) return `a constraint is broken in frame ${frame}`;
    if (frame === trace.loop) loopState = state;
    if (loopState) for (const literal of awaited) if (literalValue(values, literal)) awaited.delete(literal);
    const isLast = frame === trace.inputs.length - 1;
    if (isLast && property.kind === 'safety' && !literalValue(values, property.bad)) return 'its last frame is not bad';
    state = nextState(circuit, values);
  }
  if (trace.loop !== undefined && !loopState?.every((bit, latch) => bit === state[latch]))
    return 'its loop does not close';
  if (awaited.size > 0) return 'its loop misses a justice or fairness condition';
  return property.kind === 'ltl' ? ltlFault(circuit, property, trace) : undefined;
}

function ltlFault(circuit: Circuit, { formula }: LtlProperty, trace: Trace): string | undefined {
  const { length } = trace.inputs;
  const { loop = 0 } = trace;
  const replay = new Replay(circuit, trace);
  const isTrue = (literal: Literal, frame: number): boolean => replay.valueOf(literal, frame) === 1;
  const recurs = (literal: Literal): boolean =>
    trace.inputs.some((_, frame) => frame >= loop && isTrue(literal, frame));
  if (circuit.model?.compassion.some(({ request, response }) => recurs(request) && !recurs(response))) {
    return 'its loop breaks a compassion condition';
  }
  return ltlValues(formula, { length, loop }, isTrue).get(formula)?.[0] ? 'it satisfies the formula' : undefined;
}
