import { counted } from '../../support/format-count.ts';
import { BENCH_KEYWORDS } from '../bench/gate-types.ts';
import { parseBench } from '../bench/parse.ts';
import { ILLEGAL_IN_BENCH } from '../bench/write.ts';
import { BLIF_DIRECTIVES } from '../blif/directives.ts';
import { isInputPort } from '../blif/hierarchy.ts';
import type { Model } from '../blif/model.ts';
import { parseBlif } from '../blif/parse.ts';
import type { SourcePosition } from '../circuit.ts';
import { BROKEN, type Cell, type Netlist } from '../netlist/netlist.ts';
import { Report } from '../report.ts';
import { plainText } from '../text.ts';
import type { SourceIndex, SourceSymbol, Span, SymbolKind, TextFile } from './symbols.ts';

const MAX_OPERANDS_SHOWN = 8;

const BENCH_HELP = new Map([
  ['INPUT', 'INPUT(a) declares an input.'],
  ['OUTPUT', 'OUTPUT(y) declares an output.'],
  ...[...BENCH_KEYWORDS].map(([word, { help }]): [string, string] => [word, help]),
]);

const spanOf = (position: SourcePosition, name: string): Span => ({ ...position, length: name.length });

export function indexBench({ name, text }: TextFile): SourceIndex {
  const symbols = symbolsOf(parseBench(name, plainText(text), new Report(), []));
  return { symbols, keywords: BENCH_HELP, illegal: ILLEGAL_IN_BENCH };
}

/** All the files together, since a model or a port is also named wherever it is instantiated. */
export function indexBlif(files: readonly TextFile[]): SourceIndex {
  const models = files.flatMap(({ name, text }) => parseBlif(name, plainText(text), new Report(), true).models);
  const entries = models.map((model) => ({
    model,
    symbol: symbolOfModel(model),
    nets: symbolsOf(model.netlist, model.netlist.name),
  }));
  const byName = new Map(entries.toReversed().map((entry) => [entry.symbol.name, entry]));
  for (const { model, nets } of entries) {
    for (const instance of model.instances) {
      const child = byName.get(instance.model);
      child?.symbol.occurrences.push(spanOf(instance.position, instance.model));
      for (const { formal, formalPosition, actual, position } of instance.bindings) {
        const port = child?.model.netlist.find(formal);
        if (!child || port === undefined) continue;
        child.nets[port].occurrences.push(spanOf(formalPosition, formal));
        if (isInputPort(child.model, port) || nets[actual].kind !== 'undriven') continue;
        const detail = `output ${formal} of ${instance.model}`;
        nets[actual] = { ...nets[actual], kind: 'gate', detail, definition: spanOf(position, nets[actual].name) };
      }
    }
  }
  return {
    symbols: entries.flatMap(({ model, symbol, nets }) => (model.isNamed ? [symbol, ...nets] : nets)),
    keywords: BLIF_DIRECTIVES,
    illegal: /[\s#=\\]/,
    scopeAt: ({ file, line }) =>
      models.findLast(({ position }) => position.file === file && position.line <= line)?.netlist.name,
  };
}

function symbolOfModel({ netlist, position }: Model): SourceSymbol {
  const { name, inputs, outputs } = netlist;
  const definition = spanOf(position, name);
  const detail = `model with ${counted(inputs.length, 'input')} and ${counted(outputs.length, 'output')}`;
  return { name, kind: 'model', detail, definition, occurrences: [definition] };
}

/** By net number. */
function symbolsOf(netlist: Netlist, scope?: string): SourceSymbol[] {
  const { names, cells, positions, mentions = [] } = netlist;
  const symbols = names.map((name, net): SourceSymbol => {
    const detail = describe(cells[net], names) + (netlist.isOutput(net) ? '; an output' : '');
    return { name, kind: kindOf(cells[net]), scope, detail, definition: spanOf(positions[net], name), occurrences: [] };
  });
  for (const { net, position } of mentions) symbols[net].occurrences.push(spanOf(position, names[net]));
  return symbols;
}

function kindOf(cell: Cell | undefined): SymbolKind {
  if (!cell) return 'undriven';
  return cell.type === 'INPUT' ? 'input' : cell.type === 'DFF' ? 'latch' : 'gate';
}

function describe(cell: Cell | undefined, names: readonly string[]): string {
  if (!cell) return 'no driver';
  if (cell === BROKEN) return 'its definition has an error';
  if (cell.type === 'INPUT') return 'input';
  const shown = cell.operands.slice(0, MAX_OPERANDS_SHOWN).map((net) => names[net]);
  const operands = shown.join(', ') + (cell.operands.length > shown.length ? ', …' : '');
  if (cell.type === 'DFF') return `latch: next ${operands}, reset ${cell.resetIsOpen ? 'left open' : cell.reset}`;
  return cell.type === 'SOP'
    ? `cover of ${counted(cell.rows.length, 'row')} over ${operands}`
    : `${cell.type}(${operands})`;
}
