import { Pin, RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatSeconds } from '../../../support/format-count.ts';
import { Badge, BoundBadge } from '../../design/badge.tsx';
import { IconButton } from '../../design/button.tsx';
import { Count } from '../../design/count.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { Swatch } from '../../design/legend.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { Table } from '../../design/table.tsx';
import { showPane } from '../../panes/show-pane.ts';
import { isActive, type RunEntry, removeRun, showRun, updateRun, useRuns } from '../../stores/runs.ts';
import { selectSet } from '../../stores/selection.ts';
import { startRun } from '../../stores/start-run.ts';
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
      onClick={(event) => event.stopPropagation()}
    />
  );
  return (
    <Table
      label="Runs"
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
          cell: ({ seconds, entry, closing }) =>
            closing?.stop || (entry && isActive(entry)) ? (
              <Spinner label="Running" />
            ) : (
              (entry || closing) && formatSeconds(seconds)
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

function show({ entry, label, circuit, answer }: Holding): void {
  if (entry) showRun(entry.id);
  else if (answer?.set) {
    selectSet({ kind: 'given', label, circuit, set: answer.set, bound: answer.bound });
    showPane('bdd', { beside: 'bounds' });
  }
}

function Name({ holding: { label, colour, isStale, entry, closing } }: { holding: Holding }): ReactNode {
  const options = Object.entries(entry?.run.options ?? {}).map(
    ([name, value]) => `${name}=${String(value).slice(0, 60)}`,
  );
  return (
    <span className={styles.name} title={[label, ...options].join('\n')}>
      <Swatch shape="dot" colour={colour} />
      {isStale && <Badge hint={GLOSSARY.stale}>stale</Badge>} {label}
      {closing?.stop && closing.bracket && `: ${[...new Set(closing.bracket.working)].join(', ')}`}
    </span>
  );
}

function Actions({ holding: { key, label, entry, closing } }: { holding: Holding }): ReactNode {
  const remove = (): void => (entry ? removeRun(entry.id) : closing ? removeClosing() : removeIntersection(key));
  return (
    // biome-ignore lint/a11y: it only keeps the buttons' clicks from picking the row
    <span onClick={(event) => event.stopPropagation()}>
      {entry && (
        <>
          <IconButton
            icon={Pin}
            label={`Pin ${label}`}
            hint="A pinned run stays when the netlist changes"
            aria-pressed={entry.isPinned}
            onClick={() => updateRun(entry.id, { isPinned: !entry.isPinned })}
          />
          <IconButton
            icon={RotateCw}
            label={`Rerun ${label}`}
            hint="Run it again, on the netlist as it is now"
            onClick={() => rerun(entry)}
          />
        </>
      )}
      <IconButton icon={X} label={`Remove ${label}`} hint="Remove from the list" onClick={remove} />
    </span>
  );
}

function rerun({ label, run }: RunEntry): void {
  const { verb, strategy, options = {}, workers, seed } = run.request;
  void startRun({ label, verb, strategy, options, workers, seed });
}
