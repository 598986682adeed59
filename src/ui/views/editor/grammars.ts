/** Highlighting for the netlist formats. Verilog's comes with Monaco. */
import { BENCH_KEYWORDS } from '../../../circuit/bench/gate-types.ts';
import { detectFormat, type Format } from '../../../circuit/detect.ts';
import { languages } from './monaco.ts';

export const NETLIST_LANGUAGES = ['bench', 'blif', 'aiger'];
export const VERILOG = 'systemverilog';

const LANGUAGES: Record<Format, string> = {
  bench: 'bench',
  blif: 'blif',
  aag: 'aiger',
  aig: 'aiger',
  verilog: VERILOG,
};

export function languageOf(name: string, text: string): string {
  const { format } = detectFormat(name, text);
  return format ? LANGUAGES[format] : 'plaintext';
}

function define(
  id: string,
  configuration: languages.LanguageConfiguration,
  tokenizer: languages.IMonarchLanguage['tokenizer'],
): void {
  languages.register({ id });
  languages.setLanguageConfiguration(id, configuration);
  languages.setMonarchTokensProvider(id, { ignoreCase: true, tokenizer });
}

const gateWords = [...BENCH_KEYWORDS.keys()].join('|');

define(
  'bench',
  { comments: { lineComment: '#' }, brackets: [['(', ')']], wordPattern: /[^\s(),=#]+/g },
  {
    root: [
      [/#.*/, 'comment'],
      [/(?:in|out)put(?=\s*\()/, 'keyword'],
      [/(=)(\s*)(dff\w*)/, ['delimiter', '', 'keyword']],
      [new RegExp(`(=)(\\s*)(${gateWords})(?![^\\s(#])`), ['delimiter', '', 'type']],
      [/0x[\da-f]+(?=\s*\()/, 'number'],
      [/[^\s(),=#]+/, 'identifier'],
      [/[(),=]/, 'delimiter'],
    ],
  },
);

define(
  'blif',
  { comments: { lineComment: '#' }, wordPattern: /[^\s=#\\]+/g },
  {
    root: [
      [/#.*/, 'comment'],
      [/^\s*\.(?:names|subckt)(?!\S)/, 'type'],
      [/^\s*\.\w+/, 'keyword'],
      [/^[\s01-]+(?=#|\\|$)/, 'number'],
      [/(?:re|fe|ah|al|as)(?=\s+\S+(?:\s+[0-3])?\s*$)/, 'keyword'],
      [/[0-3](?=\s*(?:#|$))/, 'number'],
      [/[^\s=#\\]+/, 'identifier'],
      [/[=\\]/, 'delimiter'],
    ],
  },
);

define(
  'aiger',
  { wordPattern: /\S+/g },
  {
    root: [
      [/^(\s*a[ai]g)(.*)/, ['keyword', 'number']],
      [/^(\s*[ilobcjf]\d+)(.*)/, ['keyword', 'identifier']],
      [/^\s*c.*/, 'comment', '@comment'],
      // An odd literal is a negated one.
      [/\d*[13579](?!\d)/, 'type'],
      [/\d+/, 'identifier'],
    ],
    comment: [[/.+/, 'comment']],
  },
);

// Monaco would colour `module` and `endmodule` as brackets, and not as the keywords that they are.
languages.setLanguageConfiguration(VERILOG, { colorizedBracketPairs: [] });
