import type { ReactNode } from 'react';
import { COLUMNS, type ColumnName, cellText } from '../../../experiments/columns.ts';
import type { JobResult } from '../../../experiments/results.ts';
import { shortNames } from '../../../experiments/tables.ts';
import { Badge } from '../../design/badge.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { Spinner } from '../../design/pane-frame.tsx';
import { type Column, Table } from '../../design/table.tsx';
import { attempt } from '../../stores/notices.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { netlistDigest } from '../../workspace/netlist-digest.ts';
import type { NamedSweep } from '../../workspace/workspace.ts';
import styles from './experiments.module.css';
import { ResultCell, settingsText, timeText } from './job-cells.tsx';
import { isOwn, openRow } from './sweeps.ts';

/** A row for each job. `running` is the one under way. */
export function ResultsTable({ sweep, running }: { sweep: NamedSweep; running?: JobResult }): ReactNode {
  const { name, jobs, columns = [] } = sweep;
  const files = useWorkspace((workspace) => workspace.files);
  const short = shortNames(jobs);
  const isStale = (job: JobResult): boolean => isOwn(sweep) && job.hash !== netlistDigest(files, job.circuit);
  const measured = (column: ColumnName): Column<JobResult> => ({
    header: COLUMNS[column].title,
    numeric: true,
    cell: (job) => job.result && cellText(column, job),
    sortsBy: (job) => job.result && (COLUMNS[column].value?.(job.result, job) ?? cellText(column, job)),
  });
  const seeds: Column<JobResult> = {
    header: 'Seed',
    numeric: true,
    cell: ({ seed }) => seed,
    sortsBy: ({ seed }) => seed,
  };
  return (
    <Table
      label="Results"
      isDense
      rows={jobs}
      onSelect={(job) => attempt(() => openRow(name, job))}
      columns={[
        {
          header: 'Circuit',
          sortsBy: ({ circuit }) => circuit,
          cell: (job) => (
            <>
              <span className={styles.circuit} title={job.circuit}>
                {short(job.circuit)}
              </span>{' '}
              {isStale(job) && <Badge hint={GLOSSARY.stale}>stale</Badge>}
            </>
          ),
        },
        {
          header: 'Run',
          grows: true,
          sortsBy: ({ run }) => run,
          cell: (job) => <span title={`${job.run}\n${settingsText(job)}`}>{job.run}</span>,
        },
        ...(jobs.some(({ seed }) => seed !== jobs[0].seed) ? [seeds] : []),
        { ...measured('result'), cell: (job) => <ResultCell job={job} /> },
        {
          ...measured('seconds'),
          header: 'Time',
          cell: (job) => (job === running ? <Spinner label="Running" /> : timeText(job)),
        },
        ...[...new Set(columns)].filter((column) => column !== 'result' && column !== 'seconds').map(measured),
      ]}
    />
  );
}
