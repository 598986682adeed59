import type { ReactNode } from 'react';
import type { SetSize } from '../../machine/state-set.ts';
import { allDigits, formatCount } from '../../support/format-count.ts';
import styles from './figures.module.css';
import { Tooltip } from './tooltip.tsx';

const SIGNS: Record<SetSize['is'], string> = { exact: '', 'at-most': '≤ ', 'at-least': '≥ ' };

/** A count of any size, with all its digits on hover. A size that is only a bound is shown as one. */
export function Count({ value }: { value: bigint | number | SetSize }): ReactNode {
  const count =
    typeof value === 'object' ? value.states : typeof value === 'number' ? BigInt(Math.round(value)) : value;
  const sign = typeof value === 'object' ? SIGNS[value.is] : '';
  const [short, full] = [formatCount(count), allDigits(count)];
  return (
    <Tooltip content={short !== full && sign + full}>
      <span className={styles.count} tabIndex={short === full ? undefined : 0}>
        {sign + short}
      </span>
    </Tooltip>
  );
}

/** For text in a picture, where `Count` cannot go. */
export const sizeText = ({ states, is }: SetSize): string => SIGNS[is] + formatCount(states);

export const statesNoun = (count: bigint): string => (count === 1n ? 'state' : 'states');
