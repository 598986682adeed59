/**
 * Yosys reads no concurrent assertion. Each becomes a process of its own on the assertion's clock, with an immediate
 * check of one vector that holds all its expressions. Yosys works those out, and the monitor is built over the result.
 */
import type { Temporal } from '../../assertions/assertion.ts';
import { quoted, quotedList } from '../../report.ts';
import {
  block,
  type Construct,
  checkIn,
  descendants,
  isSubroutine,
  LOOPS,
  nodesOf,
  PROCESSES,
  parseConstructs,
  simple,
  withItems,
} from '../syntax/constructs.ts';
import { type ParsedProperty, parseProperty, TemporalError } from '../syntax/temporal.ts';
import {
  code,
  inside,
  joined,
  type Node,
  namesIn,
  nest,
  OURS,
  spelled,
  textOf,
  tokensOf,
  unwrapped,
} from '../syntax/tokens.ts';
import { hasEffects } from './checks.ts';
import { clockEdgesOf } from './events.ts';
import { BOUND_WIDTH, ONE } from './markers.ts';
import type { Defaults } from './names.ts';
import type { Notes } from './notes.ts';
import { ownNamesOf } from './references.ts';

/** In the vector, from its lowest bit up: the conditions, `enable` and `disable` if any, and each bound. */
export interface ConcurrentNote {
  readonly formula: Temporal;
  /** Of the conditions. */
  readonly texts: readonly string[];
  /** By range, whether it has an upper bound. */
  readonly isBounded: readonly boolean[];
  readonly hasEnable: boolean;
  readonly hasDisable: boolean;
  readonly isInitial: boolean;
}

const ENABLE = `${OURS}enable`;

/** Yosys's own dialect has `assert (s_eventually x)`. */
function isConcurrent(construct: Construct): boolean {
  const [first] = checkIn(construct)?.rest ?? [];
  return /^(property|sequence)$/.test(first?.text) || inside(first)[0]?.text === 's_eventually';
}

export function lowerConcurrent(unit: Construct, defaults: ReadonlyMap<Node, Defaults>, notes: Notes): Construct {
  return withItems(unit, (item) => {
    if (!isConcurrent(item) && !PROCESSES.has(item.keyword) && !isSubroutine(item)) return undefined;
    const lowered = new Map<Construct, Construct[]>();
    for (const check of descendants([item]).filter(isConcurrent)) {
      try {
        const process = processFor(pathTo(check, item), defaults, notes);
        if (process) lowered.set(check, parseConstructs(process));
      } catch (error) {
        if (!(error instanceof TemporalError)) throw error;
        notes.error(error.at, error.message);
        lowered.set(check, []);
      }
    }
    const without = (construct: Construct): Construct =>
      lowered.has(construct) ? simple(code(construct.head[0])`;`) : { ...construct, body: construct.body.map(without) };
    return [...(lowered.has(item) ? [] : [without(item)]), ...[...lowered.values()].flat()];
  });
}

/** From the outer construct down to the inner one; empty if it is not there. */
function pathTo(inner: Construct, outer: Construct): Construct[] {
  if (inner === outer) return [outer];
  const rest = outer.body.flatMap((child) => pathTo(inner, child));
  return rest.length > 0 ? [outer, ...rest] : [];
}

/** The check is the end of the path. Undefined if Yosys can read it as it stands. */
function processFor(
  path: readonly Construct[],
  defaults: ReadonlyMap<Node, Defaults>,
  notes: Notes,
): Node[] | undefined {
  const [item, check] = [path[0], path[path.length - 1]];
  const parts = checkIn(check);
  const group = parts?.rest.find(({ text }) => text === '(');
  if (!parts || !group) return undefined;
  if (check.body.length === 0 && parts.rest.at(-2) !== group)
    throw new TemporalError(parts.word, "expected ';' after this assertion, or an action that only prints");
  const { word, rest } = parts;
  const property = parseProperty(group);
  const { formula, conditions, ranges } = property;
  const { clock: defaultClock, disable: defaultDisable } = defaults.get(word) ?? {};
  const disable = property.disable ?? defaultDisable;
  const inferred = inferredClockOf(item);
  const hasOwnClock = property.clocks.some((each) => each) || (defaultClock && !inferred);
  if (formula.op === 'condition' && !hasOwnClock && !disable && rest[0].text === 'property') return undefined;

  refuseSurroundings(path, word, [...conditions, disable ?? []]);
  if (word.text === 'cover' && formula.op.startsWith('|'))
    notes.warning(
      word,
      `a cover of ${quoted(formula.op)} is also met where its premise is not; '##' asks for both sides`,
    );
  const clock = clockOf(property, inferred, defaultClock, word);
  const hasEnable = path.some(({ keyword }) => keyword === 'if' || keyword === 'arm');
  notes.concurrent.set(word, {
    formula,
    texts: conditions.map(spelled),
    isBounded: ranges.map(({ most }) => most !== undefined),
    hasEnable,
    hasDisable: disable !== undefined,
    isInitial: item.keyword === 'initial',
  });

  const v = code(word);
  const sampled = (nodes: readonly Node[]): Node[] => nest(tokensOf(nodes).filter(({ text }) => text !== '$sampled'));
  const bits = [...conditions, ...(hasEnable ? [v`${ENABLE}`] : []), ...(disable ? [disable] : [])];
  const bounds = ranges.flatMap(({ least, most }) => (most ? [least, most] : [least]));
  const vector = [
    ...bits.map((bit) => v`(|(${sampled(bit)}))`),
    ...bounds.map((bound) => v`${BOUND_WIDTH}'(${bound})`),
  ];
  const label = check.head.slice(0, check.head.indexOf(word));
  let statement = v`${label} ${word} property (|{${ONE}, ${joined(vector.reverse(), word)}});`;
  // An expression must have its value in every cycle, so the branches only set a variable.
  if (hasEnable) {
    statement = v`begin : ${`${ENABLE}${notes.concurrent.size}`}
      (* nosync *) reg ${ENABLE}; ${ENABLE} = 1'b0; ${nodesOf([branchesOf(path)])} ${statement}
    end`;
  }
  const loops = path.filter(({ keyword }) => keyword === 'for').flatMap(({ head }) => head);
  return v`always @${clock ? v`(${clock})` : '*'} ${loops} ${statement}`;
}

