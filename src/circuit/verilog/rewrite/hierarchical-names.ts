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
  nodesOf,
  parseConstructs,
  takesOne,
  tokensIn,
} from '../syntax/constructs.ts';
import { declaredBy, everyDeclaration } from '../syntax/declarations.ts';
import { Hierarchy, type Place, segmentsOf } from '../syntax/hierarchy.ts';
import { code, holding, inside, isName, type Node, nameOf, namesIn, spelled } from '../syntax/tokens.ts';
import { DeclarationCopies, declares, type Site, signatureOf } from './declaration-copies.ts';
import type { Notes } from './notes.ts';
import { lengthOf, referenceAt } from './references.ts';

export function lowerHierarchicalNames(
  design: readonly Construct[],
  tops: readonly string[],
  notes: Notes,
): Construct[] {
  if (!design.some(hasDottedName)) return [...design];
  const hierarchy = new Hierarchy(design, tops);
  const hasDefparam = design.some((unit) => namesIn(nodesOf([unit])).includes('defparam'));
  const copies = new DeclarationCopies(hasDefparam, notes);
  const { arrays } = copies;
  const lowered = design.map((unit) =>
    hierarchy.isUsed(unit) && hasDottedName(unit) ? new Lowering(unit, hierarchy, copies, notes).module() : unit,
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

class Lowering {
  /** The module first. */
  private readonly sites: Site[] = [];

  constructor(
    private readonly unit: Construct,
    private readonly hierarchy: Hierarchy,
    private readonly copies: DeclarationCopies,
    private readonly notes: Notes,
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
    const { hierarchy, notes } = this;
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
          ...this.copies.copy(found[0], name, last, this.siteFor(found[0], holder)),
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
}
