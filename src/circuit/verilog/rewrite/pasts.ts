/** Yosys puts the register of a `$past` in the block that calls it, which cannot be one with an asynchronous reset. */
import { type Construct, PROCESSES, parseConstructs, withItems } from '../syntax/constructs.ts';
import { code, holding, inside, type Node, namesIn, OURS, split } from '../syntax/tokens.ts';
import { clockEdgesOf, edgesOf } from './events.ts';
import { ownNamesOf } from './references.ts';

const SAMPLING = /^\$(past|stable|changed|rose|fell)$/;

/** In such a block, each call reads a register of a block on the clock alone. */
export function withPastsApart(unit: Construct): Construct {
  let count = 0;
  return withItems(unit, (process) => {
    const [clock, other] = PROCESSES.has(process.keyword) && edgesOf(process).length > 1 ? clockEdgesOf(process) : [];
    if (!clock || other) return undefined;
    const { assigned, declared, counters } = ownNamesOf(process);
    const isOwn = (name: string): boolean => assigned.has(name) || declared.has(name) || counters.has(name);
    const registers: Node[] = [];

    function replaced(nodes: readonly Node[]): Node[] {
      const result: Node[] = [];
      for (const node of nodes.map((each) => holding(each, replaced(inside(each))))) {
        const call = result.at(-1);
        const [value, depth, ...more] =
          call && SAMPLING.test(call.text) && node.text === '(' ? split(inside(node)) : [];
        if (!call || !value?.length || more.length > 0 || namesIn(value).some(isOwn)) {
          result.push(node);
          continue;
        }
        const v = code(call);
        const name = `${OURS}past${count++}`;
        const data = depth
          ? v`(${depth}) > 1 ? $past(${value}, (${depth}) > 1 ? (${depth}) - 1 : 1) : (${value})`
          : value;
        registers.push(...v`reg [$bits({${value}}) - 1:0] ${name}; always @(${clock}) ${name} <= {${data}};`);
        const meanings: Record<string, Node[]> = {
          // The unused branch gives it the operand's sign.
          $past: v`(1'b1 ? $signed(${name}) : (${value}))`,
          $stable: v`(${name} == {${value}})`,
          $changed: v`(${name} != {${value}})`,
          $rose: v`(!${name}[0] && |({${value}} & 1'b1))`,
          $fell: v`(${name}[0] && !({${value}} & 1'b1))`,
        };
        result.splice(-1, 1, ...meanings[call.text]);
      }
      return result;
    }

    const rewritten = (construct: Construct): Construct => ({
      ...construct,
      head: replaced(construct.head),
      body: construct.body.map(rewritten),
    });
    const block = rewritten(process);
    return [...parseConstructs(registers), block];
  });
}
