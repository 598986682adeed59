/** What a job leaves behind, and the file that gathers a whole sweep. See docs/experiments.md. */
import * as z from 'zod/mini';
import { UsageError } from '../support/usage-error.ts';
import { COLUMN_NAMES, type ColumnName } from './columns.ts';
import type { Job } from './jobs.ts';
import { digits, LIMIT_FIELDS, LOAD_FIELDS, optionValues, PROPERTY_KINDS, SWEEP_VERBS, whole } from './schemas.ts';

export const RESULT_HEADER = { format: 'ringside-result', version: 1 } as const;
export const SWEEP_HEADER = { format: 'ringside-sweep', version: 1 } as const;

const verdicts = z.array(
  z.looseObject({
    name: z.string(),
    kind: z.optional(z.string()),
    verdict: z.string(),
    traceLength: z.optional(whole(0)),
    depthCleared: z.optional(z.number()),
    by: z.optional(z.string()),
  }),
);

/** The fields of the verbs' own JSON that reports read. The others pass through. */
export const verbJson = z.looseObject({
  stopped: z.string(),
  seconds: z.number().check(z.gte(0)),
  by: z.optional(z.string()),
  latches: z.optional(whole(0)),
  bound: z.optional(z.enum(['exact', 'under', 'over'])),
  states: z.optional(digits),
  statesExact: z.optional(z.boolean()),
  depth: z.optional(z.nullable(whole(0))),
  peakNodes: z.optional(z.number()),
  lower: z.optional(digits),
  upper: z.optional(digits),
  gains: z.optional(z.array(z.looseObject({ side: z.string(), by: z.string() }))),
  verdict: z.optional(z.string()),
  properties: z.optional(verdicts),
  covers: z.optional(verdicts),
});

export type VerbJson = z.output<typeof verbJson>;

/** A job that has not run has neither `result` nor `error`. */
export interface JobResult extends Job {
  readonly release?: string;
  /** Of the circuit's files. */
  readonly hash?: string;
  readonly result?: VerbJson;
  /** Why there is no result. */
  readonly error?: string;
  /** The steps after the first, which outlasts the list in `result`. */
  readonly steps?: number;
  /** Of the whole process: its wall time, and its resident peak where the system tells it. */
  readonly process?: { readonly seconds: number; readonly megabytes?: number; readonly status: number | null };
  readonly warnings?: readonly string[];
}

export const jobResultSchema = z.object({
  circuit: z.string(),
  run: z.string(),
  verb: z.enum(SWEEP_VERBS),
  strategy: z.optional(z.string()),
  options: optionValues,
  seed: whole(0),
  workers: whole(1),
  limits: z.partial(z.object(LIMIT_FIELDS)),
  load: z.partial(z.object(LOAD_FIELDS)),
  properties: z.array(z.object({ kind: z.enum(PROPERTY_KINDS), text: z.string() })),
  release: z.optional(z.string()),
  hash: z.optional(z.string()),
  result: z.optional(verbJson),
  error: z.optional(z.string()),
  steps: z.optional(whole(0)),
  process: z.optional(
    z.object({ seconds: z.number(), megabytes: z.optional(z.number()), status: z.nullable(z.number()) }),
  ),
  warnings: z.optional(z.array(z.string())),
});

export interface Sweep {
  readonly jobs: readonly JobResult[];
  readonly columns?: readonly ColumnName[];
  /** By circuit: its files, the main one first. */
  readonly sources?: Readonly<Record<string, readonly { readonly name: string; readonly text: string }[]>>;
}

export const sweepSchema = z.object({
  jobs: z.array(jobResultSchema),
  columns: z.catch(z.optional(z.array(z.enum(COLUMN_NAMES))), undefined),
  sources: z.optional(
    z.record(z.string(), z.array(z.object({ name: z.string(), text: z.string() })).check(z.minLength(1))),
  ),
});

const header = z.object({ format: z.literal([RESULT_HEADER.format, SWEEP_HEADER.format]), version: whole(1) });

/** Reads one job's file or a whole sweep's. Throws a `UsageError` that begins with `subject`. */
export function readResults(json: string, subject: string): Sweep {
  let given: unknown;
  try {
    given = JSON.parse(json);
  } catch {
    throw new UsageError(`${subject} is damaged: it is cut short or is not valid JSON.`);
  }
  const head = header.safeParse(given).data;
  if (!head) throw new UsageError(`${subject} is not a result of ringside sweep.`);
  const isOne = head.format === RESULT_HEADER.format;
  if (head.version > (isOne ? RESULT_HEADER : SWEEP_HEADER).version)
    throw new UsageError(`${subject} was made by a newer Ringside. Update Ringside to open it.`);
  const { data, error } = sweepSchema.safeParse(isOne ? { jobs: [given] } : given);
  if (data) return data;
  const field = error.issues[0].path.slice(isOne ? 2 : 0).join('.');
  throw new UsageError(`${subject} is damaged: its "${field}" is missing or wrong.`);
}

export function stepsIn({ steps }: VerbJson): number | undefined {
  return Array.isArray(steps) ? steps.length - 1 : undefined;
}

/** Without the list of steps, which may be megabytes long and which no table needs. */
export function withoutSteps(job: JobResult): JobResult {
  if (!job.result) return job;
  const { steps: _, ...result } = job.result;
  return { ...job, result };
}
