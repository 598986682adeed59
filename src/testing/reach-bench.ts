import { readCircuit } from '../circuit/load.ts';
import type { History } from '../engine/history.ts';
import type { RunRequest, RunResult } from '../engine/protocol.ts';
import { runHere } from '../engine/run-here.ts';
import type { OptionValues } from '../framework/options.ts';

/** Runs a strategy's `reach` on .bench text, on this thread and with history. */
export function reachBench(
  text: string,
  strategy: string,
  options: OptionValues = {},
  more: Partial<RunRequest> = {},
): Promise<RunResult & { history: History }> {
  return runHere({
    circuit: readCircuit('test.bench', text),
    verb: 'reach',
    strategy,
    options,
    history: true,
    ...more,
  });
}

/** The states so far after each step. */
export const countsOf = ({ steps }: RunResult): (bigint | undefined)[] =>
  steps.map(({ reached }) => reached?.size.states);
