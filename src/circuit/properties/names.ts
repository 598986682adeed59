/** What the words of a property mean: nets, variables, their values, buses, slices of buses and numbers. */
import { groupIntoBuses, splitBitName } from '../buses.ts';
import { type Circuit, HIGH, type Literal, LOW } from '../circuit.ts';
import type { Variable } from '../variables.ts';

/** Least significant first. */
export type Bits = readonly Literal[];

export class Names {
  private readonly bits = new Map<string, Bits>();
  private readonly variables = new Map<string, Variable>();
  /** The symbolic values of the enumerations. */
  private readonly symbols = new Set<string>();

  constructor(circuit: Circuit) {
    const { nets, inputs, latches, outputs, bad, constraints, fairness, covers } = circuit;
    for (const signals of [latches, inputs, nets, outputs, bad, constraints, fairness, covers]) {
      for (const { name, literal } of signals) if (!this.bits.has(name)) this.bits.set(name, [literal]);
    }
    for (const variable of circuit.variables ?? []) {
      this.variables.set(variable.name, variable);
      this.bits.set(
        variable.name,
        variable.bits.flatMap((bit) => this.bits.get(bit) ?? []),
      );
      for (const value of variable.type.kind === 'enumeration' ? variable.type.values : []) {
        if (typeof value === 'string') this.symbols.add(value);
      }
    }
    const names = circuit.variables ? [] : [...this.bits.keys()];
    const taken = new Set(names);
    for (const bus of groupIntoBuses(names, circuit)) {
      const stem = splitBitName(names[bus.bits[0]])?.stem;
      if (stem === undefined || taken.has(stem)) continue;
      const lower = this.bits.get(stem) ?? [];
      this.bits.set(stem, [...lower, ...bus.bits.flatMap((bit) => this.bits.get(names[bit]) ?? [])]);
    }
  }

  get all(): string[] {
    if (this.variables.size === 0) return [...this.bits.keys()];
    const bits = new Set([...this.variables.values()].flatMap((variable) => variable.bits));
    const own = [...this.bits.keys()].filter((name) =>
      this.variables.has(name) ? this.variable(name)?.role !== 'auxiliary' : !bits.has(name) && !/^\$| /.test(name),
    );
    return [...own, ...this.symbols];
  }

  variable(name: string): Variable | undefined {
    return this.variables.get(name);
  }

  /** Whether it is a name that `find` knows, or a value of an enumeration. */
  has(name: string): boolean {
    return this.symbols.has(name) || this.find(name) !== undefined;
  }

  /** A net, a bus, or a slice such as `q[7:4]`, whose right index is the least significant. */
  find(name: string): Bits | undefined {
    const slice = /^(.+)\[(-?\d{1,9}):(-?\d{1,9})\]$/s.exec(name);
    if (!slice || this.bits.has(name)) return this.bits.get(name);
    const [first, last] = [Number(slice[2]), Number(slice[3])];
    const bits: Literal[] = [];
    for (let index = Math.min(first, last); index <= Math.max(first, last); index++) {
      const bit = this.bits.get(`${slice[1]}[${index}]`);
      if (!bit) return undefined;
      bits.push(bit[0]);
    }
    return first >= last ? bits : bits.reverse();
  }
}

const RADIX_PREFIXES: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };
const MAX_NUMBER_WIDTH = 65_536;

/** `10`, `0xa`, `0b1010`, `4'd10`, `true` or `false`. Undefined for any other word, or a number too large for its width. */
export function numberBits(word: string): Bits | undefined {
  const lower = word.toLowerCase();
  if (lower === 'true' || lower === 'false') return [lower === 'true' ? HIGH : LOW];
  const sized = /^(\d*)'([bodh])(\w+)$/.exec(lower);
  const digits = (sized ? RADIX_PREFIXES[sized[2]] + sized[3] : lower).replace(/(?<=.)_/g, '');
  if (!/^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(digits)) return undefined;
  const binary = BigInt(digits).toString(2);
  const width = sized?.[1] ? Number(sized[1]) : binary.length;
  if (width < binary.length || width > MAX_NUMBER_WIDTH) return undefined;
  return [...binary.padStart(width, '0')].reverse().map((digit) => (digit === '1' ? HIGH : LOW));
}
