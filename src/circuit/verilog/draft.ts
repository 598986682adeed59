/**
 * A design as gates over placeholders. Yosys lists its cells in no order, and a word may feed itself without
 * any bit doing so, so each bit is first a placeholder, and its driver is noted when its cell comes.
 */
import type { Assertion } from '../assertions/assertion.ts';
import { HIGH, type Literal, LOW, type Reset, type SourcePosition } from '../circuit.ts';
import { LimitedBuilder } from '../model/limited-builder.ts';
import type { NamedBit } from './wire-names.ts';
import type { Bit } from './yosys-json.ts';

export interface Place {
  readonly name: string;
  readonly position: SourcePosition;
}

export interface Edge {
  /** Where the clock comes from, through assignments and ports. */
  readonly bit: Bit;
  readonly literal: Literal;
  readonly rising: boolean;
  /** Where it stands for several edges, any of which counts. */
  readonly parts?: readonly Edge[];
  readonly position: SourcePosition;
}

export type Clock = Edge | 'level' | 'global';

export interface Register extends Place {
  readonly kind: 'register';
  next: Literal;
  readonly reset: Reset;
  /** One that Yosys made, or a block's scratch variable, is a latch only if something reads it. */
  readonly optional: boolean;
  /** Sorts the latches as the source declares them. */
  readonly rank: readonly number[];
  /** A memory may have several. One that suits any clock has none. */
  readonly clocks?: readonly Clock[];
  /** Under free clocks: the register whose value of the step before this one is. */
  readonly holds?: string;
  /** Under free clocks: it has some other value of the step before. */
  readonly isSample?: boolean;
}

export type Source =
  | Register
  | (Place & { readonly kind: 'input' | 'free' })
  | { readonly kind: 'logic'; readonly literal: Literal; readonly position: SourcePosition };

export interface Placeholder {
  readonly literal: Literal;
  /** The Yosys bit that it stands for, if any. */
  readonly bit?: number;
  /** None if it is undriven, and several if it is driven more than once. */
  readonly sources: Source[];
}

export type CheckRole = 'bad' | 'constraint' | 'cover';

export interface Check extends Place {
  readonly role: CheckRole;
  readonly literal: Literal;
  readonly clocks: readonly Clock[];
}

export class Draft {
  /** Its inputs are the placeholders, in order. */
  readonly builder = new LimitedBuilder('draft');
  readonly placeholders: Placeholder[] = [];
  readonly inputs: Placeholder[] = [];
  readonly outputs: (Place & { readonly literal: Literal })[] = [];
  readonly checks: Check[] = [];
  /** The concurrent ones, whose monitors are added to the finished circuit. */
  readonly assertions: (Assertion<Literal> & Pick<Check, 'clocks'>)[] = [];
  /** The result of each operator and branch, at its place in the source. */
  readonly expressions: { readonly literal: Literal; readonly position: SourcePosition }[] = [];
  /** Named signals that are no bits of Yosys's: those of memories. */
  readonly nets: (NamedBit & { readonly literal: Literal })[] = [];
  private readonly byBit = new Map<number, Placeholder>();

  /** `simplify` gives the constant that a bit is known to be, or else the bit. */
  constructor(readonly simplify: (bit: Bit) => Bit) {}

  of(bit: number): Placeholder {
    const placeholder = this.byBit.get(bit) ?? this.add(bit, []);
    this.byBit.set(bit, placeholder);
    return placeholder;
  }

  /** `position` is where the bit is used, which is all that can be told of an `x`. */
  literalOf(used: Bit, position: SourcePosition): Literal {
    const bit = this.simplify(used);
    if (typeof bit === 'number') return this.of(bit).literal;
    return bit === '0' ? LOW : bit === '1' ? HIGH : this.unknown(position);
  }

  unknown(position: SourcePosition): Literal {
    return this.internal({ kind: 'free', name: `x$${position.line}`, position });
  }

  /** A signal that is no bit of Yosys's. */
  internal(source: Source): Literal {
    return this.add(undefined, [source]).literal;
  }

  drive(bit: Bit, source: Source): void {
    if (typeof bit === 'number') this.of(bit).sources.push(source);
  }

  private add(bit: number | undefined, sources: Source[]): Placeholder {
    const placeholder = { literal: this.builder.input(''), bit, sources };
    this.placeholders.push(placeholder);
    return placeholder;
  }
}
