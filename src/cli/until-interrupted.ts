import type { QueryOptions } from '../engine/lane.ts';
import { type Session, showProgress } from './session.ts';

/** A query's result or, after Ctrl-C, the last answer that it reported. `lineOf` words one for the progress line. */
export async function untilInterrupted<Result, Answer = Result extends { answer?: infer Given } ? Given : never>(
  session: Session,
  ask: (options: QueryOptions) => Promise<Result>,
  lineOf?: (answer: Answer) => string,
): Promise<Result | { answer?: Answer; stopped: 'cancelled' }> {
  let answer: Answer | undefined;
  const signal = session.catchInterrupt();
  const onProgress = (progress: unknown): void => {
    answer = progress as Answer;
    if (lineOf) showProgress(lineOf(answer));
  };
  try {
    return await ask({ signal, onProgress });
  } catch (error) {
    if (!signal.aborted) throw error;
    return { answer, stopped: 'cancelled' };
  } finally {
    showProgress('');
  }
}
