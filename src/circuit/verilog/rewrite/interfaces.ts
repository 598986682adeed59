/**
 * Yosys passes an interface's signals around, but drops its ports and its logic. So an instance of an interface is
 * written out in its module, and so are the declarations alone for a port of that type. Flattening
 * then joins the two, signal by signal, which needs no directions.
 */
import { quoted } from '../../report.ts';
import {
  asOne,
  type Construct,
  declaredName,
  descendants,
  isSubroutine,
  nodesOf,
  parseConstructs,
  simple,
  takesOne,
} from '../syntax/constructs.ts';
import {
  allItemsOf,
  boundTo,
  type Declaration,
  DIRECTIONS,
  declarationsOf,
  declaredBy,
  directionOf,
  hasWord,
  type Instance,
  instancesOf,
  isParameter,
  listsOf,
  NETS,
  parametersOf,
  portsOf,
} from '../syntax/declarations.ts';
import {
  code,
  escaped,
  holding,
  inside,
  isName,
  joined,
  type Node,
  nameOf,
  namesIn,
  OURS,
  split,
} from '../syntax/tokens.ts';
import { HAS_INITIAL, LINK, SELF } from './markers.ts';
import { underHolder } from './members.ts';
import type { Notes } from './notes.ts';

/** The value of an interface's parameter, where the interface is known under the name `holder`. */
const parameterName = (holder: Node, parameter: Node): string =>
  escaped(`${OURS}${nameOf(holder)}$${nameOf(parameter)}`);
const linkName = (port: Node): string => escaped(LINK + nameOf(port));

export function lowerInterfaces(design: readonly Construct[], notes: Notes): Construct[] {
  if (!design.some(({ keyword }) => keyword === 'interface')) return [...design];
  const lowering = new Lowering(design, notes);
  return design.flatMap((unit) =>
    unit.keyword === 'interface' ? [] : unit.keyword === 'module' ? lowering.module(unit) : unit,
  );
}

class Lowering {
  private readonly interfaces = new Map<string, Construct>();
  private readonly modules = new Map<string, Construct>();
  /** The interfaces and generic ports that are being worked out, to catch one that leads back to itself. */
  private readonly open = new Set<object>();

  constructor(
    design: readonly Construct[],
    private readonly notes: Notes,
  ) {
    for (const unit of design) {
      if (unit.keyword === 'interface') this.interfaces.set(declaredName(unit), unit);
      if (unit.keyword === 'module') this.modules.set(declaredName(unit), unit);
    }
  }

  module(unit: Construct): Construct {
    const links = portsOf(unit).flatMap((port) => {
      const type = this.typeOfPort(unit, port);
      return type ? { name: port.name, type, port } : [];
    });
    const isLink = (name: Node | undefined): boolean => links.some((link) => link.name.text === name?.text);
    const list = listsOf(unit).ports;
    const isAnsi = declarationsOf(inside(list))[0]?.type.length > 0;
    const entries = split(inside(list)).map((entry) => {
      const name = declarationsOf(entry)[0]?.name;
      return isLink(name) ? code(name)`${isAnsi ? 'input wire' : ''} ${linkName(name)}` : entry;
    });
    const copies = links.flatMap(({ name, type, port }) => {
      if (port.unpacked.length > 0) this.notes.error(name, 'an array of interfaces is not supported as a port');
      const declarations = underHolder(name, onlyDeclarations(this.contentsOf(type, name)));
      return code(name)`${isAnsi ? '' : `input wire ${linkName(name)};`} ${this.parametersFor(type, name, 'parameter')}
        ${declarations}`;
    });
    const head = unit.head.map((node) => (node === list ? holding(node, joined(entries, node)) : node));
    const own = unit.body.filter((item) => !isLink(declaredBy(item)[0]?.name));
    const lowered: Construct = { ...unit, head, body: [...parseConstructs(copies), ...this.items(own)] };
    return links.reduce((result, { name, type }) => withOwnParameters(result, name, parametersOf(type)), lowered);
  }

