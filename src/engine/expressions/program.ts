/**
 * An expression over sets as a postfix program. Each largest part that is a plain formula becomes gates, by the
 * compiler of properties, so names, buses and comparisons mean what they mean there.
 */
import type { Literal } from '../../circuit/circuit.ts';
import { BINDERS, SET_FUNCTIONS } from '../../circuit/properties/binders.ts';
import type { Item } from '../../circuit/properties/parse.ts';
import { PropertyError, type Span, type Token } from '../../circuit/properties/tokens.ts';
import { quoted } from '../../circuit/report.ts';
import type { Vocabulary } from './vocabulary.ts';

export const CONNECTIVES = ['&', '|', '^', '->', '<->'] as const;
export type Connective = (typeof CONNECTIVES)[number];

type Operation =
  | { readonly op: 'formula'; readonly literal: Literal }
  | { readonly op: 'given'; readonly name: string }
  | { readonly op: 'init' | 'trans' | '!' | Connective | 'img' | 'pre' | 'prime' | 'unprime' }
  | { readonly op: 'exists' | 'forall'; readonly variables: readonly number[] }
  | { readonly op: 'iterate' | 'lfp' | 'gfp'; readonly fixpoint: Fixpoint };

export type Instruction = Operation & {
  readonly span: Span;
  /** Where the instructions of its first operand begin. */
  readonly first: number;
  /** No iterate of an enclosing fixpoint occurs in it, so its value never changes. */
  readonly isClosed: boolean;
};

export interface Fixpoint {
  readonly name: string;
  readonly isLeast: boolean;
}

/** An item with its operands. */
interface Term extends Span {
  readonly item: Item;
  readonly operands: readonly Term[];
  isFormula: boolean;
}

/** What stands between a term and the whole expression. */
interface Context {
  /** The innermost fixpoint. */
  readonly scope?: Scope;
  readonly isNegated: boolean;
  /** How many operators, such as `^`, that use their operands both negated and not. */
  readonly twoWayDepth: number;
}

interface Scope extends Fixpoint, Context {
  /** 1 for an outermost fixpoint. */
  readonly depth: number;
}

const SYNONYMS: Readonly<Record<string, Connective>> = { '==': '<->', '!=': '^' };
const TWO_WAY = ['^', '<->', '==', '!='];

/** Throws `PropertyError`. */
export function compileProgram(items: readonly Item[], vocabulary: Vocabulary): Instruction[] {
  const terms = termsOf(items);
  const iterates = bindIterates(terms);
  for (const term of terms) {
    const { operator = '', token } = term.item;
    const isOverSets = operator
      ? BINDERS.includes(operator) || SET_FUNCTIONS.includes(operator)
      : iterates.has(term) || vocabulary.isSet(token);
    term.isFormula = !isOverSets && term.operands.every(({ isFormula }) => isFormula);
  }
  // The outermost connective stays an operation on BDDs, so that its operands can be shown.
  let outermost = terms[terms.length - 1];
  const kept = [outermost];
  while (outermost.item.operator === '(') {
    [outermost] = outermost.operands;
    kept.push(outermost);
  }
  if (CONNECTIVES.some((connective) => connective === outermost.item.operator)) {
    for (const term of kept) term.isFormula = false;
  }
  return emit(terms, iterates, vocabulary);
}

/** Each after its operands. */
function termsOf(items: readonly Item[]): Term[] {
  const stack: Term[] = [];
  return items.map((item) => {
    const operands = stack.splice(stack.length - item.arity);
    const start = Math.min(item.token.start, operands[0]?.start ?? Infinity);
    const end = item.end ?? operands.at(-1)?.end ?? item.token.end;
    stack.push({ item, operands, start, end, isFormula: false });
    return stack[stack.length - 1];
  });
}

