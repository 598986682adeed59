/**
 * The items of an interface under the name of its holder. Yosys is weak on declarations in a generate block, so they go
 * outside it, each with its whole path as an escaped name. To Yosys, that is the same name as `holder.member`.
 */
import { type Construct, declaredName, isSubroutine, nodesOf } from '../syntax/constructs.ts';
import { declaredBy, enumItemsOf, hasWord } from '../syntax/declarations.ts';
import { code, escaped, holding, inside, isName, type Node, nameOf, OURS } from '../syntax/tokens.ts';

export function underHolder(holder: Node, items: readonly Construct[]): Node[] {
  const isDeclaration = (item: Construct): boolean => isSubroutine(item) || declaredBy(item).length > 0;
  const renamings = new Map<string, string>();
  const addMember = (name: string): void => {
    const [first] = name.split('.');
    renamings.set(first, escaped(`${nameOf(holder)}.${first}`));
  };
  for (const item of items.filter(isSubroutine)) addMember(declaredName(item));
  for (const declaration of items.flatMap(declaredBy)) {
    const name = nameOf(declaration.name);
    // An escaped name is never a type to Yosys.
    if (hasWord(declaration, 'typedef')) renamings.set(name, `${OURS}${nameOf(holder).replace(/\W/g, '$')}$${name}`);
    else addMember(name);
    for (const value of enumItemsOf(declaration)) addMember(nameOf(value.name));
  }

  function renamed(nodes: readonly Node[], isStruct = false): Node[] {
    return nodes.map((node, at) => {
      const before = nodes[at - 1];
      if (!isName(node)) {
        const opensStruct =
          node.text === '{' && nodes.slice(Math.max(at - 3, 0), at).some(({ text }) => /^(struct|union)$/.test(text));
        return holding(node, renamed(inside(node), opensStruct));
      }
      const isField = /^(\.|::)$/.test(before?.text) || (isStruct && before !== undefined && before.text !== ';');
      const [first, ...rest] = nameOf(node).split('.');
      const name = isField ? undefined : renamings.get(first);
      return name === undefined ? node : { ...node, text: [name.trim(), ...rest].join('.') };
    });
  }

  const logic = renamed(nodesOf(items.filter((item) => !isDeclaration(item))));
  return code(holder)`${renamed(nodesOf(items.filter(isDeclaration)))} begin : ${holder} ${logic} end`;
}
