/** A sweep as tables: CSV with a row for each job; Markdown and LaTeX with a row for each circuit. */
import { csvFormatRows } from 'd3';
import { csvText, markdownText, texText } from '../support/escape.ts';
import { COLUMNS, cellText, DEFAULT_COLUMNS, intervalOf, isFinished } from './columns.ts';
import type { JobResult, Sweep } from './results.ts';

const CSV_COLUMNS: Readonly<Record<string, (job: JobResult) => unknown>> = {
  circuit: (job) => job.circuit,
  run: (job) => job.run,
  verb: (job) => job.verb,
  strategy: (job) => job.strategy,
  options: (job) =>
    Object.entries(job.options)
      .map(([name, value]) => `${name}=${value}`)
      .join(' '),
  seed: (job) => job.seed,
  workers: (job) => job.workers,
  stopped: ({ result }) => result?.stopped,
  latches: ({ result }) => result?.latches,
  bound: ({ result }) => result?.bound,
  states: ({ result }) => result?.states,
  lower: ({ result }) => result && intervalOf(result).lower,
  upper: ({ result }) => result && intervalOf(result).upper,
  depth: ({ result }) => result?.depth,
  verdict: ({ result }) => result?.verdict,
  properties: (job) => (job.result?.properties ? cellText('result', job) : undefined),
  by: (job) => job.result && cellText('by', job),
  steps: (job) => job.steps,
  peak_nodes: ({ result }) => result?.peakNodes,
  error: (job) => job.error,
  release: (job) => job.release,
  hash: (job) => job.hash,
  seconds: ({ result }) => result?.seconds.toFixed(3),
  process_seconds: (job) => job.process?.seconds.toFixed(3),
  megabytes: (job) => job.process?.megabytes?.toFixed(0),
};

export function toCsv({ jobs }: Sweep): string {
  const rows = jobs.map((job) => Object.values(CSV_COLUMNS).map((cell) => csvText(String(cell(job) ?? ''))));
  return `${csvFormatRows([Object.keys(CSV_COLUMNS), ...rows])}\n`;
}

/** Leaves out the folder that all the circuits are in. */
export function shortNames(jobs: readonly JobResult[]): (circuit: string) => string {
  let folder = jobs.at(0)?.circuit.replace(/[^/]*$/, '') ?? '';
  for (const { circuit } of jobs) while (!circuit.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, '');
  return (circuit) => circuit.slice(folder.length);
}

interface Grid {
  readonly runs: readonly string[];
  /** Of the columns that each run has. */
  readonly titles: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly string[] }[];
  /** For each run, "11 of 12". */
  readonly finished: readonly string[];
}

function gridOf({ jobs, columns = DEFAULT_COLUMNS }: Sweep): Grid {
  const runs = [...new Set(jobs.map(({ run }) => run))];
  const hasSeeds = jobs.some(({ seed }) => seed !== jobs[0].seed);
  const short = shortNames(jobs);
  const byRow = new Map<string, Map<string, JobResult>>();
  for (const job of jobs) {
    const name = short(job.circuit) + (hasSeeds ? `, seed ${job.seed}` : '');
    byRow.set(name, (byRow.get(name) ?? new Map()).set(job.run, job));
  }
  const cellsOf = (job?: JobResult): string[] => columns.map((column) => (job ? cellText(column, job) : ''));
  return {
    runs,
    titles: columns.map((column) => COLUMNS[column].title),
    rows: Array.from(byRow, ([name, own]) => ({ name, cells: runs.flatMap((run) => cellsOf(own.get(run))) })),
    finished: runs.map((run) => {
      const own = jobs.filter((job) => job.run === run);
      return `${own.filter(({ result }) => result && isFinished(result)).length} of ${own.length}`;
    }),
  };
}

/** Padded, so that it also reads well in a terminal. */
export function toMarkdown(sweep: Sweep): string {
  const { runs, titles, rows, finished } = gridOf(sweep);
  const underEach = (first: string, rest: readonly string[]): string[] => [first, ...rest.slice(1)];
  const lines = [
    ['Circuit', ...runs.flatMap((run) => (runs.length > 1 ? underEach(run, titles) : titles))],
    ...rows.map(({ name, cells }) => [name, ...cells]),
    [
      'Finished',
      ...finished.flatMap((count) =>
        underEach(
          count,
          titles.map(() => ''),
        ),
      ),
    ],
  ].map((cells) => cells.map(markdownText));
  const widths = lines[0].map((_, at) => lines.reduce((most, cells) => Math.max(most, cells[at].length), 3));
  lines.splice(
    1,
    0,
    widths.map((width, at) => '-'.repeat(width - 1) + (at === 0 ? '-' : ':')),
  );
  const padded = (cell: string, at: number): string => cell[at === 0 ? 'padEnd' : 'padStart'](widths[at]);
  return lines.map((cells) => `| ${cells.map(padded).join(' | ')} |\n`).join('');
}

/** A `tabular` that needs no package. */
export function toLatex(sweep: Sweep): string {
  const { runs, titles, rows, finished } = gridOf(sweep);
  const name = (text: string): string => `\\texttt{${texText(text)}}`;
  const across = (text: string): string => `\\multicolumn{${titles.length}}{c}{${text}}`;
  const line = (...cells: string[]): string => `${cells.join(' & ')} \\\\`;
  return [
    `\\begin{tabular}{l${'r'.repeat(runs.length * titles.length)}}`,
    '\\hline',
    line('', ...runs.map((run) => across(name(run)))),
    line('Circuit', ...runs.flatMap(() => titles)),
    '\\hline',
    ...rows.map((row) => line(name(row.name), ...row.cells.map(texFigure))),
    '\\hline',
    line('Finished', ...finished.map(across)),
    '\\hline',
    '\\end{tabular}',
    '',
  ].join('\n');
}

function texFigure(text: string): string {
  const plain = (raised: string): string => raised.normalize('NFKC').replace('−', '-');
  return texText(text)
    .replace(/ × 10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)/g, (_, exponent) => `\${}\\times 10^{${plain(exponent)}}$`)
    .replace('≤ ', () => '$\\le$~')
    .replace('≥ ', () => '$\\ge$~')
    .replace('–', '--');
}
