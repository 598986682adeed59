/** Retiming one gate at a time. The lags are all the state there is, and they count from the circuit as it was given. */
import { type Circuit, nodeOf } from '../circuit/circuit.ts';
import { coneOfInfluence } from '../circuit/cone.ts';
import { type CircuitSize, copyWithLatches, observedLiterals, sizeOf } from '../circuit/observed.ts';
import { applyLags, type Retimed } from '../machine/retiming/apply.ts';
import { type Lags, RetimingGraph, weightUnder } from '../machine/retiming/graph.ts';
import { resetValues } from '../machine/retiming/reset-values.ts';
import { type RetimingGoal, retime, shortestPeriod } from '../machine/retiming/retime.ts';
import type { Budget } from '../support/budget.ts';
import { ProofFailed } from './history.ts';
import { proveMove } from './proof.ts';
import { type RetimingParts, retimingParts } from './retiming-parts.ts';
import { type StateChange, stateChange } from './state-change.ts';

export interface HandRetiming {
  readonly circuit: Circuit;
  /** None at first. */
  readonly lags?: Lags;
}

/** A gate is the key of its part in the picture. */
export type HandMove =
  { readonly gate: number; readonly direction: 'forward' | 'backward' } | { readonly goal: RetimingGoal };

export type HandResult = { readonly lags: Lags } | { readonly refused: string };

export interface RetimingPicture extends RetimingParts {
  readonly before: CircuitSize;
  readonly now: CircuitSize;
  readonly leastPeriod: number;
  /** Proved equal to the circuit that was given. */
  readonly retimed: Circuit;
  /** What the last move did to the reachable states, if they are few. */
  readonly states?: StateChange;
}

interface Prepared {
  readonly graph: RetimingGraph;
  readonly leastPeriod: number;
  readonly names: ReadonlyMap<number, string>;
}

const prepared = new WeakMap<Circuit, Prepared>();

function prepare(given: Circuit, budget: Budget): Prepared {
  const known = prepared.get(given);
  if (known) return known;
  const circuit = copyWithLatches(given, coneOfInfluence(given, observedLiterals(given)).latches, (literal) => literal);
  const graph = new RetimingGraph(circuit);
  const names = new Map(circuit.nets.toReversed().map(({ name, literal }) => [nodeOf(literal), name]));
  const made = { graph, names, leastPeriod: shortestPeriod(graph, budget).period };
  prepared.set(given, made);
  return made;
}

export function moveLatches({ circuit, lags: given }: HandRetiming, move: HandMove, budget: Budget): HandResult {
  const { graph, names } = prepare(circuit, budget);
  if ('goal' in move) return { lags: retime(graph, move.goal, budget).retimed?.lags ?? graph.noLags() };

  const lags = given?.slice() ?? graph.noLags();
  const { gate, direction } = move;
  const name = names.get(gate) ?? 'the gate';
  lags[gate] += direction === 'backward' ? 1 : -1;
  if (graph.wires.some((wire) => weightUnder(wire, lags) < 0)) {
    const wires = direction === 'forward' ? `both inputs of ${name}` : `every wire that leaves ${name}`;
    const fixed = graph.fixed.length > 0 ? ' A latch with no reset value cannot move.' : '';
    return { refused: `Moving ${direction} takes a latch on ${wires}.${fixed}` };
  }
  if ('values' in resetValues(graph, lags, budget)) return { lags };
  return { refused: `No reset values before ${name} give those that the latches after it have.` };
}

export function drawRetiming(
  { circuit, lags }: HandRetiming,
  previous: Lags | undefined,
  budget: Budget,
): RetimingPicture {
  const { graph, leastPeriod } = prepare(circuit, budget);
  const retimedBy = (chosen: Lags = graph.noLags()): Retimed => {
    const resets = resetValues(graph, chosen, budget);
    if (!('values' in resets)) throw new Error('these lags have no reset values');
    return applyLags(graph, chosen, resets.values);
  };
  const retimed = retimedBy(lags);
  if (!proveMove(graph.circuit, { kind: 'retiming', ...retimed }, budget)) throw new ProofFailed('it is no retiming');
  return {
    ...retimingParts(graph, retimed),
    before: sizeOf(graph.circuit),
    now: sizeOf(retimed.after),
    leastPeriod,
    retimed: retimed.after,
    states: stateChange(lags && retimedBy(previous).after, retimed.after),
  };
}
