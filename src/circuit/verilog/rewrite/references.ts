/** A name with its selects, as it stands in an expression or on the left of an assignment. */
import { type Construct, descendants } from '../syntax/constructs.ts';
import { declaredBy } from '../syntax/declarations.ts';
import { colonIn, inside, isName, type Node, nameOf, namesIn, split } from '../syntax/tokens.ts';

export interface Reference {
  /** Such as `m`, `bus.data` or `lane[2].m`. */
  readonly path: readonly Node[];
  /** The last name of the path. */
  readonly name: string;
  readonly selects: readonly Node[];
}

/** `[base]`, `[base +: width]` or `[base -: width]`. */
export interface Index {
  readonly base: readonly Node[];
  readonly operator?: Node;
  readonly width: readonly Node[];
}

export interface Assignment {
  readonly target: readonly Node[];
  readonly operator: Node;
  /** Empty for `++` and `--`. */
  readonly value: readonly Node[];
}

const ASSIGNS = /^(=|<=|\+\+|--|([-+*/%&|^]|<<<?|>>>?)=)$/;

export const lengthOf = ({ path, selects }: Reference): number => path.length + selects.length;

export function referenceAt(nodes: readonly Node[], start: number): Reference | undefined {
  if (!isName(nodes[start])) return undefined;
  for (let last = start; ; ) {
    let end = last + 1;
    while (nodes[end]?.text === '[') end++;
    if (!/^(\.|::)$/.test(nodes[end]?.text) || !isName(nodes[end + 1]))
      return { path: nodes.slice(start, last + 1), name: nameOf(nodes[last]), selects: nodes.slice(last + 1, end) };
    last = end + 1;
  }
}

/** Undefined unless the nodes are one reference and no more. */
export function soleReference(nodes: readonly Node[]): Reference | undefined {
  const reference = referenceAt(nodes, 0);
  return reference && lengthOf(reference) === nodes.length ? reference : undefined;
}

/** Undefined for `[left:right]`, which is constant. */
export function indexOf(select: Node): Index | undefined {
  const nodes = inside(select);
  const at = nodes.findIndex(({ text }) => text === '+:' || text === '-:');
  if (at === 0) return undefined;
  if (at > 0) return { base: nodes.slice(0, at), operator: nodes[at], width: nodes.slice(at + 1) };
  return colonIn(nodes) < 0 && nodes.length > 0 ? { base: nodes, width: [] } : undefined;
}

/** Of a statement, with its semicolon. */
export function assignmentIn(head: readonly Node[]): Assignment | undefined {
  if (head.at(-1)?.text !== ';') return undefined;
  if (/^(\+\+|--)$/.test(head[0].text)) return { target: head.slice(1, -1), operator: head[0], value: [] };
  const reference = referenceAt(head, 0);
  const at = reference ? lengthOf(reference) : 1;
  if (!(reference || head[0].text === '{') || !ASSIGNS.test(head[at]?.text)) return undefined;
  const delay = head[at + 1].text === '#' ? 2 : 0;
  return { target: head.slice(0, at), operator: head[at], value: head.slice(at + 1 + delay, -1) };
}

/** The names that a process sets with `=` or with `<=`, declares, and counts its loops with. */
export function ownNamesOf(
  process: Construct,
): Record<'assigned' | 'scheduled' | 'declared' | 'counters', Set<string>> {
  const all = descendants([process]);
  const assignments = all.flatMap(({ keyword, head }) => (keyword === 'simple' && assignmentIn(head)) || []);
  const targetsOf = (isBlocking: boolean): Set<string> =>
    new Set(
      assignments
        .filter(({ operator }) => (operator.text !== '<=') === isBlocking)
        .flatMap(({ target }) => targetsIn(target).map(({ name }) => name)),
    );
  const loops = all.filter(({ keyword }) => keyword === 'for');
  return {
    assigned: targetsOf(true),
    scheduled: targetsOf(false),
    declared: new Set(all.flatMap(declaredBy).map(({ name }) => nameOf(name))),
    counters: new Set(loops.flatMap(({ head }) => namesIn(split(inside(head[1]), '=')[0] ?? []))),
  };
}

/** What a target names, most significant first: several for a concatenation. */
export function targetsIn(target: readonly Node[]): Reference[] {
  if (target.length === 1 && target[0].text === '{') return split(inside(target[0])).flatMap(targetsIn);
  const reference = soleReference(target);
  return reference ? [reference] : [];
}
