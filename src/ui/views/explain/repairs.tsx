import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Repair } from '../../../explain/explanation.ts';
import type { Tightening } from '../../../explain/tighten.ts';
import { formatBits, NEGLIGIBLE_BITS, nodesAddedBy, TIGHTENING_ENDINGS } from '../../../explain/wording.ts';
import { Badge } from '../../design/badge.tsx';
import { Button } from '../../design/button.tsx';
import { Count } from '../../design/count.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { attempt } from '../../stores/notices.ts';
import styles from './explain.module.css';
import { apply, type Inquiry } from './inquiry.ts';
import { ApplyTicked, CopyFlags, useTicks } from './ticks.tsx';

export function RepairList({ inquiry, repairs }: { inquiry: Inquiry; repairs: readonly Repair[] }): ReactNode {
  const { entry, subject } = inquiry;
  const ticks = useTicks(repairs);
  return (
    <section>
      <h3 className={styles.heading}>
        {repairs.length > 0 ? (
          <>
            Repairs, best first: the gain, the states left of <Count value={subject.size} />, and the nodes added
          </>
        ) : (
          'Measuring repairs'
        )}{' '}
        {inquiry.isWorking && <Spinner />}
      </h3>
      <ol className={styles.rows} aria-label="Repairs">
        {repairs.map((repair, index) => (
          <RepairRow key={JSON.stringify(repair.set)} repair={repair} box={ticks.boxFor(repair)}>
            <CopyFlags set={repair.set} />
            <Button
              variant={index === 0 ? 'primary' : 'plain'}
              onClick={() => attempt(() => apply(entry, repair.says, repair.set))}
            >
              Apply
            </Button>
          </RepairRow>
        ))}
      </ol>
      <p className={styles.ticked}>
        <ApplyTicked entry={entry} subject={subject} ticked={ticks.ticked} />
      </p>
    </section>
  );
}

export function TighteningReport({ inquiry, tightening }: { inquiry: Inquiry; tightening: Tightening }): ReactNode {
  const { applied, size, ending, set, strategy } = tightening;
  return (
    <div className={styles.report}>
      <div className={styles.line}>
        {inquiry.isWorking && <Spinner />}
        <span role="status">
          From <Count value={inquiry.subject.size} /> to <Count value={size} /> states.{' '}
          {ending ? TIGHTENING_ENDINGS[ending] : !inquiry.isWorking && 'The time is up.'}
        </span>
        {applied.length > 0 && <CopyFlags set={set} strategy={strategy} />}
      </div>
      <ol className={styles.rows} aria-label="Repairs applied">
        {applied.map((repair) => (
          <RepairRow key={JSON.stringify(repair.set)} repair={repair} />
        ))}
      </ol>
    </div>
  );
}

function RepairRow({ repair, box, children }: { repair: Repair; box?: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <li className={styles.repair}>
      {box}
      <span className={styles.what}>
        {repair.says}{' '}
        {repair.proves && (
          <Badge tone="exact" icon={Check}>
            proves it
          </Badge>
        )}
      </span>
      <span className={styles.figure}>
        {repair.bitsGained < NEGLIGIBLE_BITS ? 'negligible' : <strong>{formatBits(repair.bitsGained)}</strong>}
        <span className={styles.cost}>
          <Count value={repair.size} />, {nodesAddedBy(repair)}
        </span>
      </span>
      {children}
    </li>
  );
}
