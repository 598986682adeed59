/** Follows a hierarchical name through the instances and generate blocks of the source (IEEE 1800, 23.6 to 23.8). */
import { type Construct, declaredName, isProcedural } from './constructs.ts';
import { allItemsOf, type Instance, instancesOf, itemsOf } from './declarations.ts';
import { inside, isName, type Node, nameOf, split } from './tokens.ts';

/** One name of a hierarchical name, with the selects that follow it. */
export interface Segment {
  readonly name: Node;
  readonly selects: readonly Node[];
}

/** A module's instance or a generate block. */
export interface Place {
  readonly construct: Construct;
  /** The way to it: from the top, or from the place where the name is written. */
  readonly path: readonly Segment[];
  readonly isAbsolute: boolean;
  /** The block or module whose text it stands in, or else the one that instantiates it. */
  readonly parent?: Place;
  readonly instance?: Instance;
  /** The variable of its generate loop. Its value is the last index of the path. */
  readonly genvar?: string;
}

export function segmentsOf(nodes: readonly Node[]): Segment[] {
  const segments = split(nodes, '.').map(([name, ...selects]) => ({ name, selects }));
  return segments.every(({ name }) => isName(name)) ? segments : [];
}

/** The generate blocks directly in a scope, each with the variable of its loop. */
function blocksOf(items: readonly Construct[], genvar?: string): { block: Construct; genvar?: string }[] {
  return items.flatMap((item) => {
    if (item.keyword === 'begin') return { block: item, genvar };
    if (isProcedural(item)) return [];
    const counter = item.keyword === 'for' ? split(inside(item.head[1]), '=')[0]?.at(-1) : undefined;
    return blocksOf(item.body, counter && nameOf(counter));
  });
}

type Child = Pick<Place, 'construct' | 'instance' | 'genvar'> & { readonly name: Node };

export class Hierarchy {
  private readonly children = new Map<Construct, readonly Child[]>();
  private readonly modules = new Map<string, Construct>();
  /** Of each module under a top, those that instantiate it, once for each instance. */
  private readonly parents = new Map<Construct, Construct[]>();

  constructor(design: readonly Construct[], tops: readonly string[]) {
    for (const unit of design) if (unit.keyword === 'module') this.modules.set(declaredName(unit), unit);
    for (const top of tops.flatMap((name) => this.modules.get(name) ?? [])) this.parents.set(top, []);
    for (const [parent] of this.parents) {
      for (const child of allItemsOf(parent)
        .flatMap(instancesOf)
        .flatMap((each) => this.moduleOf(each) ?? [])) {
        if (!this.parents.has(child)) this.parents.set(child, []);
        this.parents.get(child)?.push(parent);
      }
    }
  }

  isUsed(module: Construct): boolean {
    return this.parents.has(module);
  }

  /** The instances and blocks of that name directly in a place. The branches of a generate `if` may have several. */
  childrenOf(parent: Place, segment: Segment): Place[] {
    const common = { parent, path: [...parent.path, segment], isAbsolute: parent.isAbsolute };
    return this.childrenIn(parent.construct)
      .filter(({ name }) => nameOf(name) === nameOf(segment.name))
      .map(({ name, ...child }) => ({ ...common, ...child }));
  }

  /**
   * What a name that a module does not declare means in the modules above it: one of those, or something in it.
   * Empty if none has it, and undefined if it is not one and the same instance for all the module's own.
   */
  above(module: Construct, segment: Segment): Place[] | undefined {
    const name = nameOf(segment.name);
    const has = (unit: Construct): boolean =>
      allItemsOf(unit).some(
        (item) =>
          (item.keyword === 'begin' && item.head[2]?.text === name) ||
          instancesOf(item).some((instance) => nameOf(instance.name) === name),
      );
    const ancestors = new Set(this.parents.get(module));
    const holders: Construct[] = [];
    for (const ancestor of ancestors) {
      if (has(ancestor) || declaredName(ancestor) === name) holders.push(ancestor);
      else for (const parent of this.parents.get(ancestor) ?? []) ancestors.add(parent);
    }
    if (holders.length === 0) return [];
    const place = holders.length === 1 ? this.soleInstanceOf(holders[0]) : undefined;
    if (!place || !has(place.construct)) return place && [place];
    const children = this.childrenOf(place, segment);
    return children.length > 0 ? children : undefined;
  }

  /** Undefined if it has several, or stands in a loop or in a block with no name. */
  soleInstanceOf(module: Construct): Place | undefined {
    const [parent, other] = this.parents.get(module) ?? [module];
    if (!parent) return { construct: module, path: [], isAbsolute: true };
    const outer = other || parent === module ? undefined : this.soleInstanceOf(parent);
    const search = (place: Place): Place[] => {
      const single = this.childrenIn(place.construct).filter(
        ({ genvar, instance }) => !genvar && !instance?.unpacked.length,
      );
      const children = single.flatMap(({ name }) => this.childrenOf(place, { name, selects: [] }));
      return children.flatMap((child) => (child.construct === module ? child : child.instance ? [] : search(child)));
    };
    return outer && search(outer).at(0);
  }

  private childrenIn(scope: Construct): readonly Child[] {
    const children = this.children.get(scope) ?? [
      ...itemsOf(scope)
        .flatMap(instancesOf)
        .flatMap((instance) => {
          const construct = this.moduleOf(instance);
          return construct ? { name: instance.name, construct, instance } : [];
        }),
      ...blocksOf(itemsOf(scope)).flatMap(({ block, genvar }) =>
        block.head[2] ? { name: block.head[2], construct: block, genvar } : [],
      ),
    ];
    this.children.set(scope, children);
    return children;
  }

  private moduleOf({ type }: Instance): Construct | undefined {
    return this.modules.get(nameOf(type));
  }
}
