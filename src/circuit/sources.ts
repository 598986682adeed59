import type { Circuit, Reset, SourcePosition } from './circuit.ts';
import type { ClockMode } from './clocks.ts';
import { FILE_LIMIT, MAX_FILE_BYTES } from './limits.ts';
import { baseName, normalised } from './paths.ts';
import type { Report } from './report.ts';

export interface SourceFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

export interface LoadOptions {
  /** The reset value of the latches that the file leaves open. */
  init?: Reset;
  /** The input that resets the design: `NET`, or `NET=0` if it is active low. */
  reset?: string;
  /** The top module or model of a hierarchy. */
  top?: string;
  /** Whether all latches step together, or each on its own clock. By default, Verilog is read as it needs, and BLIF as `one`. */
  clocks?: ClockMode;
  /** Of Verilog: the further files that are read whole, in this order after the first. */
  sources?: readonly string[];
  /** Of Verilog: the text of each macro. */
  defines?: Readonly<Record<string, string>>;
  /** Of Verilog: values for the parameters of the top module, as the source would write them. */
  parameters?: Readonly<Record<string, string>>;
  /** Of Verilog: the folders in which an included file is looked for. */
  includes?: readonly string[];
  /** Of a `.sby` file. */
  task?: string;
}

export interface LoadHost {
  /** Supplies a file that another names. The name is already resolved against the one that names it. */
  readFile?(name: string): Promise<Uint8Array | undefined>;
  /** Tells how much of Yosys has been fetched, in bytes. */
  onProgress?(done: number, total: number): void;
  /** Runs Yosys somewhere else. It cannot be interrupted, and a design with an endless loop holds its thread for ever. */
  runYosys?(job: YosysJob): Promise<YosysRun>;
}

export interface YosysJob {
  readonly script: string;
  /** By name, all that the script may read. */
  readonly files: Readonly<Record<string, string>>;
}

export interface YosysRun {
  /** What the script wrote to `output`; undefined if Yosys failed. */
  readonly output: string | undefined;
  /** All that it printed. */
  readonly log: string;
}

/** What a format's reader gives. */
export interface Reading {
  readonly circuit?: Circuit;
  readonly modules?: string[];
  readonly top?: string;
  readonly tasks?: string[];
  readonly task?: string;
  /** What `clocks` is by default, where the file has clocks to choose about. */
  readonly suitedClocks?: ClockMode;
}

/** Looks among the given files, then asks the host, then ignores folders, which files dropped on a page have lost. */
export async function findFile(
  path: string,
  files: readonly SourceFile[],
  host: LoadHost,
): Promise<SourceFile | undefined> {
  const given = files.find(({ name }) => normalised(name) === path);
  if (given) return given;
  const content = await host.readFile?.(path);
  if (content) return { name: path, content };
  const namesakes = files.slice(1).filter(({ name }) => baseName(name) === baseName(path));
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

export function checkSize({ content }: SourceFile, position: SourcePosition, report: Report): boolean {
  if (content.length > MAX_FILE_BYTES) report.error(position, `the file is larger than ${FILE_LIMIT}`);
  return content.length <= MAX_FILE_BYTES;
}
