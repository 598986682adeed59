/** The independent judge of every strategy: the plain simulator, tried on every state and input. Bit i of a code is latch i. */
import { type Circuit, isInitial, type Literal, type State } from '../circuit/circuit.ts';
import { evaluate, literalValue, meetsConstraints, nextState, type Values } from '../circuit/simulator.ts';
import { range } from '../support/numbers.ts';

export const decode = (code: number, width: number): State => Uint8Array.from(range(width), (bit) => (code >> bit) & 1);
export const encode = (state: State): number => state.reduce((code, value, bit) => code | (value << bit), 0);

/** A state with an input that meets the constraints. */
export interface Move {
  readonly values: Values;
  readonly to: number;
}

export class ExplicitGraph {
  /** Every state, by its code. */
  readonly states: State[];
  readonly moves: Move[][];
  /** The reachable states' codes, each with its distance from reset. */
  readonly distances = new Map<number, number>();

  constructor(readonly circuit: Circuit) {
    const every = (width: number): State[] => range(2 ** width).map((code) => decode(code, width));
    const inputs = every(circuit.inputs.length);
    this.states = every(circuit.latches.length);
    this.moves = this.states.map((state) =>
      inputs
        .map((input) => evaluate(circuit, state, input))
        .filter((values) => meetsConstraints(circuit, values))
        .map((values) => ({ values, to: encode(nextState(circuit, values)) })),
    );
    for (const [code, state] of this.states.entries()) if (isInitial(circuit, state)) this.distances.set(code, 0);
    for (const [code, distance] of this.distances) {
      for (const { to } of this.moves[code]) if (!this.distances.has(to)) this.distances.set(to, distance + 1);
    }
  }

  get depth(): number {
    return Math.max(...this.distances.values());
  }

  /** The transitions on a shortest path to a frame where a literal holds; undefined if there is none. */
  distanceTo(literal: Literal): number | undefined {
    return [...this.distances].find(([code]) =>
      this.moves[code].some(({ values }) => literalValue(values, literal)),
    )?.[1];
  }
}
