import { type ReactNode, useMemo } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { LatchPairs } from '../../../engine/queries/sets/latch-pairs.ts';
import { counted } from '../../../support/format-count.ts';
import { selectNets } from '../../stores/selection.ts';
import styles from './bounds.module.css';
import { disputedPairs, disputesOf } from './disputes.ts';
import { readingOf } from './heat-map.tsx';
import type { Holding } from './holdings.ts';

const MOST_NAMED = 24;

interface DisputedPairsProps {
  readonly circuit: Circuit;
  readonly pairs: LatchPairs;
  readonly holdings: readonly Holding[];
}

/** The pairs of latches on which two sets disagree, by name. */
export function DisputedPairs({ circuit, pairs, holdings }: DisputedPairsProps): ReactNode {
  const disputed = useMemo(() => disputedPairs(disputesOf(pairs)), [pairs]);
  if (disputed.length === 0) return null;
  return (
    <section aria-label="Pairs that disagree">
      They disagree on {counted(disputed.length, 'pair')} of latches:
      <div className={styles.pairs}>
        {disputed.slice(0, MOST_NAMED).map(({ places, dispute }) => {
          const names = places.map((place) => circuit.latches[pairs.latches[place]].name);
          const distinct = [...new Set(names)];
          return (
            <button
              key={places.join()}
              type="button"
              className={styles.sample}
              title={readingOf(dispute, names, holdings)}
              onClick={() => selectNets(distinct)}
            >
              {distinct.join(', ')}
            </button>
          );
        })}
        {disputed.length > MOST_NAMED && `and ${disputed.length - MOST_NAMED} more`}
      </div>
    </section>
  );
}
