/** The stored form of a workspace, the same in a file, a link and the autosave. See docs/workspace.md. */

import * as z from 'zod/mini';
import { jobResultSchema, sweepSchema, verbJson } from '../../experiments/results.ts';
import { digits, LOAD_FIELDS, optionValues, positive, whole } from '../../experiments/schemas.ts';
import { UsageError } from '../../support/usage-error.ts';
import type { Layout } from '../panes/layout.ts';
import { completeWorkspace, MOST_WORKERS, type Workspace } from './workspace.ts';
import { DOCUMENT_FORMAT, DOCUMENT_VERSION } from './write-document.ts';

const layout: z.ZodMiniType<Layout> = z.lazy(() =>
  z.array(
    z.union([
      z.object({ size: positive, panes: z.array(z.string()), front: z.optional(z.string()) }),
      z.object({ size: positive, parts: layout }),
    ]),
  ),
);

/** The charts make room for every step up to a curve's last. */
const MOST_STEPS = 10_000_000;

const curvePoint = z.object({
  step: whole(0, MOST_STEPS),
  seconds: z.number(),
  mark: z.optional(z.string()),
  metrics: z.optional(z.record(z.string(), z.number())),
  set: z.optional(
    z.object({
      states: digits,
      is: z.enum(['exact', 'at-most', 'at-least']),
      bound: z.enum(['exact', 'under', 'over']),
      nodes: whole(0),
      provisional: z.optional(z.boolean()),
    }),
  ),
});

const keptRun = z.object({
  number: whole(1),
  colour: whole(0),
  isPinned: z.boolean(),
  isAutomatic: z.boolean(),
  job: z.extend(jobResultSchema, { result: verbJson }),
  curve: z.array(curvePoint),
});

const sweep = z.extend(z.omit(sweepSchema, { sources: true }), { name: z.string() });

/** Results can be computed again, so a damaged one is left out and does not cost the netlist. */
const undamaged = <Item extends z.ZodMiniType>(item: Item) =>
  z.optional(
    z.pipe(
      z.array(z.unknown()),
      z.transform((items) => items.map((one) => item.safeParse(one).data).filter((one) => one !== undefined)),
    ),
  );

const header = z.object({ format: z.literal(DOCUMENT_FORMAT), version: whole(1) });

/** Each version only adds to the one before, whose documents get the defaults of what they lack. */
const fields = z.object({
  files: z.array(z.object({ name: z.string().check(z.minLength(1)), text: z.string() })).check(z.minLength(1)),
  main: z.optional(z.string()),
  loadOptions: z.optional(z.partial(z.object(LOAD_FIELDS))),
  verb: z.optional(z.enum(['reach', 'check'])),
  strategy: z.optional(z.string()),
  options: z.optional(z.record(z.string(), optionValues)),
  limits: z.optional(z.partial(z.object({ seconds: positive, steps: whole(0), megabytes: whole(1) }))),
  workers: z.optional(whole(1, MOST_WORKERS)),
  seed: z.optional(whole(0)),
  properties: z.optional(z.array(z.object({ kind: z.enum(['invariant', 'ctl', 'ltl']), text: z.string() }))),
  scratchpad: z.optional(z.array(z.string())),
  projection: z.optional(z.array(z.string())),
  // A layout is not worth losing the work for.
  layout: z.catch(z.optional(layout), undefined),
  runs: undamaged(keptRun),
  ties: z.catch(z.optional(z.record(z.string(), whole(1))), undefined),
  plan: z.optional(z.string()),
  sweeps: undamaged(sweep),
});

/** Throws a `UsageError` that begins with `subject`, such as "This link". */
export function fromDocument(document: unknown, subject: string): Workspace {
  const version = header.safeParse(document).data?.version;
  if (version === undefined) throw new UsageError(`${subject} is not a Ringside workspace.`);
  if (version > DOCUMENT_VERSION) {
    throw new UsageError(
      `${subject} was made by a newer Ringside (version ${version} of the format; this one reads up to ${DOCUMENT_VERSION}). Update Ringside to open it.`,
    );
  }
  const { data, error } = fields.safeParse(document);
  const damaged = (cause: string): UsageError => new UsageError(`${subject} is damaged: ${cause}.`);
  if (!data) throw damaged(`its "${error.issues[0].path.join('.')}" is missing or wrong`);
  const workspace = completeWorkspace(data);
  const names = new Set(workspace.files.map(({ name }) => name));
  if (names.size < workspace.files.length) throw damaged('two of its files have one name');
  if (!names.has(workspace.main)) throw damaged(`its main file, ${workspace.main}, is not among its files`);
  return workspace;
}

export function fromJson(json: string, subject: string): Workspace {
  try {
    return fromDocument(JSON.parse(json), subject);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`${subject} is damaged: it is cut short or is not valid JSON.`);
  }
}
