import { List, Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { COLUMNS, cellText } from '../../../experiments/columns.ts';
import { counted } from '../../../support/format-count.ts';
import { IconButton } from '../../design/button.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { TextField } from '../../design/fields.tsx';
import { Swatch } from '../../design/legend.tsx';
import { PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { type Column, Table } from '../../design/table.tsx';
import { useSize } from '../../design/use-size.ts';
import { changeRun, type ListedRun, useListedRuns } from '../../stores/kept-runs.ts';
import { attempt } from '../../stores/notices.ts';
import { openRun } from '../../stores/open-job.ts';
import { isActive, useRuns } from '../../stores/runs.ts';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { runNames } from '../charts/run-names.ts';
import { ResultCell, settingsText, TableExports, timeText } from '../experiments/job-cells.tsx';
import { RunActions, StaleBadge } from './run-cells.tsx';
import styles from './runs.module.css';

/** A narrower pane leaves out these columns. */
const WIDE = { pixels: 800, columns: ['Strategy and options', COLUMNS.nodes.title] };

export default function RunsView(): ReactNode {
  const runs = useListedRuns();
  const currentId = useRuns((state) => state.currentId);
  const [renamed, setRenamed] = useState<number>();
  const [sizeRef, { width }] = useSize();
  if (runs.length === 0) return <NoRun icon={List}>Each run is kept here, with its options and figures.</NoRun>;
  const isWide = width >= WIDE.pixels;
  const nameOf = runNames(runs);
  const figure = (name: 'steps' | 'nodes'): Column<ListedRun> => ({
    header: COLUMNS[name].title,
    numeric: true,
    cell: ({ kept }) => kept && cellText(name, kept.job),
    sortsBy: ({ kept }) => kept && COLUMNS[name].value?.(kept.job.result, kept.job),
  });
  const columns: Column<ListedRun>[] = [
    {
      header: 'Name',
      grows: !isWide,
      sortsBy: ({ label }) => label,
      cell: (run) => (
        <span className={styles.name}>
          <Swatch shape="dot" colour={run.colour} />
          {run.number === renamed ? (
            <NameField run={run} onEnd={() => setRenamed(undefined)} />
          ) : (
            <span title={run.job ? `${run.label}\n${settingsText(run.job)}` : run.label}>{nameOf(run)}</span>
          )}
          <StaleBadge run={run} />
        </span>
      ),
    },
    {
      header: 'Strategy and options',
      grows: true,
      cell: ({ job }) =>
        job && (
          <span className={common.muted} title={settingsText(job)}>
            {settingsText(job)}
          </span>
        ),
    },
    {
      header: 'Result',
      numeric: true,
      cell: ({ kept, entry }) => (kept ? <ResultCell job={kept.job} /> : entry?.run.error && 'failed'),
      sortsBy: ({ kept }) => kept && COLUMNS.result.value?.(kept.job.result, kept.job),
    },
    figure('steps'),
    figure('nodes'),
    {
      header: 'Time',
      numeric: true,
      cell: ({ kept, entry }) => (entry && isActive(entry) ? <Spinner label="Running" /> : kept && timeText(kept.job)),
      sortsBy: ({ kept }) => kept?.job.result.seconds,
    },
    {
      header: 'Actions',
      heading: <span className="visually-hidden">Actions</span>,
      numeric: true,
      cell: (run) => (
        <>
          <IconButton
            icon={Pencil}
            label={`Rename ${nameOf(run)}`}
            hint="Rename"
            onClick={() => setRenamed(run.number)}
          />
          <RunActions run={run} label={nameOf(run)} />
        </>
      ),
    },
  ];
  const jobs = runs.flatMap((run) => (run.kept ? { ...run.kept.job, run: nameOf(run) } : []));
  const footer = (
    <>
      <span className={common.muted}>
        {counted(runs.length, 'run')}. Pick one to show it; its sets are computed again if need be.
      </span>
      <Spacer />
      <ExportMenu name="runs">
        <TableExports name="runs" sweep={{ jobs }} />
      </ExportMenu>
    </>
  );
  return (
    <PaneFrame footer={footer}>
      <div ref={sizeRef} className={common.fill}>
        <Table
          label="Kept runs"
          isDense
          rows={runs.toReversed()}
          columns={columns.filter(({ header }) => isWide || !WIDE.columns.includes(header))}
          rowKey={({ number }) => number}
          isSelected={({ entry }) => entry !== undefined && entry.id === currentId}
          onSelect={(run) => attempt(() => openRun(run))}
        />
      </div>
    </PaneFrame>
  );
}

function NameField({ run, onEnd }: { run: ListedRun; onEnd(): void }): ReactNode {
  const [name, setName] = useState(run.label);
  const save = (): void => {
    if (name.trim() !== '' && name !== run.label) changeRun(run.number, { label: name.trim() });
    onEnd();
  };
  return (
    <TextField
      label="Name of the run"
      value={name}
      autoFocus
      onFocus={({ target }) => target.select()}
      onChange={setName}
      onBlur={save}
      onKeyDown={({ key }) => (key === 'Enter' ? save() : key === 'Escape' && onEnd())}
    />
  );
}
