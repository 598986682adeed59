import { type Bdd, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { buildGates, type GateOptions } from '../gate-functions.ts';
import type { Machine } from '../machine.ts';
import { nextVariable } from '../variables.ts';

/** One step of some latches, as functions of the present state, the inputs and the cut points. */
export interface TransitionLogic {
  readonly latches: readonly number[];
  /** One for each of `latches`. */
  readonly nextFunctions: readonly Bdd[];
  /** What must hold besides: the definitions of the cut points, and the circuit's constraints. */
  readonly conditions: readonly Bdd[];
  readonly cutVariables: readonly number[];
}

/** Rooted in the caller's scope. */
export function transitionLogic(machine: Machine, latches: readonly number[], options: GateOptions): TransitionLogic {
  const { bdd, circuit } = machine;
  const literals = [
    ...latches.map((latch) => circuit.latches[latch].next),
    ...circuit.constraints.map(({ literal }) => literal),
  ];
  const { functions, cuts } = buildGates(machine, literals, options);
  const definitions = cuts.map((cut) => bdd.xnor(bdd.variable(cut.variable), cut.function));
  return {
    latches,
    nextFunctions: functions.slice(0, latches.length),
    conditions: [...definitions, ...functions.slice(latches.length).filter((f) => f !== TRUE)],
    cutVariables: cuts.map(({ variable }) => variable),
  };
}

/** The relation as a conjunction: the conditions, and "next variable ≡ next function" for each latch. */
export function conjunctsOf(bdd: BddManager, { latches, nextFunctions, conditions }: TransitionLogic): Bdd[] {
  return [...conditions, ...latches.map((latch, at) => bdd.xnor(bdd.variable(nextVariable(latch)), nextFunctions[at]))];
}
