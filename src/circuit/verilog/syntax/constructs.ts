/**
 * The nesting of modules, items and statements. Expressions stay lists of nodes. Nothing is refused here: what makes no
 * sense is kept as it is, for Yosys to report.
 */
import { code, colonIn, isName, type Node, nameOf, type Token, tokensOf } from './tokens.ts';

/** It reads as its attributes, its head, its body and its tail, in that order. */
export interface Construct {
  /** The word that it begins with, such as `module`, `begin`, `if`, `else` or `@`; `arm` in a case; else `simple`. */
  readonly keyword: string;
  readonly attributes: readonly Node[];
  /** All of a simple construct, with its semicolon. */
  readonly head: readonly Node[];
  /** Of an `if`, its statement and then any `else`. Of a simple assertion, its action blocks. */
  readonly body: readonly Construct[];
  readonly tail: readonly Node[];
}

const words = (text: string): Set<string> => new Set(text.split(' '));

/** Those that have a header up to a semicolon, and end with `end` and their own keyword. */
const WITH_HEADER = words('module interface package function task checker');
/** Likewise, but with insides that are no constructs. */
const OPAQUE = words('specify property sequence clocking covergroup class');
export const PROCESSES = words('always always_ff always_comb always_latch initial final');
export const CASES = words('case casez casex');
export const CHECKS = words('assert assume cover restrict');
export const LOOPS = words('for while repeat foreach');
const CASE_PROMISES = words('unique unique0 priority');
const ENDS = words('end endcase endgenerate endmodule endinterface endpackage endfunction endtask endchecker');

export function parseConstructs(nodes: readonly Node[]): Construct[] {
  return new Parser(nodes).until('');
}

export const simple = (head: readonly Node[], attributes: readonly Node[] = []): Construct => ({
  keyword: 'simple',
  attributes,
  head,
  body: [],
  tail: [],
});

export function nodesOf(constructs: readonly Construct[], into: Node[] = []): Node[] {
  for (const { attributes, head, body, tail } of constructs) {
    for (const node of [...attributes, ...head]) into.push(node);
    nodesOf(body, into);
    into.push(...tail);
  }
  return into;
}

export const tokensIn = (constructs: readonly Construct[]): Token[] => tokensOf(nodesOf(constructs));

/** Each construct, and then those inside it. */
export function descendants(constructs: readonly Construct[], into: Construct[] = []): Construct[] {
  for (const construct of constructs) {
    into.push(construct);
    descendants(construct.body, into);
  }
  return into;
}

export const isSubroutine = ({ keyword }: Construct): boolean => keyword === 'function' || keyword === 'task';
export const isProcedural = (construct: Construct): boolean =>
  PROCESSES.has(construct.keyword) || isSubroutine(construct);

/** The name of a module, interface, package, function or task. */
export function declaredName({ keyword, head }: Construct): string {
  const names = head.filter((node) => isName(node) && node.text !== 'automatic' && node.text !== 'static');
  const name = keyword === 'function' || keyword === 'task' ? names.at(-1) : names[1];
  return name ? nameOf(name) : '';
}

/** The label and keyword of an assertion, and what follows them. */
export function checkIn({ keyword, head }: Construct): { label?: string; word: Node; rest: Node[] } | undefined {
  const at = head[1]?.text === ':' ? 2 : 0;
  if (keyword !== 'simple' || !CHECKS.has(head[at]?.text)) return undefined;
  return { label: at > 0 ? nameOf(head[0]) : undefined, word: head[at], rest: head.slice(at + 1) };
}

/** Whether the construct takes exactly one statement or item, so that several need a `begin` around them. */
export const takesOne = ({ keyword }: Construct): boolean =>
  !WITH_HEADER.has(keyword) && !CASES.has(keyword) && keyword !== 'begin' && keyword !== 'generate';

export function block(body: readonly Construct[], at: Node): Construct {
  return { keyword: 'begin', attributes: [], head: code(at)`begin`, body, tail: code(at)`end` };
}

/** Several constructs where the grammar has room for one. */
export const asOne = (constructs: readonly Construct[], at: Node): Construct =>
  constructs.length === 1 ? constructs[0] : block(constructs, at);

/** With each item, in generate blocks too, replaced by what `rewrite` makes of it, if anything. */
export function withItems(outer: Construct, rewrite: (item: Construct) => Construct[] | undefined): Construct {
  const body = outer.body.flatMap((item) => {
    const items = rewrite(item) ?? [isProcedural(item) ? item : withItems(item, rewrite)];
    return takesOne(outer) ? asOne(items, outer.head[0]) : items;
  });
  return { ...outer, body };
}

class Parser {
  private at = 0;

  constructor(private readonly nodes: readonly Node[]) {}

  until(end: string, parse = (): Construct => this.construct()): Construct[] {
    const list: Construct[] = [];
    while (this.at < this.nodes.length && this.peek() !== end) list.push(parse());
    return list;
  }

