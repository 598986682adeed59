/** Declarations, instances and the headers of modules, as far as the rewriting needs to know them. */
import { type Construct, declaredName, descendants, isProcedural, isSubroutine } from './constructs.ts';
import { inside, isName, type Node, nameOf, split, type Token } from './tokens.ts';

export interface Declaration {
  readonly name: Token;
  /** All before the name, such as `output logic [3:0]`. In a list, each name has the type of the one before it. */
  readonly type: readonly Node[];
  readonly unpacked: readonly Node[];
  readonly value?: readonly Node[];
}

/** `.name(value)`, `.name`, `.*` (whose name is `*`), or a value alone. */
export interface Binding {
  readonly name?: string;
  readonly value: readonly Node[];
  readonly nodes: readonly Node[];
}

export interface Instance {
  readonly type: Token;
  readonly parameters: readonly Binding[];
  readonly name: Token;
  readonly unpacked: readonly Node[];
  readonly ports: readonly Binding[];
}

export const DIRECTIONS = new Set(['input', 'output', 'inout']);
export const NETS = new Set('wire tri wand wor triand trior supply0 supply1'.split(' '));
export const VARIABLES = new Set('reg logic bit var integer int byte shortint longint'.split(' '));
const NO_DECLARATION = new Set('assign defparam return disable import export modport bind default let'.split(' '));

export const hasWord = ({ type }: Declaration, ...words: string[]): boolean =>
  type.some(({ text }) => words.includes(text));
export const isParameter = (declaration: Declaration): boolean => hasWord(declaration, 'parameter', 'localparam');
export const directionOf = ({ type }: Declaration): string | undefined =>
  type.find(({ text }) => DIRECTIONS.has(text))?.text;

const withoutSemicolon = (nodes: readonly Node[]): readonly Node[] =>
  nodes.at(-1)?.text === ';' ? nodes.slice(0, -1) : nodes;

