/**
 * Random concurrent assertions, and their meaning by the formal semantics of IEEE 1800, annex F, taken word for word.
 * It shares nothing with the reader or the monitors.
 */
import { range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';

/** `most` is `Infinity` for `$`. */
export interface Formula {
  readonly op: string;
  readonly parts: readonly Formula[];
  readonly least: number;
  readonly most: number;
}

/** The signals that are true; or ⊤, which satisfies every expression; or ⊥, which satisfies none. */
export type Letter = readonly string[] | '⊤' | '⊥';

const EXPRESSIONS: Readonly<Record<string, (is: (name: string) => boolean) => boolean>> = {
  a: (is) => is('a'),
  b: (is) => is('b'),
  c: (is) => is('c'),
  '!a': (is) => !is('a'),
  'b || c': (is) => is('b') || is('c'),
  'a == c': (is) => is('a') === is('c'),
};
/** Table 16-3, loosest first. */
const LEVELS = [
  's_eventually',
  '|-> |=>',
  'until s_until until_with s_until_with',
  'or',
  'and',
  'not',
  'throughout',
  '## delay',
  '[* [-> [=',
];
/** Longer than any match that a formula of these sizes needs on a lasso of a few letters. */
const HORIZON = 90;
const LONGEST_PREFIX = 40;

const made = (op: string, parts: readonly Formula[] = [], least = 0, most = 0): Formula => ({ op, parts, least, most });
const levelOf = ({ op }: Formula): number =>
  op in EXPRESSIONS ? LEVELS.length : LEVELS.findIndex((level) => level.split(' ').includes(op));
const isSequence = (formula: Formula): boolean =>
  formula.op === 'and' || formula.op === 'or'
    ? formula.parts.every(isSequence)
    : levelOf(formula) > LEVELS.indexOf('not');

function randomSequence(random: Random, depth: number): Formula {
  const expression = (): Formula => made(random.pick(Object.keys(EXPRESSIONS)));
  const part = (): Formula => randomSequence(random, depth - 1);
  const least = random.pick([0, 1, 1, 2]);
  const most = random.pick([least, least, least + 1, least + 2, Infinity]);
  const op = random.pick(['', '##', '##', '##', 'delay', '[*', '[->', '[=', 'and', 'or', 'throughout']);
  if (depth <= 0 || op === '') return expression();
  if (op === 'throughout') return made(op, [expression(), part()]);
  if (op === '[->' || op === '[=') return made(op, [expression()], least, most);
  return made(op, op === 'delay' || op === '[*' ? [part()] : [part(), part()], least, most);
}

export function randomProperty(random: Random, depth: number): Formula {
  const part = (): Formula => randomProperty(random, depth - 1);
  const sequence = (): Formula => {
    const found = randomSequence(random, random.pick([0, 1, 2, 2]));
    // One that can never match is no legal property.
    return new Word(['⊤'], 0).lengths(found, 0).some((length) => length > 0) ? found : sequence();
  };
  const op = random.pick([
    '',
    '|->',
    '|->',
    '|=>',
    '|=>',
    'not',
    'and',
    'or',
    's_eventually',
    random.pick(LEVELS[2].split(' ')),
  ]);
  if (depth <= 0 || op === '') return sequence();
  return made(
    op,
    op.startsWith('|') ? [sequence(), part()] : op === 'not' || op === 's_eventually' ? [part()] : [part(), part()],
  );
}

/** With only the parentheses that it needs. */
export function formulaText(formula: Formula): string {
  const { op, parts, least, most } = formula;
  const level = levelOf(formula);
  const part = (at: number, mustBindTighter: boolean): string =>
    levelOf(parts[at]) < level + Number(mustBindTighter) ? `(${formulaText(parts[at])})` : formulaText(parts[at]);
  const count = least === most ? `${least}` : `${least}:${most === Infinity ? '$' : most}`;
  const delay = least === most ? `##${count}` : `##[${count}]`;
  if (parts.length === 0) return op;
  if (op.startsWith('[')) return `${part(0, true)} ${op}${count}]`;
  if (op === 'delay') return `${delay} ${part(0, true)}`;
  if (parts.length === 1) return `${op} ${part(0, false)}`;
  const groupsLeft = op === '##' || op === 'and' || op === 'or';
  return `${part(0, !groupsLeft)} ${op === '##' ? delay : op} ${part(1, groupsLeft)}`;
}

/** An infinite word: its letters, and then those from `loop` on for ever. */
export class Word {
  private readonly matches = new Map<Formula, number[][]>();
  private readonly truths = new Map<Formula, boolean[]>();
  private opposite: Word | undefined;

  constructor(
    readonly letters: readonly Letter[],
    readonly loop: number,
  ) {}

  at(place: number): Letter {
    return this.letters[this.folded(place)];
  }

  /** Its letters before `end`, and then one letter for ever. */
  cut(end: number, rest: '⊤' | '⊥'): Word {
    return new Word([...range(end).map((place) => this.at(place)), rest], end);
  }

  /** Of the attempt that begins at `start`, under `disable iff (name)`. */
  holdsUnless(formula: Formula, start: number, name: string | undefined): boolean {
    const disabled = this.ahead(start).find((place) => name !== undefined && this.at(place).includes(name));
    return (disabled === undefined ? this : this.cut(disabled, '⊤')).holds(formula, start);
  }

  holds(formula: Formula, start: number): boolean {
    const known = this.truths.get(formula) ?? [];
    this.truths.set(formula, known);
    const place = this.folded(start);
    known[place] ??= this.evaluate(formula, place);
    return known[place];
  }

  /** Of the tight matches from `start`. */
  lengths(sequence: Formula, start: number): number[] {
    const known = this.matches.get(sequence) ?? [];
    this.matches.set(sequence, known);
    const place = this.folded(start);
    known[place] ??= [...new Set(this.match(sequence, place))].filter((length) => length <= HORIZON);
    return known[place];
  }

  private evaluate(formula: Formula, start: number): boolean {
    const { op, parts } = formula;
    const [p, q] = parts;
    if (isSequence(formula)) {
      const matches = (word: Word): boolean => word.lengths(formula, start).some((length) => length > 0);
      // Weak: every prefix, followed by ⊤ for ever, has a match. If a long one has, so have the shorter.
      const end = typeof this.at(this.loop) === 'string' ? Math.max(this.loop, start) + 1 : start + LONGEST_PREFIX;
      return matches(this) || matches(this.cut(end, '⊤'));
    }
    this.opposite ??= new Word(
      this.letters.map((letter) => (letter === '⊤' ? '⊥' : letter === '⊥' ? '⊤' : letter)),
      this.loop,
    );
    if (op === 'not') return !this.opposite.holds(p, start);
    if (op === 'and') return this.holds(p, start) && this.holds(q, start);
    if (op === 'or') return this.holds(p, start) || this.holds(q, start);
    if (op === 's_eventually') return this.ahead(start).some((place) => this.holds(p, place));
    if (op.startsWith('|')) {
      const { opposite } = this;
      const lengths = opposite
        .lengths(p, start)
        .flatMap((length) => (op === '|->' ? length : opposite.at(start + length) === '⊥' ? [] : length + 1));
      return lengths.every((length) => length === 0 || this.holds(q, start + length - 1));
    }
    const end = this.ahead(start).find((place) => this.holds(q, place) || !this.holds(p, place));
    if (end === undefined) return !op.startsWith('s_');
    return this.holds(q, end) && (!op.endsWith('_with') || this.holds(p, end));
  }

  private match({ op, parts, least, most }: Formula, start: number): number[] {
    type Lengths = (start: number) => number[];
    const of =
      (part: Formula): Lengths =>
      (place) =>
        this.lengths(part, place);
    const cycle =
      (text?: string, value = true): Lengths =>
      (place) => {
        const letter = this.at(place);
        if (typeof letter === 'string') return letter === '⊤' ? [1] : [];
        return text === undefined || EXPRESSIONS[text]((name) => letter.includes(name)) === value ? [1] : [];
      };
    const after = (lengths: readonly number[], place: number, next: Lengths): number[] => {
      const isLength = new Uint8Array(HORIZON + 1);
      const found: number[] = [];
      for (const length of lengths) {
        for (const more of next(place + length)) {
          if (length + more > HORIZON || isLength[length + more]) continue;
          isLength[length + more] = 1;
          found.push(length + more);
        }
      }
      return found;
    };
    const concat =
      (one: Lengths, other: Lengths): Lengths =>
      (place) =>
        after(one(place), place, other);
    const repeat =
      (once: Lengths, from: number, to: number): Lengths =>
      (place) => {
        const found = new Set<number>();
        for (let count = 0, lengths = [0]; count <= to && lengths.length > 0; count++) {
          const fresh = lengths.filter((length) => !found.has(length));
          if (count >= from) for (const length of fresh) found.add(length);
          lengths = after(fresh, place, once);
        }
        return [...found];
      };
    const [left, right] = parts.map(of);
    const wait = (): Lengths => repeat(cycle(parts[0].op, false), 0, Infinity);
    switch (op) {
      case 'delay':
        return concat(repeat(cycle(), least, most), left)(start);
      case '##': {
        const fused = left(start).flatMap((length) =>
          length === 0 || least > 0
            ? []
            : right(start + length - 1).flatMap((more) => (more > 0 ? length + more - 1 : [])),
        );
        return [...fused, ...concat(concat(left, repeat(cycle(), Math.max(least - 1, 0), most - 1)), right)(start)];
      }
      case '[*':
        return repeat(left, least, most)(start);
      case '[->':
        return repeat(concat(wait(), left), least, most)(start);
      case '[=':
        return concat(repeat(concat(wait(), left), least, most), wait())(start);
      case 'or':
        return [...left(start), ...right(start)];
      case 'and': {
        const [some, others] = [left(start), right(start)];
        const outlasts = (length: number, lengths: readonly number[]): boolean =>
          lengths.some((other) => other === length || (other < length && this.at(start + length - 1) !== '⊥'));
        return [
          ...some.filter((length) => outlasts(length, others)),
          ...others.filter((length) => outlasts(length, some)),
        ];
      }
      case 'throughout': {
        const kept = new Set(repeat(left, 0, Infinity)(start));
        return right(start).filter((length) => kept.has(length));
      }
      default:
        return cycle(op)(start);
    }
  }

  /** The places from `start` on, until they repeat. */
  private ahead(start: number): number[] {
    return range(this.letters.length).map((offset) => start + offset);
  }

  private folded(place: number): number {
    const { letters, loop } = this;
    return place < letters.length ? place : loop + ((place - loop) % (letters.length - loop));
  }
}
