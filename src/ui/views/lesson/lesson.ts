/** Reads a lesson: Markdown with a header, a page for each `##` heading, and fenced scenes, predictions and exercises. See docs/lessons.md. */
import { parse as parseYaml, YAMLParseError } from 'yaml';
import * as z from 'zod/mini';
import { UsageError } from '../../../support/usage-error.ts';
import { EXAMPLES } from '../../examples/catalogue.ts';
import { PANE_IDS } from '../../panes/pane.ts';

/** Version 2 only adds to version 1. */
const LESSON_VERSION = 2;

const whole = z.int().check(z.gte(0));
const list = z.optional(z.array(z.string()));

const sceneSchema = z.strictObject({
  example: z.optional(z.enum(EXAMPLES.map(({ id }) => id))),
  size: z.optional(whole),
  netlist: z.optional(z.string()),
  verb: z.optional(z.enum(['reach', 'check'])),
  strategy: z.optional(z.string()),
  options: z.optional(z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]))),
  invariants: list,
  ctl: list,
  ltl: list,
  steps: z.optional(whole),
  panes: z.optional(z.array(z.enum(PANE_IDS)).check(z.minLength(1), z.maxLength(4))),
  step: z.optional(whole),
  set: z.optional(z.string()),
  scratchpad: list,
  show: z.optional(z.enum(['bdd', 'tree', 'apply'])),
  project: list,
});

const predictionSchema = z.strictObject({
  ask: z.string(),
  answer: z.enum(['states', 'nodes', 'depth', 'steps', 'verdict', 'trace length']),
  ranges: z.optional(z.array(whole).check(z.minLength(1))),
  scene: z.optional(sceneSchema),
  why: z.optional(z.string()),
});

const question = { ask: z.string(), why: z.optional(z.string()), scene: z.optional(sceneSchema) };

const exerciseSchema = z.discriminatedUnion('kind', [
  z.strictObject({ ...question, kind: z.literal('set'), target: z.string() }),
  z.strictObject({ ...question, kind: z.literal('order'), target: z.string(), nodes: whole }),
  z.strictObject({ ...question, kind: z.literal('invariant'), property: z.string() }),
  z.strictObject({ ...question, kind: z.literal('blocks'), property: z.string(), largest: whole }),
]);

const headerSchema = z.object({ lesson: whole, title: z.string() });

export type Scene = z.infer<typeof sceneSchema>;

/** Its scene is whole: the page's, with the prediction's own changes. */
export type Prediction = z.infer<typeof predictionSchema> & { readonly scene: Scene };

export type Exercise = z.infer<typeof exerciseSchema> & { readonly scene: Scene };

export interface Page {
  readonly title: string;
  /** Whole: the last page's, with this one's changes. */
  readonly scene: Scene;
  readonly blocks: readonly { readonly line: number; readonly content: string | Prediction | Exercise }[];
}

export interface Lesson {
  readonly title: string;
  readonly pages: readonly Page[];
}

const HEADER = /^---\n([\s\S]*?)\n---[ \t]*\n/;
const PIECE = /^```(\w*).*\n([\s\S]*?)^```[ \t]*$|^## +(.*)$/gm;

export function parseLesson(name: string, raw: string): Lesson {
  const text = raw.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length;
  const refuse = (line: number, cause: string): never => {
    throw new UsageError(`${name}:${line}:1: error: ${cause}`);
  };
  const header =
    HEADER.exec(text) ?? refuse(1, 'a lesson begins with "lesson: 1" and "title: …" between two lines of ---');
  const { lesson, title } = readYaml(headerSchema, header[1], 1, refuse);
  if (lesson > LESSON_VERSION) refuse(2, `this lesson is of version ${lesson}, and needs a later Ringside`);

  const pages: { title: string; line: number; scene: Scene; blocks: Page['blocks'][number][] }[] = [];
  let from = header[0].length;
  const pageFor = (line: number): (typeof pages)[number] =>
    pages.at(-1) ?? refuse(line, 'a page begins with a "## " heading');
  const takeText = (until: number): void => {
    const content = text.slice(from, until).trim();
    if (content) pageFor(lineAt(from)).blocks.push({ line: lineAt(from), content });
  };
  for (const { 0: piece, 1: kind, 2: body, 3: heading, index } of text.matchAll(PIECE)) {
    if (index < from || (heading === undefined && !['scene', 'predict', 'exercise'].includes(kind))) continue;
    takeText(index);
    from = index + piece.length;
    const line = lineAt(index);
    if (heading !== undefined)
      pages.push({ title: heading.trim(), line, scene: pages.at(-1)?.scene ?? {}, blocks: [] });
    const page = pageFor(line);
    if (kind === 'scene') page.scene = changed(page.scene, readYaml(sceneSchema, body, line, refuse));
    if (kind === 'predict' || kind === 'exercise') {
      const asked =
        kind === 'predict'
          ? readYaml(predictionSchema, body, line, refuse)
          : readYaml(exerciseSchema, body, line, refuse);
      // An exercise can be tried again, so checking it must not run on past the page's step limit.
      const scene = kind === 'exercise' && !asked.scene ? page.scene : changed(page.scene, asked.scene);
      page.blocks.push({ line, content: { ...asked, scene } });
    }
  }
  takeText(text.length);
  const [first = refuse(lineAt(from), 'the lesson has no page; each begins with a "## " heading')] = pages;
  if (!first.scene.example && !first.scene.netlist)
    refuse(first.line, 'the first page needs a scene with an example or a netlist');
  return { title, pages };
}

/** A scene that names a circuit starts afresh but for its panes; one that names a strategy drops the options. */
function changed(scene: Scene, changes: Scene = {}): Scene {
  if (changes.example || changes.netlist) return { panes: scene.panes, ...changes };
  const { options, steps, step, set, show, project, ...lasting } = scene;
  const kept = changes.strategy ? lasting : { ...lasting, options };
  return { ...kept, ...changes };
}

/** `line` is the one before the text. */
function readYaml<Data>(
  schema: z.ZodMiniType<Data>,
  text: string,
  line: number,
  refuse: (line: number, cause: string) => never,
): Data {
  let data: unknown;
  try {
    data = parseYaml(text);
  } catch (error) {
    const place = error instanceof YAMLParseError ? error.linePos?.[0].line : undefined;
    refuse(line + (place ?? 0), (error as Error).message.split(' at line')[0]);
  }
  const result = schema.safeParse(data, { error: z.locales.en().localeError });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  return refuse(line, path.length > 0 ? `${path.join('.')}: ${message}` : message);
}
