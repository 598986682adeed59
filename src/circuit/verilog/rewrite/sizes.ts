/** Only Yosys knows the value of a parameter, so it is asked for sizes: to pass them on, and to stop at a limit. */

import { range } from '../../../support/numbers.ts';
import { MAX_VERILOG_NAMES, VERILOG_NAME_LIMIT } from '../../limits.ts';
import { quoted } from '../../report.ts';
import type { Construct } from '../syntax/constructs.ts';
import { type Declaration, hasWord, NETS } from '../syntax/declarations.ts';
import {
  code,
  escaped,
  holding,
  inside,
  joined,
  type Node,
  nameOf,
  OURS,
  split,
  textOf,
  tokensOf,
} from '../syntax/tokens.ts';
import { IS_NET, SHAPE_OF } from './markers.ts';
import type { Notes } from './notes.ts';
import type { Shape } from './shapes.ts';

const isSmall = (ranges: readonly Node[]): boolean =>
  tokensOf(ranges).every(({ text }) => /^(\d{1,3}|[[\]:-])$/.test(text));

/** What follows the declaration of an array, or of a vector that could be too wide. `isLocal` is for one in a process. */
export function companionOf(declaration: Declaration, shape: Shape, isLocal: boolean, notes: Notes): Node[] {
  const { name, type } = declaration;
  const ranges = type.filter(({ text }) => text === '[');
  if (shape.unpacked === 0 && ranges.length < 2 && isSmall(ranges)) return [];
  const v = code(name);
  const sizes = range(shape.unpacked + ranges.length).map((at) => v`$size(${name}, ${at + 1})`);
  const message = `${quoted(nameOf(name))} has more bits than ${VERILOG_NAME_LIMIT}`;
  const isTooLarge = v`64'd1 * ${joined(sizes, name, '*')} > ${MAX_VERILOG_NAMES}`;
  const guard = v`reg [${notes.unlessOverLimit(name, isTooLarge, v`0`, message)}:0] ${escaped(`${OURS}size$${nameOf(name)}`)};`;
  if (shape.unpacked === 0 || isLocal) return guard;
  const bounds = range(shape.unpacked + Number(shape.packed === 1)).map(
    (at) => v`$left(${name}, ${at + 1}), $right(${name}, ${at + 1})`,
  );
  const wire = v`wire [${32 + 64 * bounds.length - 1}:0] ${escaped(SHAPE_OF + nameOf(name))}`;
  const marks = hasWord(declaration, ...NETS) ? `(* ${IS_NET} *)` : '';
  return v`${guard} ${marks} ${wire} = {${`32'd${shape.unpacked}`}, ${joined(bounds, name)}};`;
}

/**
 * The head of a `for` loop that counts by one between constants, made to stop Yosys if it has too many rounds.
 * `outer` is the number of rounds of the loops around it.
 */
export function boundedLoop(
  { head }: Construct,
  outer: readonly Node[],
  isFixed: (nodes: readonly Node[]) => boolean,
  notes: Notes,
): { head: readonly Node[]; rounds: readonly Node[] } {
  const [start = [], test = [], step = []] = split(inside(head[1]), ';');
  const equals = start.findIndex(({ text }) => text === '=');
  const [first, last] = [start.slice(equals + 1), test.slice(2)];
  const stride = /^(?:\S+ (\+\+|--)|(\+\+|--) \S+|\S+ (?:= \S+ )?([-+])=? 1)$/.exec(textOf(step));
  const isCounted =
    equals > 0 && stride && /^[<>]=?$/.test(test[1]?.text) && !last.some(({ text }) => /^(&&|\|\|)$/.test(text));
  if (!isCounted || !isFixed([...first, ...last])) return { head, rounds: outer };
  const v = code(head[0]);
  const [low, high] = test[1].text.startsWith('<') ? [first, last] : [last, first];
  const rounds = v`${outer} * ($signed(64'(${high})) - $signed(64'(${low})))`;
  const message = `this loop has more rounds than ${VERILOG_NAME_LIMIT}`;
  const guarded = notes.unlessOverLimit(head[0], v`${rounds} > ${MAX_VERILOG_NAMES}`, v`(${first})`, message);
  return { head: [head[0], holding(head[1], v`${start.slice(0, equals + 1)} ${guarded}; ${test}; ${step}`)], rounds };
}
