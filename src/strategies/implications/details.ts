/** What the Implications view is told. Literals are the circuit's. */
import type { Literal, State } from '../../circuit/circuit.ts';
import { DetailKind } from '../../framework/step.ts';
import type { SetSize } from '../../machine/state-set.ts';

/** `from` implies `to`, and so the negation of `to` implies that of `from`. */
export type Implication = readonly [from: Literal, to: Literal];

/** A transitively reduced set of implications. */
export interface ReducedGraph {
  /** Literals that are always true. */
  readonly constants: readonly Literal[];
  /** Two or more equal literals each. The first stands for them all in `edges`. */
  readonly classes: readonly (readonly Literal[])[];
  /** One of each pair of contrapositives. */
  readonly edges: readonly Implication[];
}

/** Simulation and the base case visit reachable states. The inductive step may not. */
export type Phase = 'simulation' | 'base' | 'step';

/** A state and an input under which `from` is true and `to` is false. */
export interface Refutation {
  readonly implication: Implication;
  readonly state: State;
  readonly inputs: Uint8Array;
}

export interface Round {
  /** How many nets are in the window. */
  readonly window: number;
  readonly phase: Phase;
  /** What is left after the round: all the implications, and those of the reduced graph. */
  readonly candidates: number;
  readonly reduced: number;
  /** The first few that fell. */
  readonly refutations: readonly Refutation[];
}

export interface ProvedGraph extends ReducedGraph {
  readonly window: number;
  /** How many nets a window could hold. */
  readonly nets: number;
  /** How many implications the graph stands for. */
  readonly implications: number;
}

export interface IdealComparison {
  readonly reachable: SetSize;
  /** What all the true implications leave. */
  readonly ideal: SetSize;
  readonly implications: number;
}

export const roundDetail = new DetailKind<Round>('implication-round');
export const graphDetail = new DetailKind<ProvedGraph>('implication-graph');
export const idealDetail = new DetailKind<IdealComparison>('implication-ideal');
