/** A concurrent assertion of SystemVerilog (IEEE 1800, clause 16), over the nets of a circuit. */
import { type Circuit, type Literal, LOW, type Net, type SourcePosition } from '../circuit.ts';

export type Until = 'until' | 's_until' | 'until_with' | 's_until_with';

/** A sequence or a property. `index` and `range` are places in the assertion's `conditions` and `ranges`. */
export type Temporal =
  | { readonly op: 'true' }
  | { readonly op: 'condition'; readonly index: number }
  | { readonly op: '##'; readonly range: number; readonly left?: Temporal; readonly right: Temporal }
  | { readonly op: '[*' | '[->' | '[='; readonly range: number; readonly operand: Temporal }
  | { readonly op: 'not' | 's_eventually'; readonly operand: Temporal }
  | {
      readonly op: 'and' | 'or' | 'throughout' | '|->' | '|=>' | Until;
      readonly left: Temporal;
      readonly right: Temporal;
    };

/** With no `most` for `$`. */
export interface Range {
  readonly least: number;
  readonly most?: number;
}

/** A signal is a net's name, which outlasts any renumbering of the gates, or a literal while a circuit is built. */
export interface Assertion<Signal = string> {
  readonly name: string;
  readonly position: SourcePosition;
  readonly role: 'bad' | 'constraint' | 'cover';
  readonly formula: Temporal;
  readonly ranges: readonly Range[];
  readonly conditions: readonly { readonly text: string; readonly signal: Signal }[];
  /** Where its clock has an edge. If left out, in every cycle. */
  readonly tick?: Signal;
  /** Where an attempt begins. If left out, at every tick. */
  readonly enable?: Signal;
  /** Ends every attempt, with no failure. */
  readonly disable?: Signal;
  /** An attempt begins at the first tick alone. */
  readonly isInitial: boolean;
}

export interface Monitors {
  readonly assertions: readonly Assertion[];
  /** The names of the inputs and latches that only the assertions need. */
  readonly leaves: readonly string[];
}

/** `convert` is also told what each signal is for, as a word to name it by. */
export function withSignals<From, To>(
  assertion: Assertion<From>,
  convert: (signal: From, purpose: string) => To,
): Assertion<To> {
  const [tick, enable, disable] = (['tick', 'enable', 'disable'] as const).map((purpose) => {
    const signal = assertion[purpose];
    return signal === undefined ? undefined : convert(signal, purpose);
  });
  const conditions = assertion.conditions.map(({ text, signal }, at) => ({
    text,
    signal: convert(signal, `condition${at}`),
  }));
  return { ...assertion, conditions, tick, enable, disable };
}

export function signalsOf<Signal>({ conditions, tick, enable, disable }: Assertion<Signal>): Signal[] {
  return [...conditions.map(({ signal }) => signal), tick, enable, disable].filter((signal) => signal !== undefined);
}

/** The circuit's assertions, or those that are wanted, unless it has lost their nets. */
export function assertionsOf(
  { monitors, nets }: Circuit,
  isWanted?: (assertion: Assertion) => boolean,
): Assertion<Literal>[] {
  const assertions = monitors?.assertions.filter(isWanted ?? Boolean) ?? [];
  const literals = new Map(assertions.length > 0 ? nets.map(({ name, literal }) => [name, literal]) : []);
  return assertions
    .filter((assertion) => signalsOf(assertion).every((name) => literals.has(name)))
    .map((assertion) => withSignals(assertion, (name) => literals.get(name) ?? LOW));
}

/** The one that a property of the file stands for, if any. */
export function assertionOf(
  circuit: Circuit,
  property: Pick<Net, 'name' | 'position'>,
): Assertion<Literal> | undefined {
  return assertionsOf(circuit, ({ name }) => name === property.name && property.position !== undefined).at(0);
}

export function isSequence(formula: Temporal): boolean {
  if (formula.op === 'and' || formula.op === 'or') return isSequence(formula.left) && isSequence(formula.right);
  return formula.op === 'condition' || formula.op === 'throughout' || 'range' in formula;
}

/** What its monitor watches for failures. A cover is met where its negation fails. */
export const watchedBy = ({ role, formula }: Assertion<unknown>): Temporal =>
  role === 'cover' ? { op: 'not', operand: formula } : formula;

const FALSE: Temporal = { op: 'not', operand: { op: 'true' } };

/** The assertion that this one's premise is never met. Undefined if it has no premise. */
export function withPremiseDenied<Signal>(assertion: Assertion<Signal>): Assertion<Signal> | undefined {
  function denied(formula: Temporal): Temporal | undefined {
    if (formula.op === '|->' || formula.op === '|=>') {
      const inner = denied(formula.right);
      return inner ? { ...formula, right: inner } : { op: '|->', left: formula.left, right: FALSE };
    }
    if (formula.op !== 'and') return undefined;
    const [left, right] = [denied(formula.left), denied(formula.right)];
    return left && right && { op: 'and', left, right };
  }
  const isGuarded = assertion.enable !== undefined || assertion.disable !== undefined;
  const formula = denied(assertion.formula) ?? (isGuarded ? FALSE : undefined);
  return formula && { ...assertion, formula };
}