  /** The interface that a port stands for, if any. A generic port has that of the module's instances. */
  private typeOfPort(unit: Construct, port: Declaration): Construct | undefined {
    if (port.type[0]?.text !== 'interface') return port.type[0] && this.interfaces.get(nameOf(port.type[0]));
    if (this.open.has(port.name)) return undefined;
    this.open.add(port.name);
    const place = portsOf(unit).findIndex(({ name }) => name === port.name);
    const types = new Set<Construct | undefined>();
    for (const parent of this.modules.values()) {
      const instances = allItemsOf(parent).flatMap(instancesOf);
      for (const { ports } of instances.filter(({ type }) => nameOf(type) === declaredName(unit))) {
        const actual = boundTo(ports, port.name, place)?.[0]?.text;
        const local = instances.find(({ name }) => name.text === actual);
        const passed = portsOf(parent).find(({ name }) => name.text === actual);
        types.add(local ? this.interfaces.get(nameOf(local.type)) : passed && this.typeOfPort(parent, passed));
      }
    }
    this.open.delete(port.name);
    const [type] = types;
    if (!type || types.size > 1)
      this.notes.error(
        port.name,
        `the generic port ${quoted(nameOf(port.name))} needs one interface in all instances; name it`,
      );
    return type;
  }

  private items(items: readonly Construct[]): Construct[] {
    return items.flatMap((item) => {
      const instances = instancesOf(item);
      if (instances.length > 0) return instances.flatMap((instance) => this.instance(instance, item));
      const body = takesOne(item)
        ? item.body.map((child) => asOne(this.items([child]), item.head[0]))
        : this.items(item.body);
      return { ...item, body };
    });
  }

  private instance(instance: Instance, item: Construct): Construct[] {
    const type = this.interfaces.get(nameOf(instance.type));
    if (type) return parseConstructs(this.inlined(instance, type));
    const module = this.modules.get(nameOf(instance.type));
    const ports = module ? portsOf(module) : [];
    if (!module || !ports.some((port) => this.typeOfPort(module, port)))
      return instancesOf(item)[0].name === instance.name ? [item] : [];

    const v = code(instance.name);
    const own = parametersOf(module);
    const parameters = instance.parameters.map(({ name, value, nodes }, at) =>
      name === undefined && own[at] ? v`.${own[at].name}(${value})` : [...nodes],
    );
    const connections = ports.map((port, at) => {
      const actual = boundTo(instance.ports, port.name, at) ?? [];
      const linked = this.typeOfPort(module, port);
      if (!linked) return v`.${port.name}(${actual})`;
      const path =
        actual.at(-2)?.text === '.' && hasModport(linked, actual[actual.length - 1]) ? actual.slice(0, -2) : actual;
      const last = path.findLastIndex(isName);
      if (last < 0) {
        this.notes.error(instance.name, `the interface port ${quoted(nameOf(port.name))} is not connected`);
        return v`.${linkName(port.name)}()`;
      }
      for (const { name } of parametersOf(linked)) {
        parameters.push(
          v`.${parameterName(port.name, name)}(${path.slice(0, last)} ${parameterName(path[last], name)})`,
        );
      }
      return v`.${linkName(port.name)}(${path}.${SELF})`;
    });
    const unknown = instance.ports.filter(({ name }, at) =>
      name === undefined ? at >= ports.length : name !== '*' && !ports.some((port) => nameOf(port.name) === name),
    );
    const list = joined([...connections, ...unknown.map(({ nodes }) => nodes)], instance.name);
    const head = v`${instance.type} #(${joined(parameters, instance.name)}) ${instance.name} ${instance.unpacked} (${list});`;
    return [simple(head, item.attributes)];
  }

