import { PATH_OPERATORS } from './formula.ts';
import { nameInProperty, type Span } from './tokens.ts';

export interface Completions extends Span {
  /** Each is text to put in place of the span, best first. */
  readonly choices: readonly string[];
}

const MOST_CHOICES = 8;
/** How far back a name is looked for. */
const LONGEST_NAME = 256;
const LAST_WORD = /(?:[\p{L}\p{N}_$.]|\[-?\d*$|\[-?\d+\])+$/u;

/** For the word that ends at the caret. Those that begin with it come before those that contain it, and short before long. */
export function completionsAt(text: string, caret: number, names: readonly string[], isCtl: boolean): Completions {
  const before = text.slice(0, caret);
  const isQuoted = before.split('"').length % 2 === 0;
  const word = isQuoted
    ? before.slice(before.lastIndexOf('"') + 1)
    : (LAST_WORD.exec(before.slice(-LONGEST_NAME))?.[0] ?? '');
  const span = { start: caret - word.length - Number(isQuoted), end: caret };
  if (!isQuoted && /^\d*$/.test(word)) return { ...span, choices: [] };

  const wanted = word.toLowerCase();
  const rank = (name: string): number => (name.toLowerCase().startsWith(wanted) ? 0 : LONGEST_NAME) + name.length;
  const operators = isCtl && !isQuoted ? [...PATH_OPERATORS.map((operator) => `${operator} `), 'E[', 'A['] : [];
  const matches = names
    .filter((name) => name.toLowerCase().includes(wanted))
    .sort((one, other) => rank(one) - rank(other));
  const choices = [
    ...operators.filter((operator) => operator.startsWith(word)),
    ...matches.slice(0, MOST_CHOICES).map(nameInProperty),
  ];
  return { ...span, choices: choices.slice(0, MOST_CHOICES) };
}
