import type { ReactNode } from 'react';
import { weakSide } from '../../../engine/close-in/bracket.ts';
import { formatEstimate } from '../../../explain/wording.ts';
import { log2 } from '../../../support/numbers.ts';
import { LinkButton } from '../../design/button.tsx';
import { showPane } from '../../panes/show-pane.ts';
import { showRun } from '../../stores/runs.ts';
import type { Holding } from './holdings.ts';
import type { Interval } from './interval.ts';

/** In bits, and moved between the bounds. Undefined once those have met. */
export function estimateWithin(interval: Interval, estimate?: number): number | undefined {
  const [lower = 1n, upper] = [interval.lower.at(-1)?.states, interval.upper.at(-1)?.states];
  if (estimate === undefined || upper === undefined || lower === upper) return undefined;
  return Math.max(log2(lower), Math.min(log2(upper), estimate));
}

interface WeakSideProps {
  readonly interval: Interval;
  readonly estimate?: number;
  readonly holdings: readonly Holding[];
}

/** Which bound lies farther from the estimate; without one, the way to get it. */
export function WeakSide({ interval, estimate, holdings }: WeakSideProps): ReactNode {
  const [lower = 1n, upper] = [interval.lower.at(-1)?.states, interval.upper.at(-1)?.states];
  if (upper === undefined || lower === upper) return null;
  if (estimate !== undefined)
    return (
      <span title={`Estimate from sampling, not proved: ${formatEstimate(estimate)} states`}>
        The {weakSide({ lower, upper, estimate })} one seems weak.
      </span>
    );
  const { entry } = holdings.findLast((one) => one.entry?.run.result?.answer?.size.states === upper) ?? {};
  const ask = (id: number): void => {
    showRun(id);
    showPane('looseness', { beside: 'bounds' });
  };
  return entry && <LinkButton onClick={() => ask(entry.id)}>Which side is weak?</LinkButton>;
}
