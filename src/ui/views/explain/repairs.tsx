import { Check, Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Repair } from '../../../explain/explanation.ts';
import type { Tightening } from '../../../explain/tighten.ts';
import { nodesAddedBy, setFlags, TIGHTENING_ENDINGS } from '../../../explain/wording.ts';
import type { OptionValues } from '../../../framework/options.ts';
import { Badge } from '../../design/badge.tsx';
import { Button, IconButton } from '../../design/button.tsx';
import { copyText } from '../../design/clipboard.ts';
import { Count } from '../../design/count.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { attempt, notify } from '../../stores/notices.ts';
import styles from './explain.module.css';
import { apply, type Inquiry } from './inquiry.ts';

export function RepairList({ inquiry, repairs }: { inquiry: Inquiry; repairs: readonly Repair[] }): ReactNode {
  return (
    <section>
      <h3 className={styles.heading}>
        {repairs.length > 0 ? (
          <>
            Repairs, best first: states left of <Count value={inquiry.subject.size} />, and nodes added
          </>
        ) : (
          'Measuring repairs, each by a run of its own'
        )}{' '}
        {inquiry.isWorking && <Spinner />}
      </h3>
      <ol className={styles.rows} aria-label="Repairs">
        {repairs.map((repair, index) => (
          <RepairRow key={JSON.stringify(repair.set)} repair={repair}>
            <CopyFlags set={repair.set} />
            <Button
              variant={index === 0 ? 'primary' : 'plain'}
              onClick={() => attempt(() => apply(repair.says, repair.set))}
            >
              Apply
            </Button>
          </RepairRow>
        ))}
      </ol>
    </section>
  );
}

export function TighteningReport({ inquiry, tightening }: { inquiry: Inquiry; tightening: Tightening }): ReactNode {
  const { applied, size, ending, set } = tightening;
  return (
    <div className={styles.report}>
      <div className={styles.line}>
        {inquiry.isWorking && <Spinner />}
        <span role="status">
          From <Count value={inquiry.subject.size} /> to <Count value={size} /> states.{' '}
          {ending ? TIGHTENING_ENDINGS[ending] : !inquiry.isWorking && 'The time is up.'}
        </span>
        {applied.length > 0 && <CopyFlags set={set} />}
      </div>
      <ol className={styles.rows} aria-label="Repairs applied">
        {applied.map((repair) => (
          <RepairRow key={JSON.stringify(repair.set)} repair={repair} />
        ))}
      </ol>
    </div>
  );
}

function RepairRow({ repair, children }: { repair: Repair; children?: ReactNode }): ReactNode {
  return (
    <li className={styles.repair}>
      <span className={styles.what}>
        {repair.says}{' '}
        {repair.proves && (
          <Badge tone="exact" icon={Check}>
            proves it
          </Badge>
        )}
      </span>
      <span className={styles.figure}>
        <Count value={repair.size} />
      </span>
      <span className={`${styles.figure} ${styles.muted}`}>{nodesAddedBy(repair)}</span>
      {children}
    </li>
  );
}

function CopyFlags({ set }: { set: OptionValues }): ReactNode {
  const copy = async (): Promise<void> => {
    await copyText(setFlags(set));
    notify('The options are copied, as flags for the command line.');
  };
  return <IconButton icon={Copy} label="Copy as command-line flags" onClick={() => attempt(copy)} />;
}
