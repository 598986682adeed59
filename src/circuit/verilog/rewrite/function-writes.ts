/**
 * Yosys evaluates a function on constant arguments itself, and dies there of a write out of range. It also forgets
 * the ranges of the function's variables in `$low` and `$high`, so these guards spell out the declared range.
 */
import { type Construct, declaredName } from '../syntax/constructs.ts';
import { everyDeclaration } from '../syntax/declarations.ts';
import { code, colonIn, inside, type Node, nameOf, namesIn } from '../syntax/tokens.ts';
import { type Assignment, indexOf, soleReference } from './references.ts';
import { forEachElement, type Selects, STEP, VALUE } from './selects.ts';
import type { Shape } from './shapes.ts';

/** Undefined unless the target is a variable select from one of the function's own vectors. */
export function writeInFunction(
  routine: Construct,
  { target, operator }: Assignment,
  value: readonly Node[],
  selects: Selects,
  shapeOf: (name: string, isMember: boolean) => Shape,
): Node[] | undefined {
  const reference = soleReference(target);
  if (operator.text !== '=' || reference?.path.length !== 1 || reference.selects.length !== 1) return undefined;
  const { path, name } = reference;
  const [index, range, shape] = [indexOf(reference.selects[0]), rangeOf(routine, name), shapeOf(name, false)];
  if (!index || !range || shape.unpacked > 0 || shape.packed > 1) return undefined;
  if (selects.isConstant(index.base) || namesIn(index.base).includes(name)) return undefined;

  const v = code(target[0]);
  const signed = (nodes: readonly Node[]): Node[] => v`$signed(32'(${nodes}))`;
  const [left, right] = [range.slice(0, colonIn(range)), range.slice(colonIn(range) + 1)].map(signed);
  const writeBit = (at: Node[], bit: readonly Node[]): Node[] =>
    v`if (${left} >= ${right} ? ${at} <= ${left} && ${at} >= ${right} : ${at} >= ${left} && ${at} <= ${right})
      ${path}[${at}] = ${bit};`;
  const base = selects.asSigned(index.base);
  if (!index.operator) return v`begin ${writeBit(base, value)} end`;

  const count = signed(index.width);
  const lowest = index.operator.text === '+:' ? base : v`(${base} - ${count} + 1)`;
  const loop = forEachElement({ lowest, count }, v`${left} >= ${right}`, (at) => writeBit(at, v`${VALUE}[${STEP}]`));
  return selects.throughVariable(count, value, loop);
}

/** What stands between the brackets of the result or variable, if it is declared once and with one range. */
function rangeOf(routine: Construct, name: string): readonly Node[] | undefined {
  const types = everyDeclaration(routine).flatMap((one) => (nameOf(one.name) === name ? [one.type] : []));
  if (declaredName(routine) === name) types.push(routine.head);
  const ranges = types.flat().filter(({ text }) => text === '[');
  return types.length === 1 && ranges.length === 1 && colonIn(inside(ranges[0])) > 0 ? inside(ranges[0]) : undefined;
}
