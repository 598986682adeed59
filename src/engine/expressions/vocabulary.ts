/**
 * What the names in an expression over sets mean. Primed latches and free variables become further inputs of a
 * copy of the circuit, so that formulas treat them like any other name.
 */
import { CircuitBuilder } from '../../circuit/builder.ts';
import { type Circuit, firstGateNode, firstLatchNode, type Literal, latchOf, nodeOf } from '../../circuit/circuit.ts';
import { PropertyCompiler } from '../../circuit/properties/compile.ts';
import { Names, numberBits } from '../../circuit/properties/names.ts';
import type { Item } from '../../circuit/properties/parse.ts';
import { PropertyError, type Span, type Token } from '../../circuit/properties/tokens.ts';
import { quoted, Report } from '../../circuit/report.ts';
import { firstSpareVariable, inputVariable, nextVariable, presentVariable } from '../../machine/variables.ts';

export interface Naming {
  readonly circuit: Circuit;
  readonly text: string;
  /** Names that stand for sets. Like `init`, they hide a net of the same name, which is then written in quotes. */
  readonly given?: ReadonlyMap<string, unknown>;
  /** The free variables so far. If absent there can be none, and an unknown name is an error. */
  readonly free?: readonly string[];
}

export class Vocabulary {
  /** Those of the naming, then the new ones. Number i is the variable `firstSpareVariable(circuit) + i`. */
  readonly free: string[];
  /** For the variable of each added input, the one that it stands for. */
  readonly standIns = new Map<number, number>();
  private readonly extended: Circuit;
  private readonly compiler: PropertyCompiler;

  constructor(
    private readonly naming: Naming,
    items: readonly Item[],
  ) {
    this.free = [...(naming.free ?? [])];
    this.extended = this.withInputs(this.unknownNames(items));
    this.compiler = new PropertyCompiler(this.extended);
  }

  isGiven({ kind, text }: Token): boolean {
    return kind === 'word' && (this.naming.given?.has(text) ?? false);
  }

  isReached({ operator, token }: Item): boolean {
    return !operator && token.kind === 'word' && token.text === 'reached' && !this.isGiven(token);
  }

  isSet(token: Token): boolean {
    if (token.kind !== 'word') return false;
    if (token.text === 'trans' && !this.compiler.names.find('trans')) return true;
    return token.text === 'init' || token.text === 'reached' || this.isGiven(token);
  }

  /** The gates of a part of the text that is a plain formula. */
  compile({ start, end }: Span): Literal {
    try {
      return this.compiler.expression(this.naming.text.slice(start, end));
    } catch (error) {
      if (!(error instanceof PropertyError)) throw error;
      throw new PropertyError(error.message, { start: start + error.span.start, end: start + error.span.end });
    }
  }

  /** The circuit that has the gates of all that was compiled. */
  finish(): Circuit {
    return this.compiler.finish();
  }

  /** What a quantifier's name covers. */
  variablesOf(token: Token): number[] {
    const { extended } = this;
    const { names } = this.compiler;
    const bits = names.find(token.text);
    if (!bits) {
      const hint = new Report().suggest(token.text, names.all);
      throw new PropertyError(`${quoted(token.text)} is no latch or bus of the circuit${hint}`, token);
    }
    return bits.filter(nodeOf).map((literal) => {
      if (nodeOf(literal) >= firstGateNode(extended)) {
        throw new PropertyError(`${quoted(token.text)} is computed by gates, so it cannot be quantified`, token);
      }
      if (nodeOf(literal) >= firstLatchNode(extended)) return presentVariable(latchOf(extended, literal));
      const variable = inputVariable(extended, nodeOf(literal) - 1);
      return this.standIns.get(variable) ?? variable;
    });
  }

  /** In the order of the text, each with the circuit's literals that it primes, if it does. */
  private unknownNames(items: readonly Item[]): Map<string, readonly Literal[] | undefined> {
    const names = new Names(this.naming.circuit);
    const fixpoints = items.filter(({ operator }) => operator === 'lfp' || operator === 'gfp');
    const reserved = new Set(['init', 'reached', 'trans', ...fixpoints.map(({ binds }) => binds?.[0].text)]);
    const isReserved = (token: Token): boolean =>
      token.kind === 'word' && (reserved.has(token.text) || /^[\d']/.test(token.text) || !!numberBits(token.text));
    const unknown = items
      .flatMap(({ operator, token, binds }) => (operator ? (binds ?? []) : [token]))
      .filter((token) => !names.find(token.text) && !isReserved(token) && !this.isGiven(token))
      .sort((one, other) => one.start - other.start);
    return new Map(
      unknown.map((token) => {
        const primed = token.text.endsWith("'") ? names.find(token.text.slice(0, -1)) : undefined;
        if (primed?.some((literal) => !this.naming.circuit.latches[latchOf(this.naming.circuit, literal)])) {
          throw new PropertyError(`${quoted(token.text)} primes what is not a latch`, token);
        }
        return [token.text, primed];
      }),
    );
  }

  private withInputs(unknown: ReadonlyMap<string, readonly Literal[] | undefined>): Circuit {
    const { circuit, free } = this.naming;
    const added = [...unknown].filter(([, primed]) => primed || free);
    if (added.length === 0) return circuit;
    const builder = CircuitBuilder.extending(circuit);
    const addInput = (name: string, variable: number): Literal => {
      this.standIns.set(firstSpareVariable(circuit) + this.standIns.size, variable);
      return builder.input(name);
    };
    for (const [name, primed] of added) {
      for (const [bit, literal] of primed?.entries() ?? []) {
        const input = addInput(`${name} ${bit}`, nextVariable(latchOf(circuit, literal)));
        builder.net(primed?.length === 1 ? name : `${name}[${bit}]`, input ^ (literal & 1));
      }
      if (primed) continue;
      if (!this.free.includes(name)) this.free.push(name);
      addInput(name, firstSpareVariable(circuit) + this.free.indexOf(name));
    }
    return builder.finish();
  }
}
