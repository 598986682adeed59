/** From a flattened model to the draft of a circuit: its constraints, properties and next-state functions. */
import { HIGH, type Literal, LOW, negate, type Signal } from '../circuit.ts';
import type { Draft } from '../model/assemble.ts';
import { constantInteger } from '../model/integers.ts';
import type { LimitedBuilder } from '../model/limited-builder.ts';
import type { Compassion, Computation, Expectation, Specification } from '../model/model.ts';
import type { AnyFormula, Formula, LtlFormula } from '../properties/formula.ts';
import { quoted } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';
import { bitNamesOf, isScalarType, typeText, type Variable, type VariableType } from '../variables.ts';
import type { Word } from '../verilog/arithmetic.ts';
import type { Assigned } from './assignments.ts';
import { type Context, contextOf, type Effects, type Fault, Frame } from './context.ts';
import { reportFaults } from './faults.ts';
import type { FlatModel, Scoped } from './flatten.ts';
import { Frames } from './frames.ts';
import { NOWHERE, SmvError, type Source } from './source.ts';
import { formulaOf } from './specifications.ts';
import type { Instance, ModelVariable } from './symbols.ts';
import type { Constraint, Expression, Span, SpecificationSyntax } from './syntax.ts';
import type { Value } from './values.ts';

/** What an expression may read beside the present state, by where it stands. */
interface Place {
  readonly name: string;
  readonly inputs?: boolean;
  readonly next?: boolean;
}

const ON_TRANSITIONS = { inputs: true, next: true };
const PLACES = {
  INIT: { name: 'INIT' },
  INVAR: { name: 'INVAR' },
  TRANS: { name: 'TRANS', ...ON_TRANSITIONS },
  JUSTICE: { name: 'a fairness condition', inputs: true },
  COMPASSION: { name: 'COMPASSION', inputs: true },
  CTLSPEC: { name: 'a CTL property' },
  COMPUTE: { name: 'COMPUTE' },
  LTLSPEC: { name: 'LTLSPEC', ...ON_TRANSITIONS },
  INVARSPEC: { name: 'INVARSPEC', ...ON_TRANSITIONS },
  init: { name: 'an initial value' },
  always: { name: 'an assignment that always holds' },
  next: { name: 'a next value', ...ON_TRANSITIONS },
} satisfies Record<string, Place>;

/** A definition that may be a symbol or any of more numbers than this gets no net. */
const MOST_MIXED_NUMBERS = 256;

export class Encoder {
  private readonly frames: Frames;
  private readonly faults: Fault[] = [];
  private readonly initial: Literal[] = [];
  private readonly invariants: Literal[] = [];
  private readonly transitions: Signal[] = [];
  private readonly specifications: Specification[] = [];
  private readonly compassion: Compassion[] = [];
  private readonly computations: Computation[] = [];
  private readonly premises: Expectation[] = [];
  /** By condition: when the arm is taken, in any instance. */
  private readonly arms = new Map<Expression, Literal>();
  private readonly defined: Variable[] = [];
  private readonly names = new UniqueNames();
  private readonly onTransitions = new Set<number>();
  private invariantCount = 0;
  private readonly givenNames = new Set<string>();

  constructor(
    private readonly source: Source,
    private readonly model: FlatModel,
    private readonly builder: LimitedBuilder,
  ) {
    this.frames = new Frames(source, model, builder);
    this.frames.onArm = (test, when, taken) => {
      this.arms.set(test, builder.or(taken, this.arms.get(test) ?? LOW));
      this.frames.expressions.push({ literal: when, position: source.positionOf(test) });
    };
  }

  encode(): Draft {
    const { frames, model, source } = this;
    for (const variable of model.variables) source.attempt(() => this.encodeVariable(variable));
    for (const { statement, scope } of model.statements) {
      if (statement.kind === 'constraint') this.encodeConstraint({ statement, scope });
      if (statement.kind === 'specification') source.attempt(() => this.encodeSpecification({ statement, scope }));
    }
    this.checkInitialValues();
    this.nameDefinitions();
    reportFaults(source, frames.values, this.faults, [
      ...model.variables.map((variable) => ({ ...variable, code: frames.codeOf(variable) })),
      ...Array.from(frames.anyNext, ([{ name, type }, code]) => ({ name: `next(${name})`, type, code })),
    ]);
    const arms = Array.from(this.arms, ([test, literal]) => this.expectation('arm', test, literal));
    const { initial, invariants, transitions, specifications, compassion, computations } = this;
    return {
      ...{ initial, invariants, transitions, specifications, compassion, computations },
      variables: [...frames.declared, ...this.defined],
      onTransitions: this.onTransitions,
      expressions: frames.expressions,
      expectations: [...this.premises, ...arms],
    };
  }

