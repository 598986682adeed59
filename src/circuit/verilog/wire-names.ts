import type { BusRange, SourcePosition } from '../circuit.ts';
import type { Place } from './draft.ts';
import type { VerilogSources } from './sources.ts';
import { type Bit, bitName, digitOf, type YosysModule } from './yosys-json.ts';

export interface NamedBit extends Place {
  /** The name of its whole wire. */
  readonly wire: string;
  /** Orders bits as the source declares them, with those of an instance at the place of the instance. */
  readonly rank: readonly number[];
}

export function compareRanks(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((part, index) => part !== b[index]);
  return at < 0 ? a.length - b.length : a[at] - (b[at] ?? -Infinity);
}

/** What the source calls each bit of a flattened module. */
export class WireNames {
  readonly bits = new Map<number, NamedBit>();
  readonly buses: BusRange[] = [];
  private readonly initialValues = new Map<Bit, 0 | 1>();
  /** From a bit to one that is assigned from it. */
  private readonly copies = new Map<Bit, Bit>();

  constructor(
    private readonly module: YosysModule,
    private readonly sources: VerilogSources,
  ) {
    for (const [name, wire] of Object.entries(module.netnames)) {
      const position = sources.positionOf(wire.attributes.src);
      const isUsers =
        !wire.hide_name && !name.includes('$func$') && module.cells[name.replace(/_EN$/, '')]?.type !== '$check';
      const indices = [...name.matchAll(/\[(\d+)\]/g)].map((match) => Number(match[1]));
      const rank = [...this.rankOf(name, position), ...indices];
      if (isUsers && wire.bits.length > 1) {
        const { offset: low = 0, upto } = wire;
        const high = low + wire.bits.length - 1;
        this.buses.push({ name, left: upto ? low : high, right: upto ? high : low });
      }
      wire.bits.forEach((bit, index) => {
        const initial = digitOf(wire.attributes.init, index);
        if (initial === '0' || initial === '1') this.initialValues.set(bit, initial === '1' ? 1 : 0);
        if (typeof bit !== 'number' || !isUsers) return;
        this.bits.set(bit, { name: bitName(name, wire, index), wire: name, position, rank: [...rank, index] });
      });
    }
    for (const { type, connections } of Object.values(module.cells)) {
      if (type === '$_BUF_' && connections.A && connections.Y) this.copies.set(connections.A[0], connections.Y[0]);
    }
  }

  of(bit: Bit): NamedBit | undefined {
    return typeof bit === 'number' ? this.bits.get(bit) : undefined;
  }

  /** Its own name, or that of the net which is assigned from it. */
  ofCopy(bit: Bit): NamedBit | undefined {
    return this.of(bit) ?? this.of(this.copies.get(bit) ?? 'x');
  }

  initialValueOf(bit: Bit): 0 | 1 | undefined {
    return this.initialValues.get(bit);
  }

  /** The line and column of each instance on the way to a flattened name, and then its own. */
  rankOf(name: string, position: SourcePosition): number[] {
    const rank: number[] = [];
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      const scope = this.module.cells[name.slice(0, dot)];
      if (scope?.type !== '$scopeinfo') continue;
      const { line, column } = this.sources.positionOf(scope.attributes.cell_src);
      rank.push(line, column, ...[...name.slice(0, dot).matchAll(/\[(\d+)\]/g)].map((match) => Number(match[1])));
    }
    return [...rank, position.line, position.column];
  }
}
