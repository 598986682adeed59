/** Preprocessed Verilog as tokens, nested by their brackets. */
import type { SourcePosition } from '../../circuit.ts';
import type { Origin, Piece } from './preprocess.ts';

export interface Token extends Origin {
  readonly kind: 'name' | 'number' | 'string' | 'directive' | 'symbol';
  readonly text: string;
  /** Written by us, on behalf of the user's text at its origin. */
  readonly isGenerated?: boolean;
}

/** Its text and origin are those of its opening bracket: `(`, `[`, `{`, or `(*` for attributes. */
export interface Group extends Omit<Token, 'kind'> {
  readonly kind: 'group';
  readonly nodes: readonly Node[];
  /** Undefined if the source never closes it. */
  readonly close?: Token;
}

export type Node = Token | Group;

/** Begins every name that we add to a design. None of them is shown. */
export const OURS = 'ringside$';

const KINDS = ['name', 'number', 'string', 'directive', 'symbol'] as const;
const TOKEN = new RegExp(
  [
    /[A-Za-z_$][\w$]*|\\\S+/,
    /(?:\d[\d_]*\s*)?'[sS]?[bodhBODH]\s*[\da-fA-FxzXZ?_]+|'[01xzXZ]|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][-+]?\d+)?(?:[munpf]?s\b)?/,
    /"(?:[^"\\]|\\[\s\S])*"/,
    /`default_nettype \w*|`\w+/,
    /\(\s*\*\s*\)|\(\*|\*\)|\|->|\|=>|##|[=!]==|<<<?=?|>>>?=?|\*\*|&&|\|\||~[&|^]|\^~|::|\+\+|--|[-+]:|\.\*|[-+*/%&|^<>=!]=|\S/,
  ]
    .map(({ source }) => `(${source})`)
    .join('|'),
  'g',
);
const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}', '(*': '*)' };

export const positionOf = ({ file, offset }: Origin): SourcePosition => file.positionAt(offset);
export const isName = (node: Node | undefined): node is Token => node?.kind === 'name';
/** Without the backslash of an escaped name. */
export const nameOf = ({ text }: Node): string => (text.startsWith('\\') ? text.slice(1) : text);
/** A name in a form that may hold any character. */
export const escaped = (name: string): string => (/^[A-Za-z_][\w$]*$/.test(name) ? name : `\\${name} `);
/** What a bracket holds; nothing for any other node. */
export const inside = (node: Node | undefined): readonly Node[] => (node?.kind === 'group' ? node.nodes : []);

function* lex(text: string): Generator<Pick<Token, 'kind' | 'text'> & { index: number }> {
  for (const match of text.matchAll(TOKEN)) {
    const kind = KINDS[match.findIndex((part, at) => at > 0 && part !== undefined) - 1];
    const [found] = match;
    if (kind === 'string') yield { kind, text: found.replace(/\\?\r?\n/g, ' '), index: match.index };
    else if (kind === 'number') yield { kind, text: found.replace(/\s/g, ''), index: match.index };
    // `@(*)` is `@*`, and no attribute.
    else yield { kind, text: /^\(\s*\*\s*\)$/.test(found) ? '*' : found, index: match.index };
  }
}

export function tokenize(pieces: readonly Piece[]): Token[] {
  const tokens: Token[] = [];
  let [piece, start] = [0, 0];
  for (const { kind, text, index } of lex(pieces.map((each) => each.text).join(''))) {
    while (index >= start + pieces[piece].text.length) start += pieces[piece++].text.length;
    const { file, offset, isExpansion } = pieces[piece];
    tokens.push({ kind, text, file, offset: isExpansion ? offset : offset + index - start });
  }
  return tokens;
}

/** A bracket that matches nothing stays a token, for Yosys to report. */
export function nest(flat: readonly Node[]): Node[] {
  const open: { opener: Token; outer: Node[] }[] = [];
  let nodes: Node[] = [];
  for (const node of flat) {
    const last = open.at(-1);
    if (node.kind !== 'symbol') nodes.push(node);
    else if (CLOSERS[node.text]) {
      open.push({ opener: node, outer: nodes });
      nodes = [];
    } else if (last && node.text === CLOSERS[last.opener.text]) {
      last.outer.push({ ...last.opener, kind: 'group', nodes, close: node });
      nodes = last.outer;
      open.pop();
    } else nodes.push(node);
  }
  return [...open.flatMap(({ opener, outer }) => [...outer, opener]), ...nodes];
}