function inferredClockOf(item: Construct): readonly Node[] | undefined {
  if (!PROCESSES.has(item.keyword)) return undefined;
  const [control] = item.body;
  const event = control.keyword === '@' ? unwrapped(control.head.slice(1)) : [];
  const [edge, other] = textOf(event) === '$global_clock' ? [event] : clockEdgesOf(item);
  return other ? event : edge;
}

/** Undefined for Yosys's `s_eventually` with no clock, which applies in every cycle. */
function clockOf(
  { clocks, formula }: ParsedProperty,
  inferred: readonly Node[] | undefined,
  byDefault: readonly Node[] | undefined,
  word: Node,
): readonly Node[] | undefined {
  const used = [inferred, ...clocks.map((own) => own ?? inferred ?? byDefault)].filter((clock) => clock !== undefined);
  const texts = [...new Set(used.map(spelled))];
  const clock = used.at(0);
  if (texts.length > 1)
    throw new TemporalError(word, `an assertion on several clocks is not supported: ${quotedList(texts)}`);
  if (!clock) {
    const plain = formula.op === 's_eventually' ? formula.operand : formula;
    if (plain.op === 'condition') return undefined;
    throw new TemporalError(
      word,
      "this assertion has no clock; give it one, as in '@(posedge clk)', or a default clocking",
    );
  }
  const isEdge = /^(pos|neg)edge$/.test(clock[0]?.text) && !clock.some(({ text }) => /^(iff|or|,)$/.test(text));
  if (isEdge || texts[0] === '$global_clock') return clock;
  throw new TemporalError(word, `the clock ${quoted(texts[0])} is not supported; it must be one posedge or negedge`);
}

function refuseSurroundings(path: readonly Construct[], word: Node, expressions: readonly (readonly Node[])[]): void {
  const [item] = path;
  const foreign = path.find(
    (each, at) =>
      isSubroutine(each) ||
      /^(final|forever|#)$/.test(each.keyword) ||
      (LOOPS.has(each.keyword) && each.keyword !== 'for') ||
      (each.keyword === '@' && at > 1) ||
      (each.keyword === 'simple' && at < path.length - 1),
  );
  if (foreign)
    throw new TemporalError(word, `a concurrent assertion is not supported under ${quoted(foreign.head[0].text)}`);
  if (hasEffects(path[path.length - 1].body))
    throw new TemporalError(word, 'an action block that assigns is not supported in a concurrent assertion');

  // In a process of its own, the assertion would not see these as they are at its place.
  const { assigned, declared, counters } = ownNamesOf(item);
  const tested = namesIn(nodesOf([branchesOf(path)])).filter((name) => assigned.has(name) || declared.has(name));
  const read = expressions.flatMap(namesIn).filter((name) => declared.has(name));
  const [name] = [...read, ...tested].filter((each) => !counters.has(each));
  if (name !== undefined)
    throw new TemporalError(
      word,
      `a concurrent assertion that depends on ${quoted(name)}, a variable of its own block, is not supported`,
    );
}

/** So that an `else` stays with its own `if`. */
function enclosed(construct: Construct): Construct {
  return construct.keyword === 'if' ? block([construct], construct.head[0]) : construct;
}

/** Only the branches on the way to the check, which is replaced by the setting of `ENABLE`. */
function branchesOf([construct, ...rest]: readonly Construct[]): Construct {
  const v = code(construct.head[0]);
  if (rest.length === 0) return simple(v`${ENABLE} = 1'b1;`);
  if (!/^(if|else|case[xz]?|arm)$/.test(construct.keyword)) return branchesOf(rest);
  const idle = (other: Construct): Construct =>
    /^(else|arm)$/.test(other.keyword) ? { ...other, body: [simple(v`;`)] } : simple(v`;`);
  return {
    ...construct,
    body: construct.body.map((child) => (child === rest[0] ? enclosed(branchesOf(rest)) : idle(child))),
  };
}
