import type { BusRange, SourcePosition } from '../circuit.ts';
import { ArrayShape, type Bounds } from './array-shape.ts';
import type { Place } from './draft.ts';
import { type FlatDesign, type FlatWire, indicesIn, type Scope } from './flatten.ts';
import type { Listing } from './listing.ts';
import { IS_NET, SHAPE_OF, TWO_STATE } from './rewrite/markers.ts';
import { OURS } from './syntax/tokens.ts';
import type { Wiring } from './wiring.ts';
import { type Bit, digitOf } from './yosys-json.ts';

export interface NamedBit extends Place {
  /** The name of its whole wire. */
  readonly wire: string;
  /** Orders bits as the source declares them, with those of an instance at the place of the instance. */
  readonly rank: readonly number[];
  readonly isAlias?: boolean;
}

export function compareRanks(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((part, index) => part !== b[index]);
  return at < 0 ? a.length - b.length : a[at] - (b[at] ?? -Infinity);
}

/** What the source calls each bit of a flat design. */
export class WireNames {
  readonly bits = new Map<number, NamedBit>();
  readonly buses: BusRange[] = [];
  /** By the array's whole name. */
  readonly arrays = new Map<string, ArrayShape>();
  /** The bits of arrays of variables, which keep their values even if nothing writes them. */
  readonly stored = new Set<Bit>();
  /** The bits of words that the source does not declare. */
  readonly madeUp = new Set<Bit>();
  private readonly wires = new Map<Bit, FlatWire>();
  private readonly twoState = new Set<Bit>();
  private readonly initialValues = new Map<Bit, 0 | 1>();
  /** From a bit to the user's first that is assigned from it. */
  private readonly copies = new Map<Bit, NamedBit>();

  constructor({ wires, cells }: FlatDesign, wiring: Wiring, listing: Listing) {
    for (const { name, scope, bits, attributes } of wires.filter((wire) => wire.name.includes(SHAPE_OF))) {
      const ranges = bits
        .map((bit) => wiring.rootOf(bit))
        .reverse()
        .join('');
      const shape = new ArrayShape(ranges, IS_NET in attributes, listing.positionOf(attributes.src));
      this.arrays.set(scope.prefix + name.replace(SHAPE_OF, ''), shape);
    }
    for (const wire of wires) this.enter(wire, listing.positionOf(wire.attributes.src));
    for (const { type, connections } of cells) {
      for (const [at, bit] of (type === '$_BUF_' && connections.A?.entries()) || []) {
        const copy = this.of(connections.Y?.[at] ?? 'x');
        if (copy && !this.copies.has(bit)) this.copies.set(bit, copy);
      }
    }
  }

  of(bit: Bit): NamedBit | undefined {
    return typeof bit === 'number' ? this.bits.get(bit) : undefined;
  }

  /** Its own name, or that of a net which is assigned from it. */
  ofCopy(bit: Bit): NamedBit | undefined {
    return this.of(bit) ?? this.copies.get(bit);
  }

  /** The user's wire or Yosys's own. */
  wireOf(bit: Bit): FlatWire | undefined {
    return this.wires.get(bit);
  }

  initialValueOf(bit: Bit): 0 | 1 | undefined {
    return this.initialValues.get(bit);
  }

  /** Its initial value, or else that of its type. */
  startOf(bit: Bit): 0 | 1 | undefined {
    return this.initialValues.get(bit) ?? (this.twoState.has(bit) ? 0 : undefined);
  }

  /** Notes a vector, and returns its bits, least significant first. */
  declare(scope: Scope, name: string, { left, right }: Bounds, position: SourcePosition): NamedBit[] {
    const wire = scope.prefix + name;
    const rank = [...scope.rank, position.line, position.column, ...indicesIn(name)];
    if (left !== right) this.buses.push({ name: wire, left, right });
    return Array.from({ length: Math.abs(left - right) + 1 }, (_, at) => ({
      name: left === 0 && right === 0 ? wire : `${wire}[${right + Math.sign(left - right) * at}]`,
      wire,
      position,
      rank: [...rank, at],
    }));
  }

  private enter(wire: FlatWire, position: SourcePosition): void {
    const { name, scope, bits, offset: low = 0, upto, isAlias } = wire;
    bits.forEach((bit, index) => {
      const initial = digitOf(wire.attributes.init, index);
      if (initial === '0' || initial === '1') this.initialValues.set(bit, initial === '1' ? 1 : 0);
      if (TWO_STATE in wire.attributes) this.twoState.add(bit);
      if (!this.wires.has(bit)) this.wires.set(bit, wire);
    });
    if (wire.hide_name || name.includes('$func$') || name.includes(OURS) || bits.length === 0) return;
    const [, stem, address] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
    const array = stem === undefined ? undefined : this.arrays.get(scope.prefix + stem);
    const selects = array?.selectsOf(Number(address));
    for (const bit of array && !array.isNet && selects ? bits : []) this.stored.add(bit);
    for (const bit of array && !selects ? bits : []) this.madeUp.add(bit);
    if (array && !selects) return;
    const high = low + bits.length - 1;
    const named = this.declare(
      scope,
      array ? stem + selects : name,
      array?.word ?? (upto ? { left: low, right: high } : { left: high, right: low }),
      position,
    );
    bits.forEach((bit, index) => {
      if (typeof bit === 'number') this.bits.set(bit, isAlias ? { ...named[index], isAlias } : named[index]);
    });
  }
}
