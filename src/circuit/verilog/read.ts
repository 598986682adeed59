/**
 * Verilog and SystemVerilog. We rewrite the source where Yosys would change its meaning, Yosys elaborates it, and we
 * read the cells that it writes as JSON.
 */

import { withMonitors } from '../assertions/monitors.ts';
import type { Circuit } from '../circuit.ts';
import { type ClockMode, warnOfClocks, withTickingClocks } from '../clocks.ts';
import { isSby } from '../detect.ts';
import { quoted, quotedList, Report, startOf } from '../report.ts';
import type { LoadHost, LoadOptions, Reading, SourceFile, YosysRun } from '../sources.ts';
import { draftOf, type Elaborated } from './cells.ts';
import { clockedParts, needsFreeClocks } from './clock-choice.ts';
import { checkBinds, joinCopies } from './copies.ts';
import { DraftGraph } from './draft-graph.ts';
import { flatten } from './flatten.ts';
import { restoreInitialValues } from './initial-values.ts';
import { LISTING_FILE, Listing } from './listing.ts';
import { reportLog } from './messages.ts';
import { isIdentifier, type Project, projectOf } from './project.ts';
import { resolveDraft } from './resolve.ts';
import { Notes } from './rewrite/notes.ts';
import { type Dialect, isSystemVerilog, type Rewritten, rewriteDesign } from './rewrite/rewrite.ts';
import { hidesChecks } from './rewrite/translate-off.ts';
import { readSby } from './sby/read.ts';
import { scriptFor, withJsonApart } from './script.ts';
import { VerilogSources } from './sources.ts';
import type { Token } from './syntax/tokens.ts';
import { runYosys } from './yosys.ts';
import { modulesOf } from './yosys-json.ts';

interface Attempt extends YosysRun {
  readonly listing: Listing;
  readonly notes: Notes;
  readonly roots: readonly string[];
}

export async function readVerilog(
  files: readonly SourceFile[],
  options: LoadOptions,
  host: LoadHost,
  report: Report,
): Promise<Reading> {
  const { project, ...tasks } = isSby(files[0])
    ? readSby(files, options, host, report)
    : { project: projectOf(files, options, host, report) };
  if (!project) return tasks;
  const sources = new VerilogSources(project, startOf(files[0].name), report);
  return { ...tasks, ...(await readProject(project, sources, options.clocks, host, report)) };
}

async function readProject(
  project: Project,
  sources: VerilogSources,
  clocks: ClockMode | undefined,
  host: LoadHost,
  report: Report,
): Promise<Reading> {
  const tokens = await sources.tokens();
  if (report.failed) return {};
  const declarations = sources.files.flatMap((file) => file.declarations());
  const modules = [...new Set(declarations.filter(({ kind }) => kind === 'module').map(({ name }) => name))];
  if (project.top !== undefined && !modules.includes(project.top)) {
    const known = modules.length > 0 ? `; the modules are ${quotedList(modules)}` : '';
    report.error(sources.start, `there is no module ${quoted(project.top)}${known}`);
  }
  if (report.failed) return { modules };

  const { output, log, listing, notes, roots } = await elaborate(tokens, sources, project, host);
  report.include(notes.report);
  if (!report.failed) reportLog(log, { sources, listing, notes }, report);
  const elaborated = modulesOf(output ?? '{}');
  const [name, top] = [...elaborated].find(([, { attributes }]) => attributes.top !== undefined) ?? [];
  if (!top || name === undefined || report.failed) {
    if (!report.failed)
      report.error(sources.start, output === undefined ? 'Yosys could not read the design' : 'the file has no module');
    return { modules };
  }
  if (project.top === undefined && roots.length > 1) {
    const message = `${quoted(name)} is read as the top module; --top chooses among ${quotedList(roots)}`;
    report.warning(listing.positionOf(top.attributes.src), message);
  }
  const design = flatten(top, elaborated, listing, report);
  if (design) {
    joinCopies(design, notes, report);
    checkBinds(design, notes, report);
  }
  if (!design || report.failed) return { modules, top: name };
  const flat = { design: restoreInitialValues(design), listing, notes, settings: project.checks };
  const { circuit, suitedClocks } = circuitOf(name, flat, clocks ?? project.clocks, report);
  return {
    circuit: circuit && withMonitors(circuit, report),
    suitedClocks: project.clocks ?? suitedClocks,
    modules,
    top: name,
  };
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
  project: Project,
  host: LoadHost,
): Promise<Attempt> {
  async function attempt(dialect: Dialect): Promise<Attempt> {
    const notes = new Notes();
    const { tokens: rewritten, roots } = rewrittenOrRefused(tokens, project, dialect, notes);
    const listing = new Listing(rewritten, sources.start);
    if (notes.report.failed) return { output: undefined, log: '', listing, notes, roots };
    // Left to itself, Yosys takes the deepest module, even one that another instantiates in a branch that is off.
    const top = project.top ?? (roots.length === 1 ? roots.find(isIdentifier) : undefined);
    const job = { script: scriptFor(top), files: { ...sources.data, [LISTING_FILE]: listing.text } };
    return { ...withJsonApart(await (host.runYosys?.(job) ?? runYosys(job, host))), listing, notes, roots };
  }

  /** A `.v` file may use SystemVerilog's features, or may use its keywords as names, so it gets a try as each. */
  async function inEitherLanguage(readsTranslateOff: boolean): Promise<Attempt> {
    const isMisread = ({ log, notes }: Attempt): boolean => log.includes('syntax error') || notes.report.failed;
    const modern = await attempt({ isVerilog2005: false, readsTranslateOff });
    if (!isMisread(modern) || project.sources.every(isSystemVerilog)) return modern;
    const classic = await attempt({ isVerilog2005: true, readsTranslateOff });
    return isMisread(classic) ? modern : classic;
  }

  const whole = hidesChecks(tokens) ? await inEitherLanguage(true) : undefined;
  return whole?.output === undefined ? inEitherLanguage(false) : whole;
}

function rewrittenOrRefused(tokens: readonly Token[], project: Project, dialect: Dialect, notes: Notes): Rewritten {
  try {
    return rewriteDesign(tokens, project, dialect, notes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    notes.error(tokens[0], 'the design nests too deeply to be read');
    return { tokens: [], roots: [] };
  }
}
