/** Yosys has no `return`. It becomes an assignment to the function's name, and a flag that skips all that follows. */
import {
  block,
  type Construct,
  declaredName,
  descendants,
  isSubroutine,
  LOOPS,
  simple,
  withItems,
} from '../syntax/constructs.ts';
import { declaredBy } from '../syntax/declarations.ts';
import { code, escaped, OURS } from '../syntax/tokens.ts';

const RETURNED = `${OURS}returned`;

const isReturn = ({ keyword, head }: Construct): boolean => keyword === 'simple' && head[0]?.text === 'return';
const mayReturn = (construct: Construct): boolean => descendants([construct]).some(isReturn);

export function withoutReturns(unit: Construct): Construct {
  const lower = (item: Construct): Construct[] | undefined =>
    isSubroutine(item) && mayReturn(item) ? [lowered(item)] : undefined;
  return lower(unit)?.[0] ?? withItems(unit, lower);
}

function lowered(routine: Construct): Construct {
  const [at] = routine.head;
  const v = code(at);
  const unlessReturned = (statement: Construct): Construct => ({
    ...simple(v`if (!${RETURNED})`),
    keyword: 'if',
    body: [block([statement], at)],
  });

  function statement(construct: Construct): Construct {
    const { keyword, head, body } = construct;
    if (isReturn(construct)) {
      const value = head.slice(1, -1);
      const result = value.length > 0 ? [simple(code(head[0])`${escaped(declaredName(routine))} = ${value};`)] : [];
      return block([...result, simple(v`${RETURNED} = 1'b1;`)], at);
    }
    if (!mayReturn(construct)) return construct;
    if (keyword === 'while')
      return { ...construct, head: v`while (!${RETURNED} && ${head[1]})`, body: body.map(statement) };
    if (keyword === 'begin') return { ...construct, body: inOrder(body) };
    return {
      ...construct,
      body: body.map((child) =>
        LOOPS.has(keyword) ? block([unlessReturned(statement(child))], at) : statement(child),
      ),
    };
  }

  function inOrder(statements: readonly Construct[]): Construct[] {
    const first = statements.findIndex(mayReturn);
    return statements.map((each, place) => (place > first ? unlessReturned(statement(each)) : statement(each)));
  }

  const start = routine.body.findIndex((item) => declaredBy(item).length === 0);
  const flag = [simple(v`reg ${RETURNED};`), simple(v`${RETURNED} = 1'b0;`)];
  return { ...routine, body: [...routine.body.slice(0, start), ...flag, ...inOrder(routine.body.slice(start))] };
}
