/** Reading a plan: which circuits, under which strategies and options. See docs/experiments.md. */
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { type Diagnostic, formatDiagnostic } from '../circuit/diagnostic.ts';
import { quoted } from '../circuit/report.ts';
import { plainText } from '../circuit/text.ts';
import { UsageError } from '../support/usage-error.ts';
import { COLUMN_NAMES } from './columns.ts';
import { LIMIT_FIELDS, LOAD_FIELDS, optionValue, PROPERTY_KINDS, SWEEP_VERBS, whole } from './schemas.ts';

export const PLAN_VERSION = 1;
const MOST_WORKERS = 64;

/** A misspelt key would silently change an experiment, so it is an error. */
const keys = <Shape extends z.core.$ZodShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `unknown key ${quoted(issue.keys[0])}; the keys here are ${Object.keys(shape).join(', ')}`
        : undefined,
  });
const someOf = <Shape extends z.core.$ZodShape>(shape: Shape) => z.optional(z.partial(keys(shape)));

/** One value stands for a list of one. */
const listOf = <Item extends z.ZodMiniType>(item: Item) =>
  z.pipe(
    z.transform((given) => (Array.isArray(given) ? given : [given])),
    z.array(item).check(z.minLength(1, 'the list is empty')),
  );

const workers = z.optional(listOf(whole(1, MOST_WORKERS)));
const limits = someOf(LIMIT_FIELDS);
const formulas = listOf(z.string());

const schema = keys({
  sweep: z.literal(PLAN_VERSION),
  circuits: listOf(z.string().check(z.minLength(1))),
  load: someOf(LOAD_FIELDS),
  verb: z._default(z.enum(SWEEP_VERBS), 'reach'),
  properties: someOf(
    Object.fromEntries(PROPERTY_KINDS.map((kind) => [kind, formulas])) as Record<
      (typeof PROPERTY_KINDS)[number],
      typeof formulas
    >,
  ),
  runs: z.optional(
    listOf(
      keys({
        name: z.optional(z.coerce.string()),
        strategy: z.optional(listOf(z.string())),
        options: z.optional(z.record(z.string(), listOf(optionValue))),
        workers,
        limits,
      }),
    ),
  ),
  seeds: z.optional(listOf(whole(0))),
  workers,
  limits,
  columns: z.optional(listOf(z.enum(COLUMN_NAMES))),
});

export type Path = readonly PropertyKey[];

export interface Plan extends z.output<typeof schema> {
  /** For what turns out wrong later, such as a pattern that matches nothing. */
  errorAt(path: Path, message: string): PlanError;
}

export class PlanError extends UsageError {
  constructor(readonly diagnostic: Diagnostic) {
    super(formatDiagnostic(diagnostic));
  }
}

export function readPlan(file: string, content: string | Uint8Array): Plan {
  const lineCounter = new LineCounter();
  // A plan that was copied from a web page has no-break spaces.
  const document = parseDocument(plainText(content).replaceAll('\u00a0', ' '), { lineCounter, prettyErrors: false });
  const errorFrom = (offset: number, message: string): PlanError => {
    const { line, col } = lineCounter.linePos(offset);
    return new PlanError({ file, line: Math.max(1, line), column: Math.max(1, col), severity: 'error', message });
  };
  const errorAt = (path: Path, message: string): PlanError => errorFrom(offsetOf(document, path), message);

  const [fault] = document.errors;
  if (fault) throw errorFrom(fault.pos[0], `this is not valid YAML: ${fault.message}`);
  let given: { sweep?: unknown } | null;
  try {
    given = document.toJS();
  } catch (error) {
    // An unquoted pattern such as *.bench is an alias to YAML.
    throw errorAt([], `${(error as Error).message}; put a pattern that begins with * in quotes`);
  }
  if (typeof given?.sweep === 'number' && given.sweep > PLAN_VERSION)
    throw errorAt(['sweep'], `this plan is of version ${given.sweep}, and this Ringside reads up to ${PLAN_VERSION}`);
  if (given?.sweep !== PLAN_VERSION) throw errorAt(['sweep'], `a plan begins with "sweep: ${PLAN_VERSION}"`);

  const { data, error } = schema.safeParse(given, { error: english().localeError });
  if (data) return { ...data, errorAt };
  const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
  if (issue.code === 'unrecognized_keys') throw errorAt([...issue.path, issue.keys[0]], issue.message);
  const name = issue.path.filter((key) => typeof key === 'string').join('.');
  const isMissing = !document.has(issue.path[0]);
  throw errorAt(issue.path, isMissing ? `the plan has no "${name}"` : `"${name}" is wrong. ${issue.message}`);
}

/** Of the key or item that the path names, or else of the nearest around it. */
function offsetOf(document: Document, path: Path): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}
