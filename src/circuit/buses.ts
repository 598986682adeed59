export interface Bus {
  readonly name: string;
  /** Indices into the list of names, least significant first. */
  readonly bits: number[];
}

/** `q[3]` is bit 3 of `q`. */
export function splitBitName(name: string): { stem: string; index: number } | undefined {
  const match = name.endsWith(']') ? /^(.+)\[(-?\d{1,9})\]$/s.exec(name) : null;
  return match ? { stem: match[1], index: Number(match[2]) } : undefined;
}

/**
 * Gathers `q[0]` to `q[7]` into the bus `q`, in order of first appearance. Any other name is a bus of one,
 * as is a bit with no siblings, or one whose stem is itself among the names.
 */
export function groupIntoBuses(names: readonly string[]): Bus[] {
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
  return groups.map((bits) => ({
    name: (bits.length > 1 && parts[bits[0]]?.stem) || names[bits[0]],
    bits: bits.sort((a, b) => indexOf(a) - indexOf(b)),
  }));
}
