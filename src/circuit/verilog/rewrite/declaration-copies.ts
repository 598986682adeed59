import { type Construct, declaredName, isSubroutine, nodesOf } from '../syntax/constructs.ts';
import {
  boundTo,
  type Declaration,
  DIRECTIONS,
  declarationsIn,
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
import type { Place, Segment } from '../syntax/hierarchy.ts';
import { code, holding, inside, isName, type Node, nameOf, namesIn, textOf } from '../syntax/tokens.ts';
import { COPY } from './markers.ts';
import type { Notes } from './notes.ts';

/** A signal's copy. The wire `NAME$0` has the value of the first index on the path, and so on. */
export interface CopyNote {
  readonly at: Node;
  /** With `[]` for each index. */
  readonly path: string;
  readonly isAbsolute: boolean;
}

/** A module or block around a hierarchical name. Its own names need no copies. */
export interface Site extends Place {
  /** Of the copies that it holds, by what they stand for. */
  readonly names: Map<string, string>;
  /** The declarations that must come before the item that is being read. */
  readonly pending: Node[];
}

const NO_TYPE = new Set([...DIRECTIONS, ...NETS, 'parameter', 'localparam', 'typedef', 'var', 'rand', 'const', '(*']);

export class DeclarationCopies {
  /** The names, in their declarations, of the arrays that have copies. */
  readonly arrays = new Set<Node>();

  constructor(
    private readonly hasDefparam: boolean,
    private readonly notes: Notes,
  ) {}

  /** What stands at the site for a name that the place declares. */
  copy(place: Place, name: string, at: Node, site: Site): Node[] {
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
      if (this.hasDefparam)
        this.notes.error(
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
      this.notes.copies.set(copy, { at, path, isAbsolute: place.isAbsolute });
      if (marks) this.arrays.add(declaration.name);
    }
    return v`${copy}`;
  }

  private nameFor({ path, isAbsolute }: Place, name: string, site: Site): { copy: string; isNew: boolean } {
    const key = `${isAbsolute} ${textOf(path.flatMap(nodesOfSegment))} ${name}`;
    const known = site.names.get(key);
    const copy = known ?? `${COPY}${this.notes.copyCount++}`;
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

export function declares({ construct, genvar }: Place, name: string): boolean {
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
export function signatureOf(place: Place, name: string): string {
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
