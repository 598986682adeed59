/** Verilog and SystemVerilog: Yosys elaborates the design, and we read the cells that it writes as JSON. */
import { extensionOf } from '../paths.ts';
import { quoted, quotedList, type Report } from '../report.ts';
import type { LoadHost, LoadOptions, Reading, SourceFile, YosysRun } from '../sources.ts';
import { draftOf } from './cells.ts';
import { DraftGraph } from './draft-graph.ts';
import { refuseBind, reportLog } from './messages.ts';
import { resolveDraft } from './resolve.ts';
import { scriptFor } from './script.ts';
import { VerilogSources } from './sources.ts';
import { WireNames } from './wire-names.ts';
import { runYosys } from './yosys.ts';
import { topModuleOf } from './yosys-json.ts';

export async function readVerilog(
  files: readonly SourceFile[],
  options: LoadOptions,
  host: LoadHost,
  report: Report,
): Promise<Reading> {
  const sources = new VerilogSources(files, host, report);
  await sources.gather(options.top);
  const declarations = sources.files.flatMap((file) => file.declarations());
  const modules = [...new Set(declarations.filter(({ kind }) => kind === 'module').map(({ name }) => name))];
  if (options.top !== undefined && !modules.includes(options.top)) {
    report.error(sources.start, `there is no module ${quoted(options.top)}; the modules are ${quotedList(modules)}`);
  }
  refuseBind(sources, report);
  if (report.failed) return { modules };

  const { output, log } = await elaborate(sources, options.top, host);
  reportLog(log, sources, report);
  const top = output === undefined ? undefined : topModuleOf(output);
  if (!top) {
    if (!report.failed)
      report.error(sources.start, output === undefined ? 'Yosys could not read the design' : 'the file has no module');
    return { modules };
  }
  const unused = uninstantiated(modules, sources);
  if (options.top === undefined && unused.length > 1) {
    const message = `${quoted(top.name)} is read as the top module; --top chooses among ${quotedList(unused)}`;
    report.warning(sources.positionOf(top.module.attributes.src), message);
  }
  const names = new WireNames(top.module, sources);
  const draft = draftOf(top.module, names, sources, report);
  const circuit = report.failed
    ? undefined
    : resolveDraft(top.name, new DraftGraph(draft, names), sources.start, report);
  return { circuit: circuit && { ...circuit, buses: names.buses }, modules, top: top.name };
}

/** A `.v` file may use SystemVerilog's features, or may use its keywords as names, so it gets a try as each. */
async function elaborate(sources: VerilogSources, top: string | undefined, host: LoadHost): Promise<YosysRun> {
  const aliases = sources.roots.map(({ alias }) => alias);
  const readAs = (systemVerilog: boolean): Promise<YosysRun> => {
    const job = { script: scriptFor(aliases, top, systemVerilog), files: sources.contents };
    return host.runYosys?.(job) ?? runYosys(job, host);
  };
  const modern = await readAs(true);
  if (!modern.log.includes('syntax error') || extensionOf(sources.start.file) === 'sv') return modern;
  const classic = await readAs(false);
  return classic.log.includes('syntax error') ? modern : classic;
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