  private encodeVariable(variable: ModelVariable): void {
    const { frames, builder } = this;
    const { evaluator, values } = frames;
    if (variable.section === 'IVAR') return;
    const code = frames.codeOf(variable);
    if (isScalarType(variable.type)) this.invariants.push(values.scalars.isUsedCode(variable.type, code));
    const { init, always, next } = frames.assignments.get(variable) ?? {};
    for (const assigned of [init ?? [], always ?? [], ...(next?.values() ?? [])].flat()) {
      if (!this.checkAssignment(assigned) || assigned.statement.phase === 'next') continue;
      const context = { ...contextOf(assigned.scope, frames.present), onArm: always && frames.onArm };
      const value = evaluator.run(() => frames.assignedValue(assigned, context));
      (always ? this.invariants : this.initial).push(values.contains(value, values.decode(variable.type, code)));
    }
    const successor = evaluator.run(() => frames.nextCode(variable));
    for (const [bit, latch] of code.entries()) builder.setNext(latch, successor[bit]);
  }

  /** False if it has an error that is plain without a search. */
  private checkAssignment(assigned: Assigned): boolean {
    const { frames } = this;
    const { variable, statement, scope } = assigned;
    const context = contextOf(scope, frames.unconstrained);
    const misfits = frames.evaluator.located(statement, () => {
      const value = frames.evaluator.run(() => frames.assignedValue(assigned, context));
      return value.kind === 'wrong' ? undefined : frames.values.encode(variable.type, variable.width, value).misfits;
    });
    this.checkEffects(statement.value, context.effects, PLACES[statement.phase]);
    // A value that comes of another fault means nothing.
    const isSound = negate(this.builder.orAll(Array.from(context.effects.faults.values(), ({ when }) => when)));
    const message = `${quoted(variable.name)} cannot take a value outside ${typeText(variable.type, variable.width)}`;
    for (const { when, value } of misfits ?? []) {
      this.faults.push({ span: statement, when: this.builder.and(when, isSound), message, culprit: value });
    }
    return misfits !== undefined;
  }

  /** Initial values may depend on each other, but not in a circle. */
  private checkInitialValues(): void {
    const { frames } = this;
    const frame: Frame = new Frame((variable, at) => {
      const { init, always } = frames.assignments.get(variable) ?? {};
      const assigned = init ?? always;
      if (assigned && !this.source.report.failed) {
        const name = init ? `init(${variable.name})` : variable.name;
        frames.evaluator.remembered(
          assigned,
          name,
          assigned.statement.target,
          contextOf(assigned.scope, frame),
          (inner) => frames.assignedValue(assigned, inner),
        );
      }
      return frames.present.read(variable, at);
    });
    for (const variable of this.model.variables) frames.evaluator.run(() => frame.read(variable, variable.span));
  }

  private encodeConstraint({ statement, scope }: Scoped<Constraint>): void {
    const { frames, builder } = this;
    const { section, conditions } = statement;
    const onArm = section === 'TRANS' ? frames.onArm : undefined;
    const [literal, other] = conditions.map((one) => this.condition(one, scope, PLACES[section], { onArm }));
    if (literal === undefined) return;
    const position = this.source.positionOf(statement);
    const transition = (one: Literal): void => {
      const name = this.names.claim(`${section} on line ${position.line}`);
      this.transitions.push({ name, literal: one, position });
    };
    if (section === 'INIT') this.initial.push(literal);
    else if (section === 'TRANS') transition(literal);
    else if (section === 'JUSTICE') builder.fairness(this.titleOf(conditions[0], scope), literal, position);
    else if (section === 'COMPASSION') this.compassion.push({ request: literal, response: other ?? HIGH });
    else if (!this.source.report.failed) {
      this.invariants.push(literal);
      const context = contextOf(scope, frames.present.next ?? frames.present);
      transition(frames.evaluator.run(() => frames.evaluator.condition(conditions[0], context)) ?? HIGH);
    }
  }

  private encodeSpecification({ statement, scope: written }: Scoped<SpecificationSyntax>): void {
    const { source, builder } = this;
    const { section, formula: whole } = statement;
    const scope = statement.context ? this.instanceAt(statement.context, written) : written;
    const position = source.positionOf(statement);
    const title = statement.name ? this.givenName(statement.name, written) : this.titleOf(whole, scope);
    const name = this.names.claim(this.names.has(title) ? `${title} (line ${position.line})` : title);
    const named = { name, position };
    const onPremise = (premise: Expression, literal: Literal): void =>
      void this.premises.push({ ...this.expectation('premise', premise, literal), property: name });
    const literalOf = (atom: Expression): Literal | undefined =>
      this.condition(atom, scope, PLACES[section], { onPremise });
    const formula = (part: Expression): AnyFormula =>
      formulaOf(source, part, section === 'LTLSPEC' ? 'ltl' : 'ctl', { literalOf, onPremise });

    if (section === 'INVARSPEC') {
      const effects: Effects = { faults: new Map() };
      const literal = this.condition(whole, scope, PLACES[section], { onPremise, effects });
      if (effects.input !== undefined || effects.readsNext) this.onTransitions.add(this.invariantCount);
      this.invariantCount++;
      builder.bad(name, negate(literal ?? HIGH), named.position);
    } else if (section === 'LTLSPEC')
      this.specifications.push({ ...named, kind: 'ltl', formula: formula(whole) as LtlFormula });
    else if (section === 'CTLSPEC')
      this.specifications.push({ ...named, kind: 'ctl', formula: formula(whole) as Formula });
    else if (
      whole.kind === 'operation' &&
      (whole.operator === 'MIN' || whole.operator === 'MAX') &&
      whole.operands.length === 2
    ) {
      const [start, final] = whole.operands.map(formula) as Formula[];
      this.computations.push({ ...named, extreme: whole.operator, start, final });
    } else throw new SmvError(whole, 'COMPUTE takes MIN[start, final] or MAX[start, final]');
  }

