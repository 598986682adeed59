/** How many dimensions a name has. Scopes are not told apart: a name has the most that any of its declarations gives. */
import type { Construct } from '../syntax/constructs.ts';
import { type Declaration, declarationsOf, everyDeclaration, hasWord } from '../syntax/declarations.ts';
import { inside, isName, type Node, nameOf, split } from '../syntax/tokens.ts';

export interface Shape {
  readonly unpacked: number;
  readonly packed: number;
  /** Each packed range reads `[N:0]`. Yosys gets selects from other ranges wrong. */
  readonly endsAtZero: boolean;
  readonly isStruct?: boolean;
}

export const UNKNOWN_SHAPE: Shape = { unpacked: 0, packed: 1, endsAtZero: false };

const endsAtZero = (range: Node): boolean => inside(range).at(-1)?.text === '0' && inside(range).at(-2)?.text === ':';

function merged(one: Shape, other: Shape = one): Shape {
  return {
    unpacked: Math.max(one.unpacked, other.unpacked),
    packed: Math.max(one.packed, other.packed),
    endsAtZero: one.endsAtZero && other.endsAtZero,
    isStruct: one.isStruct || other.isStruct,
  };
}

export class Shapes {
  private readonly types = new Map<string, Shape>();
  private readonly signedTypes = new Set<string>();
  private readonly twoStateTypes = new Set<string>();
  private readonly anywhere = new Map<string, Shape>();

  constructor(design: readonly Construct[]) {
    for (const declaration of design.flatMap(everyDeclaration)) {
      this.enter(hasWord(declaration, 'typedef') ? this.types : this.anywhere, declaration);
      if (hasWord(declaration, 'typedef') && this.isTwoState(declaration))
        this.twoStateTypes.add(nameOf(declaration.name));
      const isSigned =
        hasWord(declaration, 'signed', 'int', 'integer', 'byte', 'shortint', 'longint') ||
        this.namedBy(declaration)?.isSigned;
      if (isSigned && hasWord(declaration, 'typedef') && !hasWord(declaration, 'unsigned'))
        this.signedTypes.add(nameOf(declaration.name));
    }
  }

  /** A name after a dot may be declared in any module or type. */
  within(unit: Construct): (name: string, isMember: boolean) => Shape {
    const own = new Map<string, Shape>();
    for (const declaration of everyDeclaration(unit)) this.enter(own, declaration);
    return (name, isMember) => (isMember ? undefined : own.get(name)) ?? this.anywhere.get(name) ?? UNKNOWN_SHAPE;
  }

  /** An enum with no base type is an `int`, and a struct has two states if all its members do. */
  isTwoState(declaration: Declaration): boolean {
    const { type } = declaration;
    const list = type.findIndex(({ text }) => text === '{');
    if (hasWord(declaration, 'struct', 'union'))
      return split(inside(type[list]), ';')
        .flatMap(declarationsOf)
        .every((member) => this.isTwoState(member));
    return (
      type[list - 1]?.text === 'enum' ||
      hasWord(declaration, 'bit', 'byte', 'shortint', 'int', 'longint') ||
      type.some((node) => this.twoStateTypes.has(nameOf(node)))
    );
  }

  /** The type of a `typedef` that the declaration uses. */
  namedBy({ type }: Pick<Declaration, 'type'>): (Shape & { readonly isSigned: boolean }) | undefined {
    const name = type.find((node) => isName(node) && this.types.has(nameOf(node)));
    const shape = name && this.types.get(nameOf(name));
    return shape && { ...shape, isSigned: this.signedTypes.has(nameOf(name)) };
  }

  of(declaration: Declaration): Shape {
    const { type, unpacked } = declaration;
    const named = this.namedBy(declaration);
    const ranges = type.filter(({ text }) => text === '[');
    const isStruct = hasWord(declaration, 'struct', 'union');
    return {
      unpacked: unpacked.length + (named?.unpacked ?? 0),
      packed: ranges.length + (named?.packed ?? Number(isStruct)),
      endsAtZero: ranges.every(endsAtZero) && (named?.endsAtZero ?? true),
      isStruct: isStruct || named?.isStruct,
    };
  }

  private enter(table: Map<string, Shape>, declaration: Declaration): void {
    const name = nameOf(declaration.name);
    // A member of an interface is declared with its whole path, and used by its last name too.
    for (const key of [name, name.slice(name.lastIndexOf('.') + 1)])
      table.set(key, merged(this.of(declaration), table.get(key)));
  }
}
