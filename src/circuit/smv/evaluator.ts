/** From an expression, read in an instance and in a frame, to its value as gates. */
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { constantInteger, constantOf, integerOfWord } from '../model/integers.ts';
import { constantScalar } from '../model/scalars.ts';
import { quoted } from '../report.ts';
import type { Context, Effects, Fault } from './context.ts';
import { BINARY_LTL_HELP, BOUNDED_CTL_HELP, CTL_HELP, UNARY_LTL_HELP } from './keywords.ts';
import { Operators, wordConstant } from './operators.ts';
import { SmvError, type Source } from './source.ts';
import { type Definition, qualified, type SymbolTable } from './symbols.ts';
import type { Expression, Operation, Span } from './syntax.ts';
import { reportUndeclared } from './undeclared.ts';
import {
  asBoolean,
  asInteger,
  booleanValue,
  integerValue,
  mismatch,
  scalarValue,
  TypeMismatch,
  type Value,
  type Values,
  WRONG,
} from './values.ts';

export const CTL_OPERATORS = new Set([...Object.keys({ ...CTL_HELP, ...BOUNDED_CTL_HELP }), 'EU', 'AU']);
export const LTL_OPERATORS = new Set(Object.keys({ ...UNARY_LTL_HELP, ...BINARY_LTL_HELP }));

/** Where a path such as `a[i].x` leads when `when` is true: to a full name, or to a value that has none. */
type Place = { readonly when: Literal } & ({ readonly name: string } | { readonly value: Value });

/** Chains of definitions can be far longer than the stack. Past this depth the innermost is done first, from the top. */
const DEEPEST_RECURSION = 200;

class Postponed {
  constructor(
    readonly work: () => void,
    /** Marks or unmarks as under way the definitions that wait for it. */
    readonly waiting: ((isUnderWay: boolean) => void)[] = [],
  ) {}
}

