/** What is written out at each use: a `let`, a sequence, a property, or the event of a clocking block. */
import type { Construct } from '../syntax/constructs.ts';
import { type Declaration, declarationsOf, hasWord } from '../syntax/declarations.ts';
import { code, colonIn, inside, isName, type Node, split, textOf } from '../syntax/tokens.ts';
import { indexOf, soleReference } from './references.ts';

export interface Definition {
  readonly kind: string;
  readonly name: Node;
  readonly formals: readonly Declaration[];
  readonly body: readonly Node[];
  /** Said only if it is used. */
  readonly refusal?: { readonly at: Node; readonly message: string };
}

export interface Argument {
  readonly nodes: readonly Node[];
  /** It is a cast, whose bits are numbered from 0. */
  readonly isVector?: boolean;
}

const WIDTHS: ReadonlyMap<string, number> = new Map(
  Object.entries({ byte: 8, shortint: 16, int: 32, integer: 32, longint: 64 }),
);

export function definitionIn({ keyword, head }: Construct): Definition | undefined {
  const kind = keyword === 'simple' ? head[0]?.text : keyword;
  if (!/^(let|sequence|property|clocking)$/.test(kind)) return undefined;
  const [name, ...rest] = head.slice(head.findIndex(({ text }) => text === kind) + 1);
  if (!isName(name)) return undefined;
  if (kind === 'clocking')
    return rest[0]?.text === '@' ? { kind, name, formals: [], body: inside(rest[1]) } : undefined;
  const list = rest[0]?.text === '(' ? rest.shift() : undefined;
  const formals = declarationsOf(inside(list));
  const end = rest.findIndex(({ text }) => text === `end${kind}`);
  const parts = split(rest.slice(1, end < 0 ? undefined : end), ';').filter(({ length }) => length > 0);
  const definition = { kind, name, formals, body: parts.at(-1) ?? [] };
  const local =
    formals.find((formal) => hasWord(formal, 'local'))?.name ?? (parts.length > 1 ? parts[0][0] : undefined);
  if (local)
    return { ...definition, refusal: { at: local, message: `local variables are not supported in a ${kind}` } };
  const isSound = rest[0]?.text === (kind === 'let' ? '=' : ';') && formals.length === split(inside(list)).length;
  if (isSound && parts.length === 1) return definition;
  return { ...definition, refusal: { at: name, message: `syntax error in the declaration of this ${kind}` } };
}

/** What stands for a formal argument of this type. A typed one is cast, as in an assignment. */
export function argumentFor(type: readonly Node[], value: readonly Node[]): Argument {
  const [first] = value;
  if (!first || textOf(value) === '$' || /^(pos|neg)edge$/.test(first.text)) return { nodes: value };
  const v = code(first);
  const words = type.map(({ text }) => text);
  if (words.every((word) => /^(untyped|sequence|property|event)$/.test(word)))
    return { nodes: value.length === 1 || soleReference(value) ? value : v`(${value})` };
  const ranges = type.filter(({ text }) => text === '[');
  const named = type.find((node) => isName(node) && !/^(logic|bit|reg|var|(un)?signed)$/.test(node.text));
  if (named && !WIDTHS.has(named.text)) return { nodes: v`(${named}'(${value}))` };
  const width = ranges.reduce(
    (product, range) => {
      const [left, right] = boundsOf(range);
      return v`${product} * ((${left} > ${right} ? ${left} - ${right} : ${right} - ${left}) + 1)`;
    },
    v`${WIDTHS.get(named?.text ?? '') ?? 1}`,
  );
  const isSigned = words.includes('signed') || (named !== undefined && !words.includes('unsigned'));
  return {
    nodes: v`(${isSigned ? '$signed' : '$unsigned'}(${castTo(width, value)}))`,
    isVector: ranges.length === 0 || (ranges.length === 1 && textOf(boundsOf(ranges[0])[1]) === '( 0 )'),
  };
}

/** As if the user had written it, so that it is mended like any other cast. */
function castTo(width: readonly Node[], value: readonly Node[]): Node[] {
  const { file, offset } = value[0];
  return code(value[0])`(${width}) ${{ kind: 'symbol', text: "'", file, offset }} (${value})`;
}

/** Yosys selects only from a name, so a select from such a cast is a shift. Undefined for anything else. */
export function selectFrom({ nodes, isVector }: Argument, select: Node | undefined): Node[] | undefined {
  if (!isVector || select?.text !== '[' || /^[-*+=]$/.test(inside(select)[0]?.text)) return undefined;
  const v = code(select);
  const index = indexOf(select);
  const [left, right] = index ? [v`(${index.base})`, v`(${index.base})`] : boundsOf(select);
  const width = index?.operator ? v`(${index.width})` : index ? v`1` : v`(${left} - ${right} + 1)`;
  const lowest = index?.operator?.text === '-:' ? v`${right} - ${width} + 1` : right;
  return v`$unsigned(${castTo(width, v`$unsigned(${nodes}) >> (${lowest})`)})`;
}

function boundsOf(range: Node): Node[][] {
  const nodes = inside(range);
  return [nodes.slice(0, colonIn(nodes)), nodes.slice(colonIn(nodes) + 1)].map((bound) => code(range)`(${bound})`);
}
