/** Instantiates `main` and all the modules under it, so that every variable and definition has one full name. */
import { counted } from '../../support/format-count.ts';
import { HIGH } from '../circuit.ts';
import { MAX_HIERARCHY_DEPTH } from '../limits.ts';
import type { LimitedBuilder } from '../model/limited-builder.ts';
import { widthOfScalarType } from '../model/scalars.ts';
import { quoted } from '../report.ts';
import type { VariableType } from '../variables.ts';
import { contextOf, Frame } from './context.ts';
import { Evaluator } from './evaluator.ts';
import { asConstant, checkedWidth } from './operators.ts';
import { SmvError, type Source } from './source.ts';
import { type Entity, type Instance, type ModelVariable, qualified, SymbolTable } from './symbols.ts';
import type { Expression, Module, Name, Program, Span, Statement, TypeSyntax, VariableDeclaration } from './syntax.ts';
import { Values } from './values.ts';

export interface Scoped<Item = Statement> {
  readonly statement: Item;
  readonly scope: Instance;
}

export interface FlatModel {
  readonly table: SymbolTable;
  /** In the order of their declarations, with an instance's own where the instance is declared. */
  readonly variables: readonly ModelVariable[];
  /** Those of every instance. */
  readonly statements: readonly Scoped[];
}

const LARGEST_INTEGER = 2 ** 31 - 1;

export function flatten(source: Source, program: Program, builder: LimitedBuilder): FlatModel | undefined {
  const flattener = new Flattener(source, program, builder);
  const main = flattener.modules.get('main');
  if (main) return flattener.fromMain(main);
  const hint = source.report.suggest('main', [...flattener.modules.keys()]).replace('did you mean', 'is it');
  source.error(program.modules[0]?.name ?? { start: 0, end: 0 }, `there is no 'MODULE main'${hint}`);
  return undefined;
}

class Flattener {
  readonly modules = new Map<string, Module>();
  private readonly table: SymbolTable;
  private readonly evaluator: Evaluator;
  private readonly statements: Scoped[] = [];
  private readonly variables: ModelVariable[] = [];
  /** A type may name a constant of an instance that is declared later, so variables wait for all instances. */
  private readonly waiting: (() => void)[] = [];
  private readonly ancestors: Module[] = [];
  private readonly constantFrame = new Frame(({ name }, at) => {
    throw new SmvError(at, `expected a constant, but ${quoted(name)} is a variable`);
  });

  constructor(
    private readonly source: Source,
    program: Program,
    private readonly builder: LimitedBuilder,
  ) {
    this.table = new SymbolTable(program.doubtful);
    this.evaluator = new Evaluator(source, this.table, new Values(builder));
    for (const module of program.modules) {
      const { name } = module;
      if (this.modules.has(name.text)) source.error(name, `there is already a module ${quoted(name.text)}`);
      else this.modules.set(name.text, module);
    }
  }

  fromMain(main: Module): FlatModel {
    const { table } = this;
    if (main.parameters.length > 0) this.source.error(main.parameters[0], "'main' takes no parameters");
    const scope: Instance = { kind: 'instance', name: '', module: main, process: 0 };
    table.entities.set('', scope);
    this.instantiate(scope, main);
    if (table.processes.length > 1) this.declare('running', { kind: 'running', process: 0 }, main.name);
    for (const declareVariable of this.waiting) this.source.attempt(declareVariable);
    return { table, variables: this.variables, statements: this.statements };
  }

  private instantiate(scope: Instance, module: Module): void {
    this.ancestors.push(module);
    const statements = this.bodyOf(module);
    this.builder.reserveNames(1 + statements.length);
    for (const statement of statements) {
      this.statements.push({ statement, scope });
      if (statement.kind === 'constants') for (const { text } of statement.names) this.table.constants.add(text);
      if (statement.kind !== 'define') continue;
      const { target, value } = statement;
      const name = this.nameOf(target, scope);
      if (name !== undefined)
        this.declare(name, { kind: 'define', name, expression: value, scope, span: target }, target);
    }
    for (const statement of statements) {
      const name = statement.kind === 'variable' ? this.nameOf(statement.target, scope) : undefined;
      if (statement.kind !== 'variable' || name === undefined) continue;
      const declare = (): void => this.declareAs(name, statement.type, statement, scope);
      if (!this.declare(name, { kind: 'wrong' }, statement.target)) continue;
      if (leafOf(statement.type).kind === 'instance') this.source.attempt(declare);
      else this.waiting.push(declare);
    }
    this.ancestors.pop();
  }

  /** With each `ISA` replaced by what it names. */
  private bodyOf(module: Module): Statement[] {
    return module.statements.flatMap((statement) => {
      if (statement.kind !== 'isa') return statement;
      const included = this.source.attempt(() => this.moduleNamed(statement.module, 0));
      if (!included) return [];
      this.builder.reserveNames(1 + included.statements.length);
      this.ancestors.push(included);
      const body = this.bodyOf(included);
      this.ancestors.pop();
      return body;
    });
  }

  private moduleNamed(name: Name, actualCount: number): Module | undefined {
    const module = this.modules.get(name.text);
    if (this.table.doubtful.has(name.text) && module?.parameters.length !== actualCount) return undefined;
    if (!module) {
      const hint = /^(integer|int|real)$/.test(name.text)
        ? '; a model must be finite, so give a range, such as 0..7'
        : this.source.report.suggest(name.text, [...this.modules.keys(), 'boolean']);
      throw new SmvError(name, `there is no module or type ${quoted(name.text)}${hint}`);
    }
    if (this.ancestors.includes(module)) throw new SmvError(name, `the module ${quoted(name.text)} contains itself`);
    if (this.ancestors.length > MAX_HIERARCHY_DEPTH) {
      throw new SmvError(name, `the hierarchy is deeper than the limit of ${MAX_HIERARCHY_DEPTH}`);
    }
    if (module.parameters.length === actualCount) return module;
    throw new SmvError(
      name,
      `${quoted(name.text)} takes ${counted(module.parameters.length, 'parameter')}, but is given ${actualCount}`,
    );
  }

