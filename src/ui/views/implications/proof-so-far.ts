import type { StepRecord } from '../../../engine/protocol.ts';
import {
  graphDetail,
  type IdealComparison,
  idealDetail,
  type ProvedGraph,
  type Round,
  roundDetail,
} from '../../../strategies/implications/details.ts';

export interface RoundAt extends Round {
  readonly step: number;
}

export interface ProofSoFar {
  readonly rounds: readonly RoundAt[];
  /** Of the last window that was closed. */
  readonly graph?: ProvedGraph;
  readonly ideal?: IdealComparison;
}

/** What a run had said of implications by one of its steps. */
export function proofSoFar(steps: readonly StepRecord[], last: number): ProofSoFar {
  const rounds: RoundAt[] = [];
  let graph: ProvedGraph | undefined;
  let ideal: IdealComparison | undefined;
  for (const [step, { details }] of steps.slice(0, last + 1).entries()) {
    const round = roundDetail.findIn(details);
    if (round) rounds.push({ ...round, step });
    graph = graphDetail.findIn(details) ?? graph;
    ideal = idealDetail.findIn(details) ?? ideal;
  }
  return { rounds, graph, ideal };
}
