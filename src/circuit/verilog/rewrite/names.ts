/**
 * The names that Yosys cannot look up. An item of a package, imported or qualified, gets a name that no other
 * has. A `let`, a sequence or a property is written out where it is used.
 */
import { MACRO_LIMIT, MAX_MACRO_TEXT } from '../../limits.ts';
import { quoted } from '../../report.ts';
import { block, type Construct, checkIn, declaredName, simple, takesOne } from '../syntax/constructs.ts';
import {
  bindingsOf,
  boundTo,
  declaredBy,
  instancesOf,
  isScope,
  itemsOf,
  membersIn,
  namesDeclaredIn,
} from '../syntax/declarations.ts';
import { code, holding, inside, isName, type Node, nameOf, packageItem, split, tokensOf } from '../syntax/tokens.ts';
import { type Argument, argumentFor, type Definition, definitionIn, selectFrom } from './definitions.ts';
import type { Notes } from './notes.ts';

/** The default clocking and `disable iff` around an assertion. */
export interface Defaults {
  readonly clock?: readonly Node[];
  readonly disable?: readonly Node[];
}

interface Meaning {
  readonly scope: Scope;
  readonly definition?: Definition;
}

class Scope {
  readonly names = new Map<string, Meaning>();
  /** The packages of `import p::*`. */
  readonly imported: Scope[] = [];
  readonly defaults: { -readonly [Key in keyof Defaults]: Defaults[Key] } = {};

  constructor(
    readonly outer?: Scope,
    readonly packageName?: string,
  ) {}

  /** Several if it is imported from several packages. */
  lookUp(name: string): Meaning[] {
    const own = this.names.get(name);
    const found = own ? [own] : [...new Set(this.imported.flatMap((each) => each.names.get(name) ?? []))];
    return found.length > 0 || !this.outer ? found : this.outer.lookUp(name);
  }

  withDefault(key: keyof Defaults): Scope | undefined {
    return this.defaults[key] ? this : this.outer?.withDefault(key);
  }
}

/** Where some nodes are written, and where they end up. */
interface Context {
  readonly scope: Scope;
  readonly site: Scope;
  /** The definitions that are being written out, and the arguments of the innermost. */
  readonly open: readonly Definition[];
  readonly actuals?: ReadonlyMap<string, Argument>;
}

const NEEDS_RESOLVING = /^(package|import|let|property|sequence|clocking|iff|::)$/;
/** In nodes, each of which takes several characters. */
const MOST_EXPANDED = MAX_MACRO_TEXT / 8;

/** The packages come first, each after those that it uses. `defaults` is by the keyword of each check. */
export function resolveNames(
  design: readonly Construct[],
  tokens: readonly Node[],
  notes: Notes,
): { design: Construct[]; defaults: ReadonlyMap<Node, Defaults> } {
  const resolver = new Resolver(design, notes);
  const isNeeded = tokens.some(({ text }) => NEEDS_RESOLVING.test(text));
  return { design: isNeeded ? resolver.resolve() : [...design], defaults: resolver.defaults };
}

class Resolver {
  readonly defaults = new Map<Node, Defaults>();
  private readonly global = new Scope();
  private readonly packages = new Map<string, { unit: Construct; scope: Scope; isRead?: boolean }>();
  private readonly resolved: Construct[] = [];
  /** Names that stand for no item of a scope, such as labels and the members of structs. */
  private readonly fixed = new Set<Node>();
  private expanded = 0;

  constructor(
    private readonly design: readonly Construct[],
    private readonly notes: Notes,
  ) {}

  resolve(): Construct[] {
    const isPackage = ({ keyword }: Construct): boolean => keyword === 'package';
    for (const unit of this.design.filter(isPackage))
      this.packages.set(declaredName(unit), { unit, scope: new Scope(undefined, declaredName(unit)) });
    for (const { unit } of this.packages.values()) this.packageNamed(unit.head[0], declaredName(unit));
    const others = this.design.filter((unit) => !isPackage(unit));
    // An import outside any module holds from its place on, and a nearer one hides it.
    let scope = this.global;
    for (const name of namesDeclaredIn({ ...simple([]), body: others })) scope.names.set(name, { scope });
    const units = others.flatMap((unit) => {
      if (unit.head[0]?.text === 'import') scope = new Scope(scope);
      this.enter(unit, scope);
      return this.construct(unit, scope);
    });
    return [...this.resolved, ...units];
  }

