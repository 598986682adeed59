/** Highlighting for the netlist formats. Verilog's comes with Monaco. */
import { BENCH_KEYWORDS } from '../../../circuit/bench/gate-types.ts';
import { detectFormat, type Format } from '../../../circuit/detect.ts';
import { SECTION_HELP, SMV_KEYWORDS } from '../../../circuit/smv/keywords.ts';
import { languages } from './monaco.ts';

export const NETLIST_LANGUAGES = ['bench', 'blif', 'aiger', 'smv'];
export const VERILOG = 'systemverilog';

const LANGUAGES: Record<Format, string> = {
  bench: 'bench',
  blif: 'blif',
  aag: 'aiger',
  aig: 'aiger',
  verilog: VERILOG,
  smv: 'smv',
  btor2: 'btor2',
  kiss2: 'kiss2',
};

export function languageOf(name: string, text: string): string {
  const { format } = detectFormat(name, text);
  return format ? LANGUAGES[format] : 'plaintext';
}

function define(
  id: string,
  configuration: languages.LanguageConfiguration,
  tokenizer: languages.IMonarchLanguage['tokenizer'],
  ignoreCase = true,
): void {
  languages.register({ id });
  languages.setLanguageConfiguration(id, configuration);
  languages.setMonarchTokensProvider(id, { ignoreCase, tokenizer });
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

const smvWords = (words: Iterable<string>): RegExp => new RegExp(`(?:${[...words].join('|')})(?![\\w$#-])`);

define(
  'smv',
  {
    comments: { lineComment: '--', blockComment: ['/--', '--/'] },
    brackets: [
      ['(', ')'],
      ['[', ']'],
      ['{', '}'],
    ],
    wordPattern: /[A-Za-z_][\w$#-]*/g,
  },
  {
    root: [
      [/\/--/, 'comment', '@comment'],
      [/--.*/, 'comment'],
      [smvWords(Object.keys(SECTION_HELP)), 'keyword'],
      [smvWords(['TRUE', 'FALSE']), 'number'],
      [smvWords(SMV_KEYWORDS.keys()), 'type'],
      [/[A-Za-z_][\w$#-]*/, 'identifier'],
      [/\d\w*/, 'number'],
      [/[^\s\w]/, 'delimiter'],
    ],
    comment: [
      [/--\//, 'comment', '@pop'],
      [/[^-]+|-/, 'comment'],
    ],
  },
  false,
);

define(
  'btor2',
  { comments: { lineComment: ';' }, wordPattern: /[^\s;]+/g },
  {
    root: [
      [/;.*/, 'comment'],
      [/^(\s*\d+\s+)(sort|input|state|init|next|bad|constraint|fair|justice|output)(?!\S)/, ['number', 'keyword']],
      [/^(\s*\d+\s+)(\w+)/, ['number', 'type']],
      [/[^\s;]+/, 'identifier'],
    ],
  },
);

define(
  'kiss2',
  { comments: { lineComment: '#' }, wordPattern: /[^\s#]+/g },
  {
    root: [
      [/#.*/, 'comment'],
      [/^\s*\.\w+/, 'keyword'],
      [/^\s*[01-]+(?!\S)|[01-]+(?=\s*(?:#|$))/, 'number'],
      [/[^\s#]+/, 'identifier'],
    ],
  },
);

// Monaco would colour `module` and `endmodule` as brackets, and not as the keywords that they are.
languages.setLanguageConfiguration(VERILOG, { colorizedBracketPairs: [] });
