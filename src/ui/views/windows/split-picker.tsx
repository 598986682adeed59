/** Lets the user choose the latches that make the first windows, and runs again with them. */

import { Play, Split } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { orderOption } from '../../../machine/order-text.ts';
import { latchOfVariable, presentVariable } from '../../../machine/variables.ts';
import type { WindowRecord } from '../../../strategies/pobdd/windows-detail.ts';
import { counted } from '../../../support/format-count.ts';
import { MOST_SPLIT_VARIABLES } from '../../../traversal/splits.ts';
import { Button } from '../../design/button.tsx';
import { Checkbox } from '../../design/choices.tsx';
import { SearchField } from '../../design/fields.tsx';
import { Popover } from '../../design/popover.tsx';
import { startRun } from '../../stores/start-run.ts';
import { setOptions, updateWorkspace } from '../../stores/workspace.ts';
import common from '../charts/picture.module.css';
import styles from './windows.module.css';

const MOST_LISTED = 200;

export function runInWindows(split?: string): void {
  updateWorkspace({ strategy: 'pobdd' });
  if (split !== undefined) setOptions('pobdd', { split });
  void startRun();
}

export function SplitPicker({ circuit, windows }: { circuit: Circuit; windows: readonly WindowRecord[] }): ReactNode {
  /** Undefined while the picker is closed. */
  const [chosen, setChosen] = useState<readonly number[]>();
  const [search, setSearch] = useState('');
  const present = windows[0].splits.slice(0, MOST_SPLIT_VARIABLES).map(([variable]) => latchOfVariable(variable));
  const latches = chosen ?? [];
  const matching = [...new Set([...present, ...circuit.latches.keys()])].filter((latch) =>
    circuit.latches[latch].name.toLowerCase().includes(search.toLowerCase()),
  );
  const run = (split: readonly number[]): void => {
    setChosen(undefined);
    runInWindows(orderOption(circuit, split.map(presentVariable)));
  };
  return (
    <Popover
      label="Split variables"
      open={chosen !== undefined}
      onOpenChange={(isOpen) => setChosen(isOpen ? present : undefined)}
      trigger={
        <Button icon={Split} hint="Choose the latches that make the windows">
          Split…
        </Button>
      }
    >
      <div className={styles.picker}>
        <SearchField label="Find a latch" value={search} onChange={setSearch} />
        <div className={styles.latches}>
          {matching.slice(0, MOST_LISTED).map((latch) => (
            <Checkbox
              key={latch}
              label={<span className={common.name}>{circuit.latches[latch].name}</span>}
              checked={latches.includes(latch)}
              disabled={latches.length === MOST_SPLIT_VARIABLES && !latches.includes(latch)}
              onChange={(isChecked) =>
                setChosen(isChecked ? [...latches, latch] : latches.filter((other) => other !== latch))
              }
            />
          ))}
          {matching.length === 0 && <span className={common.muted}>No latch has that in its name.</span>}
          {matching.length > MOST_LISTED && <span className={common.muted}>Search to see the others.</span>}
        </div>
        <div className={styles.actions}>
          <Button variant="primary" icon={Play} disabled={latches.length === 0} onClick={() => run(latches)}>
            Run with {counted(2 ** latches.length, 'window')}
          </Button>
          <Button hint="By what each latch saves in the transition relation" onClick={() => run([])}>
            Choose for me
          </Button>
        </div>
      </div>
    </Popover>
  );
}
