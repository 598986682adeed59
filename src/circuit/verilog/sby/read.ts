/** A project file of SymbiYosys. The design sees only the files that it lists, under the names that it gives them. */
import type { SourcePosition } from '../../circuit.ts';
import { baseName, normalised, resolvedFrom } from '../../paths.ts';
import { quoted, type Report, startOf } from '../../report.ts';
import { checkSize, findFile, type LoadHost, type LoadOptions, type SourceFile } from '../../sources.ts';
import { plainText } from '../../text.ts';
import type { CheckRole } from '../draft.ts';
import { macrosOf, type Project, settingsOf } from '../project.ts';
import { VerilogFile } from '../source-file.ts';
import { Script } from './script.ts';
import {
  chooseTask,
  type Line,
  linesForTask,
  linesOf,
  type Section,
  sectionsOf,
  tasksIn,
  wordsOf,
} from './sections.ts';

const SECTIONS = /^(|tasks|options|engines|script|files?|autotune|cancelledby)$/;
/** These speak of engines, depths and outputs. */
const SKIPPED_OPTIONS =
  /^(depth|skip|expect|timeout|wait|vcd(_sim)?|fst|cycle_width|aig(smt|vmap|folds)|btor_aig|tbtop|make_model|append(_assume)?|witrename|assume_early)$/;
const SWITCH = ['on', 'off'];
const OPTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['mode', ['bmc', 'prove', 'live', 'cover']],
  ['multiclock', SWITCH],
  ['cover_assert', SWITCH],
]);

export interface SbyReading {
  readonly project?: Project;
  readonly tasks?: string[];
  readonly task?: string;
}

export function readSby(
  files: readonly SourceFile[],
  options: LoadOptions,
  host: LoadHost,
  report: Report,
): SbyReading {
  const [{ name, content }] = files;
  const start = startOf(name);
  const all = linesOf(name, plainText(content));
  for (const { text, position } of all.filter((line) => line.text === '--pycode-begin--'))
    report.error(position, 'embedded Python is not run; write out the lines that it would give', text.length);
  if (options.sources?.length) report.error(start, 'a .sby file lists its own sources, and takes no others');
  if (report.failed) return {};
  const tasks = tasksIn(all, report);
  const task = chooseTask(tasks, options.task, start, report);
  const listed = { tasks: tasks.names, task };
  if (report.failed) return listed;

  const sections = sectionsOf(task === undefined ? all : linesForTask(all, tasks, task, report));
  const linesIn = (wanted: string): Line[] =>
    sections
      .flatMap((section) => (section.name === wanted ? section.lines : []))
      .filter(({ text }) => !/^\s*(#|$)/.test(text));
  for (const section of sections.filter((each) => !SECTIONS.test(each.name)))
    report.error(section.position, `the section ${quoted(`[${section.name}]`)} is not supported`);
  for (const { position } of linesIn('').slice(0, 1)) report.error(position, 'expected a section, such as [script]');
  const settings = optionsIn(linesIn('options'), report);
  const script = new Script(report);
  for (const line of linesIn('script')) script.read(line);
  if (!report.failed && script.sources.length === 0) report.error(start, 'the [script] reads no Verilog file');

  const dropped = new Set<CheckRole>();
  if (settings.get('mode') !== 'cover') dropped.add('cover');
  else if (settings.get('cover_assert') !== 'on') dropped.add('bad');
  const given = macrosOf(options, start, report);
  const folder = new WorkFolder(linesIn('files'), sections, report);
  const project: Project = {
    sources: script.sources.map((source) => ({ ...source, own: new Map([...(source.own ?? []), ...given]) })),
    library: [],
    includes: ['', ...script.includes, ...(options.includes ?? [])],
    top: options.top ?? script.top,
    parameters: [...script.parameters, ...settingsOf(options, start)],
    clocks: settings.get('multiclock') === 'on' || script.hasFreeClocks ? 'free' : 'one',
    checks: { dropped, early: script.early, assertsOneDriver: script.assertsOneDriver },
    open: (path) => folder.open(path, (real) => findFile(real, files, host)),
  };
  return report.failed ? listed : { ...listed, project };
}

const entriesOf = ({ text }: Line): string[] => wordsOf(text.replace(/\s#.*/, ''));

function optionsIn(lines: readonly Line[], report: Report): Map<string, string> {
  const settings = new Map<string, string>();
  for (const line of lines) {
    const [name, value = ''] = entriesOf(line);
    const values = OPTIONS.get(name);
    if (values?.includes(value)) settings.set(name, value);
    else if (values)
      report.error(line.position, `${quoted(name)} takes ${values.join(', ')}, and not ${quoted(value)}`);
    else if (!SKIPPED_OPTIONS.test(name)) report.error(line.position, `the option ${quoted(name)} is not supported`);
  }
  return settings;
}

/** The folder into which SymbiYosys would copy the files. */
class WorkFolder {
  /** By the name in this folder. An entry may be a folder itself. */
  private readonly copies = new Map<string, { readonly source: string; readonly position: SourcePosition }>();
  private readonly inline = new Map<string, Section>();

  constructor(
    listed: readonly Line[],
    sections: readonly Section[],
    private readonly report: Report,
  ) {
    for (const line of listed) {
      const { position } = line;
      const entries = entriesOf(line).map(normalised);
      if (entries.length > 2) report.error(position, 'a line of [files] is a file, or a new name and a file');
      const [name, source] = entries.length > 1 ? entries : [baseName(entries[0]), entries[0]];
      this.copies.set(name, { source: resolvedFrom(position.file, source), position });
    }
    for (const section of sections) if (section.name === 'file') this.inline.set(normalised(section.argument), section);
  }

  async open(path: string, find: (real: string) => Promise<SourceFile | undefined>): Promise<VerilogFile | undefined> {
    const section = this.inline.get(path);
    if (section) return new VerilogFile(section.position.file, inPlace(section.lines), path);
    for (const [name, { source, position }] of this.copies) {
      if (path !== name && !path.startsWith(`${name}/`)) continue;
      const real = source + path.slice(name.length);
      const found = await find(real);
      if (found) return checkSize(found, position, this.report) ? VerilogFile.of(found, path) : undefined;
      if (path === name) this.report.error(position, `cannot find the file ${quoted(real)}`);
    }
    return undefined;
  }
}

/** Each line stands where it does in the `.sby` file, so that messages lead there. */
function inPlace(lines: readonly Line[]): string {
  const gapBefore = (at: number): string => '\n'.repeat(lines[at].position.line - (lines[at - 1]?.position.line ?? 1));
  return lines.map(({ text, position }, at) => gapBefore(at) + ' '.repeat(position.column - 1) + text).join('');
}
