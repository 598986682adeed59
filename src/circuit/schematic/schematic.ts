/** Which parts a schematic shows: all of a small circuit, and of a large one those nearest to some nets. */
import type { Circuit, Signal } from '../circuit.ts';
import type { Part, Parts } from './part.ts';
import { RecoveredParts } from './recovered-parts.ts';
import { writtenParts } from './written-parts.ts';

/** How many of a chosen net's readers are drawn. */
const MAX_READERS = 8;

/** Nets by name, or the key of a part, which may have no name. */
export type Centre = readonly string[] | number;

export interface Schematic {
  /** Every pin reads one of these. */
  readonly parts: readonly Part[];
  /** How many the whole circuit has, stubs aside. */
  readonly total: number;
  readonly isWhole: boolean;
}

export class SchematicSource {
  private readonly parts: Parts;
  private readonly keys: number[] = [];
  /** The outputs and properties. */
  private readonly ends: Part[] = [];

  constructor(private readonly circuit: Circuit) {
    this.parts = circuit.nets.some(({ driver }) => driver) ? writtenParts(circuit) : new RecoveredParts(circuit);
    for (let key = 0; key < this.parts.size; key++) if (this.parts.has(key)) this.keys.push(key);
    const badNames = new Set(circuit.bad.map(({ name }) => name));
    const roles: Record<string, readonly Signal[]> = {
      bad: circuit.bad,
      output: circuit.outputs.filter(({ name }) => !badNames.has(name)),
      constraint: circuit.constraints,
      justice: circuit.justice.flatMap(({ literals, ...rest }) => literals.map((literal) => ({ ...rest, literal }))),
      fairness: circuit.fairness,
      cover: circuit.covers,
    };
    for (const [type, signals] of Object.entries(roles)) {
      for (const { name, literal, position } of signals) {
        const pin = this.parts.pinFor(name, literal);
        if (pin)
          this.ends.push({
            key: this.parts.size + this.ends.length,
            type,
            label: name,
            nets: [name],
            literal,
            position,
            pins: [pin],
          });
      }
    }
  }

  /** About `limit` parts, stubs included: those that read the centre, and then, breadth first, those that it reads. */
  around(centre: Centre, limit: number): Schematic {
    const total = this.keys.length + this.ends.length;
    if (total <= limit)
      return { parts: [...this.keys.map((key) => this.parts.part(key)), ...this.ends], total, isWhole: true };

    const centres = new Set(this.keysAt(centre).slice(0, Math.ceil(limit / 4)));
    const shown = new Set(centres);
    const drawn = new Map<number, Part>();
    const draw = (part: Part): boolean => {
      const unseen = new Set([part.key, ...part.pins.map((pin) => pin.part)].filter((key) => !shown.has(key)));
      if (!centres.has(part.key) && unseen.size > 0 && shown.size + unseen.size > limit) return false;
      for (const key of unseen) shown.add(key);
      drawn.set(part.key, part);
      return true;
    };
    for (const key of [...centres, ...this.readersOf(centres)]) draw(this.parts.part(key));
    const queue = new Set(centres);
    for (const key of queue) {
      const part = this.parts.part(key);
      // What feeds another latch belongs to the cycle before, so the cone stops there.
      if ((part.type === 'DFF' && !centres.has(key)) || !draw(part)) continue;
      for (const pin of part.pins) queue.add(pin.part);
    }
    const parts = [...shown].map((key) => drawn.get(key) ?? asStub(this.parts.part(key)));
    const ends = this.ends.filter(({ pins }) => drawn.has(pins[0].part)).slice(0, MAX_READERS);
    return { parts: [...parts, ...ends], total, isWhole: false };
  }

  /** With no centre given, the first property or latch. */
  private keysAt(centre: Centre): number[] {
    const { nets, latches, bad } = this.circuit;
    if (typeof centre === 'number' && centre < this.parts.size && this.parts.has(centre)) return [centre];
    const wanted = new Set(typeof centre === 'number' ? [] : centre);
    const keysOf = (signals: readonly Signal[]): number[] =>
      signals.flatMap(({ name, literal }) => this.parts.pinFor(name, literal)?.part ?? []);
    const found = keysOf([...nets, ...bad].filter(({ name }) => wanted.has(name)));
    if (found.length > 0) return [...new Set(found)];
    return [keysOf([...bad.slice(0, 1), ...latches.slice(0, 1)])[0] ?? this.ends[0]?.pins[0].part ?? this.keys[0]];
  }

  private readersOf(keys: ReadonlySet<number>): number[] {
    const readers: number[] = [];
    for (const key of this.keys) {
      if (readers.length < MAX_READERS && this.parts.part(key).pins.some(({ part }) => keys.has(part)))
        readers.push(key);
    }
    return readers;
  }
}

function asStub(part: Part): Part {
  return part.pins.length === 0 ? part : { ...part, type: 'stub', pins: [] };
}