  private condition(
    expression: Expression,
    scope: Instance,
    place: Place,
    listeners: Partial<Pick<Context, 'onArm' | 'onPremise' | 'effects'>>,
  ): Literal | undefined {
    const { evaluator, present, unconstrained } = this.frames;
    const checking = contextOf(scope, unconstrained);
    if (evaluator.run(() => evaluator.condition(expression, checking)) === undefined) return undefined;
    this.checkEffects(expression, checking.effects, place);
    return evaluator.run(() => evaluator.condition(expression, { ...contextOf(scope, present), ...listeners }));
  }

  private checkEffects(span: Span, { faults, input, readsNext }: Effects, place: Place): void {
    for (const fault of faults.values()) this.faults.push(fault);
    if (readsNext && !place.next) this.source.error(span, `${place.name} cannot use next()`);
    if (input !== undefined && !place.inputs) {
      this.source.error(span, `${place.name} speaks of states alone, so it cannot read the input ${quoted(input)}`);
    }
  }

  /** Makes nets of the definitions, for properties and traces to name. It also finds the errors of those that nothing uses. */
  private nameDefinitions(): void {
    const { evaluator, present } = this.frames;
    const [main] = this.model.table.entities.values();
    for (const [name, entity] of this.model.table.entities) {
      if (main.kind !== 'instance' || (entity.kind !== 'define' && entity.kind !== 'running')) continue;
      const span = entity.kind === 'define' ? entity.span : NOWHERE;
      const at: Expression = { ...span, kind: 'name', name, depth: 0 };
      const value = evaluator.located(span, () =>
        evaluator.run(() => evaluator.named(name, at, contextOf(main, present))),
      );
      if (value) this.nameValue(name, value, span);
    }
  }

  private nameValue(name: string, value: Value, span: Span): void {
    const { scalars } = this.frames.values;
    const add = (type: VariableType, code: Word): void => {
      const bits = bitNamesOf(name, type, code.length);
      for (const [at, bit] of bits.entries()) this.builder.net(bit, code[at], this.source.declaredAt(span));
      this.defined.push({ name, role: 'defined', type, bits });
    };
    if (value.kind === 'boolean') add({ kind: 'boolean' }, [value.literal]);
    else if (value.kind === 'word') add({ kind: 'word', signed: value.signed }, value.bits);
    else if (value.kind === 'array') {
      for (const [at, element] of value.elements.entries())
        this.nameValue(`${name}[${value.first + at}]`, element, span);
    } else if (value.kind === 'scalar') {
      const { min, max } = value.number ?? constantInteger(0n);
      if (value.symbols.size === 0 && [min, max].every((end) => Number.isSafeInteger(Number(end)))) {
        add({ kind: 'range', min: Number(min), max: Number(max) }, value.number?.bits ?? []);
      } else if (max - min < MOST_MIXED_NUMBERS) {
        const numbers = value.number ? Array.from({ length: Number(max - min) + 1 }, (_, at) => Number(min) + at) : [];
        const type = { kind: 'enumeration', values: [...value.symbols.keys(), ...numbers] } as const;
        add(type, scalars.encode(type, value).code);
      }
    }
  }

  private instanceAt(path: Expression, scope: Instance): Instance {
    const { evaluator, present } = this.frames;
    const name = evaluator.run(() => evaluator.nameOf(path, contextOf(scope, present)));
    const entity = name === undefined ? undefined : this.model.table.entities.get(name);
    if (entity?.kind !== 'instance')
      throw new SmvError(path, `${quoted(this.source.textOf(path))} is no instance of a module`);
    return entity;
  }

  private givenName(path: Expression, scope: Instance): string {
    const name = (scope.name && `${scope.name}.`) + this.source.textOf(path);
    if (this.givenNames.has(name)) this.source.error(path, `there is already a property named ${quoted(name)}`);
    this.givenNames.add(name);
    return name;
  }

  private titleOf(expression: Expression, scope: Instance): string {
    return this.source.textOf(expression) + (scope.name && ` IN ${scope.name}`);
  }

  private expectation(kind: Expectation['kind'], expression: Expression, literal: Literal): Expectation {
    return { kind, literal, text: this.source.textOf(expression), position: this.source.positionOf(expression) };
  }
}
