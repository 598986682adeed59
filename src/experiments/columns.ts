/** What a table can say of a job. */
import { allDigits, formatCount, superscript } from '../support/format-count.ts';
import { log2, log10 } from '../support/numbers.ts';
import type { JobResult, VerbJson } from './results.ts';

export interface Column {
  readonly title: string;
  text(result: VerbJson, job: JobResult): string | undefined;
  /** To sort by. */
  value?(result: VerbJson, job: JobResult): number | undefined;
}

/** What a result proves of the number of reachable states. */
export function intervalOf({ bound, states, statesExact, lower, upper }: VerbJson): { lower?: bigint; upper?: bigint } {
  if (lower && upper) return { lower: BigInt(lower), upper: BigInt(upper) };
  if (states === undefined) return {};
  const count = BigInt(states);
  if (bound === 'over') return { upper: count };
  return bound === 'exact' && statesExact ? { lower: count, upper: count } : { lower: count };
}

/** It ended by itself and, if it was a check, decided everything. */
export function isFinished({ stopped, properties = [] }: VerbJson): boolean {
  return stopped === 'done' && properties.every(({ verdict }) => verdict !== 'unknown');
}

/** "218", "≤ 940", "≥ 6" or "6 to 940" */
function intervalText(result: VerbJson, format: (count: bigint) => string): string | undefined {
  const { lower, upper } = intervalOf(result);
  if (lower === undefined) return upper === undefined ? undefined : `≤ ${format(upper)}`;
  if (upper === undefined) return `≥ ${format(lower)}`;
  return lower === upper ? format(lower) : `${format(lower)} to ${format(upper)}`;
}

/** "fails at 3" or "2 hold, 1 unknown" */
function verdictText({ properties = [], covers = [] }: VerbJson): string {
  const all = [...properties, ...covers];
  if (all.length === 1) return all[0].verdict + (all[0].traceLength === undefined ? '' : ` at ${all[0].traceLength}`);
  const counts = new Map<string, number>();
  for (const { verdict } of all) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  return Array.from(counts, ([word, count]) => `${count} ${count === 1 ? word : word.replace(/s$/, '')}`).join(', ');
}

/** By logarithms, as a double cannot hold the smallest. */
function fractionText(count: bigint, latches = 0): string {
  if (count === 0n) return '0';
  const logarithm = log10(count) - latches * Math.log10(2);
  const exponent = Math.floor(logarithm);
  const [mantissa, carry] = (10 ** (logarithm - exponent)).toExponential(2).split('e');
  return exponent + Number(carry) === 0 ? mantissa : `${mantissa} × 10${superscript(exponent + Number(carry))}`;
}

function bitsOf(result: VerbJson): number | undefined {
  const { lower, upper = lower } = intervalOf(result);
  return upper === undefined ? undefined : log2(upper);
}

function gapOf(result: VerbJson): number | undefined {
  const { lower, upper } = intervalOf(result);
  return lower === undefined || upper === undefined ? undefined : lower === upper ? 0 : log2(upper) - log2(lower);
}

const figure = (title: string, value: NonNullable<Column['value']>, decimals?: number): Column => ({
  title,
  value,
  text(result, job) {
    const given = value(result, job);
    if (given === undefined) return undefined;
    return decimals === undefined ? allDigits(Math.round(given)) : given.toFixed(decimals);
  },
});

const table = {
  result: {
    title: 'Result',
    text: (result) => intervalText(result, formatCount) ?? verdictText(result),
    value: bitsOf,
  },
  fraction: {
    title: 'Fraction',
    text: (result) => intervalText(result, (count) => fractionText(count, result.latches)),
    value: (result) => (bitsOf(result) ?? Number.NaN) - (result.latches ?? 0),
  },
  bits: {
    title: 'Bits',
    text: (result) => intervalText(result, (count) => log2(count).toFixed(1)),
    value: bitsOf,
  },
  gap: figure('Gap', gapOf, 1),
  stopped: { title: 'Stopped', text: ({ stopped }) => stopped },
  by: {
    title: 'By',
    text: ({ by, gains, properties = [] }) =>
      by ??
      gains?.findLast(({ side }) => side === 'lower')?.by ??
      [...new Set(properties.flatMap((one) => one.by ?? []))].join(', '),
  },
  steps: figure('Steps', (_, job) => job.steps),
  nodes: figure('Peak nodes', ({ peakNodes }) => peakNodes),
  seconds: figure('Seconds', ({ seconds }) => seconds, 2),
  'process-seconds': figure('Process seconds', (_, job) => job.process?.seconds, 2),
  megabytes: figure('MB', (_, job) => job.process?.megabytes),
} satisfies Record<string, Column>;

export type ColumnName = keyof typeof table;
export const COLUMNS: Readonly<Record<ColumnName, Column>> = table;
export const COLUMN_NAMES = Object.keys(table) as ColumnName[];
export const DEFAULT_COLUMNS: readonly ColumnName[] = ['result', 'seconds'];

const LIMIT_WORDS: Readonly<Record<string, string>> = { 'time-limit': 'time out', 'memory-limit': 'mem out' };

export function cellText(name: ColumnName, job: JobResult): string {
  if (!job.result) return job.error === undefined ? '–' : 'error';
  // A time that a limit cut short would read as the time that the job needs.
  const limit = name.endsWith('seconds') && job.verb !== 'bound' ? LIMIT_WORDS[job.result.stopped] : undefined;
  return limit ?? COLUMNS[name].text(job.result, job) ?? '';
}
