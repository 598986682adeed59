/**
 * A sequential circuit as an and-inverter graph. Nodes are numbered as in binary AIGER: the constant,
 * the inputs, the latches, then the gates, each after its operands. It is plain data, so it crosses
 * to a worker as it is.
 */

import type { Monitors } from './assertions/assertion.ts';
import type { Btor2Ports } from './btor2/ports.ts';
import type { Model } from './model/model.ts';
import type { Variable } from './variables.ts';

/** Twice a node's number, plus one if negated. */
export type Literal = number;

export const LOW: Literal = 0;
export const HIGH: Literal = 1;

export const negate = (literal: Literal): Literal => literal ^ 1;
export const isNegated = (literal: Literal): boolean => (literal & 1) === 1;
export const nodeOf = (literal: Literal): number => literal >> 1;
export const literalOf = (node: number): Literal => node << 1;

/** Lines and columns count from 1. */
export interface SourcePosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Signal {
  readonly name: string;
  readonly literal: Literal;
  readonly position?: SourcePosition;
}

export type Reset = 0 | 1 | 'free';

export interface Latch extends Signal {
  readonly next: Literal;
  readonly reset: Reset;
  /** The file gives no reset value, so `reset` is the format's default or the user's choice. */
  readonly resetIsOpen: boolean;
  /**
   * Set on a latch that is there only for free clocks, and has a value of the step before. Where that is a register's,
   * `net` names the register.
   */
  readonly remembers?: { readonly net?: string };
}

/** A named wire of the source. */
export interface Net extends Signal {
  /** The gate that drives it as the user wrote it, with operands as indices into `nets`. */
  readonly driver?: { readonly type: string; readonly operands: readonly number[] };
}

/** Fails when a fair path makes each of its literals true infinitely often. */
export interface Justice {
  readonly name: string;
  readonly literals: readonly Literal[];
  readonly position?: SourcePosition;
}

/** A vector as its source declares it, `[left:right]`. The right index is the least significant. */
export interface BusRange {
  readonly name: string;
  readonly left: number;
  readonly right: number;
}

export interface Circuit {
  readonly name: string;
  readonly inputs: readonly Signal[];
  readonly latches: readonly Latch[];
  /** The two operands of each and-gate, one pair after another. */
  readonly gates: Int32Array;
  readonly outputs: readonly Signal[];
  readonly bad: readonly Signal[];
  /** A transition exists only where all of these hold of its state and input. */
  readonly constraints: readonly Signal[];
  readonly justice: readonly Justice[];
  readonly fairness: readonly Signal[];
  /** Goals whose traces are shown and which decide no verdict. */
  readonly covers: readonly Signal[];
  /** Every name a user can refer to, inputs and latches included. */
  readonly nets: readonly Net[];
  /** Where a behavioural source computes what has no name: the result of each operator, branch and assignment. */
  readonly expressions?: readonly { readonly literal: Literal; readonly position: SourcePosition }[];
  /** Of a bus that is not listed here, the lowest index is the least significant. */
  readonly buses?: readonly BusRange[];
  /** Under free clocks, the inputs that are clocks. Undefined under one clock. */
  readonly clocks?: readonly string[];
  /** Where the source has typed variables: all of them, so every latch is a bit of one. */
  readonly variables?: readonly Variable[];
  /** Where the circuit encodes a model whose states and properties are not simply its own. */
  readonly model?: Model;
  /** Where the source has concurrent assertions. `withoutMonitors` gives the design alone. */
  readonly monitors?: Monitors;
  /** Of a BTOR2 file, for its witnesses. */
  readonly btor2?: Btor2Ports;
}

/** A value, 0 or 1, for every latch in the file's order. */
export type State = Uint8Array;

export const firstLatchNode = (circuit: Circuit): number => 1 + circuit.inputs.length;
export const firstGateNode = (circuit: Circuit): number => firstLatchNode(circuit) + circuit.latches.length;
export const gateCount = (circuit: Circuit): number => circuit.gates.length / 2;
export const nodeCount = (circuit: Circuit): number => firstGateNode(circuit) + gateCount(circuit);

/** The index in `circuit.latches` of a latch's literal, of either sign. */
export const latchOf = (circuit: Circuit, literal: Literal): number => nodeOf(literal) - firstLatchNode(circuit);

export function operandsOf(circuit: Circuit, gateNode: number): [Literal, Literal] {
  const at = 2 * (gateNode - firstGateNode(circuit));
  return [circuit.gates[at], circuit.gates[at + 1]];
}

/** The initial state in which the free latches are 0. */
export function resetState(circuit: Circuit): State {
  return Uint8Array.from(circuit.latches, ({ reset }) => (reset === 1 ? 1 : 0));
}

export function isInitial(circuit: Circuit, state: State): boolean {
  return circuit.latches.every(({ reset }, index) => reset === 'free' || reset === state[index]);
}
