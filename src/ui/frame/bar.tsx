import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { allCommands } from '../commands/all-commands.ts';
import { CommandButton, CommandItem } from '../commands/command-controls.tsx';
import { FILE_COMMANDS } from '../commands/file-commands.ts';
import { RUN_COMMANDS } from '../commands/run-commands.ts';
import { VIEW_COMMANDS } from '../commands/view-commands.ts';
import { Button, IconButton } from '../design/button.tsx';
import { Segmented } from '../design/choices.tsx';
import { Menu, MenuSeparator } from '../design/menu.tsx';
import { Spacer } from '../design/pane-frame.tsx';
import { ExamplesMenu } from '../examples/examples-menu.tsx';
import { LAYOUT_TITLES, type LayoutName, nameOfLayout } from '../panes/layout.ts';
import { PanesMenu } from '../panes/panes-menu.tsx';
import { showLayout } from '../panes/show-pane.ts';
import { useCircuit } from '../stores/circuit.ts';
import { currentRun, useRuns } from '../stores/runs.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { showLessons } from '../views/lesson/entry.ts';
import styles from './bar.module.css';
import { LimitsPopover } from './limits-form.tsx';
import { ResultLine } from './result-line.tsx';
import { RunPicker } from './run-picker.tsx';
import { StrategyPicker } from './strategy-picker.tsx';
import { Timeline } from './timeline.tsx';

/** Attributes by which scripts and tests tell what the page is doing. */
export function useBarState(): object {
  const workspaceId = useWorkspace(({ id }) => id);
  const isLoading = useCircuit((state) => state.isLoading);
  const runId = useRuns(({ currentId }) => currentId);
  const status = useRuns(() => currentRun()?.status);
  return {
    'data-workspace': workspaceId,
    'data-reading': isLoading,
    'data-run': runId ?? '',
    'data-status': status,
  };
}

export function Bar(): ReactNode {
  return (
    <header className={styles.header} data-stop tabIndex={-1} {...useBarState()}>
      <div className={styles.controls}>
        <h1 className={styles.brand}>
          <img src="icon.svg" alt="" width={18} height={18} />
          Ringside
        </h1>
        <FileControls />
        <Spacer />
        <div className={styles.group}>
          <StrategyPicker />
          <LimitsPopover />
        </div>
        <RunControls />
        <Spacer />
        <ViewControls />
      </div>
      <div className={styles.outcome}>
        <ResultLine />
        <div className={styles.tight}>
          <RunPicker />
          <Timeline />
        </div>
      </div>
    </header>
  );
}

function FileControls(): ReactNode {
  return (
    <div className={styles.tight}>
      <ExamplesMenu />
      <Button variant="quiet" onClick={showLessons}>
        Lessons
      </Button>
      <CommandButton command={{ ...FILE_COMMANDS.open, icon: undefined }} variant="quiet">
        Open
      </CommandButton>
    </div>
  );
}

/** One button, where there is no room for four. */
export function RunOrStop(): ReactNode {
  const isRunning = useRuns(({ runs }) => runs.some(({ status }) => status === 'running' || status === 'stopping'));
  const command = isRunning ? RUN_COMMANDS.stop : RUN_COMMANDS.run;
  return (
    <CommandButton command={command} variant="primary">
      {command.title}
    </CommandButton>
  );
}

export function RunControls(): ReactNode {
  useRuns(({ runs, currentId }) => runs.map(({ id, status, isStale }) => [id === currentId, status, isStale]).join());
  const entry = currentRun();
  return (
    <div className={styles.group}>
      <CommandButton command={RUN_COMMANDS.run} variant="primary" className={styles.runButton}>
        {entry?.status === 'paused' && !entry.isStale ? 'Resume' : 'Run'}
      </CommandButton>
      <CommandButton command={RUN_COMMANDS.step} variant="plain" />
      <CommandButton command={RUN_COMMANDS.pause} variant="plain" />
      <CommandButton command={RUN_COMMANDS.stop} variant="plain" />
    </div>
  );
}

export function FileItems(): ReactNode {
  return allCommands()
    .filter(({ group }) => group === 'File')
    .map((command) => <CommandItem key={command.title} command={command} />);
}

const LAYOUT_CHOICES = Object.entries(LAYOUT_TITLES).map(([value, label]) => ({ value: value as LayoutName, label }));

function ViewControls(): ReactNode {
  const layout = useWorkspace((workspace) => nameOfLayout(workspace.layout));
  return (
    <div className={styles.group}>
      <Segmented label="Layout" value={layout} options={LAYOUT_CHOICES} onChange={showLayout} />
      <div className={styles.tight}>
        <PanesMenu />
        <CommandButton command={VIEW_COMMANDS.palette} />
        <Menu trigger={<IconButton icon={Ellipsis} label="More" />}>
          <FileItems />
          <MenuSeparator />
          <CommandItem command={VIEW_COMMANDS.lecture} />
          <CommandItem command={VIEW_COMMANDS.theme} />
          <CommandItem command={VIEW_COMMANDS.help} />
        </Menu>
      </div>
    </div>
  );
}
