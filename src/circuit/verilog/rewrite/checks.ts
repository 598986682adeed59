/** Immediate assertions, in the form that Yosys reads. */
import { type Construct, checkIn, descendants, nodesOf, simple } from '../syntax/constructs.ts';
import { code, inside, type Node, tokensOf } from '../syntax/tokens.ts';
import { ONE } from './markers.ts';
import type { Notes } from './notes.ts';
import { assignmentIn } from './references.ts';

export const hasChecks = (construct: Construct): boolean => descendants([construct]).some(checkIn);

export const hasEffects = (actions: readonly Construct[]): boolean =>
  descendants(actions).some(({ keyword, head }) => keyword === 'simple' && assignmentIn(head));

/** Without the calls of system tasks, which only print or stop a simulator. */
function silenced(construct: Construct): Construct {
  const [first] = construct.head;
  if (construct.keyword === 'simple' && first?.text.startsWith('$')) return simple(code(first)`;`);
  return { ...construct, body: construct.body.map(silenced) };
}

/**
 * Yosys knows no action blocks, and forgets the generate block of an assertion, so that labels clash. Here the label
 * goes to the notes, and the condition reads its block's own wire. The action blocks are left only if they assign.
 */
export function rewriteCheck(
  construct: Construct,
  where: { readonly isInGenerate: boolean; readonly isInProcess: boolean },
  read: (expression: readonly Node[]) => Node[],
  notes: Notes,
): { check: Construct; actions?: Node[] } {
  const parts = checkIn(construct);
  const group = parts?.rest.find(({ text }) => text === '(');
  const isEnded = construct.body.length > 0 || parts?.rest.at(-2) === group;
  if (!parts || !group || !isEnded || inside(group).length === 0) return { check: construct };
  const { label, word, rest } = parts;
  const v = code(word);
  const condition = read(inside(group));
  const scoped = where.isInGenerate ? v`${ONE} && (${condition})` : condition;
  const isProperty = rest[0].text === 'property' || (!where.isInProcess && rest[0] !== group);
  const head = v`${word} ${isProperty ? 'property' : ''} (${scoped});`;
  for (const token of tokensOf(head).slice(-2)) notes.checks.set(token, { label, word });
  if (!hasEffects(construct.body)) return { check: simple(head) };
  if (isProperty) notes.error(word, 'an action block that assigns is not supported in a concurrent assertion');
  const actions = nodesOf(construct.body.map(silenced));
  return { check: simple(head), actions: v`if ${group} ${construct.body[0].keyword === 'else' ? ';' : ''} ${actions}` };
}
