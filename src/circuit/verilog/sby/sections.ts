/** The lines of a `.sby` file that apply to one task, by section. */
import type { SourcePosition } from '../../circuit.ts';
import { quoted, quotedList, type Report } from '../../report.ts';

export interface Line {
  /** Without its task's tag. */
  readonly text: string;
  /** Where that text begins. */
  readonly position: SourcePosition;
}

export interface Section {
  readonly name: string;
  /** What follows the name in its header. */
  readonly argument: string;
  readonly position: SourcePosition;
  readonly lines: Line[];
}

/** A line of `[tasks]`: each name gets each tag. Either may be a regular expression. */
interface TaskRule {
  readonly names: readonly string[];
  readonly tags: readonly string[];
}

export interface Tasks {
  readonly names: string[];
  readonly defaults: readonly string[];
  readonly rules: readonly TaskRule[];
}

/** A section's name is a word, so a line of an inline file that holds only a range is none. */
const HEADER = /^\s*\[\s*([a-z]+)(?:\s+(.*?))?\s*\]\s*(?:#.*)?$/;
const isPlain = (word: string): boolean => !/[(?*.[\]|)]/.test(word);

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

export function linesOf(file: string, text: string): Line[] {
  return text.split('\n').map((line, at) => ({ text: line.trimEnd(), position: { file, line: at + 1, column: 1 } }));
}

export function tasksIn(lines: readonly Line[], report: Report): Tasks {
  const rules = sectionsOf(lines)
    .flatMap((section) => (section.name === 'tasks' ? section.lines : []))
    .map(({ text, position }): TaskRule => {
      const [left, right, ...more] = text.replace(/#.*/, '').split(':').map(wordsOf);
      if (more.length > 0) report.error(position, 'a line of [tasks] has at most one colon');
      return right ? { names: left, tags: right } : { names: left.slice(0, 1), tags: left.slice(1) };
    });
  const namesOf = (some: readonly TaskRule[]): string[] => [
    ...new Set(some.flatMap(({ names }) => names.filter(isPlain))),
  ];
  return { names: namesOf(rules), defaults: namesOf(rules.filter(({ tags }) => tags.includes('default'))), rules };
}

/** The one that is asked for, or else a sole task or a sole default. */
export function chooseTask(
  { names, defaults }: Tasks,
  wanted: string | undefined,
  start: SourcePosition,
  report: Report,
): string | undefined {
  const [sole, other] = defaults.length > 0 ? defaults : names;
  if (wanted === undefined ? other === undefined : names.includes(wanted)) return wanted ?? sole;
  const known = names.length > 0 ? `the tasks are ${quotedList(names)}` : 'the file has no tasks';
  report.error(
    start,
    `${wanted === undefined ? 'choose a task (--task, or the Task menu)' : `there is no task ${quoted(wanted)}`}; ${known}`,
  );
  return undefined;
}

/** `tag: text` is for the tasks with that tag, and `~tag: text` for the others. A tag alone holds until `--` or the next. */
export function linesForTask(lines: readonly Line[], { rules }: Tasks, task: string, report: Report): Line[] {
  const known = new Set(rules.flatMap(({ names, tags }) => [...names, ...tags]).filter(isPlain));
  known.delete('default');
  const patterns = [task, ...rules.flatMap(({ names, tags }) => (names.some((name) => fits(task, name)) ? tags : []))];
  let section: string | undefined;
  let isBlockOn: boolean | undefined;
  return lines.flatMap((line): Line | [] => {
    section = HEADER.exec(line.text)?.[1] ?? section;
    if (section === 'tasks') return [];
    if (isBlockOn !== undefined && line.text.trim() === '--') {
      isBlockOn = undefined;
      return [];
    }
    const [prefix, negation, tag] = /^(~?)([^\s:#]+):\s*/.exec(line.text) ?? [];
    if (prefix === undefined || !known.has(tag)) {
      if (prefix !== undefined && section !== 'file' && wordsOf(line.text)[0].endsWith(':')) {
        report.error(
          line.position,
          `${quoted(tag)} is no task and no tag${report.suggest(tag, [...known])}`,
          tag.length,
        );
        return [];
      }
      return isBlockOn === false ? [] : line;
    }
    const applies = patterns.some((pattern) => fits(tag, pattern)) !== (negation === '~');
    const text = line.text.slice(prefix.length);
    if (text === '') isBlockOn = applies;
    const position = { ...line.position, column: prefix.length + 1 };
    return text !== '' && applies && isBlockOn !== false ? { text, position } : [];
  });
}

function fits(word: string, pattern: string): boolean {
  try {
    return isPlain(pattern) ? word === pattern : new RegExp(`^(?:${pattern})$`).test(word);
  } catch {
    return false;
  }
}

/** The first has no name, and holds what comes before any header. */
export function sectionsOf(lines: readonly Line[]): Section[] {
  const sections: Section[] = lines
    .slice(0, 1)
    .map(({ position }) => ({ name: '', argument: '', position, lines: [] }));
  for (const line of lines) {
    const [, name, argument = ''] = HEADER.exec(line.text) ?? [];
    if (name === undefined) sections[sections.length - 1].lines.push(line);
    else sections.push({ name, argument, position: line.position, lines: [] });
  }
  return sections;
}
