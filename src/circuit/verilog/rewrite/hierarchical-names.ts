/**
 * Yosys cannot look into an instance. So what a hierarchical name stands for is declared again where it is used, with
 * copies of the parameters and types that it needs. Once the design is flat, each copy of a signal is joined to it.
 */
import { quoted } from '../../report.ts';
import {
  asOne,
  type Construct,
  declaredName,
  isProcedural,
  isSubroutine,
  nodesOf,
  parseConstructs,
  takesOne,
  tokensIn,
} from '../syntax/constructs.ts';
import {
  boundTo,
  type Declaration,
  DIRECTIONS,
  declarationsIn,
  declaredBy,
  directionOf,
  enumItemsOf,
  everyDeclaration,
  hasWord,
  isParameter,
  itemsOf,
  membersIn,
  NETS,
  namesDeclaredIn,
  parametersOf,
  VARIABLES,
} from '../syntax/declarations.ts';
import { Hierarchy, type Place, type Segment, segmentsOf } from '../syntax/hierarchy.ts';
import { code, holding, inside, isName, type Node, nameOf, namesIn, spelled, textOf } from '../syntax/tokens.ts';
import { COPY } from './markers.ts';
import type { Notes } from './notes.ts';
import { lengthOf, referenceAt } from './references.ts';

/** A signal's copy. The wire `NAME$0` has the value of the first index on the path, and so on. */
export interface CopyNote {
  readonly at: Node;
  /** With `[]` for each index. */
  readonly path: string;
  readonly isAbsolute: boolean;
}

export function lowerHierarchicalNames(
  design: readonly Construct[],
  tops: readonly string[],
  notes: Notes,
): Construct[] {
  if (!design.some(hasDottedName)) return [...design];
  const hierarchy = new Hierarchy(design, tops);
  const hasDefparam = design.some((unit) => namesIn(nodesOf([unit])).includes('defparam'));
  const arrays = new Set<Node>();
  const lowered = design.map((unit) =>
    hierarchy.isUsed(unit) && hasDottedName(unit)
      ? new Lowering(unit, { hierarchy, hasDefparam, arrays, notes }).module()
      : unit,
  );
  // Only the words of an array, and no memory with ports, can be joined across modules.
  const marked = (item: Construct): Construct =>
    declaredBy(item).some(({ name }) => arrays.has(name))
      ? { ...item, attributes: [...item.attributes, ...code(item.head[0])`(* mem2reg *)`] }
      : { ...item, body: item.body.map(marked) };
  return arrays.size > 0 ? lowered.map(marked) : lowered;
}

function hasDottedName(unit: Construct): boolean {
  return tokensIn([unit]).some(
    ({ text }, at, tokens) => text === '.' && (isName(tokens[at - 1]) || tokens[at - 1]?.text === ']'),
  );
}

interface Shared {
  readonly hierarchy: Hierarchy;
  readonly hasDefparam: boolean;
  /** The names, in their declarations, of the arrays that have copies. */
  readonly arrays: Set<Node>;
  readonly notes: Notes;
}

/** A module or block around a hierarchical name. Its own names need no copies. */
interface Site extends Place {
  /** Of the copies that it holds, by what they stand for. */
  readonly names: Map<string, string>;
  /** The declarations that must come before the item that is being read. */
  readonly pending: Node[];
}

const NO_TYPE = new Set([...DIRECTIONS, ...NETS, 'parameter', 'localparam', 'typedef', 'var', 'rand', 'const', '(*']);

class Lowering {
  /** The module first. */
  private readonly sites: Site[] = [];

  constructor(
    private readonly unit: Construct,
    private readonly shared: Shared,
  ) {}

  module(): Construct {
    return this.scope(this.unit);
  }

  private scope(construct: Construct): Construct {
    const site: Site = {
      construct,
      path: [],
      isAbsolute: false,
      parent: this.sites.at(-1),
      names: new Map(),
      pending: [],
    };
    this.sites.push(site);
    const items = (body: readonly Construct[]): Construct[] =>
      body.flatMap((item) => {
        const lowered = item.keyword === 'generate' ? { ...item, body: items(item.body) } : this.item(item);
        return [...parseConstructs(site.pending.splice(0)), lowered];
      });
    const body = items(construct.body);
    this.sites.pop();
    return { ...construct, body };
  }

  private item(item: Construct): Construct {
    const { keyword, head, body } = item;
    if (keyword === 'begin') return this.scope(item);
    if (isProcedural(item))
      return this.statement(item, new Set(everyDeclaration(item).map(({ name }) => nameOf(name))));
    const inBlock = (child: Construct): Construct =>
      takesOne(item) && (child.keyword === 'simple' || isProcedural(child))
        ? asOne(this.scope({ ...child, keyword: 'begin', body: [child] }).body, head[0])
        : this.item(child);
    return {
      ...item,
      head: head[0]?.text === 'defparam' ? head : this.nodes(head, new Set()),
      body: body.map(inBlock),
    };
  }

