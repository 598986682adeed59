import type { StepRecord } from '../../engine/protocol.ts';

/** By a run's steps, the digests that have been asked of them. */
const inUse = new WeakMap<readonly StepRecord[], ((steps: readonly StepRecord[]) => unknown)[]>();

/** Called as steps arrive, so that a redraw after thousands of them need not fold them all in at once. */
export function updateDigests(steps: readonly StepRecord[]): void {
  for (const digestOf of inUse.get(steps) ?? []) digestOf(steps);
}

/**
 * Keeps something derived from a run's steps up to date. The list grows in place, so each call folds in
 * only the steps that are new, and a view of a long run costs no more than one of a short run.
 */
export function digestOfSteps<Digest>(
  begin: () => Digest,
  add: (digest: Digest, record: StepRecord, step: number) => void,
): (steps: readonly StepRecord[]) => Digest {
  const known = new WeakMap<readonly StepRecord[], { digest: Digest; count: number }>();
  return function digestOf(steps) {
    if (!known.has(steps)) inUse.set(steps, [...(inUse.get(steps) ?? []), digestOf]);
    const entry = known.get(steps) ?? { digest: begin(), count: 0 };
    known.set(steps, entry);
    for (; entry.count < steps.length; entry.count++) add(entry.digest, steps[entry.count], entry.count);
    return entry.digest;
  };
}
