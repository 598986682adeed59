/** Goes through one module or package, and rewrites each item and statement whose meaning Yosys would change. */
import { quoted } from '../../report.ts';
import {
  asOne,
  CASES,
  type Construct,
  checkIn,
  declaredName,
  isProcedural,
  isSubroutine,
  parseConstructs,
  simple,
  takesOne,
} from '../syntax/constructs.ts';
import {
  allItemsOf,
  type Binding,
  constantsOf,
  type Declaration,
  declarationsOf,
  declaredBy,
  directionOf,
  everyDeclaration,
  hasWord,
  instancesOf,
  isParameter,
  itemsOf,
  listsOf,
  namesDeclaredIn,
  portsOf,
} from '../syntax/declarations.ts';
import { code, holding, inside, joined, type Node, nameOf, namesIn, split } from '../syntax/tokens.ts';
import { hasUnknownDigit, rewriteLabels } from './cases.ts';
import { Casts, withConstantCasts } from './casts.ts';
import { hasChecks, rewriteCheck } from './checks.ts';
import { onOneWire, warnOfTiming } from './events.ts';
import { writeInFunction } from './function-writes.ts';
import { NEVER, ONE } from './markers.ts';
import { arraysAsRegisters } from './memories.ts';
import type { Notes } from './notes.ts';
import { assignmentIn, soleReference, targetsIn } from './references.ts';
import { withChecksApart } from './reset-blocks.ts';
import { Selects } from './selects.ts';
import type { Shape, Shapes } from './shapes.ts';
import { Signals } from './signals.ts';
import { boundedLoop } from './sizes.ts';

export interface DesignFacts {
  readonly shapes: Shapes;
  /** The ports of each module, by its name. */
  readonly ports: ReadonlyMap<string, readonly Declaration[]>;
  /** Those of the packages. */
  readonly constants: ReadonlyMap<string, readonly Node[] | undefined>;
  readonly hasUnknownParameters: boolean;
  readonly notes: Notes;
}

interface Where {
  /** The process or subroutine, if any. */
  readonly procedure?: Construct;
  readonly isInGenerate: boolean;
  /** How often the loops around this place repeat it, as far as that is known. */
  readonly rounds: readonly Node[];
}

const GATES = /^(n?and|n?or|xn?or|not|buf|(buf|not)if[01])$/;

const dependsOnWidth = (nodes: readonly Node[]): boolean =>
  nodes.some(
    (node) =>
      /^([-+*/%~]|\*\*|~\^|\^~|<<<?|>>>?)$/.test(node.text) || (node.text === '(' && dependsOnWidth(inside(node))),
  );

export function rewriteUnit(unit: Construct, facts: DesignFacts): Construct[] {
  const rewriter = new UnitRewriter(unit, facts);
  return rewriter.rewrite().map((rewritten) => withConstantCasts(rewritten, rewriter.signOfType));
}

class UnitRewriter {
  readonly signOfType: (name: Node) => '$signed' | '$unsigned' | undefined;
  private readonly constants: ReadonlyMap<string, readonly Node[] | undefined>;
  private readonly shapeOf: (name: string, isMember: boolean) => Shape;
  private readonly selects: Selects;
  private readonly casts: Casts | undefined;
  private readonly signalNames: ReadonlySet<string>;
  private readonly signals: Signals;
  private readonly asRegisters: ReadonlySet<string>;
  private readonly read = (expression: readonly Node[]): Node[] => this.selects.read(expression);

  constructor(
    private readonly unit: Construct,
    private readonly facts: DesignFacts,
  ) {
    this.constants = new Map([...facts.constants, ...constantsOf(unit)]);
    const names = everyDeclaration(unit).map(({ name }) => nameOf(name));
    this.signalNames = new Set(names.filter((name) => !this.constants.has(name)));
    this.shapeOf = facts.shapes.within(unit);
    const parameters = [
      ...declarationsOf(inside(listsOf(unit).parameters)),
      ...itemsOf(unit).flatMap(declaredBy).filter(isParameter),
    ];
    const fixed = new Set([...facts.constants.keys(), ...parameters.map(({ name }) => nameOf(name))]);
    const inner = new Set(names);
    for (const name of namesDeclaredIn(unit)) inner.delete(name);
    const isType = (name: Node): boolean =>
      !inner.has(nameOf(name)) &&
      !this.constants.has(nameOf(name)) &&
      facts.shapes.namedBy({ type: [name] })?.unpacked === 0;
    this.signOfType = (name) => {
      if (!isType(name)) return undefined;
      return facts.shapes.namedBy({ type: [name] })?.isSigned ? '$signed' : '$unsigned';
    };
    this.casts = unit.keyword === 'module' ? new Casts(fixed, isType) : undefined;
    this.selects = new Selects(this.shapeOf, this.constants, this.casts);
    this.asRegisters = arraysAsRegisters(unit, this.shapeOf, (nodes) => this.selects.isConstant(nodes));
    this.signals = new Signals(unit, facts.shapes, this.asRegisters, facts.notes);
  }

