import { PanelsTopLeft } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../design/button.tsx';
import { Menu, MenuHeading, MenuItem } from '../design/menu.tsx';
import styles from './dock.module.css';
import { LAYOUT_TITLES, type LayoutName } from './layout.ts';
import { PANES_BY_JOB } from './pane.ts';
import { findPane } from './registry.ts';
import { showPane } from './show-pane.ts';

/** A column for each of the three jobs, and under them what the pane in focus is for. */
export function PanesMenu(): ReactNode {
  const [purpose, setPurpose] = useState('Point at a pane to read what it shows.');
  return (
    <Menu trigger={<IconButton icon={PanelsTopLeft} label="Panes" />}>
      <div className={styles.jobs}>
        {Object.entries(PANES_BY_JOB).map(([job, ids]) => (
          <div key={job}>
            <MenuHeading>{LAYOUT_TITLES[job as LayoutName]}</MenuHeading>
            {ids
              .flatMap((id) => findPane(id) ?? [])
              .map((pane) => (
                <MenuItem
                  key={pane.id}
                  label={pane.title}
                  icon={pane.icon}
                  aria-description={pane.purpose}
                  data-pane-item={pane.id}
                  onFocus={() => setPurpose(pane.purpose)}
                  onSelect={() => showPane(pane.id)}
                />
              ))}
          </div>
        ))}
        <p aria-hidden="true">{purpose}</p>
      </div>
    </Menu>
  );
}
