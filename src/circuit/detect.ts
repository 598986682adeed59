/** Tells a netlist's format from its content, and from its extension only where the content does not. */
import { extensionOf } from './paths.ts';
import type { SourceFile } from './sources.ts';
import { plainText } from './text.ts';

export type Format = 'bench' | 'blif' | 'aag' | 'aig' | 'verilog' | 'smv' | 'btor2' | 'kiss2';

const REFUSALS = {
  'blif-mv': 'BLIF-MV is not read; convert it with ABC: read_blif_mv FILE; strash; write_blif OUT.blif',
  pla: 'a PLA is not read; convert it with ABC: read_pla FILE; write_blif OUT.blif',
  vhdl: 'VHDL is not read; convert it with GHDL: ghdl synth --out=verilog FILE -e TOP > OUT.v',
  dimacs: 'DIMACS CNF is a formula, not a circuit',
  archive: 'the file is compressed; unpack it first',
  empty: 'the file is empty',
  unknown: 'this is not a netlist in a known format: .bench, BLIF, AIGER, Verilog, SystemVerilog, SMV, BTOR2 or KISS2',
} as const;
type Refused = keyof typeof REFUSALS;

export type Detection = { readonly format: Format } | { readonly format?: undefined; readonly refusal: string };

const EXTENSIONS: ReadonlyMap<string, Format | Refused> = new Map(
  Object.entries({
    bench: 'bench',
    blif: 'blif',
    eblif: 'blif',
    aag: 'aag',
    aig: 'aig',
    v: 'verilog',
    sv: 'verilog',
    vh: 'verilog',
    svh: 'verilog',
    sby: 'verilog',
    btor: 'btor2',
    btor2: 'btor2',
    smv: 'smv',
    mv: 'blif-mv',
    kiss: 'kiss2',
    kiss2: 'kiss2',
    nusmv: 'smv',
    pla: 'pla',
    vhd: 'vhdl',
    vhdl: 'vhdl',
  } as const),
);

const SBY_START = /^(\[(tasks|options|engines|script|files?( .*)?)\]|--pycode-begin--)/;
const VERILOG_START = /^(\(\*.*\*\)\s*)?(module|interface|package)(\s+[\w\\]|$)|^`[a-z]/;

/** How a line of each format begins. The first line that fits one decides. */
const SIGNATURES: readonly (readonly [RegExp, Format | Refused])[] = [
  [/^a[ai]g\s+\d/i, 'aag'],
  [/^(in|out)put\s*\(|^[^\s=(),]+\s*=\s*(n?(and|or|xor)|xnor|not|buff?|mux|dff\w*|lut\s+\w+)\s*\(/i, 'bench'],
  [/^\.(model|inputs|outputs|names|latch|subckt|search|start_kiss)(\s|$)/i, 'blif'],
  [/^\.[io]\s+\d+(\s*#.*)?$/, 'kiss2'],
  [/^\d+\s+sort\s+(bitvec|array)\s/, 'btor2'],
  [/^MODULE(\s|$)/, 'smv'],
  [/^(library\s+\w+\s*;|use\s+\w+\.|(entity|package)\s+\w+\s+is\b|architecture\s+\w+\s+of\b)/i, 'vhdl'],
  [VERILOG_START, 'verilog'],
  [SBY_START, 'verilog'],
  [/^p\s+cnf\s/, 'dimacs'],
];
const SNIFFED_LENGTH = 1 << 16;
const SNIFFED_LINE_LENGTH = 400;

export function detectFormat(name: string, content: string | Uint8Array): Detection {
  const kind = kindOf(name, content);
  return kind in REFUSALS ? { refusal: REFUSALS[kind as Refused] } : { format: kind as Format };
}

/** Of a file in the format `verilog`: whether it is a project of SymbiYosys, and no source. */
export function isSby({ name, content }: SourceFile): boolean {
  const [first = ''] = statementsOf(plainText(content.slice(0, SNIFFED_LENGTH)));
  return SBY_START.test(first) || (extensionOf(name) === 'sby' && !VERILOG_START.test(first));
}

function kindOf(name: string, content: string | Uint8Array): Format | Refused {
  if (typeof content !== 'string') {
    const magic = String.fromCharCode(...content.subarray(0, 4));
    if (magic === 'aig ') return 'aig';
    if (['\x1f\x8b', 'PK\x03\x04', '\xfd7zX', 'BZh9'].some((start) => magic.startsWith(start))) return 'archive';
  }
  const text = plainText(content.slice(0, SNIFFED_LENGTH));
  const byExtension = EXTENSIONS.get(extensionOf(name));
  const lines = statementsOf(text);
  if (lines.length === 0 && content.length <= SNIFFED_LENGTH) return 'empty';
  for (const line of lines) {
    const kind = SIGNATURES.find(([signature]) => signature.test(line))?.[1];
    if (kind === 'blif' && lines.some((other) => /^\.(mv|table|reset)\s/.test(other))) return 'blif-mv';
    // `module main` in small letters is a slip that the SMV reader can name.
    if (kind === 'verilog' && byExtension === 'smv' && !text.includes('endmodule')) return 'smv';
    if (kind === 'blif' && isOnlyKissTable(content)) return 'kiss2';
    if (
      kind === 'kiss2' &&
      byExtension !== kind &&
      !lines.some((other) => /^\.[sr]\s|^[01-]+\s+\S+\s+\S+\s+[01-]+$/.test(other))
    )
      return 'pla';
    if (kind) return kind;
  }
  const later = content.length > SNIFFED_LENGTH ? kindAfterLongComment(content) : 'unknown';
  if (later !== 'unknown') return later;
  return byExtension === 'aig' ? 'aag' : (byExtension ?? 'unknown');
}

/** A BLIF file of one model whose logic is a state table. */
function isOnlyKissTable(content: string | Uint8Array): boolean {
  if (!plainText(content.slice(0, SNIFFED_LENGTH)).includes('.start_kiss')) return false;
  const text = plainText(content);
  return (
    /^\s*\.start_kiss/m.test(text) &&
    !/^\s*\.(names|latch|subckt|gate|search)\s/m.test(text) &&
    text.split(/^\s*\.model\s/m).length <= 2
  );
}

/** Looks again from the first line that is no comment, where the sniffed part held nothing else. */
function kindAfterLongComment(content: string | Uint8Array): Format | Refused {
  const text = plainText(content);
  const start = text.search(/^[ \t]*[^#\s/]/m);
  return start > 0 ? kindOf('', text.slice(start, start + SNIFFED_LENGTH)) : 'unknown';
}

/** The lines that are not blank or a comment in any of the formats. */
function statementsOf(text: string): string[] {
  const lines: string[] = [];
  let commentEnd: string | undefined;
  for (const whole of text.split('\n')) {
    let line = whole.trim();
    commentEnd ??= line.startsWith('/*') ? '*/' : line.startsWith('/--') ? '--/' : undefined;
    if (commentEnd) {
      const end = line.indexOf(commentEnd);
      line = end < 0 ? '' : line.slice(end + commentEnd.length).trim();
      if (end >= 0) commentEnd = undefined;
    }
    if (line !== '' && !/^(#|\/\/|--\s|;)/.test(line)) lines.push(line.slice(0, SNIFFED_LINE_LENGTH));
  }
  return lines;
}
