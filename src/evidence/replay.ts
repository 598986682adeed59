/** A trace on the plain simulator: its states are kept, and the other values of a frame are computed when asked for. */
import type { Circuit, Literal, State } from '../circuit/circuit.ts';
import { evaluate, literalValue, nextState, type Values } from '../circuit/simulator.ts';
import { Budget } from '../support/budget.ts';
import type { Trace } from './trace.ts';

const CACHED_FRAMES = 8;

export class Replay {
  private readonly cached = new Map<number, Values>();

  /** One for each frame, and then the state that follows the last. */
  readonly states: readonly State[];

  constructor(
    readonly circuit: Circuit,
    readonly trace: Trace,
  ) {
    this.states = statesOf(circuit, trace);
  }

  get frameCount(): number {
    return this.trace.inputs.length;
  }

  valuesAt(frame: number): Values {
    const values = this.cached.get(frame) ?? evaluate(this.circuit, this.states[frame], this.trace.inputs[frame]);
    if (this.cached.size >= CACHED_FRAMES && !this.cached.has(frame)) this.cached.clear();
    this.cached.set(frame, values);
    return values;
  }

  valueOf(literal: Literal, frame: number): number {
    return literalValue(this.valuesAt(frame), literal);
  }
}

export function statesOf(circuit: Circuit, trace: Trace, budget: Budget = Budget.unlimited): State[] {
  const states = [trace.initial];
  for (const [frame, inputs] of trace.inputs.entries()) {
    budget.check();
    states.push(nextState(circuit, evaluate(circuit, states[frame], inputs)));
  }
  return states;
}

/** The first frame whose state also follows the last frame, if the trace is a lasso. */
export function loopOf(states: readonly State[]): number | undefined {
  const last = states[states.length - 1];
  const loop = states.findIndex((state) => state.every((bit, latch) => bit === last[latch]));
  return loop < states.length - 1 ? loop : undefined;
}
