/** The outline of each kind of part, and where its wires meet it. */

import type { Part } from '../../../circuit/schematic/part.ts';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface PartSymbol {
  readonly width: number;
  readonly height: number;
  readonly outline: string;
  /** Lines that are not filled. */
  readonly strokes?: string;
  /** For each pin, where it meets the outline. A `below` pin is reached from underneath. */
  readonly pins: readonly (Point & { readonly below?: boolean })[];
  /** Where the output leaves the outline; an output or property has none. */
  readonly output?: Point;
  readonly invertsOutput?: boolean;
  readonly texts: readonly (Point & { readonly text: string })[];
  /** A name that goes above the symbol. */
  readonly caption?: string;
}

export const BUBBLE_RADIUS = 3;

const LEAD = 8;
const BODY = 26;
const PIN_PITCH = 10;
const LONGEST_NAME = 20;
const NEGATED_GATES: Record<string, string | undefined> = { NAND: 'AND', NOR: 'OR', XNOR: 'XOR', NOT: 'BUFF' };
const ROLE_PREFIXES: Record<string, string | undefined> = {
  output: '',
  bad: 'bad: ',
  constraint: 'assume: ',
  justice: 'justice: ',
  fairness: 'fair: ',
  cover: 'cover: ',
};

export const isEnd = ({ type }: Part): boolean => type in ROLE_PREFIXES;

export function symbolFor(part: Part): PartSymbol {
  const name = part.label === undefined ? undefined : shortened(part.label, LONGEST_NAME);
  if (isEnd(part)) return tag(`${ROLE_PREFIXES[part.type]}${name}`, true);
  switch (part.type) {
    case 'INPUT':
    case 'stub':
      return tag(name ?? '…', false);
    case 'GND':
    case 'VDD':
      return { ...tag(part.type === 'VDD' ? '1' : '0', false), caption: name };
    case 'DFF':
      return { ...latch(part), caption: name };
    case 'MUX':
      return { ...multiplexer(), caption: name };
    default:
      return {
        ...gate(NEGATED_GATES[part.type] ?? part.type, part.pins.length),
        invertsOutput: part.type in NEGATED_GATES,
        caption: name,
      };
  }
}

/** A pointed label, with its wire coming in or going out. */
function tag(text: string, takesWire: boolean): PartSymbol {
  const left = takesWire ? LEAD : 0;
  const shoulder = left + Math.ceil(text.length * CHARACTER_WIDTH) + 8;
  return {
    width: shoulder + 7 + (takesWire ? 0 : LEAD),
    height: 18,
    outline: `M${left} 0H${shoulder}l7 9l-7 9H${left}Z`,
    pins: takesWire ? [{ x: left, y: 9 }] : [],
    output: takesWire ? undefined : { x: shoulder + 7, y: 9 },
    texts: [{ x: (left + shoulder) / 2 + 1, y: 9, text }],
  };
}

function latch({ reset }: Part): PartSymbol {
  const right = LEAD + 34;
  return {
    width: right + LEAD,
    height: 38,
    outline: `M${LEAD} 0H${right}V38H${LEAD}Z`,
    strokes: `M${LEAD} 23l7 5l-7 5`,
    pins: [{ x: LEAD, y: 10 }],
    output: { x: right, y: 10 },
    texts: [
      { x: LEAD + 7, y: 10, text: 'D' },
      { x: right - 7, y: 10, text: 'Q' },
      { x: right - 11, y: 28, text: `↺${reset === 'free' ? '?' : reset}` },
    ],
  };
}

function multiplexer(): PartSymbol {
  const right = LEAD + 18;
  return {
    width: right + LEAD,
    height: 48,
    outline: `M${LEAD} 0L${right} 8V32L${LEAD} 40Z`,
    pins: [
      { x: LEAD + 9, y: 36, below: true },
      { x: LEAD, y: 12 },
      { x: LEAD, y: 28 },
    ],
    output: { x: right, y: 20 },
    texts: [
      { x: LEAD + 7, y: 12, text: '1' },
      { x: LEAD + 7, y: 28, text: '0' },
    ],
  };
}

function gate(type: string, pinCount: number): PartSymbol {
  const height = type === 'BUFF' ? 18 : Math.max(24, pinCount * PIN_PITCH + 4);
  const middle = height / 2;
  const left = type === 'XOR' ? LEAD + 4 : LEAD;
  const right = left + (type === 'BUFF' ? 16 : /^(AND|X?OR)$/.test(type) ? BODY : BODY + 4);
  const back = (x: number): string => `M${x} ${height}Q${x + 10} ${middle} ${x} 0`;
  const shield = `${back(left)}Q${right - 7} 0 ${right} ${middle}Q${right - 7} ${height} ${left} ${height}Z`;
  const outlines: Record<string, string | undefined> = {
    AND: `M${left} 0H${right - 12}A12 ${middle} 0 0 1 ${right - 12} ${height}H${left}Z`,
    OR: shield,
    XOR: shield,
    BUFF: `M${left} 0L${right} ${middle}L${left} ${height}Z`,
  };
  const pins = Array.from({ length: pinCount }, (_, index) => {
    const y = middle + (index - (pinCount - 1) / 2) * PIN_PITCH;
    const bulge = type.endsWith('OR') ? 20 * (y / height) * (1 - y / height) : 0;
    return { x: LEAD + bulge, y };
  });
  return {
    width: right + LEAD + BUBBLE_RADIUS,
    height,
    outline: outlines[type] ?? `M${left} 0H${right}V${height}H${left}Z`,
    strokes: type === 'XOR' ? back(LEAD) : undefined,
    pins,
    output: { x: right, y: middle },
    texts: type in outlines ? [] : [{ x: (left + right) / 2, y: middle, text: type }],
  };
}
