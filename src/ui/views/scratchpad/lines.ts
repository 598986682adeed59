/** Evaluates the lines from the top, each with the names of those above it. */
import type { Circuit } from '../../../circuit/circuit.ts';
import { parseSetExpression } from '../../../circuit/properties/parse.ts';
import { PropertyError, type Token } from '../../../circuit/properties/tokens.ts';
import type { Evaluated, Evaluation, Expression, ExpressionError } from '../../../engine/expressions/evaluate.ts';
import { bddSet, type StateSet } from '../../../machine/state-set.ts';
import type { Lookup } from './run-sets.ts';

export const MOST_SECONDS = 10;

export interface LineResult {
  readonly text: string;
  readonly name?: string;
  readonly value?: Evaluated & { readonly set: StateSet };
  /** Its span is within `text`. */
  readonly error?: ExpressionError;
  /** A strategy whose run the line lacks. */
  readonly needs?: string;
}

export interface LineSources {
  readonly circuit: Circuit;
  lookUp(name: string): Lookup | undefined;
  evaluate(expression: Expression): Promise<Evaluation>;
}

const NAME = /^\s*([\p{L}_][\p{L}\p{N}_]*)\s*:=/u;

export class LineEvaluator {
  /** By text, so that an edit costs only the lines that it affects. */
  private known = new Map<string, { expression: Expression; result: LineResult }>();

  async *results(lines: readonly string[], sources: LineSources): AsyncGenerator<LineResult> {
    const named = new Map<string, LineResult>();
    let free: readonly string[] = [];
    for (const text of this.known.keys()) if (!lines.includes(text)) this.known.delete(text);
    for (const text of lines) {
      const result = await this.resultOf(text, named, free, sources);
      if (result.name) named.set(result.name, result);
      free = result.value?.free ?? free;
      yield result;
    }
  }

  private async resultOf(
    text: string,
    named: ReadonlyMap<string, LineResult>,
    free: readonly string[],
    { circuit, lookUp, evaluate }: LineSources,
  ): Promise<LineResult> {
    if (text.trim() === '' || text.trimStart().startsWith('#')) return { text };
    const [prefix = '', name] = NAME.exec(text) ?? [];
    // Blanks keep the places of errors.
    const body = ' '.repeat(prefix.length) + text.slice(prefix.length);
    const given = new Map<string, StateSet>();
    for (const { text: word, start, end } of namesIn(body)) {
      const line = named.get(word);
      const found = line ? (line.value ?? { problem: `${word} has no value` }) : lookUp(word);
      if (found && 'set' in found) given.set(word, found.set);
      else if (found)
        return {
          text,
          name,
          error: { message: found.problem, start, end },
          needs: 'strategy' in found ? found.strategy : undefined,
        };
    }

    const expression = { circuit, text: body, given, free, watched: true };
    const known = this.known.get(text);
    if (known && isSame(known.expression, expression)) return known.result;
    const result = { text, name, ...outcomeOf(await evaluate(expression), text) };
    this.known.set(text, { expression, result });
    return result;
  }
}

/** None if it cannot be read; the evaluation will say why. */
function namesIn(text: string): Token[] {
  try {
    const items = parseSetExpression(text);
    const bound = new Set(items.flatMap(({ binds = [] }) => binds.map((name) => name.text)));
    return items.flatMap(({ operator, token }) =>
      operator || token.kind !== 'word' || bound.has(token.text) ? [] : token,
    );
  } catch (error) {
    if (error instanceof PropertyError) return [];
    throw error;
  }
}

function isSame(one: Expression, other: Expression): boolean {
  return (
    one.circuit === other.circuit &&
    one.free?.join(' ') === other.free?.join(' ') &&
    one.given?.size === other.given?.size &&
    [...(one.given ?? [])].every(([name, set]) => other.given?.get(name) === set)
  );
}

function outcomeOf(evaluation: Evaluation, text: string): Pick<LineResult, 'value' | 'error'> {
  if ('value' in evaluation) return { value: { ...evaluation.value, set: bddSet(evaluation.value.bdd) } };
  if ('error' in evaluation) return evaluation;
  const cause = evaluation.stopped === 'memory-limit' ? 'too much memory' : `more than ${MOST_SECONDS} s`;
  return {
    error: { message: `this takes ${cause} here; ringside eval has no such limit`, start: 0, end: text.length },
  };
}
