/** The one way in: from files in any format to a circuit, or to the reasons why not. */
import { UsageError } from '../support/usage-error.ts';
import { elaborateAiger } from './aiger/elaborate.ts';
import { parseAiger } from './aiger/parse.ts';
import { printAsciiAiger } from './aiger/print.ts';
import { parseBench } from './bench/parse.ts';
import { BlifDesign } from './blif/design.ts';
import type { Circuit } from './circuit.ts';
import type { ClockMode } from './clocks.ts';
import { detectFormat, type Format, isSby } from './detect.ts';
import { type Diagnostic, formatDiagnostic } from './diagnostic.ts';
import { elaborate } from './netlist/elaborate.ts';
import { quoted, Report, startOf } from './report.ts';
import { afterReset, likelyReset, withOpenResets } from './resets.ts';
import { checkSize, findFile, type LoadHost, type LoadOptions, type Reading, type SourceFile } from './sources.ts';
import { decodeText, plainText } from './text.ts';

export type { Format, LoadHost, LoadOptions, SourceFile };

export interface LoadResult {
  /** Undefined if, and only if, one of the diagnostics is an error. */
  readonly circuit: Circuit | undefined;
  readonly diagnostics: Diagnostic[];
  /** Undefined for a file that is not in a format we read. */
  readonly format: Format | undefined;
  /** The modules or models that could be the top, and the one that was. */
  readonly modules: string[];
  readonly top: string | undefined;
  /** The tasks of a `.sby` file, and the one that was read. */
  readonly tasks?: string[];
  readonly task?: string;
  /** A value for the `reset` option, where the design seems to reset through an input. */
  readonly suggestedReset: string | undefined;
  /** How many latches the `init` option decides. */
  readonly openResets: number;
  /** What the `clocks` option is if it is left out. Undefined for a file that names no clocks. */
  readonly defaultClocks?: ClockMode;
}

/** Each is loaded when it is first needed, so that it costs other formats nothing. */
const MODEL_READERS = {
  smv: async () => (await import('./smv/read.ts')).readSmv,
  btor2: async () => (await import('./btor2/read.ts')).readBtor2,
  kiss2: async () => (await import('./kiss2/read.ts')).readKiss2,
};

const isModelFormat = (format?: Format): format is keyof typeof MODEL_READERS =>
  format !== undefined && format in MODEL_READERS;

/** Reads `files[0]`. The others are there for it to name. */
export async function loadCircuit(
  files: readonly SourceFile[],
  options: LoadOptions = {},
  host: LoadHost = {},
): Promise<LoadResult> {
  if (files.length === 0) throw new UsageError('there is no file to read');
  const [main] = files;
  const report = new Report();
  const format = formatOf(main, report);
  if (format) reportUnusedOptions(main, format, options, report);
  let reading: Reading;
  if (format === 'blif') reading = await readBlifFiles(files, options, host, report);
  else if (format === 'verilog')
    reading = await (await import('./verilog/read.ts')).readVerilog(files, options, host, report);
  else if (isModelFormat(format)) {
    const read = await MODEL_READERS[format]();
    if (options.top !== undefined) report.warning(startOf(main.name), '--top is ignored for this format');
    reading = { circuit: read(main.name, plainText(main.content), report) };
  } else reading = readSingleFile(main, format, options, report);
  return conclude(main, format, reading, options, report);
}

/** Reads one .bench, BLIF or AIGER file at once, and throws a `UsageError` if it is wrong. */
export function readCircuit(name: string, content: string | Uint8Array, options: LoadOptions = {}): Circuit {
  const main = { name, content };
  const report = new Report();
  const format = formatOf(main, report);
  const { circuit, diagnostics } = conclude(
    main,
    format,
    readSingleFile(main, format, options, report),
    options,
    report,
  );
  if (!circuit) throw new UsageError(diagnostics.map(formatDiagnostic).join('\n'));
  return circuit;
}

/**
 * A file as an editor can hold it. A binary AIGER becomes the same file in ASCII, named `.aag`.
 * Throws a `UsageError` for one that is too large or damaged, or that is no text at all.
 */
export function toEditableText(name: string, bytes: Uint8Array): { name: string; text: string } {
  const report = new Report();
  const format = formatOf({ name, content: bytes }, report);
  if (format === 'aig') {
    const aiger = parseAiger(name, bytes, report);
    if (aiger && !report.failed) return { name: `${name.replace(/\.a[ai]g$/i, '')}.aag`, text: printAsciiAiger(aiger) };
  } else if (checkSize({ name, content: bytes }, startOf(name), new Report())) {
    const text = decodeText(bytes);
    if (format || !text.includes('\0')) return { name, text };
  }
  throw new UsageError(report.diagnostics().map(formatDiagnostic).join('\n'));
}

