/**
 * Yosys reads the logic of a block with an asynchronous reset as if the reset were off: a check in the reset's branch is
 * lost, the others apply during the reset too, and `$past` is refused. So the checks move to a block on the clock alone.
 */
import { type Construct, checkIn, descendants, nodesOf, simple, takesOne } from '../syntax/constructs.ts';
import { code, type Node, namesIn } from '../syntax/tokens.ts';
import { hasChecks } from './checks.ts';
import { clockEdgesOf, edgesOf, tests } from './events.ts';
import { ONE } from './markers.ts';
import type { Notes } from './notes.ts';
import { ownNamesOf } from './references.ts';

/** With only those simple statements that `keeps` accepts. */
function filtered(construct: Construct, keeps: (statement: Construct) => boolean): Construct {
  if (construct.keyword === 'simple') return keeps(construct) ? construct : simple(code(construct.head[0])`;`);
  return { ...construct, body: construct.body.map((child) => filtered(child, keeps)) };
}

/** Without the branches and loops that lead to no check, and without the names of blocks, which must not clash. */
function checksOf(construct: Construct): Construct {
  const { keyword, head, body, tail } = construct;
  if (keyword === 'simple') return checkIn(construct) ? construct : simple(code(head[0])`;`);
  if (!hasChecks(construct) && keyword !== 'else' && keyword !== 'arm') return simple(code(head[0])`;`);
  const kept = (takesOne(construct) || keyword !== 'begin' ? body : body.filter(hasChecks)).map(checksOf);
  return keyword === 'begin'
    ? { ...construct, head: head.slice(0, 1), body: kept, tail: tail.slice(0, 1) }
    : { ...construct, body: kept };
}

export function withChecksApart(process: Construct, notes: Notes): Construct[] {
  const edges = edgesOf(process);
  const all = descendants([process]);
  const isCutShort = all.some(({ head }) => head.length === 0);
  if (edges.length < 2 || isCutShort || !hasChecks(process)) return [process];
  const clocks = clockEdgesOf(process);
  if (clocks.length !== 1) return [process];

  const [control] = process.body;
  const checks = checksOf(control.body[0]);
  const read = new Set(namesIn(nodesOf([checks])));
  const { assigned, declared } = ownNamesOf(process);
  if ([...assigned, ...declared].some((name) => read.has(name))) {
    const isReset = (construct: Construct): boolean => edges.some((edge) => tests(construct, edge));
    return [guardedInPlace(process, [], isReset, notes)];
  }
  const clocked = { ...control, head: code(control.head[0])`@(${clocks[0]})`, body: [checks] };
  return [filtered(process, (statement) => !checkIn(statement)), { ...process, body: [clocked] }];
}

/** A check that reads what its block has just assigned must stay, so it tests the resets again, in a form that Yosys leaves alone. */
function guardedInPlace(
  construct: Construct,
  resets: readonly Node[],
  isReset: (construct: Construct) => boolean,
  notes: Notes,
): Construct {
  const { head, body } = construct;
  if (checkIn(construct) && resets.length > 0) {
    const v = code(head[0]);
    const guard = { keyword: 'if', attributes: [], head: v`if (${ONE} ${resets})`, body: [construct], tail: [] };
    return { keyword: 'begin', attributes: [], head: v`begin`, body: [guard], tail: v`end` };
  }
  if (!isReset(construct))
    return { ...construct, body: body.map((child) => guardedInPlace(child, resets, isReset, notes)) };
  if (hasChecks(body[0]))
    notes.error(
      head[0],
      "a check in a reset's branch is not supported where the block's checks read its blocking assignments",
    );
  const further = code(head[0])`${resets} && !${head[1]}`;
  return {
    ...construct,
    body: body.map((child, at) => (at === 0 ? child : guardedInPlace(child, further, isReset, notes))),
  };
}