  private statement(construct: Construct, locals: ReadonlySet<string>): Construct {
    const body = construct.body.map((child) => this.statement(child, locals));
    return { ...construct, head: this.nodes(construct.head, locals), body };
  }

  private nodes(nodes: readonly Node[], locals: ReadonlySet<string>): Node[] {
    const result: Node[] = [];
    for (let at = 0; at < nodes.length; ) {
      const reference = nodes[at - 1]?.text === '.' ? undefined : referenceAt(nodes, at);
      const own = nodes
        .slice(at, at + (reference ? lengthOf(reference) : 1))
        .map((node) => holding(node, this.nodes(inside(node), locals)));
      const isDotted = reference && reference.path.length > 1 && !locals.has(nameOf(own[0]));
      result.push(...((isDotted && this.reference(own)) || own));
      at += own.length;
    }
    return result;
  }

  /** Undefined for a name that stays in its module, such as a struct's member, which Yosys can follow. */
  private reference(written: readonly Node[]): Node[] | undefined {
    const { hierarchy, notes } = this.shared;
    const segments = segmentsOf(written[0].text === '$root' ? written.slice(2) : written);
    if (segments.length < 2) return undefined;
    const [first] = segments;
    const name = nameOf(first.name);
    const holder = this.sites.findLast((site) => hierarchy.childrenOf(site, first).length > 0 || declares(site, name));
    const isOwnName = !holder && name === declaredName(this.unit);
    let places = holder
      ? hierarchy.childrenOf(holder, first)
      : isOwnName
        ? [this.sites[0]]
        : hierarchy.above(this.unit, first);
    const refuse = (cause: string): undefined => {
      notes.error(written[0], `the hierarchical name ${quoted(spelled(written))} ${cause}`);
    };
    if (!places) return refuse('leads up to no single instance; bring the signal in through a port');
    let leaves = !holder && places.length > 0;
    for (let at = 1; at < segments.length && places.length > 0; at++) {
      leaves ||= places.some(({ instance }) => instance);
      // A member of an interface is declared with its whole path.
      for (let end = segments.length; end > at; end--) {
        const name = segments
          .slice(at, end)
          .map((segment, place) => nameOf(segment.name) + (at + place < end - 1 ? spelled(segment.selects) : ''))
          .join('.');
        const found = places.filter((place) => declares(place, name));
        if (found.length === 0) continue;
        if (!leaves) return undefined;
        if (new Set(found.map((place) => signatureOf(place, name))).size > 1)
          return refuse('has another type or instance in each branch of a generate block, which is not supported');
        const last = segments[end - 1].name;
        return [
          ...this.copy(found[0], name, last, this.siteFor(found[0], holder)),
          ...written.slice(written.indexOf(last) + 1),
        ];
      }
      places = places.flatMap((place) => hierarchy.childrenOf(place, segments[at]));
    }
    return leaves ? refuse('names no signal or constant') : undefined;
  }

  /** As far out as the indices allow, since Yosys is weak on declarations in a generate block. */
  private siteFor({ path }: Place, holder: Site | undefined): Site {
    const isFixed = path.every(({ selects }) => namesIn(selects).length === 0);
    return isFixed ? (holder ?? this.sites[0]) : this.sites[this.sites.length - 1];
  }

  /** What stands at the site for a name that the place declares. */
  private copy(place: Place, name: string, at: Node, site: Site): Node[] {
    const v = code(at);
    if (place.genvar === name) return v`(${inside(place.path.at(-1)?.selects[0])})`;
    const { copy, isNew } = this.nameFor(place, name, site);
    if (!isNew) return v`${copy}`;
    const moved = (nodes: readonly Node[], kept?: ReadonlySet<string>): Node[] => this.moved(nodes, place, site, kept);
    const declaration = declarationOf(place, name);
    const routine = itemsOf(place.construct).find((item) => isSubroutine(item) && declaredName(item) === name);
    if (routine) {
      const locals = new Set(everyDeclaration(routine).map((each) => nameOf(each.name)));
      site.pending.push(...moved(nodesOf([routine]), locals));
    } else if (!declaration) {
      const enumeration = declarationsIn(place.construct).find((each) =>
        enumItemsOf(each).some((item) => nameOf(item.name) === name),
      );
      if (enumeration) this.typeFor(enumeration, place, site);
    } else if (hasWord(declaration, 'typedef')) {
      site.pending.push(
        ...v`typedef ${this.typeFor(declaration, place, site)} ${copy} ${moved(declaration.unpacked)};`,
      );
    } else if (declaration.value && isConstant(declaration, place)) {
      if (this.shared.hasDefparam)
        this.shared.notes.error(
          at,
          "a hierarchical name that depends on a parameter is not supported in a design with 'defparam'",
        );
      const { instance, parent } = place;
      const settable = instance
        ? parametersOf(place.construct).findIndex((each) => each.name === declaration.name)
        : -1;
      const given = instance && settable >= 0 ? boundTo(instance.parameters, declaration.name, settable) : undefined;
      const value = given && parent ? this.moved(given, parent, site) : moved(declaration.value);
      site.pending.push(...v`localparam ${this.typeFor(declaration, place, site)} ${copy} = ${value};`);
    } else {
      const type = this.typeFor(declaration, place, site);
      const isTyped = type.some((node) => isName(node) && !/^(un)?signed$/.test(node.text));
      const indices = place.path
        .flatMap(({ selects }) => selects)
        .map((select, at) => v`wire [31:0] ${`${copy}$${at}`} = ${inside(select)};`);
      // A named type may be an array too.
      const isNamed = isTyped && !hasWord(declaration, 'enum', 'struct', 'union', ...VARIABLES);
      const marks = declaration.unpacked.length > 0 || isNamed ? '(* mem2reg *)' : '';
      site.pending.push(
        ...v`${marks} ${isTyped ? '' : 'logic'} ${type} ${copy} ${moved(declaration.unpacked)}; ${indices.flat()}`,
      );
      const path =
        place.path.map(({ name, selects }) => `${nameOf(name)}${'[]'.repeat(selects.length)}.`).join('') + name;
      this.shared.notes.copies.set(copy, { at, path, isAbsolute: place.isAbsolute });
      if (marks) this.shared.arrays.add(declaration.name);
    }
    return v`${copy}`;
  }

