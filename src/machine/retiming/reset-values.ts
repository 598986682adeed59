/**
 * Reset values for a retiming. A latch on a wire holds what the wire's source was at some time in the original
 * circuit's run. From time 0 on that is known by simulation, and just before it the old reset values tell. Earlier
 * still it is unknown, and the solver must find a past from which each gate that moved backward computes the old
 * reset values.
 */
import { resetState } from '../../circuit/circuit.ts';
import { evaluate, nextState, type Values } from '../../circuit/simulator.ts';
import { ALWAYS, NEVER, not, type SatLiteral } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import type { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Gates } from '../clauses/gates.ts';
import { type Lags, type RetimingGraph, weightUnder } from './graph.ts';

/** The move that takes a gate's lag up to `lag`. */
export interface BackwardMove {
  readonly gate: number;
  readonly lag: number;
}

export type ResetValues =
  /** By wire: for each latch from its source on, the source's value that it starts with. */
  | { readonly values: readonly (readonly number[])[] }
  /** No reset values allow all of these moves. */
  | { readonly conflict: readonly BackwardMove[] };

export function resetValues(graph: RetimingGraph, lags: Lags, budget: Budget): ResetValues {
  const { wires } = graph;
  const solver = new Solver(budget);
  const gates = new Gates(solver);
  const equalIf = (condition: SatLiteral, a: SatLiteral, b: SatLiteral): void => {
    solver.addClause([not(condition), not(a), b]);
    solver.addClause([not(condition), a, not(b)]);
  };
  /** By wire: what its reader takes its source to have been 1, 2, … cycles before time 0. */
  const pasts = wires.map((wire) => [
    ...graph.heldOn(wire).map(({ value }) => (value ? ALWAYS : NEVER)),
    ...range(Math.max(0, lags[wire.reader])).map(() => solver.newLiteral()),
  ]);

  const moves = new Map<SatLiteral, BackwardMove>();
  for (const gate of graph.gates) {
    for (let lag = 1; lag <= lags[gate]; lag++) {
      const isMade = solver.newLiteral();
      moves.set(isMade, { gate, lag });
      const operands = graph.faninsOf(gate).map((at) => pasts[at][lag + wires[at].weight - 1] ^ wires[at].sign);
      const computed = gates.and(operands);
      for (const at of graph.fanouts[gate]) equalIf(isMade, pasts[at][lag - 1], computed);
    }
  }
  if (solver.solve([...moves.keys()]) === 'unsat')
    return { conflict: solver.core.flatMap((of) => moves.get(of) ?? []) };
  for (const isMade of moves.keys()) solver.addClause([isMade]);

  // Wires from one source share a latch only if they agree on its value, so they are made to wherever they can.
  const agreements = new Set<SatLiteral>();
  for (const fanout of graph.fanouts) {
    const shared: SatLiteral[] = [];
    for (const at of fanout.toSorted((a, b) => wires[b].weight - wires[a].weight)) {
      for (const [ago, value] of pasts[at].entries()) {
        shared[ago] ??= value;
        if (ago < wires[at].weight || shared[ago] === value) continue;
        const agrees = solver.newLiteral();
        equalIf(agrees, value, shared[ago]);
        agreements.add(agrees);
      }
    }
  }
  while (solver.solve([...agreements]) === 'unsat') agreements.delete(solver.core[0]);

  const run = simulate(graph, -lags.reduce((least, lag) => Math.min(least, lag), 0));
  const values = wires.map((wire, at) =>
    range(weightUnder(wire, lags)).map((place) => {
      const time = -1 - place - lags[wire.source];
      return time >= 0 ? run[time][wire.source] : solver.value(pasts[at][-1 - time]);
    }),
  );
  return { values };
}

/** A gate can move forward only as far as no input reaches it, so any inputs will do. */
function simulate({ circuit }: RetimingGraph, cycles: number): Values[] {
  const inputs = new Uint8Array(circuit.inputs.length);
  const run: Values[] = [];
  for (let state = resetState(circuit); run.length < cycles; state = nextState(circuit, run[run.length - 1])) {
    run.push(evaluate(circuit, state, inputs));
  }
  return run;
}