  rewrite(): Construct[] {
    const { unit } = this;
    const v = code(unit.head[0] ?? unit.attributes[0]);
    const rewritten = this.construct(unit, { isInGenerate: false, rounds: v`1` });
    if (unit.keyword !== 'module') return rewritten;
    const ports = declarationsOf(inside(listsOf(unit).ports)).flatMap((port) => this.signals.companionOf(port));
    const own = simple(v`wire ${ONE} = 1'b1; wire ${NEVER} = 1'b0;`);
    return rewritten.map((module) => ({
      ...module,
      head: this.signals.header(module),
      body: [own, ...ports, ...module.body, ...(this.casts?.functions ?? [])],
    }));
  }

  private construct(construct: Construct, where: Where): Construct[] {
    const { keyword, attributes, head } = construct;
    if (keyword === 'specify') return [];
    if (checkIn(construct)) return this.check(construct, where);
    if (keyword === 'simple') return where.procedure ? this.statement(construct, where) : this.item(construct, where);
    if (isProcedural(construct)) {
      const merged = onOneWire(construct);
      if (merged) return [merged[0], ...this.construct(merged[1], where)];
      warnOfTiming(construct, (name) => this.signalNames.has(name), this.facts.notes);
      // Yosys refuses a variable that these leave unassigned, where the language has it keep its value.
      // Nor does it know a label after `endfunction`.
      const plain = /^always_(comb|latch)$/.test(keyword) ? code(head[0])`always @*` : head;
      const parts = withChecksApart({ ...construct, head: plain, tail: construct.tail.slice(0, 1) }, this.facts.notes);
      return parts.map((part) => this.withBody(part, { ...where, procedure: construct }));
    }
    if (keyword === 'for') {
      const isFixed = (nodes: readonly Node[]): boolean => namesIn(nodes).every((name) => this.constants.get(name));
      const loop = boundedLoop(construct, where.rounds, isFixed, this.facts.notes);
      return [this.withBody({ ...construct, head: loop.head }, { ...where, rounds: loop.rounds })];
    }
    if (!where.procedure || !(keyword === 'if' || CASES.has(keyword))) return [this.withBody(construct, where)];
    const context = { constants: this.constants, mayBeUnknown: this.facts.hasUnknownParameters, read: this.read };
    const body = construct.body.map((arm) =>
      arm.keyword === 'arm' && !hasUnknownDigit(head)
        ? { ...arm, head: rewriteLabels(keyword, arm.head, context) }
        : arm,
    );
    const kept = attributes.filter(
      (attribute) => !namesIn([attribute]).some((name) => /^(full|parallel)_case$/.test(name)),
    );
    const held = keyword === 'if' ? undefined : this.selects.held(inside(head[1]));
    const tested = held ? [head[0], holding(head[1], held.name)] : this.read(head);
    const rewritten = this.withBody({ ...construct, attributes: kept, head: tested, body }, where);
    if (!held) return [rewritten];
    return [{ keyword: 'begin', attributes: [], head: held.start, body: [rewritten], tail: code(head[0])`end` }];
  }

  private withBody(construct: Construct, outer: Where): Construct {
    const { keyword, head } = construct;
    const isGenerate = !outer.procedure && /^(begin|for|if|else|arm)$/.test(keyword);
    const where = { ...outer, isInGenerate: outer.isInGenerate || isGenerate };
    const marker = (): Construct => simple(code(head[0])`wire ${ONE} = 1'b1;`);
    const body = construct.body.flatMap((child) => {
      const rewritten = this.construct(child, where);
      if (!takesOne(construct)) return rewritten;
      const isScope = isGenerate && !/^(begin|if|else|case)$/.test(child.keyword) && hasChecks(child);
      return asOne(isScope ? [marker(), ...rewritten] : rewritten, head[0]);
    });
    return {
      ...construct,
      body: isGenerate && keyword === 'begin' && hasChecks(construct) ? [marker(), ...body] : body,
    };
  }

  private check(construct: Construct, where: Where): Construct[] {
    const place = { isInGenerate: where.isInGenerate, isInProcess: where.procedure !== undefined };
    const { check, actions = [] } = rewriteCheck(construct, place, this.read, this.facts.notes);
    return [check, ...parseConstructs(actions).flatMap((action) => this.construct(action, where))];
  }

