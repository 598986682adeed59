/** The IDE in one column. */
import { Ellipsis, PanelsTopLeft, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandItem } from '../commands/command-controls.tsx';
import { VIEW_COMMANDS } from '../commands/view-commands.ts';
import { Button, IconButton } from '../design/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../design/menu.tsx';
import { Spacer } from '../design/pane-frame.tsx';
import { Popover } from '../design/popover.tsx';
import { ExamplesMenu } from '../examples/examples-menu.tsx';
import { allTabs } from '../panes/layout.ts';
import { PaneTabs } from '../panes/pane-tabs.tsx';
import { findPane, panes } from '../panes/registry.ts';
import { showPane } from '../panes/show-pane.ts';
import { leadingPanes } from '../presenting/use-few-panes.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { showLessons } from '../views/lesson/entry.ts';
import app from './app.module.css';
import styles from './bar.module.css';
import { FileItems, RunControls, RunOrStop, useBarState } from './bar.tsx';
import { LimitsPopover } from './limits-form.tsx';
import { ResultLine } from './result-line.tsx';
import { RunPicker } from './run-picker.tsx';
import { StatusBar } from './status-bar.tsx';
import { StrategyPicker } from './strategy-picker.tsx';
import { Timeline } from './timeline.tsx';

export default function Phone(): ReactNode {
  const layout = useWorkspace((workspace) => workspace.layout);
  const open = [...new Set(allTabs(layout).flatMap((tabs) => tabs.panes))].filter((id) => findPane(id));
  return (
    <div className={app.app}>
      <header className={styles.header} {...useBarState()}>
        <div className={styles.phoneControls}>
          <h1 className={styles.brand}>
            <img src="icon.svg" alt="Ringside" width={20} height={20} />
          </h1>
          <ExamplesMenu />
          <Button variant="quiet" onClick={showLessons}>
            Lessons
          </Button>
          <Spacer />
          <Popover
            label="Strategy and limits"
            trigger={<IconButton icon={SlidersHorizontal} label="Strategy and limits" />}
          >
            <div className={styles.phoneSettings}>
              <StrategyPicker />
              <LimitsPopover />
              <RunControls />
              <RunPicker />
            </div>
          </Popover>
          <RunOrStop />
          <Menu trigger={<IconButton icon={PanelsTopLeft} label="Panes" />}>
            {panes.map(({ id, title, icon }) => (
              <MenuItem key={id} label={title} icon={icon} data-pane-item={id} onSelect={() => showPane(id)} />
            ))}
          </Menu>
          <Menu trigger={<IconButton icon={Ellipsis} label="More" />}>
            <FileItems />
            <MenuSeparator />
            <CommandItem command={VIEW_COMMANDS.theme} />
            <CommandItem command={VIEW_COMMANDS.help} />
          </Menu>
        </div>
        <div className={styles.phoneOutcome}>
          <ResultLine />
          <Timeline />
        </div>
      </header>
      <PaneTabs panes={open} first={leadingPanes(layout)[0]} />
      <StatusBar />
    </div>
  );
}