  private nameFor({ path, isAbsolute }: Place, name: string, site: Site): { copy: string; isNew: boolean } {
    const key = `${isAbsolute} ${textOf(path.flatMap(nodesOfSegment))} ${name}`;
    const known = site.names.get(key);
    const copy = known ?? `${COPY}${this.shared.notes.copyCount++}`;
    site.names.set(key, copy);
    return { copy, isNew: known === undefined };
  }

  /** An enum is copied once, under a name, as its items may be declared only once. */
  private typeFor(declaration: Declaration, place: Place, site: Site): Node[] {
    const type = declaration.type.filter(({ text }) => !NO_TYPE.has(text));
    const members = new Set(membersIn(declaration).map(({ name }) => name));
    const [item] = enumItemsOf(declaration);
    if (!item) return this.moved(type, place, site, undefined, members);
    const v = code(declaration.name);
    const { copy, isNew } = this.nameFor(place, `enum ${nameOf(item.name)}`, site);
    if (isNew) site.pending.push(...v`typedef ${this.moved(type, place, site)} ${copy};`);
    return v`${copy}`;
  }

  /** Nodes that are written in the place, as they must be written at the site. */
  private moved(
    nodes: readonly Node[],
    place: Place,
    site: Site,
    kept?: ReadonlySet<string>,
    members?: ReadonlySet<Node>,
  ): Node[] {
    return nodes.flatMap((node, at) => {
      if (!isName(node)) return holding(node, this.moved(inside(node), place, site, kept, members));
      if (nodes[at - 1]?.text === '.' || kept?.has(nameOf(node)) || members?.has(node)) return node;
      for (let scope: Place | undefined = place; scope; scope = scope.instance ? undefined : scope.parent) {
        if (declares(scope, nameOf(node)))
          return 'pending' in scope ? node : this.copy(scope, nameOf(node), node, site);
      }
      return node;
    });
  }
}

const nodesOfSegment = ({ name, selects }: Segment): Node[] => [name, ...selects];

const declaredNames = new WeakMap<Construct, ReadonlySet<string>>();

function declares({ construct, genvar }: Place, name: string): boolean {
  const names = declaredNames.get(construct) ?? new Set(namesDeclaredIn(construct));
  declaredNames.set(construct, names);
  return genvar === name || names.has(name);
}

/** In a header, a parameter may lack its keyword. */
const isConstant = (declaration: Declaration, { construct }: Place): boolean =>
  isParameter(declaration) || parametersOf(construct).some(({ name }) => name === declaration.name);

/** A port may be declared twice: with its direction, and with its type. */
function declarationOf({ construct }: Place, name: string): Declaration | undefined {
  const found = declarationsIn(construct).filter((each) => nameOf(each.name) === name);
  const typed = found.findLast((each) => !directionOf(each) && each.type.length > 0) ?? found.at(-1);
  const sign = found.flatMap(({ type }) => type).find(({ text }) => text === 'signed');
  return typed && sign && !hasWord(typed, 'signed') ? { ...typed, type: typed.type.toSpliced(1, 0, sign) } : typed;
}

/** All that its copy is made from. */
function signatureOf(place: Place, name: string): string {
  const { type = [], unpacked = [], value = [] } = declarationOf(place, name) ?? {};
  const isSignal = !type.some(({ text }) => /param/.test(text));
  const instances: Node[] = [];
  for (let scope: Place | undefined = place; scope; scope = scope.parent)
    instances.push(...(scope.instance?.parameters.flatMap(({ nodes }) => nodes) ?? []));
  const own = [
    ...type.filter(({ text }) => !NO_TYPE.has(text) && !/^(reg|logic)$/.test(text)),
    ...unpacked,
    ...(isSignal ? [] : value),
  ];
  return textOf(namesIn(own).length > 0 ? [...own, ...instances] : own);
}
