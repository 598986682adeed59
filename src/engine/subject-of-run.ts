import type { Subject } from '../explain/explanation.ts';
import { subjectFrom } from '../explain/subject.ts';
import type { History } from './history.ts';
import type { RunResult } from './protocol.ts';

/** What the debugger needs of a run that kept its history. Undefined if the run has no set to explain. */
export function subjectOfRun(
  { strategy, options, answer, steps }: RunResult,
  history: History,
  seed = 0,
): Subject | undefined {
  if (!answer?.set) return undefined;
  const publications = history.all.map(({ step, sets }) => ({ step, sets, details: steps[step]?.details }));
  return subjectFrom({ strategy, options, seed }, { ...answer, set: answer.set }, publications);
}
