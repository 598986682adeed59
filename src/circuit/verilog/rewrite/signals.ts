/** Declarations of vectors and arrays, in forms whose selects Yosys gets right. */
import { quoted } from '../../report.ts';
import { type Construct, simple, tokensIn } from '../syntax/constructs.ts';
import { type Declaration, declarationsOf, hasWord, listsOf, NETS } from '../syntax/declarations.ts';
import {
  code,
  escaped,
  holding,
  inside,
  joined,
  type Node,
  nameOf,
  namesIn,
  nest,
  OURS,
  split,
} from '../syntax/tokens.ts';
import { TWO_STATE } from './markers.ts';
import type { Notes } from './notes.ts';
import type { Shapes } from './shapes.ts';
import { companionOf } from './sizes.ts';

export interface Place {
  readonly isLocal: boolean;
  /** There Yosys uses a signal before it has worked out a named type, or several packed ranges. */
  readonly isInGenerate: boolean;
}

export class Signals {
  constructor(
    private readonly unit: Construct,
    private readonly shapes: Shapes,
    private readonly asRegisters: ReadonlySet<string>,
    private readonly notes: Notes,
  ) {}

  declare(construct: Construct, declarations: readonly Declaration[], place: Place): Construct[] {
    const arrays = declarations.filter((each) => this.shapes.of(each).unpacked > 0);
    const isMemory = (each: Declaration): boolean =>
      !this.asRegisters.has(nameOf(each.name)) && !hasWord(each, ...NETS);
    const hasPorts = arrays.length > 0 && arrays.every(isMemory) && !namesIn(construct.attributes).includes('mem2reg');
    const [first] = declarations;
    const attributes = [
      ...construct.attributes,
      ...(hasPorts ? code(first.name)`(* nomem2reg *)` : []),
      ...this.marksOf(first),
    ];
    const types = declarations.map((each) => this.typeFor(each, place));
    const heads = declarations.map(({ name, type, unpacked, value }, at) => {
      const v = code(name);
      return v`${types[at]?.type ?? type} ${name} ${unpacked} ${value ? v`= ${value}` : ''};`;
    });
    const isSettled = (each: Declaration, at: number): boolean =>
      !place.isInGenerate || types[at] !== undefined || (this.shapes.of(each).packed < 2 && !this.shapes.namedBy(each));
    return [
      ...types.flatMap((each) => (each?.before ? simple(each.before) : [])),
      ...(types.some((each) => each) ? heads : [construct.head]).map((head) => simple(head, attributes)),
      ...declarations.filter(isSettled).flatMap((each) => this.companionOf(each, place.isLocal)),
    ];
  }

  /** The header of a module, with the marks of its ports. */
  header({ head }: Construct): Node[] {
    const { ports } = listsOf(this.unit);
    const marked = (entry: Node[]): Node[] => [
      ...declarationsOf(entry).flatMap((port) => this.marksOf(port)),
      ...entry,
    ];
    return head.map((node) => (node === ports ? holding(node, joined(split(inside(node)).map(marked), node)) : node));
  }

  private marksOf(declaration: Declaration): Node[] {
    const isVariable = !hasWord(declaration, 'input', 'inout', ...NETS);
    return isVariable && this.shapes.isTwoState(declaration) ? code(declaration.name)`(* ${TWO_STATE} *)` : [];
  }

  companionOf(declaration: Declaration, isLocal = false): Construct[] {
    const nodes = companionOf(declaration, this.shapes.of(declaration), isLocal, this.notes);
    return nodes.length > 0 ? [simple(nodes)] : [];
  }

  /** Another type for the words of an array, if they need one. */
  private typeFor(declaration: Declaration, { isInGenerate }: Place): { type: Node[]; before?: Node[] } | undefined {
    const { type, name } = declaration;
    const { unpacked, packed, endsAtZero } = this.shapes.of(declaration);
    if (unpacked === 0 || packed > 1) return undefined;
    const v = code(name);
    const named = this.shapes.namedBy(declaration);
    // Yosys forgets the range of a word that it reads at a variable index, and takes it to end at 0. It does keep the
    // ranges of a word of two dimensions, so such a word gets a second, of one bit.
    if (!endsAtZero && !named && !isInGenerate) return { type: v`${type} [0:0]` };
    if (!endsAtZero && this.hasSelectsInWords(name, unpacked)) {
      const message = `Yosys may misread a select from a word of ${quoted(nameOf(name))}; give the words a range that ends at 0`;
      this.notes.warning(name, message);
    }
    // Yosys drops the range of an array of structs.
    if (!(isInGenerate || named?.isStruct) || !named || named.unpacked > 0) return undefined;
    const word = escaped(`${OURS}word$${nameOf(name)}`);
    const keyword = hasWord(declaration, ...NETS) ? 'wire' : 'logic';
    return {
      before: v`${type} ${word};`,
      type: v`${keyword} ${named.isSigned ? 'signed' : ''} [$bits({${word}}) - 1:0]`,
    };
  }

  private hasSelectsInWords(name: Node, unpacked: number): boolean {
    const search = (nodes: readonly Node[]): boolean =>
      nodes.some((node, at) => {
        if (node.kind === 'group') return search(node.nodes);
        const selects = node.text === name.text ? nodes.slice(at + 1, at + unpacked + 2) : [];
        return selects.length > unpacked && selects.every(({ text }) => text === '[');
      });
    return search(nest(tokensIn([this.unit])));
  }
}