/** Finds the fixpoint of each iterate and of each `lfp` and `gfp`, and checks that bodies are monotone. */
function bindIterates(terms: readonly Term[]): Map<Term, Scope> {
  const bound = new Map<Term, Scope>();
  const contexts = new Map<Term, Context>();
  for (const term of terms.toReversed()) {
    const { operator, token, binds = [] } = term.item;
    let { scope, isNegated, twoWayDepth } = contexts.get(term) ?? { isNegated: false, twoWayDepth: 0 };
    if (operator === 'lfp' || operator === 'gfp') {
      const depth = (scope?.depth ?? 0) + 1;
      scope = { name: binds[0].text, isLeast: operator === 'lfp', depth, scope, isNegated, twoWayDepth };
      bound.set(term, scope);
    } else if (!operator && token.kind === 'word') {
      while (scope && scope.name !== token.text) scope = scope.scope;
      if (scope) bound.set(term, scope);
      if (scope && twoWayDepth > scope.twoWayDepth)
        throw notMonotone(token, 'it is compared here, which counts as both');
      if (scope && isNegated !== scope.isNegated) throw notMonotone(token, 'here it is under an odd number');
    }
    if (TWO_WAY.includes(operator ?? '')) twoWayDepth++;
    for (const [index, operand] of term.operands.entries()) {
      const negates = operator === '!' || (operator === '->' && index === 0);
      contexts.set(operand, { scope, twoWayDepth, isNegated: isNegated !== negates });
    }
  }
  return bound;
}

function notMonotone(token: Token, cause: string): PropertyError {
  return new PropertyError(`${quoted(token.text)} must occur under an even number of negations; ${cause}`, token);
}

function emit(terms: readonly Term[], bound: ReadonlyMap<Term, Scope>, vocabulary: Vocabulary): Instruction[] {
  const program: Instruction[] = [];
  const insideFormulas = new Set(terms.flatMap((term) => (term.isFormula ? term.operands : [])));
  /** Of each result that waits for its operator: where it begins, and the least depth of an iterate that is free in it. */
  const results: { first: number; outermostIterate: number }[] = [];
  for (const term of terms) {
    if (insideFormulas.has(term) || (term.item.operator === '(' && !term.isFormula)) continue;
    const operands = results.splice(results.length - (term.isFormula ? 0 : term.operands.length));
    const first = operands[0]?.first ?? program.length;
    const fixpoint = bound.get(term);
    let outermostIterate = Math.min(...operands.map((operand) => operand.outermostIterate));
    if (fixpoint && !term.item.operator) outermostIterate = fixpoint.depth;
    else if (fixpoint && outermostIterate >= fixpoint.depth) outermostIterate = Infinity;
    results.push({ first, outermostIterate });

    const span = { start: term.start, end: term.end };
    if (!fixpoint && vocabulary.isReached(term.item)) program.push(...reachedProgram(span, first));
    else
      program.push({
        ...operationOf(term, fixpoint, vocabulary),
        span,
        first,
        isClosed: outermostIterate === Infinity,
      });
  }
  return program;
}

function operationOf(term: Term, fixpoint: Fixpoint | undefined, vocabulary: Vocabulary): Operation {
  const { operator, token, binds = [] } = term.item;
  if (term.isFormula) return { op: 'formula', literal: vocabulary.compile(term) };
  if (fixpoint) return { op: operator ? (fixpoint.isLeast ? 'lfp' : 'gfp') : 'iterate', fixpoint };
  switch (operator) {
    case undefined:
      if (vocabulary.isGiven(token)) return { op: 'given', name: token.text };
      return { op: token.text === 'init' ? 'init' : 'trans' };
    case 'exists':
    case 'forall':
      return { op: operator, variables: binds.flatMap((name) => vocabulary.variablesOf(name)) };
    case '!':
    case 'img':
    case 'pre':
    case 'prime':
    case 'unprime':
      return { op: operator };
  }
  const connective = SYNONYMS[operator] ?? CONNECTIVES.find((known) => known === operator);
  if (connective) return { op: connective };
  const hint = token.kind === 'word' ? '; write it with pre, lfp and gfp' : '';
  throw new PropertyError(`${quoted(token.text)} does not apply to a set of states${hint}`, token);
}

/** `lfp Z . init | img(Z)` */
function reachedProgram(span: Span, first: number): Instruction[] {
  const fixpoint = { name: 'Z', isLeast: true };
  return [
    { op: 'init', span, first, isClosed: true },
    { op: 'iterate', fixpoint, span, first: first + 1, isClosed: false },
    { op: 'img', span, first: first + 1, isClosed: false },
    { op: '|', span, first, isClosed: false },
    { op: 'lfp', fixpoint, span, first, isClosed: true },
  ];
}
