/**
 * Yosys makes an array either into a register for each word, which suits every use, or into a memory with ports, which
 * is far faster and can be written from several blocks. The second is right only for an array that is used as a RAM or ROM.
 */
import { type Construct, descendants, isProcedural, tokensIn } from '../syntax/constructs.ts';
import { declaredBy, instancesOf } from '../syntax/declarations.ts';
import { type Node, nameOf, namesIn } from '../syntax/tokens.ts';
import { edgesOf } from './events.ts';
import { assignmentIn, indexOf, type Reference, targetsIn } from './references.ts';
import type { Shape } from './shapes.ts';

/** The names in a module that must not become memories with ports. */
export function arraysAsRegisters(
  unit: Construct,
  shapeOf: (name: string, isMember: boolean) => Shape,
  isConstant: (nodes: readonly Node[]) => boolean,
): Set<string> {
  const excluded = new Set<string>();
  const writtenAt = { constant: new Set<string>(), variable: new Set<string>() };
  const usesGlobalClock = tokensIn([unit]).some(({ text }) => text === 'gclk');
  const exclude = (references: readonly Reference[]): void => {
    for (const { name } of references) excluded.add(name);
  };

  function isWholeOrFixedPart({ name, path, selects }: Reference): boolean {
    const { unpacked, packed, endsAtZero } = shapeOf(name, path.length > 1);
    const parts = selects.slice(unpacked);
    return parts.length === 0 || (packed === 1 && endsAtZero && isConstant(parts) && !indexOf(parts[0])?.operator);
  }

  function readProcess(process: Construct): void {
    const isClocked = !usesGlobalClock && edgesOf(process).length === 1;
    const all = descendants([process]);
    // Yosys fails on a part of a memory's word in the expression or an item of a case.
    for (const { head } of all.filter(({ keyword }) => /^(case|arm)/.test(keyword))) {
      for (const name of namesIn(head)) excluded.add(name);
    }
    const counters = all.flatMap(({ keyword, head }) => (keyword === 'for' ? namesIn(head) : []));
    const isPlainInitial = process.keyword === 'initial' && all.every(({ keyword }) => !/^(if|case)/.test(keyword));
    for (const statement of all.filter(({ keyword }) => keyword === 'simple')) {
      const assignment = assignmentIn(statement.head);
      if (!assignment) {
        // A task may write to its arguments.
        if (!/^(\$|assert$|assume$|cover$)/.test(statement.head[0]?.text) && statement.head[1]?.text !== ':')
          for (const name of namesIn(statement.head)) excluded.add(name);
        continue;
      }
      const { target, operator, value } = assignment;
      const targets = targetsIn(target);
      const [first] = targets;
      const isKnown = (node: Node): boolean =>
        namesIn([node]).every((name) => counters.includes(name)) || isConstant([node]);
      if (!first || target[0].text === '{' || !isWholeOrFixedPart(first)) exclude(targets);
      else if (isClocked && operator.text === '<=')
        writtenAt[isConstant(first.selects) ? 'constant' : 'variable'].add(first.name);
      else if (!isPlainInitial || !/^<?=$/.test(operator.text) || ![...first.selects, ...value].every(isKnown))
        exclude(targets);
    }
  }

  function readItem(item: Construct): void {
    if (isProcedural(item)) {
      readProcess(item);
      return;
    }
    for (const { value } of instancesOf(item).flatMap(({ ports }) => ports)) {
      exclude(targetsIn(value).filter(({ selects }) => isConstant(selects)));
    }
    if (/^(assign|and|nand|or|nor|xor|xnor|not|buf|bufif[01]|notif[01])$/.test(item.head[0]?.text)) {
      const reads = item.head[0].text === 'assign' && !item.head.some(({ text }) => text === ',');
      const end = reads ? item.head.findIndex(({ text }) => text === '=') : undefined;
      for (const name of namesIn(item.head.slice(0, end))) excluded.add(name);
    }
    for (const { name, value } of declaredBy(item)) if (value) excluded.add(nameOf(name));
    item.body.forEach(readItem);
  }

  unit.body.forEach(readItem);
  for (const name of writtenAt.constant) if (!writtenAt.variable.has(name)) excluded.add(name);
  return excluded;
}