export class Evaluator {
  private readonly operators: Operators;
  private readonly followed = new Set<Definition>();
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly table: SymbolTable,
    private readonly values: Values,
    private readonly running: (process: number) => Literal = () => LOW,
  ) {
    this.operators = new Operators(values);
  }

  /** Every use of the evaluator from outside is wrapped in this. The work may be begun more than once. */
  run<Result>(work: () => Result): Result {
    const pending: Postponed[] = [];
    for (;;) {
      try {
        this.depth = 0;
        const top = pending.at(-1);
        if (!top) return work();
        top.work();
        pending.pop();
        for (const mark of top.waiting) mark(false);
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        pending.push(error);
      }
    }
  }

  /** Reports what is wrong with it, and is then `WRONG`. */
  value(expression: Expression, context: Context): Value {
    this.depth++;
    const value = this.located(expression, () => this.compute(expression, context)) ?? WRONG;
    this.depth--;
    return value;
  }

  condition(expression: Expression, context: Context): Literal | undefined {
    const value = this.value(expression, context);
    return value.kind === 'wrong' ? undefined : this.located(expression, () => asBoolean(value));
  }

  /** The full name of what is declared or assigned. */
  nameOf(path: Expression, context: Context): string | undefined {
    const places = this.located(path, () => this.locate(path, context, true));
    if (places?.length === 1 && 'name' in places[0]) return places[0].name;
    if (places && !places.some((place) => 'value' in place && place.value.kind === 'wrong')) {
      this.source.error(path, `${quoted(this.source.textOf(path))} must name one variable, with constant indices`);
    }
    return undefined;
  }

  /** Works out a value once for each frame, and refuses one that needs itself. */
  remembered(key: object, name: string, span: Span, context: Context, work: (inner: Context) => Value): Value {
    const { known } = context.frame;
    if (known.get(key) === null) throw new SmvError(span, `${quoted(name)} is defined in terms of itself`);
    const workOut = (): void => {
      const effects: Effects = { faults: new Map() };
      const mark = (isUnderWay: boolean): void => void (isUnderWay ? known.set(key, null) : known.delete(key));
      mark(true);
      try {
        known.set(key, { value: work({ ...context, guard: HIGH, effects, onPremise: undefined }), effects });
      } catch (error) {
        if (error instanceof Postponed) error.waiting.push(mark);
        else mark(false);
        throw error;
      }
    };
    if (!known.has(key) && this.depth > DEEPEST_RECURSION) throw new Postponed(workOut);
    if (!known.has(key)) workOut();
    const { value = WRONG, effects } = known.get(key) ?? {};
    for (const fault of effects?.faults.values() ?? []) this.fail(context, fault);
    context.effects.input ??= effects?.input;
    context.effects.readsNext ||= effects?.readsNext;
    return value;
  }

  /** The value of a variable, a definition or an array. */
  named(name: string, at: Expression, context: Context): Value {
    const entity = this.table.entities.get(name);
    if (!entity) {
      reportUndeclared(this.source, this.table, name, at, context.scope);
      return WRONG;
    }
    if (entity.kind === 'running' || (entity.kind === 'variable' && entity.section === 'IVAR'))
      context.effects.input ??= name;
    switch (entity.kind) {
      case 'variable':
        return context.frame.read(entity, at);
      case 'running':
        return booleanValue(this.running(entity.process));
      case 'define':
      case 'parameter':
        return this.remembered(entity, name, entity.span, context, (inner) =>
          this.value(entity.expression, { ...inner, scope: entity.scope }),
        );
      case 'array': {
        const { first, last } = entity;
        const elements = Array.from({ length: last - first + 1 }, (_, offset) =>
          this.named(`${name}[${first + offset}]`, at, context),
        );
        return { kind: 'array', first, elements };
      }
      case 'instance':
        throw new SmvError(at, `${quoted(name || 'self')} is an instance of a module, and has no value`);
      default:
        return WRONG;
    }
  }

  fail({ guard, effects }: Context, fault: Fault): void {
    const { builder } = this.values;
    const when = builder.or(builder.and(guard, fault.when), effects.faults.get(fault.span)?.when ?? LOW);
    if (when !== LOW) effects.faults.set(fault.span, { ...fault, when });
  }

  /** Reports an error of the work at a place, and gives undefined. */
  located<Result>(span: Span, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SmvError || error instanceof TypeMismatch)) throw error;
      this.source.error(error instanceof SmvError ? error.span : span, error.message);
      return undefined;
    }
  }

  private compute(expression: Expression, context: Context): Value {
    switch (expression.kind) {
      case 'boolean':
        return booleanValue(expression.value ? HIGH : LOW);
      case 'number':
        return integerValue(constantInteger(expression.value));
      case 'word':
        return wordConstant(expression.text);
      case 'operation':
        return this.operate(expression, context);
      default:
        return this.load(this.locate(expression, context), expression, context);
    }
  }

  private operate(operation: Operation, context: Context): Value {
    const { operator, operands } = operation;
    if (operator === 'case' || operator === '?') return this.choose(operation, context);
    if (operator === 'next') return this.inNextFrame(operation, context);
    if (CTL_OPERATORS.has(operator) || LTL_OPERATORS.has(operator) || operator === 'MIN' || operator === 'MAX') {
      const section = CTL_OPERATORS.has(operator) ? 'SPEC' : LTL_OPERATORS.has(operator) ? 'LTLSPEC' : 'COMPUTE';
      throw new TypeMismatch(`${quoted(operator)} belongs in ${section}, and under logical operators only`);
    }
    const values = operands.map((operand) => this.value(operand, context));
    if (values.some(({ kind }) => kind === 'wrong')) return WRONG;
    if (operator === '->' && values[0].kind === 'boolean') context.onPremise?.(operands[0], values[0].literal);
    return this.operators.apply(operator, values, (when, message) =>
      this.fail(context, { span: operation, when, message }),
    );
  }

  private choose(operation: Operation, context: Context): Value {
    const { builder } = this.values;
    const { operands } = operation;
    const arms: { when: Literal; value: Value }[] = [];
    let rest = HIGH;
    let isWrong = false;
    for (let at = 0; at < operands.length; at += 2) {
      const [test, result] = at + 1 < operands.length ? operands.slice(at, at + 2) : [undefined, operands[at]];
      const reached = builder.and(context.guard, rest);
      const when = test ? this.condition(test, { ...context, guard: reached }) : HIGH;
      isWrong ||= when === undefined;
      const guard = builder.and(reached, when ?? LOW);
      const isDefault = test?.kind === 'boolean' && test.value && at + 2 === operands.length;
      if (test && operation.operator === 'case' && !isDefault) context.onArm?.(test, when ?? LOW, guard);
      arms.push({ when: when ?? LOW, value: this.value(result, { ...context, guard }) });
      rest = builder.and(rest, negate(when ?? LOW));
    }
    if (isWrong) return WRONG;
    this.fail(context, { span: operation, when: rest, message: "no condition of this 'case' is true" });
    return this.values.select(arms);
  }

  private inNextFrame({ operands }: Operation, context: Context): Value {
    const { frame, effects } = context;
    if (operands.length !== 1) throw new TypeMismatch('next takes one operand');
    if (!frame.next)
      throw new TypeMismatch('next() cannot stand inside another next(), nor where only one state is meant');
    const inner: Effects = { faults: effects.faults };
    const value = this.value(operands[0], { ...context, frame: frame.next, effects: inner, onArm: undefined });
    if (inner.input !== undefined) throw new TypeMismatch(`${quoted(inner.input)} is an input, and has no next value`);
    effects.readsNext = true;
    return value;
  }

  /** With `wantsName`, as for what is assigned or stands before a dot, a name is never taken for a constant. */
  private locate(path: Expression, context: Context, wantsName = false): Place[] {
    const { scope } = context;
    const { table } = this;
    if (path.kind === 'self') return [{ when: HIGH, name: scope.name }];
    if (path.kind === 'index') {
      const index = this.value(path.index, context);
      return this.locate(path.base, context, true).flatMap((base) => this.elementsOf(base, index, path, context));
    }
    if (path.kind !== 'name' && path.kind !== 'field') return [{ when: HIGH, value: this.value(path, context) }];

    const written = dottedName(path) ?? '';
    if (!wantsName && table.constants.has(written)) {
      // An instance has no value, so a constant may share its name.
      if ((table.entities.get(qualified(scope.name, written))?.kind ?? 'instance') === 'instance')
        return [{ when: HIGH, value: scalarValue(constantScalar(written)) }];
      throw new SmvError(
        path,
        `${quoted(written)} is ambiguous: it is declared here, and is a value of an enumeration too`,
      );
    }
    if (path.kind === 'name') return this.follow(HIGH, qualified(scope.name, path.name), context, wantsName);
    return this.locate(path.base, context, true).flatMap((base): Place[] => {
      if ('name' in base) return this.follow(base.when, qualified(base.name, path.field.text), context, wantsName);
      if (base.value.kind === 'wrong') return [base];
      throw new SmvError(path.base, mismatch('an instance of a module', base.value).message);
    });
  }

  /** A parameter that is given a path is that path: it may be assigned, or be an instance. */
  private follow(when: Literal, name: string, context: Context, wantsName: boolean): Place[] {
    const entity = this.table.entities.get(name);
    if (entity?.kind !== 'parameter' || !['name', 'self', 'field', 'index'].includes(entity.expression.kind)) {
      return [{ when, name }];
    }
    if (this.followed.has(entity))
      throw new SmvError(entity.expression, `${quoted(name)} is defined in terms of itself`);
    this.followed.add(entity);
    try {
      return this.locate(entity.expression, { ...context, scope: entity.scope }, wantsName).map((place) => ({
        ...place,
        when: this.values.builder.and(when, place.when),
      }));
    } finally {
      this.followed.delete(entity);
    }
  }

  private elementsOf(base: Place, index: Value, path: Expression & { kind: 'index' }, context: Context): Place[] {
    const { builder, integers } = this.values;
    if (index.kind === 'wrong') return [{ when: base.when, value: WRONG }];
    const number = index.kind === 'word' ? integerOfWord(index.bits, index.signed) : asInteger(index);
    const constant = constantOf(number);
    const entity = 'name' in base ? this.table.entities.get(base.name) : undefined;
    let element: (at: number) => { name: string } | { value: Value };
    let [first, last] = [0, 0];
    if ('name' in base && entity?.kind === 'array') {
      ({ first, last } = entity);
      element = (at) => ({ name: `${base.name}[${at}]` });
    } else {
      // `a[3]` may be declared by itself.
      const name = 'name' in base && constant !== undefined ? `${base.name}[${constant}]` : undefined;
      if (name && (!entity || entity.kind === 'variable' || entity.kind === 'wrong' || this.table.entities.has(name)))
        return [{ when: base.when, name }];
      const array = this.load([base], path.base, context);
      if (array.kind === 'wrong') return [{ when: base.when, value: WRONG }];
      if (array.kind !== 'array') throw mismatch('an array', array);
      [first, last] = [array.first, array.first + array.elements.length - 1];
      element = (at) => ({ value: array.elements[at - first] });
    }
    const when = builder.and(base.when, negate(integers.isBetween(number, BigInt(first), BigInt(last))));
    const message = `the index is outside this array's bounds, ${first}..${last}`;
    this.fail(context, { span: path, when, message });
    const places: Place[] = [];
    for (let at = Math.max(first, Number(constant ?? number.min)); at <= last && at <= (constant ?? number.max); at++) {
      places.push({
        ...element(at),
        when: builder.and(base.when, integers.equal(number, constantInteger(BigInt(at)))),
      });
    }
    return places.length > 0 ? places : [{ ...element(first), when: LOW }];
  }

  private load(places: readonly Place[], at: Expression, context: Context): Value {
    const valueAt = (place: Place): Value =>
      'value' in place
        ? place.value
        : this.named(place.name, at, { ...context, guard: this.values.builder.and(context.guard, place.when) });
    return this.values.select(places.map((place) => ({ when: place.when, value: valueAt(place) })));
  }
}

function dottedName(path: Expression): string | undefined {
  if (path.kind === 'name') return path.name;
  const base = path.kind === 'field' ? dottedName(path.base) : undefined;
  return base !== undefined && path.kind === 'field' ? `${base}.${path.field.text}` : undefined;
}
