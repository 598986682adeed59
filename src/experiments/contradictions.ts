/** Results of one circuit that cannot both be true. Any of them is a fault in Ringside. */

import { canonical } from '../support/canonical.ts';
import { counted } from '../support/format-count.ts';
import { intervalOf } from './columns.ts';
import type { JobResult, VerbJson } from './results.ts';

export interface Contradiction {
  readonly circuit: string;
  readonly runs: readonly [string, string];
  readonly says: string;
}

/** What one job says. */
interface Claim<Value> {
  readonly job: JobResult;
  readonly value: Value;
}

export function contradictionsIn(jobs: readonly JobResult[]): Contradiction[] {
  const groups = new Map<string, JobResult[]>();
  for (const job of jobs) {
    const key = canonical([job.circuit, job.hash, job.load, job.properties]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(job);
  }
  return [...groups.values()].flatMap(contradictionsOfCircuit);
}

function contradictionsOfCircuit(jobs: readonly JobResult[]): Contradiction[] {
  const found: Contradiction[] = [];
  const hasSeeds = jobs.some(({ seed }) => seed !== jobs[0].seed);
  const nameOf = ({ run, seed }: JobResult): string => (hasSeeds ? `${run} (seed ${seed})` : run);
  const tell = (one: JobResult, first: string, other: JobResult, second: string): void => {
    const says = `${one.circuit}: ${nameOf(one)} ${first}, but ${nameOf(other)} ${second}`;
    found.push({ circuit: one.circuit, runs: [one.run, other.run], says });
  };
  /** The least value first. */
  const claims = <Value>(read: (result: VerbJson) => Value | null | undefined): Claim<Value>[] =>
    jobs
      .flatMap((job) => {
        const value = job.result && read(job.result);
        return value === undefined || value === null ? [] : [{ job, value }];
      })
      .sort((one, other) => Number(one.value > other.value) - Number(one.value < other.value));

  const lower = claims((result) => intervalOf(result).lower).at(-1);
  const upper = claims((result) => intervalOf(result).upper).at(0);
  if (lower && upper && lower.value > upper.value)
    tell(lower.job, `finds at least ${lower.value} states`, upper.job, `at most ${upper.value}`);

  const depths = claims(({ depth }) => depth);
  const [shallow, deep] = [depths.at(0), depths.at(-1)];
  if (shallow && deep && shallow.value !== deep.value)
    tell(shallow.job, `finds a depth of ${shallow.value}`, deep.job, `of ${deep.value}`);

  for (const list of ['properties', 'covers'] as const) {
    for (const [index, { name, kind }] of (claims((result) => result[list]).at(0)?.value ?? []).entries()) {
      const verdicts = claims((result) => result[list]?.[index]?.verdict).filter(({ value }) => value !== 'unknown');
      const [one, other] = [verdicts.at(0), verdicts.at(-1)];
      if (one && other && one.value !== other.value)
        tell(one.job, `says of ${name} "${one.value}"`, other.job, `"${other.value}"`);

      const trace = claims((result) => result[list]?.[index]?.traceLength).at(0);
      const cleared = claims((result) => result[list]?.[index]?.depthCleared).at(-1);
      if ((kind === 'safety' || kind === 'cover') && trace && cleared && trace.value <= cleared.value)
        tell(
          trace.job,
          `has a trace of ${counted(trace.value, 'cycle')} for ${name}`,
          cleared.job,
          `none of up to ${cleared.value}`,
        );
    }
  }
  return found;
}
