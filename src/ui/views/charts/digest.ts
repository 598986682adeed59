import type { StepRecord } from '../../../engine/protocol.ts';

/**
 * Keeps something derived from a run's steps up to date. The list grows in place, so each call folds in
 * only the steps that are new, and a view of a long run costs no more than one of a short run.
 */
export function digestOfSteps<Digest>(
  begin: () => Digest,
  add: (digest: Digest, record: StepRecord, step: number) => void,
): (steps: readonly StepRecord[]) => Digest {
  const known = new WeakMap<readonly StepRecord[], { digest: Digest; count: number }>();
  return (steps) => {
    const entry = known.get(steps) ?? { digest: begin(), count: 0 };
    known.set(steps, entry);
    for (; entry.count < steps.length; entry.count++) add(entry.digest, steps[entry.count], entry.count);
    return entry.digest;
  };
}