function formatOf(file: SourceFile, report: Report): Format | undefined {
  if (!checkSize(file, startOf(file.name), report)) return undefined;
  const detection = detectFormat(file.name, file.content);
  if (detection.format === undefined) report.error(startOf(file.name), detection.refusal);
  return detection.format;
}

function reportUnusedOptions(main: SourceFile, format: Format, options: LoadOptions, report: Report): void {
  const start = startOf(main.name);
  const { task, sources = [], defines = {}, parameters = {}, includes = [] } = options;
  if (task !== undefined && !isSby(main)) report.warning(start, '--task is ignored, as this is no .sby file');
  if (format === 'verilog') return;
  if (sources.length > 0) report.error(start, 'only Verilog can be given as several files');
  for (const [flag, given] of Object.entries({ '-D': defines, '-P': parameters, '-I': includes }))
    if (Object.keys(given).length > 0) report.warning(start, `${flag} is ignored, as this is not Verilog`);
}

function readSingleFile(
  { name, content }: SourceFile,
  format: Format | undefined,
  options: LoadOptions,
  report: Report,
): Reading {
  if (format === undefined) return {};
  if (format === 'verilog') throw new UsageError(`${name}: Verilog takes time to read, so it needs loadCircuit`);
  if (isModelFormat(format))
    throw new UsageError(`${name}: this format's reader is loaded on demand, so it needs loadCircuit`);
  if (format === 'blif') {
    const design = new BlifDesign(name, report);
    design.add(name, plainText(content));
    return elaborateBlif(design, options);
  }
  if (options.top !== undefined) report.warning(startOf(name), '--top is ignored: this format has no hierarchy');
  if (format === 'bench') return { circuit: elaborate(parseBench(name, plainText(content), report), 'error', report) };
  return {
    circuit: readAiger(name, format === 'aig' && typeof content !== 'string' ? content : plainText(content), report),
  };
}

function readAiger(name: string, content: string | Uint8Array, report: Report): Circuit | undefined {
  if (typeof content === 'string' && /^\s*aig/i.test(content)) {
    report.error(startOf(name), "the header 'aig' means binary AIGER, but this is text; ASCII AIGER begins with 'aag'");
    return undefined;
  }
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content.replaceAll('\u00a0', ' ')) : content;
  const aiger = parseAiger(name, bytes, report);
  return aiger && elaborateAiger(name, aiger, report);
}

async function readBlifFiles(
  files: readonly SourceFile[],
  options: LoadOptions,
  host: LoadHost,
  report: Report,
): Promise<Reading> {
  const design = new BlifDesign(files[0].name, report);
  design.add(files[0].name, plainText(files[0].content));
  let isWhole = true;
  for (const { path, position } of design.searches) {
    if (design.has(path)) continue;
    const file = await findFile(path, files, host);
    if (!file) report.error(position, `cannot find the file ${quoted(path)}`);
    if (file && checkSize(file, position, report)) design.add(file.name, plainText(file.content));
    else isWhole = false;
  }
  // Without one of its files, every model in it would be reported as missing too.
  return isWhole ? elaborateBlif(design, options) : {};
}

function elaborateBlif(design: BlifDesign, options: LoadOptions): Reading {
  const circuit = design.elaborate(options.top, options.clocks);
  return {
    circuit,
    suitedClocks: design.hasClocks ? 'one' : undefined,
    modules: design.models.map(({ netlist }) => netlist.name),
    top: design.top,
  };
}

function conclude(
  main: SourceFile,
  format: Format | undefined,
  reading: Reading,
  options: LoadOptions,
  report: Report,
): LoadResult {
  let circuit = report.failed ? undefined : reading.circuit;
  const suggestedReset = circuit && !circuit.model ? likelyReset(circuit) : undefined;
  if (circuit?.model && options.reset !== undefined) {
    report.error(startOf(main.name), '--reset does not apply, as this model gives its own initial states');
    circuit = undefined;
  }
  if (circuit && options.reset !== undefined) circuit = afterReset(circuit, options.reset, main.name, report);
  if (circuit && options.init !== undefined) circuit = withOpenResets(circuit, options.init);
  return {
    circuit,
    diagnostics: report.diagnostics(),
    format,
    modules: reading.modules ?? [],
    top: reading.top,
    tasks: reading.tasks,
    task: reading.task,
    suggestedReset,
    defaultClocks: reading.suitedClocks,
    openResets: circuit?.latches.filter(({ resetIsOpen }) => resetIsOpen).length ?? 0,
  };
}
