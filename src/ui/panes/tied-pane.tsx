import { History, Link2Off, Play } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { allDigits } from '../../support/format-count.ts';
import { Badge } from '../design/badge.tsx';
import { Button, IconButton } from '../design/button.tsx';
import { GLOSSARY } from '../design/glossary.ts';
import { Swatch } from '../design/legend.tsx';
import { EmptyState } from '../design/pane-frame.tsx';
import { type ListedRun, useListedRuns } from '../stores/kept-runs.ts';
import { attempt } from '../stores/notices.ts';
import { isRepeatable, openRun } from '../stores/open-job.ts';
import { showRun, TiedRun, useRuns } from '../stores/runs.ts';
import { useShownStep, useShowStep } from '../stores/timeline.ts';
import { runNames } from '../views/charts/run-names.ts';
import { QUICK_SECONDS } from '../workspace/kept-run.ts';
import styles from './dock.module.css';
import { kindOf } from './pane.ts';
import { tiePane } from './ties.ts';

/** Their buttons work on the current run, so using one makes its own run that. */
const STEERING = ['explain', 'algorithm'];

export function TiedPane({ id, number, children }: { id: string; number: number; children: ReactNode }): ReactNode {
  const runs = useListedRuns();
  const listed = runs.find((run) => run.number === number);
  if (!listed) return children;
  const { entry } = listed;
  const steer = entry && STEERING.includes(kindOf(id)) ? () => showRun(entry.id) : undefined;
  return (
    <TiedRun value={entry?.id}>
      <div className={styles.tied}>
        <div className={styles.tie} data-tie>
          <Swatch shape="dot" colour={listed.colour} />
          <strong title={listed.label}>{runNames(runs)(listed)}</strong>
          {listed.isStale && <Badge hint={GLOSSARY.stale}>stale</Badge>}
          {entry && <OwnTimeline label={listed.label} />}
          <IconButton icon={Link2Off} label="Follow the current run" onClick={() => tiePane(id)} />
        </div>
        <div className={styles.front} onPointerDownCapture={steer} onKeyDownCapture={steer}>
          {entry ? children : <WithoutSets id={id} listed={listed} />}
        </div>
      </div>
    </TiedRun>
  );
}

function OwnTimeline({ label }: { label: string }): ReactNode {
  const shown = useShownStep();
  const showStep = useShowStep();
  const [index, last] = [shown?.index ?? 0, (shown?.entry.stepCount ?? 1) - 1];
  return (
    <>
      <input
        type="range"
        aria-label={`Step of ${label}`}
        max={last}
        value={index}
        onChange={({ target }) => showStep(target.valueAsNumber)}
      />
      step {allDigits(index)} of {allDigits(last)}
    </>
  );
}

function WithoutSets({ id, listed }: { id: string; listed: ListedRun }): ReactNode {
  const compute = (): void =>
    attempt(async () => {
      const entry = await openRun(listed, { inBackground: true });
      if (entry) tiePane(id, entry.number);
    });
  // The workspace's own first run may turn out to be this one.
  const hasBegun = useRuns(({ currentId }) => currentId !== undefined);
  const isFree = hasBegun && !listed.isStale && (listed.job?.result?.seconds ?? Infinity) < QUICK_SECONDS;
  useEffect(() => void (isFree && compute()), [isFree, listed.number]);
  const isSame = isRepeatable(listed);
  const action = (
    <Button icon={Play} onClick={compute}>
      {isSame ? 'Compute them again' : 'Run it on the netlist as it is now'}
    </Button>
  );
  return (
    <EmptyState icon={History} title="This run's sets are not in memory" actions={action}>
      A workspace keeps a run's figures and curves, and not its sets.{!isSame && ' Its netlist has changed since.'}
    </EmptyState>
  );
}
