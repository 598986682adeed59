/** The rows of the Properties pane that are no property: a model's `COMPUTE` statements, and its review. */
import { AudioWaveform, Ruler, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Remark } from '../../../checking/review.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { counted } from '../../../support/format-count.ts';
import { Badge } from '../../design/badge.tsx';
import { Button, LinkButton } from '../../design/button.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { useQuery } from '../../engine/use-query.ts';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { useReview } from '../../stores/review.ts';
import { revealSource } from '../../stores/selection.ts';
import { showTrace } from '../../stores/trace.ts';
import styles from './properties.module.css';

const MOST_SECONDS = 20;
const MEANINGS = { MIN: 'the shortest delay', MAX: 'the longest delay' };
const LABELS = { 'no initial state': 'empty', 'dead end': 'dead end', fairness: 'unfair' };

export function ComputationRows({ circuit }: { circuit: Circuit }): ReactNode {
  const computations = circuit.model?.computations ?? [];
  const asked = computations.length > 0 ? { circuit, seconds: MOST_SECONDS } : undefined;
  const { data, isLoading } = useQuery('computeDelays', asked, { lane: 'slow' });
  return computations.map(({ name, extreme }, at) => {
    const delay = data?.[at] ?? 'unknown';
    return (
      <li key={name} className={styles.row}>
        <span className={styles.verdict}>
          {isLoading ? (
            <Spinner label="Computing" />
          ) : (
            <Badge icon={Ruler}>{typeof delay === 'number' ? counted(delay, 'cycle') : delay}</Badge>
          )}
        </span>
        <div className={styles.text}>
          <code title={name}>{name}</code>
          <p className={styles.detail}>COMPUTE · {MEANINGS[extreme]}</p>
        </div>
      </li>
    );
  });
}

/** What bears on every verdict. A premise is told with its property, and a `case` arm in the editor. */
export function RemarkRows(): ReactNode {
  const { circuit, remarks, isCutShort } = useReview();
  const show = ({ trace }: Remark): void => {
    if (circuit && trace) attempt(() => showTrace({ circuit, trace, label: 'Path to a dead end' }));
    showPane('trace', { beside: 'properties' });
  };
  const rows = remarks.map((remark) => {
    const { kind, message, position, trace } = remark;
    if (kind === 'arm' || kind === 'premise') return null;
    return (
      <li key={message} className={styles.row}>
        <span className={styles.verdict}>
          <Badge tone="over" icon={TriangleAlert}>
            {LABELS[kind]}
          </Badge>
        </span>
        <p className={styles.text}>
          {message[0].toUpperCase() + message.slice(1)}.{' '}
          {position && <LinkButton onClick={() => revealSource(position)}>Line {position.line}</LinkButton>}
        </p>
        {trace && (
          <Button className={styles.path} icon={AudioWaveform} onClick={() => show(remark)}>
            Path
          </Button>
        )}
      </li>
    );
  });
  return (
    <>
      {rows}
      {isCutShort && (
        <li className={styles.row}>
          <span />
          <p className={`${styles.text} ${styles.detail}`}>This model is too large to search for dead ends.</p>
        </li>
      )}
    </>
  );
}
