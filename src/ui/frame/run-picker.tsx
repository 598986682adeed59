import { ChevronDown, Pin, PinOff, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../design/button.tsx';
import { Menu, MenuHeading, MenuItem, MenuSeparator } from '../design/menu.tsx';
import { currentRun, removeRun, showRun, updateRun, useRuns } from '../stores/runs.ts';
import styles from './bar.module.css';
import { runSentence } from './run-sentence.ts';

/** Names the run that the views show, and switches to another. */
export function RunPicker(): ReactNode {
  const { runs } = useRuns();
  const current = currentRun();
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
      <MenuItem
        icon={current.isPinned ? PinOff : Pin}
        label={current.isPinned ? 'Unpin this run' : 'Pin this run, to keep it through edits'}
        onSelect={() => updateRun(current.id, { isPinned: !current.isPinned })}
      />
      <MenuItem icon={Trash2} label="Remove this run" onSelect={() => removeRun(current.id)} />
      <MenuSeparator />
      <MenuHeading>Runs, latest first</MenuHeading>
      {runs.toReversed().map(({ id, label, run, isPinned, isStale }) => (
        <MenuItem
          key={id}
          label={label}
          detail={runSentence(run).text}
          aside={[isPinned && 'pinned', isStale && 'stale'].filter(Boolean).join(', ')}
          checked={id === current.id}
          onSelect={() => showRun(id)}
        />
      ))}
    </Menu>
  );
}
