/**
 * Blocks, auxiliary variables and lemmas as the text of options. Semicolons or line ends part the blocks or
 * clauses; spaces, commas or `|` part the names in one; `!` negates. A bus stands for its bits. A name with any
 * of those signs is written as a JSON string, and `@12` is node 12 of the graph, for a gate that has no name.
 * The blocks after a lone `+` are repairs, which come after the fixpoint of those before it.
 */

import { type Circuit, isNegated, type Literal, latchOf, literalOf, nodeCount, nodeOf } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { Names } from '../circuit/properties/names.ts';
import { quoted, Report } from '../circuit/report.ts';
import { unquote } from '../circuit/unquote.ts';
import { codedVariableOf } from '../circuit/variables.ts';
import type { Clause } from '../machine/state-set.ts';
import { UsageError } from '../support/usage-error.ts';
import { type Block, blockOf, isGate, membersOf, type Plan } from './plan.ts';

const TOKEN = /[;\n]|!?"(?:[^"\\]|\\.)*"|[^\s,;|]+/g;
const PLAIN_NAME = /^(?!auto$|none$|\+$)[^\s,;|"!@][^\s,;|"]*$/;

interface Mention {
  readonly name: string;
  readonly literal: Literal;
}

/** The text of the blocks before the `+`, and of those after it. */
export function splitAtRepairs(blocks: string): [string, string] {
  const plus = [...blocks.matchAll(TOKEN)].find(([token]) => token === '+')?.index ?? blocks.length;
  return [blocks.slice(0, plus).trim(), blocks.slice(plus + 1).trim()];
}

export class PlanText {
  private readonly names: Names;
  private readonly byNode = new Map<number, Mention>();

  constructor(private readonly circuit: Circuit) {
    this.names = new Names(circuit);
    for (const signal of [...circuit.latches, ...circuit.nets]) {
      const isOwnName = this.names.find(signal.name)?.[0] === signal.literal;
      if (isOwnName && !this.byNode.has(nodeOf(signal.literal))) this.byNode.set(nodeOf(signal.literal), signal);
    }
  }

  /** A gate among a block's names is an auxiliary variable of that block. */
  parseBlocks(text: string, option = 'blocks'): Block[] {
    return this.parse(text, option).map((mentions) => {
      for (const { name, literal } of mentions) {
        const [input] = combinationalCone(this.circuit, [literal]).inputs;
        if (input === undefined) continue;
        const cause = `depends on the input ${quoted(this.circuit.inputs[input].name)}`;
        throw new UsageError(`option "${option}" names ${quoted(name)}, which ${cause}; it must read latches alone`);
      }
      return blockOf(
        this.circuit,
        mentions.map(({ literal }) => literal),
      );
    });
  }

  parseAuxiliary(text: string): Literal[] {
    return [...new Set(this.parseBlocks(text, 'auxiliary').flatMap((block) => membersOf(this.circuit, block)))];
  }

  parseClauses(text: string): Clause[] {
    const latchLiteral = ({ name, literal }: Mention): Literal => {
      if (!isGate(this.circuit, literal) && latchOf(this.circuit, literal) >= 0) return literal;
      throw new UsageError(`option "clauses" names ${quoted(name)}, which is no latch`);
    };
    return this.parse(text, 'clauses').map((mentions) => mentions.map(latchLiteral));
  }

  printBlocks(blocks: readonly Block[]): string {
    return blocks.map((block) => this.printMembers(membersOf(this.circuit, block))).join('; ');
  }

  /** A model's variable stands for its bits, if all are among them. */
  printMembers(members: readonly Literal[]): string {
    const names = new Set(members.map((literal) => this.nameOf(literal)));
    const words = members.map((literal) => {
      const variable = codedVariableOf(this.circuit, this.nameOf(literal));
      const isWhole = variable?.bits.every((bit) => names.has(bit)) && PLAIN_NAME.test(variable.name);
      return variable && isWhole ? variable.name : this.print(literal, false);
    });
    return [...new Set(words)].join(' ');
  }

  printClauses(clauses: readonly Clause[]): string {
    return clauses.map((clause) => clause.map((literal) => this.print(literal, true)).join(' | ')).join('; ');
  }

  /** The option values that put exactly this plan in force. */
  optionsFor({ blocks, clauses }: Plan): { blocks: string; auxiliary: string; clauses: string } {
    return { blocks: this.printBlocks(blocks), auxiliary: 'none', clauses: this.printClauses(clauses) };
  }

  /** As the user knows it, without quotes or sign. */
  nameOf(literal: Literal): string {
    return this.byNode.get(nodeOf(literal))?.name ?? `@${nodeOf(literal)}`;
  }

  private print(literal: Literal, isSigned: boolean): string {
    const signal = this.byNode.get(nodeOf(literal));
    const name = this.nameOf(literal);
    const sign = isSigned && isNegated(literal) !== isNegated(signal?.literal ?? 0) ? '!' : '';
    return sign + (signal && !PLAIN_NAME.test(name) ? JSON.stringify(name) : name);
  }

  private parse(text: string, option: string): Mention[][] {
    const groups: Mention[][] = [[]];
    for (const token of text.match(TOKEN) ?? []) {
      if (token === ';' || token === '\n') groups.push([]);
      else groups[groups.length - 1].push(...this.resolve(token, option));
    }
    return groups.filter((group) => group.length > 0);
  }

  private resolve(token: string, option: string): Mention[] {
    const sign = token.startsWith('!') ? 1 : 0;
    const word = token.slice(sign);
    const name = unquote(word, `option "${option}"`);
    const node = /^@\d+$/.test(word) ? Number(word.slice(1)) : Infinity;
    const literals = node < nodeCount(this.circuit) ? [literalOf(node)] : this.names.find(name);
    if (literals) return literals.map((literal) => ({ name, literal: literal ^ sign }));
    const hint = new Report().suggest(name, this.names.all);
    throw new UsageError(`option "${option}" names ${quoted(name)}, which is no latch or net of this circuit${hint}`);
  }
}
