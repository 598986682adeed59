import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../design/button.tsx';
import { Menu, MenuHeading, MenuItem, MenuSeparator } from '../design/menu.tsx';
import { useListedRuns } from '../stores/kept-runs.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { runNames } from '../views/charts/run-names.ts';
import styles from './dock.module.css';
import { showBeside, tiePane, useTie } from './ties.ts';

const MOST_OFFERED = 8;

export function TieMenu({ id, title }: { id: string; title?: string }): ReactNode {
  // With one run there is nothing to choose, so the button shows only on hover.
  const hasChoice = useWorkspace(({ runs }) => runs.length > 1);
  const hint = 'Tie this pane to a run, or show another run beside it';
  return (
    <Menu
      trigger={
        <IconButton
          icon={Link2}
          label={`Tie ${title} to a run`}
          hint={hint}
          className={hasChoice ? undefined : styles.arrange}
        />
      }
    >
      <Choices id={id} />
    </Menu>
  );
}

function Choices({ id }: { id: string }): ReactNode {
  const runs = useListedRuns();
  const tied = useTie(id);
  const nameOf = runNames(runs);
  const offered = runs.toReversed().filter((run, at) => at < MOST_OFFERED || run.isPinned || run.number === tied);
  return (
    <>
      <MenuHeading>This pane shows</MenuHeading>
      <MenuItem label="The current run" checked={tied === undefined} onSelect={() => tiePane(id)} />
      {offered.map((run) => (
        <MenuItem
          key={run.number}
          label={nameOf(run)}
          aside={run.isStale ? 'stale' : undefined}
          checked={run.number === tied}
          onSelect={() => tiePane(id, run.number)}
        />
      ))}
      {offered.length > 0 && <MenuSeparator />}
      {offered.length > 0 && <MenuHeading>A second pane beside it, for</MenuHeading>}
      {offered.map((run) => (
        <MenuItem
          key={run.number}
          label={nameOf(run)}
          aside={run.isStale ? 'stale' : undefined}
          onSelect={() => showBeside(id, run.number)}
        />
      ))}
    </>
  );
}