  private packageNamed(at: Node, name: string): Scope | undefined {
    const known = this.packages.get(name);
    if (!known) this.notes.error(at, `there is no package ${quoted(name)}`);
    else if (!known.isRead) {
      known.isRead = true;
      const [unit] = this.construct(known.unit, this.global, known.scope);
      this.resolved.push(unit);
    }
    return known?.scope;
  }

  private construct(construct: Construct, outer: Scope, own?: Scope): Construct[] {
    const { keyword, head, body, tail } = construct;
    if (definitionIn(construct) || /^(import|default|export)$/.test(keyword === 'simple' ? head[0]?.text : ''))
      return [];
    if (keyword === 'clocking') return [];
    const scope = own ?? (isScope(construct) ? new Scope(outer) : outer);
    const isUnit = /^(module|interface|package)$/.test(keyword);
    const headed = isUnit ? this.withoutImports(head, scope) : head;
    if (scope !== outer) {
      for (const name of namesDeclaredIn(construct)) scope.names.set(name, { scope });
      for (const item of itemsOf(construct)) this.enter(item, scope);
    }
    const check = checkIn(construct);
    const unscoped = [
      ...(keyword === 'begin' ? [...head, ...tail] : []),
      ...(isUnit ? [...headed.filter(isName), ...tail] : []),
      ...(check?.label === undefined ? [] : [head[0]]),
      ...instancesOf(construct).map(({ type }) => type),
      ...declaredBy(construct)
        .flatMap(membersIn)
        .map(({ name }) => name),
    ];
    for (const node of unscoped) this.fixed.add(node);
    const here = { scope, site: scope, open: [] };
    if (check && check.rest[0]?.text !== '(') this.defaults.set(check.word, this.defaultsAt(scope));
    const inner = body.flatMap((child) => {
      const resolved = this.construct(child, scope);
      return resolved.length === 0 && takesOne(construct) ? [block([], head[0])] : resolved;
    });
    return [
      {
        ...construct,
        head: this.nodes(headed, here),
        body: inner,
        tail: this.nodes(tail, { ...here, scope: outer, site: outer }),
      },
    ];
  }

  private defaultsAt(site: Scope): Defaults {
    const [clock, disable] = (['clock', 'disable'] as const).map((key) => {
      const scope = site.withDefault(key);
      return scope && this.nodes(scope.defaults[key] ?? [], { scope, site, open: [] });
    });
    return { clock, disable };
  }

  /** Notes what an item brings into its scope, beside the names that it declares. */
  private enter(item: Construct, scope: Scope): void {
    const { keyword, head } = item;
    const [first] = head;
    const definition = definitionIn(item);
    if (definition) scope.names.set(nameOf(definition.name), { scope, definition });
    if (keyword === 'simple' && first?.text === 'import') this.import(head, scope);
    else if (keyword === 'simple' && first?.text === 'export') this.notes.error(first, "'export' is not supported");
    else if (keyword === 'clocking' && first.text === 'global')
      this.notes.error(first, "'global clocking' is not supported");
    else if (keyword === 'clocking' && first.text === 'default') {
      const event = head.findIndex(({ text }) => text === '@');
      scope.defaults.clock = event < 0 ? [head[2]] : inside(head[event + 1]);
    } else if (keyword === 'simple' && first?.text === 'default') {
      if (head[1]?.text === 'disable' && head[2]?.text === 'iff') scope.defaults.disable = head.slice(3, -1);
      else this.notes.error(first, "expected 'default clocking' or 'default disable iff'");
    }
  }

  private withoutImports(head: readonly Node[], scope: Scope): readonly Node[] {
    const start = head.findIndex(({ text }) => text === 'import');
    if (start < 0) return head;
    const end = head.findIndex(({ text }, at) => at > start && text === ';') + 1 || head.length;
    this.import(head.slice(start, end), scope);
    return this.withoutImports([...head.slice(0, start), ...head.slice(end)], scope);
  }

  private import([word, ...list]: readonly Node[], scope: Scope): void {
    for (const [name, colons, item] of split(list.slice(0, -1))) {
      if (colons?.text !== '::' || !item) {
        this.notes.error(
          word,
          name?.kind === 'string' ? 'a DPI import is not supported' : "expected 'import package::name'",
        );
        continue;
      }
      const from = this.packageNamed(name, nameOf(name));
      const meaning = from && item.text !== '*' ? this.itemOf(from, item) : undefined;
      if (meaning) scope.names.set(nameOf(item), meaning);
      else if (from) scope.imported.push(from);
    }
  }

