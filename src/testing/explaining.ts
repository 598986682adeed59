/** Runs and contexts for the tests of the approximation debugger. */
import { Arena } from '../bdd/arena.ts';
import type { Circuit } from '../circuit/circuit.ts';
import type { Limits } from '../engine/protocol.ts';
import { runHere } from '../engine/run-here.ts';
import { subjectOfRun } from '../engine/subject-of-run.ts';
import type { Subject } from '../explain/explanation.ts';
import type { OptionValues } from '../framework/options.ts';
import { type Context, createContext } from '../framework/strategy.ts';
import { Budget } from '../support/budget.ts';
import { Random } from '../support/random.ts';

export const SMALL_BLOCKS = { 'block-size': 2, overlap: 0, refine: 0, strengthen: 'none', 'equal-latches': false };

const arena = new Arena();

/** It ends the one before. */
export function contextOf(circuit: Circuit): Context {
  arena.reset();
  return createContext({ circuit, arena, budget: Budget.unlimited }, { random: new Random(1) });
}

export function reach(
  circuit: Circuit,
  strategy: string,
  options: OptionValues,
  limits?: Limits,
): ReturnType<typeof runHere> {
  return runHere({ circuit, verb: 'reach', strategy, options, limits, history: true });
}

export async function subjectOf(...request: Parameters<typeof reach>): Promise<Subject | undefined> {
  const result = await reach(...request);
  return subjectOfRun(result, result.history);
}