export function tokensOf(nodes: readonly Node[], into: Token[] = []): Token[] {
  for (const node of nodes) {
    if (node.kind !== 'group') into.push(node);
    else {
      const { text, file, offset, isGenerated, close } = node;
      into.push({ kind: 'symbol', text, file, offset, isGenerated });
      tokensOf(node.nodes, into);
      if (close) into.push(close);
    }
  }
  return into;
}

export const namesIn = (nodes: readonly Node[]): string[] => tokensOf(nodes).filter(isName).map(nameOf);
export const textOf = (nodes: readonly Node[]): string =>
  tokensOf(nodes)
    .map(({ text }) => text)
    .join(' ');

/** Begins the name of a package's item, which goes on with the package, a `$` and the item. */
const IN_PACKAGE = `${OURS}package$`;
export const packageItem = (from: string, name: string): string => escaped(`${IN_PACKAGE}${from}$${name}`).trim();
/** The package that holds them all. Yosys takes no `$` in its name. */
export const ALL_PACKAGES = 'ringside_packages';
export const isPackageItem = (node: Node): boolean => nameOf(node).startsWith(IN_PACKAGE);
export const withPackagesNamed = (text: string): string =>
  text.replace(/(?:ringside_packages::)?ringside\$package\$(\w+)\$/g, '$1::');

/** As a person would write it. */
export function spelled(nodes: readonly Node[]): string {
  const texts = tokensOf(nodes).map((token, at, all) => {
    const before = all[at - 1];
    const isCall = token.text === '(' && isName(before);
    const isTight = !before || isCall || /^([([{!~.'])$/.test(before.text) || /^([)[\]},.'])$/.test(token.text);
    return isTight ? nameOf(token) : ` ${nameOf(token)}`;
  });
  return withPackagesNamed(texts.join('').replace(/(\[\w+) : /g, '$1:'));
}

/** Without the parentheses around the whole. */
export function unwrapped(nodes: readonly Node[]): readonly Node[] {
  return nodes.length === 1 && nodes[0].text === '(' && nodes[0].kind === 'group' ? unwrapped(nodes[0].nodes) : nodes;
}

/** The parts between separators. There are none in an empty list. */
export function split(nodes: readonly Node[], separator = ','): Node[][] {
  const parts: Node[][] = nodes.length > 0 ? [[]] : [];
  for (const node of nodes) {
    if (node.text === separator) parts.push([]);
    else parts[parts.length - 1].push(node);
  }
  return parts;
}

/** The first colon from `start` on that is no part of a `? :`, or -1. */
export function colonIn(nodes: readonly Node[], start = 0): number {
  for (let at = start, questions = 0; at < nodes.length && nodes[at].text !== ';'; at++) {
    if (nodes[at].text === '?') questions++;
    else if (nodes[at].text === ':' && questions-- === 0) return at;
  }
  return -1;
}

type Part = Node | readonly Node[] | string | number;

/** A template for Verilog of our own, as in ``code(at)`if (${condition}) ${statement}` ``. A string is code too. */
export function code({ file, offset }: Origin): (strings: TemplateStringsArray, ...parts: Part[]) => Node[] {
  const nodesOf = (part: Part = ''): readonly Node[] => {
    if (typeof part === 'object') return 'kind' in part ? [part] : part;
    return Array.from(lex(`${part}`), ({ kind, text }): Token => ({ kind, text, file, offset, isGenerated: true }));
  };
  return (strings, ...parts) => nest(strings.flatMap((text, at) => [...nodesOf(text), ...nodesOf(parts[at])]));
}

export function joined(parts: readonly (readonly Node[])[], at: Origin, separator = ','): Node[] {
  return parts.flatMap((part, index) => (index === 0 ? part : [...code(at)`${separator}`, ...part]));
}

/** The same brackets around other nodes. */
export function holding(node: Node, nodes: readonly Node[]): Node {
  return node.kind === 'group' ? { ...node, nodes } : node;
}