  private itemOf(from: Scope, item: Node): Meaning | undefined {
    const meaning = from.names.get(nameOf(item));
    if (!meaning)
      this.notes.error(item, `the package ${quoted(from.packageName ?? '')} has no ${quoted(nameOf(item))}`);
    return meaning;
  }

  private nodes(nodes: readonly Node[], context: Context): Node[] {
    const result: Node[] = [];
    for (let at = 0; at < nodes.length; at++) {
      let node = nodes[at];
      if (!isName(node) || this.fixed.has(node) || nodes[at - 1]?.text === '.') {
        result.push(node.kind === 'group' ? holding(node, this.nodes(node.nodes, context)) : node);
        continue;
      }
      const actual = context.actuals?.get(nameOf(node));
      if (actual) {
        const select = selectFrom(actual, nodes[at + 1] && this.nodes([nodes[at + 1]], context)[0]);
        if (select) at++;
        result.push(...(select ?? actual.nodes));
        this.spend(tokensOf(actual.nodes).length, node);
        continue;
      }
      let meaning: Meaning | undefined;
      if (nodes[at + 1]?.text === '::' && isName(nodes[at + 2])) {
        const from = this.packageNamed(node, nameOf(node));
        at += 2;
        node = nodes[at];
        meaning = from && this.itemOf(from, node);
      } else meaning = this.meaningOf(node, context);
      if (meaning?.definition) {
        const list = nodes[at + 1]?.text === '(' ? nodes[++at] : undefined;
        if (meaning.definition.kind === 'clocking' && nodes[at + 1]?.text === '.')
          this.notes.error(node, 'the signals of a clocking block are not supported');
        for (const each of this.writtenOut(node, list, meaning.definition, meaning.scope, context)) result.push(each);
      } else {
        const from = meaning?.scope.packageName;
        result.push(from === undefined ? node : { ...node, text: packageItem(from, nameOf(node)) });
      }
    }
    return result;
  }

  private meaningOf(node: Node, { scope, site }: Context): Meaning | undefined {
    const name = nameOf(node);
    const [meaning, other] = scope.lookUp(name);
    if (other) this.notes.error(node, `${quoted(name)} is imported from several packages; say which is meant`);
    const isLocal = meaning && !meaning.definition && meaning.scope.packageName === undefined;
    if (isLocal && site.lookUp(name)[0] !== meaning)
      this.notes.error(node, `this ${quoted(name)} is needed in a block that has its own; rename one of them`);
    return meaning;
  }

  private writtenOut(use: Node, list: Node | undefined, definition: Definition, scope: Scope, outer: Context): Node[] {
    const { kind, name, formals, body, refusal } = definition;
    const what = `the ${kind} ${quoted(nameOf(name))}`;
    const given = bindingsOf(list);
    const inner = { scope, site: outer.site, open: [...outer.open, definition] };
    const actuals = new Map<string, Argument>();
    for (const [at, formal] of formals.entries()) {
      const bound = boundTo(given, formal.name, at);
      const value = bound ? this.nodes(bound, outer) : formal.value && this.nodes(formal.value, inner);
      if (value) actuals.set(nameOf(formal.name), argumentFor(this.nodes(formal.type, inner), value));
    }
    const isKnown = (named: string | undefined, at: number): boolean =>
      named === undefined ? at < formals.length : formals.some((formal) => nameOf(formal.name) === named);
    if (refusal) this.notes.error(refusal.at, refusal.message);
    else if (outer.open.includes(definition)) this.notes.error(use, `${what} uses itself, which is not supported`);
    else if (actuals.size < formals.length || !given.every((binding, at) => isKnown(binding.name, at)))
      this.notes.error(use, `${what} takes the arguments (${formals.map((formal) => nameOf(formal.name)).join(', ')})`);
    else if (this.spend(tokensOf(body).length, use)) {
      const nodes = this.nodes(body, { ...inner, actuals });
      return kind === 'clocking' ? nodes : code(use)`(${nodes})`;
    }
    return code(use)`0`;
  }

  private spend(count: number, at: Node): boolean {
    if (this.expanded <= MOST_EXPANDED && this.expanded + count > MOST_EXPANDED)
      this.notes.error(at, `lets, sequences and properties expand to over ${MACRO_LIMIT}`);
    this.expanded += count;
    return this.expanded <= MOST_EXPANDED;
  }
}
