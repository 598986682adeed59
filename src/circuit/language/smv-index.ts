/** The names of an SMV file. They are resolved module by module, with no flattening, so a file with errors has them too. */
import { UsageError } from '../../support/usage-error.ts';
import { quoted, Report } from '../report.ts';
import { SMV_KEYWORDS } from '../smv/keywords.ts';
import { parseSmv } from '../smv/parse.ts';
import { Source } from '../smv/source.ts';
import {
  type Expression,
  type Module,
  type Name,
  operandsOfExpression,
  type Statement,
  type TypeSyntax,
} from '../smv/syntax.ts';
import { plainText } from '../text.ts';
import type { SourceIndex, SourceSymbol, Span, SymbolKind, TextFile } from './symbols.ts';

interface Entry {
  symbol: SourceSymbol;
  /** The modules that it is an instance of; for a parameter, in any instantiation. */
  readonly modules: Set<Module>;
}

const LONGEST_DETAIL = 100;
const VARIABLE_WORDS = { VAR: 'state variable', IVAR: 'input', FROZENVAR: 'frozen variable' };

export function indexSmv({ name, text }: TextFile): SourceIndex {
  return new SmvIndex(new Source(name, plainText(text), new Report()));
}

class SmvIndex implements SourceIndex {
  readonly keywords = SMV_KEYWORDS;
  readonly illegal = /^[^A-Za-z_]|[^\w$#-]/;
  symbols: SourceSymbol[] = [];
  private readonly modules: readonly Module[];
  private readonly moduleSymbols = new Map<string, SourceSymbol>();
  private readonly constants = new Map<string, SourceSymbol>();
  private readonly members = new Map<Module, Map<string, Entry>>();
  /** Modules joined by `ISA` see each other's names. */
  private readonly relatives = new Map<Module, Set<Module>>();

  constructor(private readonly source: Source) {
    this.modules = parseSmv(source).modules;
    for (const module of this.modules) {
      const parameters = module.parameters.map(({ text }) => text).join(', ');
      this.moduleSymbols.set(
        module.name.text,
        this.define(module.name, 'model', parameters ? `module of ${parameters}` : 'module'),
      );
      this.members.set(module, new Map());
      this.relatives.set(module, new Set([module]));
      for (const parameter of module.parameters) this.declare(module, parameter, 'input', 'parameter');
    }
    this.eachStatement((statement, module) => this.declareOwn(statement, module));
    while (this.bindParameters());
    this.eachStatement((statement, module) => this.declareForeign(statement, module));
    this.eachStatement((statement, module) => this.findUses(statement, module));
  }

  candidates(before: string, { line }: { line: number }): (SourceSymbol | string)[] {
    const module = this.modules.findLast(({ name }) => this.source.positionOf(name).line <= line);
    if (!module || before.includes('--')) return module ? [] : ['MODULE'];
    const [, path] = /((?:[\w$#-]+(?:\[[^\]]*\])*\.)+)$/.exec(before) ?? [];
    const inside = (modules: Iterable<Module>): SourceSymbol[] =>
      [...modules].flatMap((one) =>
        [...(this.relatives.get(one) ?? [])].flatMap((relative) =>
          Array.from(this.members.get(relative)?.values() ?? [], ({ symbol }) => symbol),
        ),
      );
    if (!path)
      return [...inside([module]), ...this.constants.values(), ...this.moduleSymbols.values(), ...SMV_KEYWORDS.keys()];
    const parts = path
      .replace(/\[[^\]]*\]/g, '')
      .split('.')
      .slice(0, -1);
    const step = (modules: Module[], part: string): Module[] =>
      part === 'self' ? modules : this.lookUp(modules, part).flatMap((entry) => [...entry.modules]);
    return inside(new Set(parts.reduce(step, [module])));
  }

  renameEdits(symbol: SourceSymbol, name: string): (Span & { text: string })[] {
    if (this.source.report.failed)
      throw new UsageError('Mend the syntax errors first, as a rename would miss the names in them.');
    if (SMV_KEYWORDS.has(name) || (symbol.kind === 'model' && symbol.name === 'main')) {
      throw new UsageError(
        `${quoted(SMV_KEYWORDS.has(name) ? name : 'main')} has a meaning of its own in this format.`,
      );
    }
    const rivals =
      symbol.kind === 'constant' ? this.symbols.filter(({ kind }) => kind !== 'model') : [...this.constants.values()];
    const clash = symbol.kind !== 'model' && rivals.find((other) => other.name === name);
    if (clash) throw new UsageError(`${quoted(name)} is already used, on line ${clash.definition.line}.`);
    return symbol.occurrences.map((span) => ({ ...span, text: name }));
  }

  private eachStatement(visit: (statement: Statement, module: Module) => void): void {
    for (const module of this.modules) for (const statement of module.statements) visit(statement, module);
  }

  private declareOwn(statement: Statement, module: Module): void {
    if (statement.kind === 'constants') for (const name of statement.names) this.declareConstant(name, 'constant');
    if (statement.kind === 'isa') {
      const included = this.moduleNamed(statement.module);
      if (included) this.relatives.get(module)?.add(included);
      for (const [one, family] of this.relatives) if (one === module || one === included) family.add(module);
    }
    if (statement.kind === 'variable') {
      const leaf = typesIn(statement.type).at(-1);
      const target = this.source.textOf(statement.target);
      for (const value of leaf?.kind === 'enumeration' ? leaf.values : [])
        this.declareConstant(value, `a value of ${target}`);
    }
    if ((statement.kind === 'variable' || statement.kind === 'define') && statement.target.kind === 'name') {
      this.declareTarget(module, { ...statement.target, text: statement.target.name }, statement);
    }
  }

  /** `DEFINE u.ack := …` declares a name in another module. */
  private declareForeign(statement: Statement, module: Module): void {
    if (statement.kind !== 'define' && statement.kind !== 'variable') return;
    const { target } = statement;
    if (target.kind !== 'field') return;
    for (const owner of this.modulesOf(target.base, module)) this.declareTarget(owner, target.field, statement);
  }

  private declareTarget(owner: Module, name: Name, statement: Statement & { kind: 'variable' | 'define' }): void {
    if (statement.kind === 'define') {
      this.declare(owner, name, 'gate', `defined as ${this.source.textOf(statement.value)}`);
      return;
    }
    const leaf = typesIn(statement.type).at(-1);
    const kind = leaf?.kind === 'instance' ? 'instance' : statement.section === 'IVAR' ? 'input' : 'latch';
    const word = kind === 'instance' ? kind : VARIABLE_WORDS[statement.section];
    const entry = this.declare(owner, name, kind, `${word}, ${this.source.textOf(statement.type)}`);
    const module = leaf?.kind === 'instance' ? this.moduleNamed(leaf.module) : undefined;
    if (module) entry.modules.add(module);
  }

  /** True if some parameter was found to stand for one more module. */
  private bindParameters(): boolean {
    let hasGrown = false;
    this.eachStatement((statement, module) => {
      const leaf = statement.kind === 'variable' ? typesIn(statement.type).at(-1) : undefined;
      const called = leaf?.kind === 'instance' ? this.moduleNamed(leaf.module) : undefined;
      if (!called || leaf?.kind !== 'instance') return;
      for (const [at, actual] of leaf.actuals.entries()) {
        const formal = this.members.get(called)?.get(called.parameters[at]?.text)?.modules;
        for (const given of this.modulesOf(actual, module)) {
          hasGrown ||= formal?.has(given) === false;
          formal?.add(given);
        }
      }
    });
    return hasGrown;
  }

  private findUses(statement: Statement, module: Module): void {
    const types = statement.kind === 'variable' ? typesIn(statement.type) : [];
    for (const named of [statement, ...types])
      if ('module' in named) this.use(this.moduleSymbols.get(named.module.text), named.module);
    const context = statement.kind === 'specification' ? statement.context : undefined;
    this.visit([...expressionsIn(statement), ...types.flatMap(expressionsIn)], module);
    if (statement.kind !== 'specification') return;
    for (const scope of context ? this.modulesOf(context, module) : [module]) this.visit([statement.formula], scope);
  }

  private visit(expressions: Expression[], module: Module): void {
    for (const expression of expressions) {
      for (const operand of operandsOfExpression(expression)) expressions.push(operand);
      if (expression.kind !== 'name' && expression.kind !== 'field') continue;
      const name = expression.kind === 'field' ? expression.field : this.bare(expression, expression.name);
      const [first, ...others] = this.entriesOf(expression, module);
      // One use of several declarations ties them together: none can be renamed alone.
      for (const other of others.filter(({ symbol }) => symbol !== first.symbol)) {
        const merged = other.symbol;
        first.symbol.occurrences.push(...merged.occurrences);
        this.symbols = this.symbols.filter((symbol) => symbol !== merged);
        for (const entries of this.members.values())
          for (const entry of entries.values()) if (entry.symbol === merged) entry.symbol = first.symbol;
      }
      this.use(first?.symbol ?? (expression.kind === 'name' ? this.constants.get(name.text) : undefined), name);
    }
  }

  private entriesOf(path: Expression, module: Module): Entry[] {
    if (path.kind === 'name') return this.lookUp([module], path.name);
    if (path.kind === 'index') return this.entriesOf(path.base, module);
    return path.kind === 'field' ? this.lookUp(this.modulesOf(path.base, module), path.field.text) : [];
  }

  private modulesOf(path: Expression, module: Module): Module[] {
    return path.kind === 'self' ? [module] : this.entriesOf(path, module).flatMap((entry) => [...entry.modules]);
  }

  /** A name that a module lacks may come from one that it includes, one that includes it, or what that one includes. */
  private lookUp(modules: readonly Module[], name: string): Entry[] {
    const found = modules.flatMap((module) => {
      const own = this.members.get(module)?.get(name);
      if (own) return own;
      const family = [...(this.relatives.get(module) ?? [])].flatMap((one) => [...(this.relatives.get(one) ?? [])]);
      return family.flatMap((relative) => this.members.get(relative)?.get(name) ?? []);
    });
    return [...new Set(found)];
  }

  private moduleNamed({ text }: Name): Module | undefined {
    return this.modules.find(({ name }) => name.text === text);
  }

  private declare(module: Module, name: Name, kind: SymbolKind, detail: string): Entry {
    const own = this.members.get(module);
    const entry = own?.get(name.text) ?? {
      symbol: this.define(name, kind, detail, module.name.text),
      modules: new Set(),
    };
    own?.set(name.text, entry);
    return entry;
  }

  private declareConstant(name: Name, detail: string): void {
    if (/^[-\d]|^(TRUE|FALSE)$/.test(name.text)) return;
    if (this.constants.has(name.text)) this.use(this.constants.get(name.text), name);
    else this.constants.set(name.text, this.define(name, 'constant', detail));
  }

  private define(name: Name, kind: SymbolKind, detail: string, scope?: string): SourceSymbol {
    const definition = this.spanOf(name);
    const short = detail.length > LONGEST_DETAIL ? `${detail.slice(0, LONGEST_DETAIL)}…` : detail;
    const symbol = { name: name.text, kind, scope, detail: short, definition, occurrences: [definition] };
    this.symbols.push(symbol);
    return symbol;
  }

  private use(symbol: SourceSymbol | undefined, name: Name): void {
    const span = this.spanOf(name);
    const isKnown = symbol?.occurrences.some(({ line, column }) => line === span.line && column === span.column);
    if (!isKnown) symbol?.occurrences.push(span);
  }

  /** A name's own place, without the brackets round it. */
  private bare({ start }: Expression, text: string): Name {
    const at = this.source.text.indexOf(text, start);
    return { text, start: at, end: at + text.length };
  }

  private spanOf(name: Name): Span {
    return { ...this.source.positionOf(name), length: name.end - name.start };
  }
}

/** An array's type, then its element's, and so on. */
const typesIn = (type: TypeSyntax): TypeSyntax[] => (type.kind === 'array' ? [type, ...typesIn(type.element)] : [type]);

/** All but a property's formula, which may be read in another instance. */
function expressionsIn(item: Statement | TypeSyntax): readonly Expression[] {
  switch (item.kind) {
    case 'variable':
      return [item.target];
    case 'define':
    case 'assignment':
      return [item.target, item.value];
    case 'constraint':
      return item.conditions;
    case 'specification':
      return item.context ? [item.context] : [];
    case 'word':
      return [item.width];
    case 'range':
    case 'array':
      return [item.min, item.max];
    case 'instance':
      return item.actuals;
    default:
      return [];
  }
}
