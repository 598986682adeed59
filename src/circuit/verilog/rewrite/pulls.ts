/** Yosys has no `pullup`, `pulldown`, `tri0` or `tri1`. Each becomes a driver that is marked as weak. */
import { type Construct, parseConstructs, withItems } from '../syntax/constructs.ts';
import { declaredBy } from '../syntax/declarations.ts';
import { code, inside, type Node } from '../syntax/tokens.ts';
import { WEAK } from './markers.ts';

export function withPullsAsDrivers(unit: Construct): Construct {
  let hasPull = false;
  const lowered = withItems(unit, (item) => {
    const [word, ...rest] = item.head;
    if (item.keyword !== 'simple' || !/^(pull(up|down)|tri[01])$/.test(word?.text)) return undefined;
    hasPull = true;
    const v = code(word);
    const pull = (net: readonly Node[]): Node[] =>
      v`assign ${net} = ${WEAK} ? ${/up|1/.test(word.text) ? "'1" : "'0"} : 'z;`;
    if (word.text.startsWith('pull'))
      return parseConstructs(
        rest
          .filter(({ text }) => text === '(')
          .map(inside)
          .flatMap(pull),
      );
    return parseConstructs(v`wire ${rest} ${declaredBy(item).flatMap(({ name }) => pull([name]))}`);
  });
  return hasPull
    ? { ...lowered, body: [...parseConstructs(code(unit.head[0])`wire ${WEAK} = 1'b1;`), ...lowered.body] }
    : unit;
}
