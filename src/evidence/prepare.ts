/** From a circuit and what the user typed to the properties that a run takes. */
import type { Circuit } from '../circuit/circuit.ts';
import { nameOfText, PropertyCompiler } from '../circuit/properties/compile.ts';
import { PropertyError, type Span } from '../circuit/properties/tokens.ts';
import { type Property, propertiesOf } from './property.ts';

export interface PropertyText {
  /** An invariant must always be true, and a bad condition never. */
  readonly kind: 'invariant' | 'bad' | 'ctl' | 'ltl';
  readonly text: string;
}

export interface TextError extends Span {
  /** An index into the texts. */
  readonly index: number;
  readonly message: string;
}

export interface PreparedProperties {
  /** With the gates of the typed properties. It is the given circuit if there are none. */
  readonly circuit: Circuit;
  /** The file's own, then one for each text that has no error, named by its text. */
  readonly properties: Property[];
  readonly errors: TextError[];
}

export function prepareProperties(input: { circuit: Circuit; texts: readonly PropertyText[] }): PreparedProperties {
  const { circuit, texts } = input;
  const properties = propertiesOf(circuit);
  const errors: TextError[] = [];
  if (texts.length === 0) return { circuit, properties, errors };

  const compiler = new PropertyCompiler(circuit);
  for (const [index, typed] of texts.entries()) {
    const compiled = compileText(compiler, typed);
    if ('message' in compiled) errors.push({ index, ...compiled });
    else properties.push(compiled);
  }
  return { circuit: compiler.finish(), properties, errors };
}

export function compileText(compiler: PropertyCompiler, typed: PropertyText): Property | Omit<TextError, 'index'> {
  try {
    return compile(compiler, typed);
  } catch (error) {
    if (!(error instanceof PropertyError)) throw error;
    return { message: error.message, start: error.span.start, end: error.span.end };
  }
}

function compile(compiler: PropertyCompiler, { kind, text }: PropertyText): Property {
  const name = nameOfText(text);
  if (kind === 'ctl') return { kind, name, formula: compiler.formula(text) };
  if (kind === 'ltl') return { kind, name, formula: compiler.ltlFormula(text) };
  return { kind: 'safety', name, bad: compiler.bad(text, kind === 'invariant') };
}
