import type { BusRange, Circuit } from './circuit.ts';
import { type Variable, variableOfNet } from './variables.ts';

export interface Bus {
  /** `q`, or `q[5:2]` for a part of it. */
  readonly name: string;
  /** Indices into the list of names, least significant first. */
  readonly bits: number[];
  /** Undefined for a single bit. */
  readonly range?: BusRange;
  /** The typed variable that has just these bits. `valueText` says what they stand for. */
  readonly variable?: Variable;
}

type Declarations = Pick<Circuit, 'buses' | 'variables'>;

const rangesByName = new WeakMap<readonly BusRange[], Map<string, BusRange>>();

/** `q[3]` is bit 3 of `q`. */
export function splitBitName(name: string): { stem: string; index: number } | undefined {
  const match = name.endsWith(']') ? /^(.+)\[(-?\d{1,9})\]$/s.exec(name) : null;
  return match ? { stem: match[1], index: Number(match[2]) } : undefined;
}

/** `q[3]` with `$past` is `q$past[3]`, so that the bits still make a bus. */
export function withSuffix(name: string, suffix: string): string {
  const part = splitBitName(name);
  return part ? `${part.stem}${suffix}[${part.index}]` : name + suffix;
}

export function declaredRange({ buses }: Declarations, name: string): BusRange | undefined {
  if (!buses) return undefined;
  const ranges = rangesByName.get(buses) ?? new Map(buses.map((range) => [range.name, range]));
  rangesByName.set(buses, ranges);
  return ranges.get(name);
}

/** As in `[0:7]`, where the highest index is the least significant. */
export const isAscending = (range: BusRange | undefined): boolean => range !== undefined && range.left < range.right;

/**
 * Gathers `q[0]` to `q[7]` into the bus `q`, in order of first appearance, and in the direction that `circuit` declares.
 * Where bits are missing, each unbroken part is a bus of its own. Any other name is a bus of one, as is a bit with no
 * neighbours, or one whose stem is itself among the names.
 * The bits of a model's variable are that variable, and those of an auxiliary one are left out.
 */
export function groupIntoBuses(names: readonly string[], circuit: Declarations = {}): Bus[] {
  if (!circuit.variables) return groupByStem(names, circuit);
  const places = new Map(names.map((name, at) => [name, at]));
  const seen = new Set<Variable>();
  return names.flatMap((name, at): Bus[] => {
    const variable = variableOfNet(circuit, name);
    if (variable && (variable.role === 'auxiliary' || seen.has(variable))) return [];
    const bits = variable?.bits.flatMap((bit) => places.get(bit) ?? []);
    if (!variable || bits?.length !== variable.bits.length) return [{ name, bits: [at] }];
    seen.add(variable);
    const range = bits.length > 1 ? { name: variable.name, left: bits.length - 1, right: 0 } : undefined;
    return [{ name: variable.name, bits, range, variable }];
  });
}

function groupByStem(names: readonly string[], circuit: Declarations): Bus[] {
  const parts = names.map(splitBitName);
  const taken = new Set(names);
  const byStem = new Map<string, number[]>();
  const groups: number[][] = [];
  parts.forEach((part, at) => {
    const siblings = part && byStem.get(part.stem);
    if (siblings) siblings.push(at);
    else {
      const group = [at];
      groups.push(group);
      if (part && !taken.has(part.stem)) byStem.set(part.stem, group);
    }
  });
  const indexOf = (at: number): number => parts[at]?.index ?? 0;
  return groups.flatMap((group) => {
    const stem = parts[group[0]]?.stem ?? '';
    const declared = declaredRange(circuit, stem);
    const direction = isAscending(declared) ? -1 : 1;
    const runs: number[][] = [];
    for (const [place, bit] of group.sort((a, b) => direction * (indexOf(a) - indexOf(b))).entries()) {
      if (place > 0 && indexOf(bit) === indexOf(group[place - 1]) + direction) runs[runs.length - 1].push(bit);
      else runs.push([bit]);
    }
    return runs.map((bits): Bus => {
      if (bits.length === 1) return { name: names[bits[0]], bits };
      const range = { name: stem, left: indexOf(bits[bits.length - 1]), right: indexOf(bits[0]) };
      const isWhole = declared ? declared.left === range.left && declared.right === range.right : runs.length === 1;
      return { name: isWhole ? stem : `${stem}[${range.left}:${range.right}]`, bits, range };
    });
  });
}