  private inlined(instance: Instance, type: Construct): Node[] {
    const { name, unpacked } = instance;
    const v = code(name);
    const counter = escaped(`${OURS}${nameOf(name)}`);
    const scope = unpacked.length > 0 ? v`${name}[${counter}]` : [name];
    const connections = portsOf(type).flatMap((port, at) => {
      const actual = boundTo(instance.ports, port.name, at);
      if (!actual) return [];
      const direction = directionOf(port);
      const own = v`${scope}.${port.name}`;
      if (direction === 'input') {
        // The elements of an array share a connection that is as wide as the port.
        const isShared = v`$bits({${actual}}) <= $bits({${own}})`;
        const slice = v`{${actual}} >> $bits({${own}}) * ${placeInArray(unpacked[0] ?? name, counter)}`;
        return v`assign ${own} = ${unpacked.length > 0 ? v`${isShared} ? (${actual}) : ${slice}` : actual};`;
      }
      if (direction === 'output' && unpacked.length === 0) return v`assign ${actual} = ${own};`;
      this.notes.error(
        port.name,
        `the port ${quoted(nameOf(port.name))} of an interface must be an input, or an output of a single instance`,
      );
      return [];
    });
    for (const { name: port, nodes } of instance.ports) {
      if (port !== undefined && port !== '*' && !portsOf(type).some((each) => nameOf(each.name) === port))
        this.notes.error(nodes[0], `the interface ${quoted(declaredName(type))} has no port ${quoted(port)}`);
    }
    const parameters = this.parametersFor(type, name, 'localparam', instance);
    const contents = this.contentsOf(type, name);
    if (unpacked.length === 0) return v`${parameters} ${underHolder(name, contents)} ${connections}`;
    const block = v`begin : ${name} ${nodesOf(contents)} end`;
    const [left, right] = boundsOf(unpacked[0]);
    const loop = v`for (genvar ${counter} = ${left} < ${right} ? ${left} : ${right};
      ${counter} <= (${left} < ${right} ? ${right} : ${left}); ${counter} = ${counter} + 1)`;
    return v`${parameters} ${loop} ${block} ${loop} begin : ${escaped(`${OURS}${nameOf(name)}$ports`)} ${connections} end`;
  }

  /** They stand outside the block, where the names in an instance's values mean what they should. */
  private parametersFor(type: Construct, holder: Node, keyword: string, instance?: Instance): Node[] {
    const parameters = parametersOf(type);
    const own = new Map(
      [...declarationsOf(inside(listsOf(type).parameters)), ...type.body.flatMap(declaredBy)]
        .filter(
          (each) =>
            each.value &&
            (isParameter(each) || each.type.length === 0 || parameters.some(({ name }) => name === each.name)),
        )
        .map((each) => [each.name.text, each]),
    );
    const renamed = (nodes: readonly Node[]): Node[] =>
      nodes.flatMap((node) => {
        const known = own.get(node.text);
        if (!known) return holding(node, renamed(inside(node)));
        own.delete(node.text);
        const isSettable = parameters.some(({ name }) => name === known.name);
        const result = isSettable
          ? code(node)`${parameterName(holder, node)}`
          : code(node)`(${renamed(known.value ?? [])})`;
        own.set(node.text, known);
        return result;
      });
    return parameters.flatMap(({ name, type: declared, value = [] }, at) => {
      const given = instance && boundTo(instance.parameters, name, at);
      const range = renamed(declared.filter(({ text }) => text !== 'parameter'));
      return code(holder)`${keyword} ${range} ${parameterName(holder, name)} = ${given ?? renamed(value)};`;
    });
  }

  /** The items of an interface's block: its parameters, its ports as plain signals, and its body. */
  private contentsOf(type: Construct, holder: Node): Construct[] {
    if (this.open.has(type)) {
      this.notes.error(holder, `the interface ${quoted(declaredName(type))} contains itself`);
      return [];
    }
    const v = code(holder);
    const settable = new Set(parametersOf(type).map(({ name }) => name));
    const initialised = new Set(
      descendants(type.body).flatMap((item) => (item.keyword === 'initial' ? namesIn(nodesOf([item])) : [])),
    );
    const redeclared = (declaration: Declaration, isInHeader = false): Node[] => {
      const { name, unpacked, value } = declaration;
      const kept = declaration.type.filter(
        ({ text }) => !DIRECTIONS.has(text) && !/^(parameter|localparam)$/.test(text),
      );
      if (isInHeader || isParameter(declaration))
        return v`localparam ${kept} ${name} = ${settable.has(name) ? parameterName(holder, name) : (value ?? [])};`;
      const isTyped = kept.some((node) => isName(node) && node.text !== 'signed');
      return v`${isTyped ? '' : 'wire'} ${kept} ${name} ${unpacked} ${value ? v`= ${value}` : ''};`;
    };
    const { parameters, ports } = listsOf(type);
    const header = [
      ...declarationsOf(inside(parameters)).flatMap((each) => redeclared(each, true)),
      ...declarationsOf(inside(ports)).flatMap((each) => (each.type.length > 0 ? redeclared(each) : [])),
    ];
    const body = type.body.flatMap((item): Construct[] => {
      const declarations = declaredBy(item);
      const [first] = declarations;
      if (item.head[0]?.text === 'modport' && namesOfExpressions(item).length > 0)
        this.notes.error(namesOfExpressions(item)[0], 'an expression in a modport is not supported');
      if (item.head[0]?.text === 'modport') return [];
      return first && (isParameter(first) || directionOf(first))
        ? parseConstructs(declarations.flatMap((each) => redeclared(each)))
        : [item];
    });
    const marked = [...parseConstructs(header), ...body].map((item) => {
      const variables = declaredBy(item).filter(
        (each) => !isParameter(each) && !hasWord(each, 'typedef', 'genvar', ...NETS),
      );
      const hasInitial = variables.some(({ name, value }) => value || initialised.has(nameOf(name)));
      // Only the words of an array, and no memory with ports, can be joined across modules.
      const marks = `mem2reg${hasInitial ? `, ${HAS_INITIAL}` : ''}`;
      return variables.length > 0 ? { ...item, attributes: [...item.attributes, ...v`(* ${marks} *)`] } : item;
    });
    this.open.add(type);
    const items = this.items(marked);
    this.open.delete(type);
    return [simple(v`wire ${SELF};`), ...items];
  }
}