/** Of a list such as `input a, b, output [1:0] c = 0`; empty if the nodes are no such list. Bare names have no type. */
export function declarationsOf(nodes: readonly Node[]): Declaration[] {
  const found: Declaration[] = [];
  for (const entry of split(withoutSemicolon(nodes)).filter(({ length }) => length > 0)) {
    const equals = entry.findIndex(({ text }) => text === '=');
    const left = equals < 0 ? entry : entry.slice(0, equals);
    const at = left.findLastIndex(({ text }) => text !== '[');
    const name = left[at];
    const type = left.slice(0, Math.max(at, 0));
    const isType = type.every(
      (node, place) =>
        isName(node) || /^(\[|\{|\(\*)$/.test(node.text) || (place < at - 1 && /^(::|\.)$/.test(node.text)),
    );
    if (!isName(name) || !isType) return [];
    const value = equals < 0 ? undefined : entry.slice(equals + 1);
    found.push({ name, type: at > 0 ? type : (found.at(-1)?.type ?? []), unpacked: left.slice(at + 1), value });
  }
  return found;
}

export function declaredBy({ keyword, head }: Construct): Declaration[] {
  if (keyword !== 'simple' || !isName(head[0]) || NO_DECLARATION.has(head[0].text)) return [];
  const found = declarationsOf(head);
  return found[0]?.type.length > 0 ? found : [];
}

export function bindingsOf(list: Node | undefined): Binding[] {
  return split(inside(list)).map((all) => {
    const nodes = all.filter(({ text }) => text !== '(*');
    if (nodes[0]?.text === '.*') return { name: '*', value: [], nodes };
    if (nodes[0]?.text !== '.' || !isName(nodes[1])) return { value: nodes, nodes };
    return { name: nameOf(nodes[1]), value: nodes[2] ? inside(nodes[2]) : [nodes[1]], nodes };
  });
}

/** The value that a list gives to a port or parameter, or undefined if it gives none. */
export function boundTo(bindings: readonly Binding[], name: Token, place: number): readonly Node[] | undefined {
  const own = bindings.find((binding, at) =>
    binding.name === undefined ? at === place : binding.name === nameOf(name),
  );
  if (own) return own.value.length > 0 ? own.value : undefined;
  const wildcard = bindings.find((binding) => binding.name === '*')?.nodes[0];
  return wildcard && [{ ...name, file: wildcard.file, offset: wildcard.offset }];
}

/** Of an item such as `adder #(8) u(a, b), v(c, d);`. Empty if it is no such item. */
export function instancesOf({ keyword, head }: Construct): Instance[] {
  const [type] = head;
  if (keyword !== 'simple' || !isName(type) || NO_DECLARATION.has(type.text)) return [];
  const hasParameters = head[1]?.text === '#';
  const listed =
    head[2]?.kind === 'group' ? bindingsOf(head[2]) : [{ value: head.slice(2, 3), nodes: head.slice(2, 3) }];
  const parameters = hasParameters ? listed : [];
  const found: Instance[] = [];
  for (const [name, ...rest] of split(withoutSemicolon(head).slice(hasParameters ? 3 : 1))) {
    const ports = rest.pop();
    if (!isName(name) || ports?.text !== '(' || rest.some(({ text }) => text !== '[')) return [];
    found.push({ type, parameters, name, unpacked: rest, ports: bindingsOf(ports) });
  }
  return found;
}

/** The bracket of a header that holds its ports, and the one that holds its parameters. */
export function listsOf({ head }: Construct): { ports?: Node; parameters?: Node } {
  const isParameters = (at: number): boolean => head[at - 1]?.text === '#';
  return {
    ports: head.find(({ text }, at) => text === '(' && !isParameters(at)),
    parameters: head.find(({ text }, at) => text === '(' && isParameters(at)),
  };
}

/** The items of a module itself, and not of its generate blocks. */
export function itemsOf({ body }: Construct): Construct[] {
  return body.flatMap((item) => (item.keyword === 'generate' ? item.body : item));
}

/** The items of a module and of its generate blocks, without what its processes and subroutines hold. */
export function allItemsOf({ body }: Construct): Construct[] {
  return body.flatMap((item) => (isProcedural(item) ? item : [item, ...allItemsOf(item)]));
}

/** In order, whether the header declares them or only lists them. Also of a function or task. */
export function portsOf(unit: Construct): Declaration[] {
  const listed = declarationsOf(inside(listsOf(unit).ports));
  if (listed[0]?.type.length > 0) return listed;
  const declared = itemsOf(unit).flatMap(declaredBy);
  if (listed.length === 0) return declared.filter(directionOf);
  return listed.map((port) => {
    const namesakes = declared.filter(({ name }) => nameOf(name) === nameOf(port.name));
    return namesakes.find(directionOf) ?? namesakes[0] ?? port;
  });
}

/** Those that an instance can set, in order. */
export function parametersOf(unit: Construct): Declaration[] {
  return [
    ...declarationsOf(inside(listsOf(unit).parameters)).filter((each) => !hasWord(each, 'localparam')),
    ...itemsOf(unit)
      .flatMap(declaredBy)
      .filter((each) => hasWord(each, 'parameter')),
  ];
}

const listIn = ({ type }: Declaration): readonly Node[] => inside(type.find(({ text }) => text === '{'));

export const enumItemsOf = (declaration: Declaration): Declaration[] =>
  hasWord(declaration, 'enum') ? declarationsOf(listIn(declaration)) : [];

/** Of a struct or union, and of those in it. */
export function membersIn(declaration: Declaration): Declaration[] {
  const members = hasWord(declaration, 'struct', 'union')
    ? split(listIn(declaration), ';').flatMap(declarationsOf)
    : [];
  return members.flatMap((member) => [member, ...membersIn(member)]);
}

export const isScope = ({ keyword }: Construct): boolean =>
  /^(module|interface|package|function|task|begin|for)$/.test(keyword);

/** Those of a scope itself: in its header, and among its own items. */
export function declarationsIn(scope: Construct): Declaration[] {
  const { parameters, ports } = listsOf(scope);
  if (scope.keyword === 'for')
    return declarationsOf(split(inside(ports), ';')[0] ?? []).filter(({ type }) => type.length > 0);
  return [
    ...declarationsOf(inside(parameters)),
    ...declarationsOf(inside(ports)),
    ...itemsOf(scope).flatMap(declaredBy),
  ];
}

/** Its signals, constants, types, functions and tasks. */
export function namesDeclaredIn(scope: Construct): string[] {
  return [
    ...declarationsIn(scope)
      .flatMap((each) => [each, ...enumItemsOf(each)])
      .map(({ name }) => nameOf(name)),
    ...itemsOf(scope).filter(isSubroutine).map(declaredName),
  ];
}

/** Every declaration in a module, in any scope, with the members of its structs. */
export function everyDeclaration(unit: Construct): Declaration[] {
  return descendants([unit])
    .flatMap((construct) => {
      if (construct.keyword === 'simple') return declaredBy(construct);
      if (!/^(module|interface|function|task)$/.test(construct.keyword)) return [];
      return declarationsOf(inside(listsOf(construct).ports)).filter(({ type }) => type.length > 0);
    })
    .flatMap((declaration) => [declaration, ...membersIn(declaration)]);
}

/** The names in a module that stand for constants: its parameters, genvars and the items of its enums. */
export function constantsOf(unit: Construct): Map<string, readonly Node[] | undefined> {
  const constants = new Map<string, readonly Node[] | undefined>();
  const add = ({ name, value }: Declaration): unknown => constants.set(nameOf(name), value);
  declarationsOf(inside(listsOf(unit).parameters)).forEach(add);
  for (const declaration of everyDeclaration(unit)) {
    if (isParameter(declaration) || hasWord(declaration, 'genvar')) add(declaration);
    enumItemsOf(declaration).forEach(add);
  }
  for (const { keyword, head } of allItemsOf(unit)) {
    const [first, second] = inside(head[1]);
    if (keyword === 'for' && first?.text === 'genvar' && second) constants.set(nameOf(second), undefined);
  }
  return constants;
}
