/**
 * Verilog and SystemVerilog. We rewrite the source where Yosys would change its meaning, Yosys elaborates it, and we
 * read the cells that it writes as JSON.
 */
import type { Circuit } from '../circuit.ts';
import { type ClockMode, warnOfClocks, withTickingClocks } from '../clocks.ts';
import { extensionOf } from '../paths.ts';
import { quoted, quotedList, Report } from '../report.ts';
import type { LoadHost, LoadOptions, Reading, SourceFile, YosysRun } from '../sources.ts';
import { draftOf, type Elaborated } from './cells.ts';
import { clockedParts, needsFreeClocks } from './clock-choice.ts';
import { DraftGraph } from './draft-graph.ts';
import { flatten } from './flatten.ts';
import { restoreInitialValues } from './initial-values.ts';
import { LISTING_FILE, Listing } from './listing.ts';
import { refuseBind, reportLog } from './messages.ts';
import { resolveDraft } from './resolve.ts';
import { Notes } from './rewrite/notes.ts';
import { type Dialect, rewriteDesign } from './rewrite/rewrite.ts';
import { hidesChecks } from './rewrite/translate-off.ts';
import { scriptFor, withJsonApart } from './script.ts';
import { VerilogSources } from './sources.ts';
import type { Token } from './syntax/tokens.ts';
import { runYosys } from './yosys.ts';
import { modulesOf } from './yosys-json.ts';

interface Attempt extends YosysRun {
  readonly listing: Listing;
  readonly notes: Notes;
}

export async function readVerilog(
  files: readonly SourceFile[],
  options: LoadOptions,
  host: LoadHost,
  report: Report,
): Promise<Reading> {
  const sources = new VerilogSources(files, options, host, report);
  const tokens = await sources.tokens();
  const declarations = sources.files.flatMap((file) => file.declarations());
  const modules = [...new Set(declarations.filter(({ kind }) => kind === 'module').map(({ name }) => name))];
  if (options.top !== undefined && !modules.includes(options.top)) {
    report.error(sources.start, `there is no module ${quoted(options.top)}; the modules are ${quotedList(modules)}`);
  }
  refuseBind(sources, report);
  if (report.failed) return { modules };

  const { output, log, listing, notes } = await elaborate(tokens, sources, options, host);
  report.include(notes.report);
  if (!report.failed) reportLog(log, { sources, listing, notes }, report);
  const elaborated = modulesOf(output ?? '{}');
  const [name, top] = [...elaborated].find(([, { attributes }]) => attributes.top !== undefined) ?? [];
  if (!top || name === undefined || report.failed) {
    if (!report.failed)
      report.error(sources.start, output === undefined ? 'Yosys could not read the design' : 'the file has no module');
    return { modules };
  }
  const unused = uninstantiated(modules, sources);
  if (options.top === undefined && unused.length > 1) {
    const message = `${quoted(name)} is read as the top module; --top chooses among ${quotedList(unused)}`;
    report.warning(listing.positionOf(top.attributes.src), message);
  }
  const design = flatten(top, elaborated, listing, report);
  const read =
    design && circuitOf(name, { design: restoreInitialValues(design), listing, notes }, options.clocks, report);
  return { ...read, modules, top: name };
}

/** The design is read under one clock first, which shows whether that loses anything. */
function circuitOf(name: string, elaborated: Elaborated, wanted: ClockMode | undefined, report: Report): Reading {
  const readAs = (clocks: ClockMode): { circuit?: Circuit; graph?: DraftGraph; found: Report } => {
    const found = new Report();
    const { draft, names } = draftOf(elaborated, clocks === 'free', found);
    const graph = found.failed ? undefined : new DraftGraph(draft, names);
    return { circuit: graph && resolveDraft(name, graph, elaborated.listing.start, found), graph, found };
  };
  const one = readAs('one');
  if (!one.circuit || !one.graph) {
    report.include(one.found);
    return {};
  }
  const suitedClocks = needsFreeClocks(one.graph, one.circuit) ? 'free' : 'one';
  if ((wanted ?? suitedClocks) === 'one') {
    report.include(one.found);
    warnOfClocks(clockedParts(one.graph), report);
    return { circuit: one.circuit, suitedClocks };
  }
  const { circuit, found } = readAs('free');
  report.include(found);
  return { circuit: circuit && withTickingClocks(circuit), suitedClocks };
}

async function elaborate(
  tokens: readonly Token[],
  sources: VerilogSources,
  options: LoadOptions,
  host: LoadHost,
): Promise<Attempt> {
  async function attempt(dialect: Dialect): Promise<Attempt> {
    const notes = new Notes();
    const listing = new Listing(rewrittenOrRefused(tokens, dialect, notes), sources.start);
    if (notes.report.failed) return { output: undefined, log: '', listing, notes };
    const job = { script: scriptFor(options.top), files: { ...sources.data, [LISTING_FILE]: listing.text } };
    return { ...withJsonApart(await (host.runYosys?.(job) ?? runYosys(job, host))), listing, notes };
  }

  /** A `.v` file may use SystemVerilog's features, or may use its keywords as names, so it gets a try as each. */
  async function inEitherLanguage(readsTranslateOff: boolean): Promise<Attempt> {
    const isMisread = ({ log, notes }: Attempt): boolean => log.includes('syntax error') || notes.report.failed;
    const modern = await attempt({ isVerilog2005: false, readsTranslateOff });
    if (!isMisread(modern) || extensionOf(sources.start.file) === 'sv') return modern;
    const classic = await attempt({ isVerilog2005: true, readsTranslateOff });
    return isMisread(classic) ? modern : classic;
  }

  const whole = hidesChecks(tokens) ? await inEitherLanguage(true) : undefined;
  return whole?.output === undefined ? inEitherLanguage(false) : whole;
}

function rewrittenOrRefused(tokens: readonly Token[], dialect: Dialect, notes: Notes): Token[] {
  try {
    return rewriteDesign(tokens, dialect, notes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    notes.error(tokens[0], 'the design nests too deeply to be read');
    return [];
  }
}

/** The modules whose names appear only where they are declared. */
function uninstantiated(modules: readonly string[], sources: VerilogSources): string[] {
  const mentions = new Map(modules.map((name) => [name, 0]));
  for (const word of sources.files.flatMap((file) => file.identifiers())) {
    const count = mentions.get(word);
    if (count !== undefined) mentions.set(word, count + 1);
  }
  return modules.filter((name) => (mentions.get(name) ?? 0) <= 1);
}
