import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatSeconds } from '../../../support/format-count.ts';
import { BoundBadge } from '../../design/badge.tsx';
import { IconButton } from '../../design/button.tsx';
import { Count } from '../../design/count.tsx';
import { Swatch } from '../../design/legend.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { Table } from '../../design/table.tsx';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { openRun } from '../../stores/open-job.ts';
import { isActive, useRuns } from '../../stores/runs.ts';
import { selectSet } from '../../stores/selection.ts';
import { settingsText } from '../experiments/job-cells.tsx';
import { RunActions, StaleBadge } from '../runs/run-cells.tsx';
import styles from './bounds.module.css';
import { type Holding, removeClosing, removeIntersection, tick, useBounds } from './holdings.ts';

export function RunTable({ holdings }: { holdings: readonly Holding[] }): ReactNode {
  const ticked = useBounds((state) => state.ticked);
  const currentId = useRuns((state) => state.currentId);
  const tickBox = ({ key, label }: Holding): ReactNode => (
    <input
      type="checkbox"
      aria-label={`Tick ${label}`}
      checked={ticked.includes(key)}
      onChange={({ target }) => tick(key, target.checked)}
    />
  );
  return (
    <Table
      label="Runs"
      isDense
      rows={holdings.toReversed()}
      rowKey={({ key }) => key}
      isSelected={({ entry }) => entry !== undefined && entry.id === currentId}
      onSelect={show}
      columns={[
        { header: 'Tick', heading: <span className="visually-hidden">Tick</span>, cell: tickBox },
        { header: 'Run and options', grows: true, cell: (holding) => <Name holding={holding} /> },
        { header: 'Bound', cell: ({ answer }) => answer && <BoundBadge bound={answer.bound} /> },
        { header: 'States', numeric: true, cell: ({ answer }) => answer && <Count value={answer.size} /> },
        {
          header: 'Nodes',
          numeric: true,
          cell: ({ answer, closing }) => answer && (!closing || answer.set) && <Count value={answer.nodes} />,
        },
        {
          header: 'Time',
          numeric: true,
          cell: ({ seconds, entry, listed, closing }) =>
            closing?.stop || (entry && isActive(entry)) ? (
              <Spinner label="Running" />
            ) : (
              (listed || closing) && formatSeconds(seconds)
            ),
        },
        {
          header: 'Actions',
          heading: <span className="visually-hidden">Actions</span>,
          numeric: true,
          cell: (holding) => <Actions holding={holding} />,
        },
      ]}
    />
  );
}

function show({ listed, label, circuit, answer }: Holding): void {
  if (listed) attempt(() => openRun(listed));
  else if (answer?.set) {
    selectSet({ kind: 'given', label, circuit, set: answer.set, bound: answer.bound });
    showPane('bdd', { beside: 'bounds' });
  }
}

function Name({ holding: { label, colour, listed, closing } }: { holding: Holding }): ReactNode {
  return (
    <span className={styles.name} title={listed?.job ? `${label}\n${settingsText(listed.job)}` : label}>
      <Swatch shape="dot" colour={colour} />
      {listed && <StaleBadge run={listed} />} {label}
      {closing?.stop && closing.bracket && `: ${[...new Set(closing.bracket.working)].join(', ')}`}
    </span>
  );
}

function Actions({ holding: { key, label, listed, closing } }: { holding: Holding }): ReactNode {
  if (listed) return <RunActions run={listed} label={label} />;
  const remove = (): void => (closing ? removeClosing() : removeIntersection(key));
  return <IconButton icon={X} label={`Remove ${label}`} hint="Remove from the list" onClick={remove} />;
}