  private statement(construct: Construct, where: Where): Construct[] {
    const { procedure } = where;
    const { head } = construct;
    const assignment = assignmentIn(head);
    if (!assignment) {
      if (declaredBy(construct).length > 0)
        return procedure && isSubroutine(procedure) ? [construct] : this.item(construct, where);
      return [{ ...construct, head: this.call(head) }];
    }
    const { target, operator } = assignment;
    const v = code(operator);
    let value = this.read(assignment.value);
    // Yosys fills an idle write port with `x`. Behind a multiplexer, the user's own `x` can be told from those.
    const [{ name = '' } = {}] = targetsIn(target);
    const isPort = operator.text === '<=' && this.shapeOf(name, false).unpacked > 0 && !this.asRegisters.has(name);
    if (isPort && procedure?.keyword !== 'initial') value = v`${ONE} ? (${value}) : 1'sb0`;
    const inFunction =
      procedure?.keyword === 'function' && writeInFunction(procedure, assignment, value, this.selects, this.shapeOf);
    const written = inFunction || this.selects.write(assignment, value);
    return [{ ...construct, head: written ?? (value.length > 0 ? v`${target} ${operator} ${value};` : head) }];
  }

  /** A statement that assigns nothing itself, such as a call of a task. */
  private call(head: readonly Node[]): readonly Node[] {
    const task = allItemsOf(this.unit).find((item) => item.keyword === 'task' && declaredName(item) === head[0]?.text);
    if (!task || head[1]?.text !== '(') return this.read(head);
    const ports = portsOf(task);
    const rewritten = split(inside(head[1])).map((argument, at) => {
      if (!ports[at] || !hasWord(ports[at], 'output', 'inout')) return this.read(argument);
      const reference = soleReference(argument);
      if (reference && this.selects.needsGuard(reference) && !this.selects.isConstant(reference.selects)) {
        const message = `a task's output to ${quoted(reference.name)} may wrap round where its index is out of range`;
        this.facts.notes.warning(argument[0], message);
      }
      return argument;
    });
    return head.with(1, holding(head[1], joined(rewritten, head[1])));
  }

  private item(construct: Construct, where: Where): Construct[] {
    const { head } = construct;
    const declarations = declaredBy(construct);
    if (declarations.length > 0) return this.declaration(construct, declarations, where);
    if (head[0]?.text === 'assign') return [{ ...construct, head: this.rightSides(head) }];
    const isGate = GATES.test(head[0]?.text);
    if (!isGate && instancesOf(construct).length === 0) return [construct];
    const isTerminals = (node: Node, at: number): boolean => node.text === '(' && head[at - 1].text !== '#';
    return [
      { ...construct, head: head.map((node, at) => (isTerminals(node, at) ? this.connections(head[0], node) : node)) },
    ];
  }

  /** What an output is connected to has constant indices, and must stay something that can be driven. */
  private connections(type: Node, list: Node): Node {
    const ports = this.facts.ports.get(nameOf(type));
    const bindings = split(inside(list));
    const isInput = (name: Binding['name'], at: number): boolean => {
      if (GATES.test(type.text)) return /^(not|buf)$/.test(type.text) ? at === bindings.length - 1 : at > 0;
      const port = name === undefined ? ports?.[at] : ports?.find((each) => nameOf(each.name) === name);
      return port !== undefined && directionOf(port) === 'input';
    };
    const rewritten = bindings.map((nodes, at) =>
      isInput(nodes[0]?.text === '.' && nodes[1] ? nameOf(nodes[1]) : undefined, at)
        ? this.input(nodes, !GATES.test(type.text))
        : nodes,
    );
    return holding(list, joined(rewritten, list));
  }

  /**
   * An expression is worked out in the width of its port. Yosys looks that width up only if it meets an unsized
   * literal, so it is given one that changes nothing.
   */
  private input(binding: readonly Node[], isPort: boolean): Node[] {
    const isNamed = binding[0]?.text === '.';
    const value = isNamed ? inside(binding[2]) : binding;
    if (!isPort || !dependsOnWidth(value)) return this.read(binding);
    const sized = code(value[0])`(${this.read(value)}) << '0`;
    return isNamed ? [...binding.slice(0, 2), holding(binding[2], sized)] : sized;
  }

  private rightSides(head: readonly Node[]): Node[] {
    const entries = split(head).map((entry) => {
      const start = entry.findIndex(({ text }) => text === '=') + 1;
      return start === 0 ? entry : [...entry.slice(0, start), ...this.read(entry.slice(start))];
    });
    return joined(entries, head[0]);
  }

  private declaration(construct: Construct, declarations: readonly Declaration[], where: Where): Construct[] {
    const [first] = declarations;
    if (isParameter(first) || hasWord(first, 'typedef', 'genvar') || this.unit.keyword !== 'module') return [construct];
    const guarded = { ...construct, head: this.rightSides(construct.head) };
    const place = { isLocal: where.procedure !== undefined, isInGenerate: where.isInGenerate };
    return this.signals.declare(guarded, declaredBy(guarded), place);
  }
}
