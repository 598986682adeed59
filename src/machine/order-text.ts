/**
 * A variable order as text: names of latches and inputs from top to bottom, parted by white space or
 * commas. A name that has one of those, or starts with # or a quote, is written as a JSON string.
 * `#` starts a comment. A saved file has one name a line, under a first line that gives its version.
 */
import type { Circuit } from '../circuit/circuit.ts';
import { quoted, Report } from '../circuit/report.ts';
import { unquote } from '../circuit/unquote.ts';
import { UsageError } from '../support/usage-error.ts';
import { firstSpareVariable, inputVariable, nextVariable, presentVariable, variableName } from './variables.ts';

const VERSION = 1;
const HEADER = /^\s*# ringside order (\d+)/;
const TOKEN = /#.*|"(?:[^"\\]|\\.)*"|[^\s,]+/g;
const PLAIN_NAME = /^[^\s,#"][^\s,]*$/;

/** On one line, for the option `order`. Cut points are left out, and a latch is named once. */
export function orderOption(circuit: Circuit, variables: Iterable<number>): string {
  return namesOf(circuit, variables).join(', ');
}

export function orderFile(circuit: Circuit, variables: Iterable<number>): string {
  return [`# ringside order ${VERSION}`, ...namesOf(circuit, variables), ''].join('\n');
}

/**
 * The groups of `fallback` in the order that a text gives. The variables that it names fill the places
 * that those have in `fallback`, so an order of the latches alone leaves the inputs among them.
 */
export function applyOrderText(circuit: Circuit, text: string, fallback: readonly number[][]): number[][] {
  const named = parseOrder(circuit, text);
  const isNamed = new Set(named.map(([variable]) => variable));
  let taken = 0;
  return fallback.map((group) => (isNamed.has(group[0]) ? named[taken++] : group));
}

/** A group for each name. `subject` is what error messages call the text. */
export function parseOrder(circuit: Circuit, text: string, subject = 'the order'): number[][] {
  const version = Number(HEADER.exec(text)?.[1] ?? VERSION);
  if (version > VERSION) throw new UsageError(`this order is of version ${version}, and needs a later Ringside`);
  const unused = new Map<string, number[][]>();
  const offer = (name: string, group: number[]): void => void unused.set(name, [...(unused.get(name) ?? []), group]);
  for (const [latch, { name }] of circuit.latches.entries()) offer(name, [presentVariable(latch), nextVariable(latch)]);
  for (const [input, { name }] of circuit.inputs.entries()) offer(name, [inputVariable(circuit, input)]);

  return text.split(/\r\n?|\n/).flatMap((line, index, lines) => {
    const place = lines.length > 1 ? `line ${index + 1} of ${subject}` : subject;
    const tokens = (line.match(TOKEN) ?? []).filter((token) => !token.startsWith('#'));
    return tokens.map((token) => {
      const name = unquote(token, place);
      const group = unused.get(name)?.shift();
      if (group) return group;
      if (unused.has(name)) throw new UsageError(`${place} names ${quoted(name)} a second time`);
      const hint = new Report().suggest(name, [...unused.keys()]);
      throw new UsageError(`${place} names ${quoted(name)}, which is no latch or input of this circuit${hint}`);
    });
  });
}

function namesOf(circuit: Circuit, variables: Iterable<number>): string[] {
  const own = [...variables].filter((variable) => variable < firstSpareVariable(circuit));
  const firstsOfGroups = new Set(
    own.map((variable) => (variable < inputVariable(circuit, 0) ? variable & ~1 : variable)),
  );
  return Array.from(firstsOfGroups, (variable) => {
    const name = variableName(circuit, variable);
    return PLAIN_NAME.test(name) ? name : JSON.stringify(name);
  });
}