  private peek(ahead = 0): string {
    return this.nodes[this.at + ahead]?.text ?? '';
  }

  private take(count: number): Node[] {
    const taken = this.nodes.slice(this.at, this.at + count);
    this.at += taken.length;
    return taken;
  }

  /** A keyword, with the label that may follow it. */
  private labelled(): Node[] {
    return this.take(this.peek(1) === ':' ? 3 : 1);
  }

  private through(last: string): Node[] {
    let count = 1;
    while (this.at + count < this.nodes.length && this.peek(count - 1) !== last) {
      if (last === ';' && ENDS.has(this.peek(count))) break;
      count++;
    }
    return this.take(count);
  }

  private construct(): Construct {
    const attributes: Node[] = [];
    while (this.peek() === '(*') attributes.push(...this.take(1));
    // They promise which branches are taken, and change nothing in what those do. Yosys would act on the promise.
    if (CASE_PROMISES.has(this.peek()) && (this.peek(1) === 'if' || CASES.has(this.peek(1)))) this.take(1);
    const keyword = this.peek();
    const made = (head: Node[], body: Construct[], tail: Node[] = []): Construct => ({
      keyword,
      attributes,
      head,
      body,
      tail,
    });
    if (WITH_HEADER.has(keyword) && !this.isGenericPort())
      return made(this.header(), this.until(`end${keyword}`), this.labelled());
    if (keyword === 'begin') return made(this.labelled(), this.until('end'), this.labelled());
    if (keyword === 'generate') return made(this.take(1), this.until('endgenerate'), this.take(1));
    if (CASES.has(keyword))
      return made(
        this.take(2),
        this.until('endcase', () => this.arm()),
        this.take(1),
      );
    if (keyword === 'if') return made(this.take(2), [this.construct(), ...this.otherwise()]);
    if (PROCESSES.has(keyword) || keyword === 'forever') return made(this.take(1), [this.construct()]);
    if (LOOPS.has(keyword) || keyword === '@' || keyword === '#') return made(this.take(2), [this.construct()]);
    if (CHECKS.has(this.peek(this.peek(1) === ':' ? 2 : 0))) return this.check(attributes);
    if (this.nodes[this.at]?.kind === 'directive' || ENDS.has(keyword)) return simple(this.take(1), attributes);
    const opaque = this.opaque();
    return opaque ? { ...made(opaque.head, []), keyword: opaque.keyword } : simple(this.through(';'), attributes);
  }

  private isGenericPort(): boolean {
    return this.peek() === 'interface' && this.peek(1) === '.';
  }

  /** A module's imports come before its ports, each with a semicolon of its own. */
  private header(): Node[] {
    const head = this.through(';');
    if (!head.some(({ text }) => text === 'import')) return head;
    while (this.peek() === 'import') head.push(...this.through(';'));
    return [...head, ...this.through(';')];
  }

  private opaque(): { keyword: string; head: Node[] } | undefined {
    const skip = this.peek() === 'default' || this.peek() === 'global' ? 1 : 0;
    const keyword = this.peek(skip);
    const next = this.nodes[this.at + skip + 1];
    if (!OPAQUE.has(keyword) || !(keyword === 'specify' || isName(next) || next?.text === '@')) return undefined;
    // `default clocking name;` only refers to a block.
    if (skip > 0 && this.peek(3) === ';' && isName(next)) return { keyword, head: this.through(';') };
    const head = this.through(keyword === 'covergroup' ? 'endgroup' : `end${keyword}`);
    return { keyword, head: this.peek() === ':' ? [...head, ...this.take(2)] : head };
  }

  private otherwise(): Construct[] {
    if (this.peek() !== 'else') return [];
    return [{ keyword: 'else', attributes: [], head: this.take(1), body: [this.construct()], tail: [] }];
  }

  private arm(): Construct {
    const isDefault = this.peek() === 'default';
    const length = isDefault ? (this.peek(1) === ':' ? 2 : 1) : colonIn(this.nodes, this.at) + 1 - this.at;
    if (length <= 0) return simple(this.through(';'));
    return { keyword: 'arm', attributes: [], head: this.take(length), body: [this.construct()], tail: [] };
  }

  private check(attributes: Node[]): Construct {
    let count = this.peek(1) === ':' ? 3 : 1;
    if (['property', 'sequence', 'final'].includes(this.peek(count))) count += 1;
    else if (this.peek(count) === '#') count += 2;
    if (this.peek(count) !== '(' || this.peek(count + 1) === ';') return simple(this.through(';'), attributes);
    // An action calls a task or has a block. Anything else is a forgotten semicolon.
    const action = this.peek(count + 1);
    if (!/^(else|begin|\$\w+)$/.test(action)) return simple(this.through(';'), attributes);
    const head = this.take(count + 1);
    return {
      ...simple(head, attributes),
      body: [...(action === 'else' ? [] : [this.construct()]), ...this.otherwise()],
    };
  }
}
