/** Yosys reads `bind` and ignores it. Here its instance is added to the module that it names. */
import { quoted } from '../../report.ts';
import { type Construct, declaredName, descendants, simple } from '../syntax/constructs.ts';
import { instancesOf, itemsOf } from '../syntax/declarations.ts';
import { Hierarchy, type Place, segmentsOf } from '../syntax/hierarchy.ts';
import { code, inside, isName, type Node, nameOf, spelled, textOf } from '../syntax/tokens.ts';
import { ONLY_IN } from './markers.ts';
import type { Notes } from './notes.ts';
import { lengthOf, referenceAt } from './references.ts';

interface Bind {
  readonly word: Node;
  /** A module, or an instance. */
  readonly target: readonly Node[];
  /** Of `bind module : u, v`. */
  readonly instances: readonly (readonly Node[])[];
  readonly item: Construct;
}

const isBind = ({ keyword, head }: Construct): boolean =>
  keyword === 'simple' && head[0]?.text === 'bind' && isName(head[1]);

function bindIn({ head }: Construct): Bind {
  const names: Node[][] = [];
  let at = 0;
  do {
    const reference = referenceAt(head, at + 1);
    const end = at + 1 + (reference ? lengthOf(reference) : 0);
    names.push(head.slice(at + 1, end));
    at = end;
  } while (head[at]?.text === (names.length === 1 ? ':' : ','));
  return { word: head[0], target: names[0], instances: names.slice(1), item: simple(head.slice(at)) };
}

/** The modules that a `bind` instantiates, and those that only hold binds. Neither is meant as a top. */
export function modulesOfBinds(design: readonly Construct[]): string[] {
  const instances = descendants(design)
    .filter(isBind)
    .flatMap((bind) => instancesOf(bindIn(bind).item));
  const holders = design.filter(({ body }) => body.length > 0 && body.every(isBind));
  return [...instances.map(({ type }) => nameOf(type)), ...holders.map(declaredName)];
}

export function applyBinds(design: readonly Construct[], tops: readonly string[], notes: Notes): Construct[] {
  const binds = new Set(descendants(design).filter(isBind));
  if (binds.size === 0) return [...design];
  const hierarchy = new Hierarchy(design, tops);
  const unitNamed = (name: string, kinds = /^(module|interface)$/): Construct | undefined =>
    design.find((unit) => kinds.test(unit.keyword) && declaredName(unit) === name);

  /** The path is written in that module, or else begins with a top. */
  function placeOf(path: readonly Node[], within: Construct): Place | undefined {
    const segments = segmentsOf(path[0]?.text === '$root' ? path.slice(2) : path);
    const follow = (module: Construct | undefined, from: number): Place | undefined =>
      segments
        .slice(from)
        .reduce(
          (place, segment) => place && hierarchy.childrenOf(place, segment).at(0),
          module && hierarchy.soleInstanceOf(module),
        );
    const place = segments[0] && (follow(within, 0) ?? follow(unitNamed(nameOf(segments[0].name)), 1));
    return place?.construct.keyword === 'module' ? place : undefined;
  }

  const added = new Map<Construct, Construct[]>();
  const add = (unit: Construct, item: Construct): unknown => added.set(unit, [...(added.get(unit) ?? []), item]);
  function apply({ word, target, instances, item }: Bind, within: Construct): void {
    const [instance] = instancesOf(item);
    const whole = instances.length === 0 ? unitNamed(spelled(target)) : undefined;
    if (!instance) notes.error(word, "expected an instance after the target of 'bind'");
    else if (whole) add(whole, item);
    else if (!unitNamed(nameOf(instance.type), /^module$/))
      notes.error(instance.type, `there is no module ${quoted(nameOf(instance.type))} to bind`);
    else {
      const prefixes = new Map<Construct, string[]>();
      for (const path of instances.length > 0 ? instances : [target]) {
        const place = placeOf(path, within);
        const prefix = place?.path.map(({ name, selects }) => `${nameOf(name)}${spelled(selects)}.`).join('') ?? '';
        if (!place)
          notes.error(path[0] ?? word, `there is no module or single instance ${quoted(spelled(path))} to bind to`);
        else if (place.path.some(({ selects }) => selects.some((select) => !/^\d+$/.test(textOf(inside(select))))))
          notes.error(path[0], "an index in the target of 'bind' must be a plain number");
        else {
          prefixes.set(place.construct, [...(prefixes.get(place.construct) ?? []), prefix]);
          notes.bound.push({ at: path[0], prefix: `${prefix}${nameOf(instance.name)}` });
        }
      }
      for (const [module, wanted] of prefixes)
        add(module, { ...item, attributes: code(word)`(* ${ONLY_IN} = ${JSON.stringify(`.${wanted.join(' .')}`)} *)` });
    }
  }

  const applied = new Set<Construct>();
  for (const unit of design) {
    for (const bind of [unit, ...itemsOf(unit)].filter(isBind)) {
      apply(bindIn(bind), unit);
      applied.add(bind);
    }
  }
  for (const { head } of [...binds].filter((bind) => !applied.has(bind)))
    notes.error(head[0], "'bind' is not supported in a generate block");
  const withoutBinds = (items: readonly Construct[]): Construct[] =>
    items.flatMap((item) => {
      if (binds.has(item)) return [];
      return { ...item, body: [...withoutBinds(item.body), ...(added.get(item) ?? [])] };
    });
  return withoutBinds(design);
}
