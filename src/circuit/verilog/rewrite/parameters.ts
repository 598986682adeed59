/** Parameters that are set from outside. The value takes the place of the default, and so has the type that it would in an instance. */
import { quoted, quotedList } from '../../report.ts';
import type { ParameterSetting } from '../project.ts';
import { type Construct, declaredName } from '../syntax/constructs.ts';
import { parametersOf } from '../syntax/declarations.ts';
import { code, holding, inside, type Node, nameOf, tokensOf } from '../syntax/tokens.ts';
import type { Notes } from './notes.ts';

/** `tops` are the modules that may be the top. */
export function setParameters(
  design: readonly Construct[],
  settings: readonly ParameterSetting[],
  tops: readonly string[],
  { report }: Notes,
): Construct[] {
  const units = [...design];
  for (const { module = tops.length === 1 ? tops[0] : undefined, name, value, position } of settings) {
    const at = units.findIndex((unit) => unit.keyword === 'module' && declaredName(unit) === module);
    if (module === undefined || at < 0) {
      const cause = module ? `there is no module ${quoted(module)}` : `--top must choose among ${quotedList(tops)}`;
      report.error(position, `the parameter ${quoted(name)} cannot be set: ${cause}`);
      continue;
    }
    const parameters = parametersOf(units[at]);
    const names = parameters.map((each) => nameOf(each.name));
    const parameter = parameters[names.indexOf(name)];
    const nodes = parameter ? code(parameter.name)`${value}` : [];
    if (!parameter) {
      const known = names.length > 0 ? `; it has ${quotedList(names)}` : '';
      report.error(position, `the module ${quoted(module)} has no parameter ${quoted(name)} to set${known}`);
    } else if (!isExpression(nodes))
      report.error(position, `${quoted(value)} is no value for the parameter ${quoted(name)}`);
    else units[at] = withDefault(units[at], parameter.name, nodes);
  }
  return units;
}

const isExpression = (nodes: readonly Node[]): boolean =>
  nodes.length > 0 &&
  nodes.every(({ kind, text }) => kind === 'group' || !/^[,()[\]{}]$/.test(text)) &&
  tokensOf(nodes).every(({ kind, text }) => kind !== 'directive' && text !== ';' && text !== '"');

function withDefault(construct: Construct, name: Node, value: readonly Node[]): Construct {
  const replaced = (nodes: readonly Node[]): Node[] => {
    const at = nodes.indexOf(name);
    if (at < 0) return nodes.map((node) => (node.text === '(' ? holding(node, replaced(inside(node))) : node));
    const end = nodes.findIndex(({ text }, place) => place > at && (text === ',' || text === ';'));
    return code(name)`${nodes.slice(0, at + 1)} = (${value}) ${end < 0 ? '' : nodes.slice(end)}`;
  };
  const body = construct.body.map((child) => withDefault(child, name, value));
  return { ...construct, head: replaced(construct.head), body };
}