const modportsOf = ({ body }: Construct): Construct[] => body.filter(({ head }) => head[0]?.text === 'modport');
const hasModport = (type: Construct, name: Node): boolean =>
  modportsOf(type).some(({ head }) => head.some(({ text }) => text === name.text));
const namesOfExpressions = ({ head }: Construct): Node[] => head.flatMap(inside).filter(({ text }) => text === '.');

/** Of `[left:right]`, or of `[size]`. */
function boundsOf(range: Node): [Node[], Node[]] {
  const v = code(range);
  const [left = [], right] = split(inside(range), ':');
  return right ? [v`(${left})`, v`(${right})`] : [v`0`, v`((${left}) - 1)`];
}

/** How far an element is from the right end, which takes the lowest bits of a connection. */
function placeInArray(range: Node, counter: string): Node[] {
  const [, right] = boundsOf(range);
  return code(range)`(${counter} > ${right} ? ${counter} - ${right} : ${right} - ${counter})`;
}

/** The items with all that drives or checks a signal left out. */
function onlyDeclarations(items: readonly Construct[]): Construct[] {
  return items.flatMap((item): Construct | Construct[] => {
    const declarations = declaredBy(item);
    const [first] = declarations;
    if (isSubroutine(item) || item.head[0]?.text === 'import' || (first && isParameter(first))) return item;
    if (first) {
      const names = declarations.map(({ name, unpacked }) => [name, ...unpacked]);
      const attributes = item.attributes.filter((attribute) => !namesIn([attribute]).some((name) => /^any/.test(name)));
      return simple(
        code(first.name)`${first.type.filter(({ text }) => text !== 'rand')} ${joined(names, first.name)};`,
        attributes,
      );
    }
    if (!/^(begin|generate|for|if|else|case|arm)$/.test(item.keyword)) return [];
    const body = takesOne(item)
      ? item.body.map((child) => asOne(onlyDeclarations([child]), item.head[0]))
      : onlyDeclarations(item.body);
    return { ...item, body };
  });
}

/** With `port.W` as the module's own parameter, since a header is read before the block that declares it. */
function withOwnParameters(construct: Construct, port: Node, parameters: readonly Declaration[]): Construct {
  const replaced = (nodes: readonly Node[]): Node[] => {
    const result: Node[] = [];
    for (let at = 0; at < nodes.length; at++) {
      const isMember = nodes[at].text === port.text && nodes[at + 1]?.text === '.' && nodes[at - 1]?.text !== '.';
      if (isMember && parameters.some(({ name }) => name.text === nodes[at + 2]?.text)) {
        result.push(...code(nodes[at])`${parameterName(port, nodes[at + 2])}`);
        at += 2;
      } else result.push(holding(nodes[at], replaced(inside(nodes[at]))));
    }
    return result;
  };
  const body = construct.body.map((child) => withOwnParameters(child, port, parameters));
  return { ...construct, head: replaced(construct.head), body };
}
