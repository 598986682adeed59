import { ChevronDown, FlaskConical, List, Pin, PinOff, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { cellText } from '../../experiments/columns.ts';
import { Button } from '../design/button.tsx';
import { Menu, MenuHeading, MenuItem, MenuSeparator } from '../design/menu.tsx';
import { showPane } from '../panes/show-pane.ts';
import { changeRun, deleteRun, useListedRuns } from '../stores/kept-runs.ts';
import { attempt } from '../stores/notices.ts';
import { openRun } from '../stores/open-job.ts';
import { type RunEntry, useCurrentRun } from '../stores/runs.ts';
import { runNames } from '../views/charts/run-names.ts';
import styles from './bar.module.css';
import { runSentence } from './run-sentence.ts';

const MOST_OFFERED = 8;

/** Names the run that the views show, and switches to another. */
export function RunPicker(): ReactNode {
  const current = useCurrentRun();
  if (!current) return null;
  const trigger = (
    <Button
      variant="quiet"
      className={styles.runs}
      aria-label="Runs"
      hint={`${current.label}: the run that the views show`}
    >
      <svg width={8} height={8} aria-hidden="true">
        <circle cx={4} cy={4} r={4} fill={current.colour} />
      </svg>
      <span>{current.label}</span>
      <ChevronDown size={12} />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <Choices current={current} />
    </Menu>
  );
}

function Choices({ current }: { current: RunEntry }): ReactNode {
  const runs = useListedRuns();
  const nameOf = runNames(runs);
  return (
    <>
      <MenuItem
        icon={current.isPinned ? PinOff : Pin}
        label={current.isPinned ? 'Unpin this run' : 'Pin this run, to keep its sets through edits'}
        onSelect={() => changeRun(current.number, { isPinned: !current.isPinned })}
      />
      <MenuItem icon={Trash2} label="Remove this run" onSelect={() => deleteRun(current.number)} />
      <MenuItem icon={List} label="Name and compare all runs" onSelect={() => showPane('runs')} />
      <MenuItem icon={FlaskConical} label="Sweep strategies and options" onSelect={() => showPane('experiments')} />
      <MenuSeparator />
      <MenuHeading>Runs, latest first</MenuHeading>
      {runs
        .toReversed()
        .filter(({ isPinned, entry }, at) => at < MOST_OFFERED || isPinned || entry === current)
        .map((run) => (
          <MenuItem
            key={run.number}
            label={nameOf(run)}
            detail={
              run.entry
                ? runSentence(run.entry.run).text
                : run.job && `Kept without its sets: ${cellText('result', run.job)}`
            }
            aside={[run.isPinned && 'pinned', run.isStale && 'stale'].filter(Boolean).join(', ')}
            checked={run.entry === current}
            onSelect={() => attempt(() => openRun(run))}
          />
        ))}
    </>
  );
}