  private declareAs(name: string, type: TypeSyntax, declaration: VariableDeclaration, scope: Instance): void {
    const { entities, processes } = this.table;
    const { section, target } = declaration;
    if (type.kind === 'array') {
      const bounds = this.boundsOf(type, scope);
      if (!bounds) return;
      const { min: first, max: last } = bounds;
      this.builder.reserveNames(last - first + 1);
      entities.set(name, { kind: 'array', first, last });
      for (let at = first; at <= last; at++) {
        if (!this.declare(`${name}[${at}]`, { kind: 'wrong' }, target)) continue;
        this.source.attempt(() => this.declareAs(`${name}[${at}]`, type.element, declaration, scope));
      }
    } else if (type.kind === 'instance') {
      const module = this.moduleNamed(type.module, type.actuals.length);
      if (!module) return;
      if (section !== 'VAR') throw new SmvError(type, `an instance of a module belongs under VAR, not ${section}`);
      const process = type.isProcess ? processes.push(name) - 1 : scope.process;
      const instance: Instance = { kind: 'instance', name, module, process };
      entities.set(name, instance);
      if (type.isProcess) this.declare(`${name}.running`, { kind: 'running', process }, target);
      for (const [at, span] of module.parameters.entries()) {
        const formal = qualified(name, span.text);
        this.declare(formal, { kind: 'parameter', name: formal, expression: type.actuals[at], scope, span }, span);
      }
      this.instantiate(instance, module);
    } else {
      const sized = this.sizedType(type, scope);
      if (!sized) return;
      this.builder.reserveNames(sized.width);
      const variable: ModelVariable = { kind: 'variable', name, section, span: target, ...sized };
      entities.set(name, variable);
      this.variables.push(variable);
    }
  }

  private sizedType(
    syntax: Exclude<TypeSyntax, { kind: 'array' | 'instance' }>,
    scope: Instance,
  ): { type: VariableType; width: number } | undefined {
    if (syntax.kind === 'word') {
      const given = this.constant(syntax.width, scope);
      const width = given === undefined ? undefined : this.evaluator.located(syntax.width, () => checkedWidth(given));
      return width === undefined ? undefined : { type: { kind: 'word', signed: syntax.signed }, width };
    }
    if (syntax.kind === 'range') {
      const bounds = this.boundsOf(syntax, scope);
      const type = bounds && ({ kind: 'range', ...bounds } as const);
      return type && { type, width: widthOfScalarType(type) };
    }
    const members = syntax.kind === 'boolean' ? [] : syntax.values;
    const booleans = members.filter(({ text }) => text === 'TRUE' || text === 'FALSE');
    const texts = new Set(members.map(({ text }) => text));
    if (syntax.kind === 'boolean' || (booleans.length === members.length && texts.size === 2)) {
      return { type: { kind: 'boolean' }, width: 1 };
    }
    if (booleans.length > 0) throw new SmvError(booleans[0], "an enumeration cannot hold TRUE or FALSE; use 'boolean'");
    if (texts.size < members.length) this.source.warning(syntax, 'this enumeration lists a value twice');
    const values = Array.from(texts, (text) => (/^[-\d]/.test(text) ? Number(text) : text));
    if (values.some((value) => typeof value === 'number' && Math.abs(value) > LARGEST_INTEGER)) {
      throw new SmvError(syntax, 'a number here does not fit in 32 bits');
    }
    for (const value of values) if (typeof value === 'string') this.table.constants.add(value);
    const type = { kind: 'enumeration', values } as const;
    return { type, width: widthOfScalarType(type) };
  }

  private boundsOf(
    range: { min: Expression; max: Expression },
    scope: Instance,
  ): { min: number; max: number } | undefined {
    const [min, max] = [range.min, range.max].map((bound) => this.constant(bound, scope));
    if (min === undefined || max === undefined) return undefined;
    if (min > max)
      throw new SmvError({ start: range.min.start, end: range.max.end }, `the range ${min}..${max} is empty`);
    return { min, max };
  }

  private constant(expression: Expression, scope: Instance): number | undefined {
    const { evaluator, source } = this;
    const context = contextOf(scope, this.constantFrame);
    const value = evaluator.run(() => evaluator.value(expression, context));
    for (const { span, when, message } of context.effects.faults.values())
      if (when === HIGH) source.error(span, message);
    if (value.kind === 'wrong') {
      if (!source.report.failed) source.error(expression, 'expected a constant, but this depends on a variable');
      return undefined;
    }
    const constant = evaluator.located(expression, () => Number(asConstant(value)));
    if (Math.abs(constant ?? 0) > LARGEST_INTEGER)
      throw new SmvError(expression, 'this number does not fit in 32 bits');
    return constant;
  }

  private nameOf(target: Expression, scope: Instance): string | undefined {
    if (target.kind === 'name') return qualified(scope.name, target.name);
    return this.evaluator.run(() => this.evaluator.nameOf(target, contextOf(scope, this.constantFrame)));
  }

  private declare(name: string, entity: Entity, span: Span): boolean {
    const isNew = !this.table.entities.has(name);
    if (isNew) this.table.entities.set(name, entity);
    else this.source.error(span, `${quoted(name || 'self')} is declared twice`);
    return isNew;
  }
}

const leafOf = (type: TypeSyntax): TypeSyntax => (type.kind === 'array' ? leafOf(type.element) : type);
