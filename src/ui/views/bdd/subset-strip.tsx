/** The controls of a subsetting, with what it keeps. */
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { SUBSET_METHODS } from '../../../bdd/subsetting/subset.ts';
import type { BddMeasures, BddPicture, SubsetChoice } from '../../../engine/queries/sets/draw-bdd.ts';
import { allDigits } from '../../../support/format-count.ts';
import { log10 } from '../../../support/numbers.ts';
import { IconButton } from '../../design/button.tsx';
import { Select, Slider } from '../../design/choices.tsx';
import { Count } from '../../design/count.tsx';
import { Spacer } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { formatLog10 } from '../charts/log-ticks.ts';
import common from '../charts/picture.module.css';
import styles from './bdd.module.css';

interface SubsetStripProps {
  readonly choice: Required<SubsetChoice>;
  readonly picture?: BddPicture;
  /** The subset is the one that the run made, and not one of the user's. */
  readonly isRuns: boolean;
  onChange(choice?: Required<SubsetChoice>): void;
}

/** Thresholds span orders of magnitude, and alphas matter most near 1, so both sliders are logarithmic. */
const NOTCHES = 100;
const NINES = 4;

export function SubsetStrip({ choice, picture, isRuns, onChange }: SubsetStripProps): ReactNode {
  const most = Math.max(2, picture?.storedNodes ?? 0, choice.threshold);
  const slider =
    choice.method === 'under-approx'
      ? {
          label: 'α',
          value: Math.min(1, -Math.log10(1 - choice.alpha) / NINES),
          valueText: choice.alpha.toFixed(4),
          changed: (share: number) => ({ alpha: 1 - 10 ** (-NINES * share) }),
        }
      : {
          label: 'Threshold',
          value: Math.log(Math.max(1, choice.threshold)) / Math.log(most),
          valueText: allDigits(choice.threshold),
          changed: (share: number) => ({ threshold: awayFrom(choice.threshold, most ** share) }),
        };
  return (
    <div className={common.strip}>
      <Select
        label="Subsetting method"
        value={choice.method}
        options={SUBSET_METHODS}
        onChange={(method) => onChange({ ...choice, method })}
      />
      <Slider
        label={slider.label}
        min={0}
        max={1}
        step={1 / NOTCHES}
        value={slider.value}
        valueText={slider.valueText}
        onChange={(share) => onChange({ ...choice, ...slider.changed(share) })}
      />
      <Spacer />
      {!isRuns && <IconButton icon={X} label="Leave this subsetting" onClick={() => onChange(undefined)} />}
      {picture?.subset && (
        <span className={styles.changes} data-testid="subsetting">
          <span>
            States <Count value={picture.count} /> →{' '}
            <strong>
              <Count value={picture.subset.count} />
            </strong>
          </span>
          <span>
            <Term meaning="Counted with complement edges, as the threshold is.">Nodes</Term>{' '}
            {allDigits(picture.storedNodes)} → <strong>{allDigits(picture.subset.storedNodes)}</strong>
          </span>
          <span>
            <Term name="density">Density</Term> {densityOf(picture)} → <strong>{densityOf(picture.subset)}</strong>
          </span>
        </span>
      )}
    </div>
  );
}

/** Rounding to nearest would leave a small threshold stuck under the arrow keys. */
const awayFrom = (old: number, wanted: number): number =>
  wanted > old ? Math.ceil(wanted - 1e-9) : Math.floor(wanted);

const densityOf = ({ count, storedNodes }: BddMeasures): string =>
  formatLog10(log10(count) - Math.log10(Math.max(1, storedNodes)));
