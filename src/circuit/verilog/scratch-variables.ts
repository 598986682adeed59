/**
 * Yosys gives a flip-flop to every variable that a clocked block assigns, a loop's index included. One that is
 * always written before it is read carries nothing from step to step, and is no register of the design.
 */
import type { Listing } from './listing.ts';
import type { Token } from './syntax/tokens.ts';
import type { WireNames } from './wire-names.ts';
import type { Bit, YosysCell } from './yosys-json.ts';

export const REGISTER_CELL = /^\$(a?dff|aldff|dffsr|dlatch|ff)$/;
const PASSING_CELL = /^\$(_BUF_|p?mux)$/;

/** The wires that their block sets with `=` and uses, and from whose stored value nothing is computed. */
export function findScratchVariables(cells: readonly YosysCell[], names: WireNames, listing: Listing): Set<string> {
  const blocks = new Map<string | undefined, string>();
  const blockAt = (src: string | undefined): string => {
    const block = blocks.get(src) ?? ownText(listing.tokensAt(src));
    blocks.set(src, block);
    return block;
  };
  const operands = bitsComputedFrom(cells);
  const verdicts = new Map<string, boolean>();
  for (const { connections, attributes } of cells.filter(({ type }) => REGISTER_CELL.test(type))) {
    for (const bit of connections.Q ?? []) {
      const wire = names.of(bit)?.wire;
      if (wire === undefined) continue;
      const soFar = verdicts.get(wire) ?? isSetAndUsed(wire, blockAt(attributes.src));
      verdicts.set(wire, soFar && !operands.has(bit) && names.initialValueOf(bit) === undefined);
    }
  }
  return new Set([...verdicts.keys()].filter((wire) => verdicts.get(wire)));
}

/** As the user wrote it: the rewriting adds tokens, and repeats some. */
function ownText(tokens: readonly Token[]): string {
  const own = new Set(tokens.filter(({ isGenerated }) => !isGenerated));
  return [...own]
    .sort((a, b) => a.offset - b.offset)
    .map(({ text }) => text)
    .join(' ');
}

function isSetAndUsed(wire: string, block: string): boolean {
  const word = `(?<![\\w$])${/([\w$]+)(\[\d+\])*$/.exec(wire)?.[1].replaceAll('$', '\\$')}(?![\\w$])`;
  const mentions = block.match(new RegExp(word, 'g')) ?? [];
  return mentions.length > 1 && new RegExp(`${word}\\s*(\\[[^;=]*\\]\\s*)?=(?!=)`).test(block);
}

/** The bits that reach an operator or a condition. Being held, through the multiplexers of an `if`, is not that. */
function bitsComputedFrom(cells: readonly YosysCell[]): Set<Bit> {
  const operands = new Set<Bit>();
  const passedOn = new Map<Bit, Bit[]>();
  for (const { type, connections } of cells) {
    const { A = [], B = [], S = [], Y = [], ADDR = [] } = connections;
    const passes = PASSING_CELL.test(type);
    for (const bit of passes ? S : [...A, ...B, ...ADDR]) operands.add(bit);
    if (!passes) continue;
    for (const [at, bit] of [...A, ...B].entries()) {
      const output = Y[at % Y.length];
      const known = passedOn.get(output);
      if (known) known.push(bit);
      else passedOn.set(output, [bit]);
    }
  }
  for (const bit of operands) for (const source of passedOn.get(bit) ?? []) operands.add(source);
  return operands;
}
