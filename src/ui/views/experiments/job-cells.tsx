/** How a job reads in a table, here and in Runs. */
import type { ReactNode } from 'react';
import { cellText } from '../../../experiments/columns.ts';
import type { Job } from '../../../experiments/jobs.ts';
import type { JobResult, Sweep } from '../../../experiments/results.ts';
import { toCsv, toLatex, toMarkdown } from '../../../experiments/tables.ts';
import { formatSeconds } from '../../../support/format-count.ts';
import { Badge, BoundBadge } from '../../design/badge.tsx';
import { download } from '../../design/download.ts';
import { MenuItem } from '../../design/menu.tsx';

export function ResultCell({ job }: { job: JobResult }): ReactNode {
  const { result, error } = job;
  if (error !== undefined)
    return (
      <Badge tone="bad" hint={error}>
        error
      </Badge>
    );
  const verdicts = [result?.properties, result?.covers]
    .flat()
    .flatMap((one) => (one ? `${one.name}: ${one.verdict}` : []));
  return (
    <span title={result?.states ?? verdicts.join('\n')}>
      {cellText('result', job)} {result?.bound && <BoundBadge bound={result.bound} />}
    </span>
  );
}

/** With the limit that ended it, if one did. */
export function timeText({ result }: JobResult): string {
  if (!result) return '';
  const cause = result.stopped === 'cancelled' ? 'stopped' : result.stopped.replace('-', ' ');
  return (result.stopped === 'done' ? '' : `${cause}, `) + formatSeconds(result.seconds);
}

export function settingsText({ verb, strategy, options, limits, seed }: Job): string {
  const pairs = Object.entries({ ...options, ...limits, seed: seed || undefined }).filter(
    ([, value]) => value !== undefined,
  );
  const words = [verb === 'reach' ? '' : verb, strategy, ...pairs.map(([name, value]) => `${name}=${value}`)];
  return words.join(' ').trim();
}

const FORMATS = [
  { label: 'CSV', extension: 'csv', write: toCsv },
  { label: 'Markdown', extension: 'md', write: toMarkdown },
  { label: 'LaTeX', extension: 'tex', write: toLatex },
];

/** Items for an `ExportMenu`. */
export function TableExports({ name, sweep }: { name: string; sweep: Sweep }): ReactNode {
  return FORMATS.map(({ label, extension, write }) => (
    <MenuItem key={label} label={label} onSelect={() => download(`${name}.${extension}`, write(sweep), 'text/plain')} />
  ));
}
