/** Yosys takes no initial value, range or attribute on a variable whose enum is written in place, so the enum gets a name. */
import { type Construct, simple, withItems } from '../syntax/constructs.ts';
import { declaredBy, hasWord } from '../syntax/declarations.ts';
import { code, OURS } from '../syntax/tokens.ts';

export function withEnumsNamed(unit: Construct): Construct {
  let count = 0;
  return withItems(unit, (item) => {
    const declarations = item.head[0]?.text === 'enum' ? declaredBy(item) : [];
    const isPlain = declarations.every(
      (each) => hasWord(each, 'logic', 'reg') && !each.value && each.unpacked.length === 0,
    );
    if (declarations.length === 0 || (isPlain && item.attributes.length === 0)) return undefined;
    const [{ type }] = declarations;
    const v = code(type[0]);
    const name = `${OURS}enum${type[0].offset}_${count++}`;
    return [simple(v`typedef ${type} ${name};`), simple(v`${name} ${item.head.slice(type.length)}`, item.attributes)];
  });
}
