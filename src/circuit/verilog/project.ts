/** What to read and how: from the load options, or from a `.sby` file. */
import type { SourcePosition } from '../circuit.ts';
import type { ClockMode } from '../clocks.ts';
import { normalised } from '../paths.ts';
import { quoted, type Report, startOf } from '../report.ts';
import { checkSize, findFile, type LoadHost, type LoadOptions, type SourceFile } from '../sources.ts';
import type { CheckRole } from './draft.ts';
import { VerilogFile } from './source-file.ts';
import type { Root } from './syntax/preprocess.ts';

export interface Source extends Omit<Root, 'file'> {
  readonly path: string;
  /** Where it is asked for. */
  readonly position: SourcePosition;
}

export interface ParameterSetting {
  /** The top, if left out. */
  readonly module?: string;
  readonly name: string;
  readonly value: string;
  readonly position: SourcePosition;
}

/** What a script asks of the checks. */
export interface CheckSettings {
  readonly dropped?: ReadonlySet<CheckRole>;
  /** These apply in every cycle, and not only at the edges of their clocks. */
  readonly early?: ReadonlySet<CheckRole>;
  readonly assertsOneDriver?: boolean;
}

export interface Project {
  readonly sources: readonly Source[];
  /** Files that are read only if the design needs them. */
  readonly library: readonly SourceFile[];
  /** Where an included file may be, beside the file that names it. */
  readonly includes: readonly string[];
  readonly top?: string;
  /** Of two for one parameter, the later counts. */
  readonly parameters: readonly ParameterSetting[];
  readonly clocks?: ClockMode;
  readonly checks: CheckSettings;
  open(path: string, from: SourcePosition): Promise<VerilogFile | undefined>;
}

export const isIdentifier = (name: string): boolean => /^[A-Za-z_][\w$]*$/.test(name);

export function projectOf(files: readonly SourceFile[], options: LoadOptions, host: LoadHost, report: Report): Project {
  const position = startOf(files[0].name);
  const before = new Map([['FORMAL', '1'], ...macrosOf(options, position, report)]);
  const paths = [...new Set([files[0].name, ...(options.sources ?? [])].map(normalised))];
  return {
    sources: paths.map((path, at) => ({ path, position, before: at === 0 ? before : undefined })),
    library: files.slice(1),
    includes: options.includes ?? [],
    top: options.top,
    parameters: settingsOf(options, position),
    checks: {},
    async open(path, from) {
      const found = await findFile(path, files, host);
      return found && checkSize(found, from, report) ? VerilogFile.of(found) : undefined;
    },
  };
}

export function macrosOf({ defines = {} }: LoadOptions, position: SourcePosition, report: Report): Map<string, string> {
  for (const name of Object.keys(defines).filter((each) => !isIdentifier(each)))
    report.error(position, `${quoted(name)} is no name for a macro`);
  return new Map(Object.entries(defines));
}

export function settingsOf({ parameters = {} }: LoadOptions, position: SourcePosition): ParameterSetting[] {
  return Object.entries(parameters).map(([name, value]) => ({ name, value, position }));
}
