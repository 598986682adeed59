/** Witnesses as Biere, Heljanko and Wieringa define them in "AIGER 1.9 and Beyond": a status, properties, a first state, inputs and a dot. */
import type { Circuit } from '../circuit/circuit.ts';
import type { Diagnostic } from '../circuit/diagnostic.ts';
import { quoted } from '../circuit/report.ts';
import { counted } from '../support/format-count.ts';
import { isBtor2Witness, readBtor2Witness, writeBtor2Witness } from './btor2-witness.ts';
import type { Property } from './property.ts';
import { loopOf, Replay } from './replay.ts';
import { type Trace, traceFault } from './trace.ts';

/** `b2` or `j0`; undefined for a property that is not among the file's bad states and justice properties. */
function labelOf({ bad, justice }: Circuit, property?: Property): string | undefined {
  const index =
    property?.kind === 'justice'
      ? justice.findIndex(({ name, literals }) => name === property.name && `${literals}` === `${property.literals}`)
      : bad.findIndex(
          ({ name, literal }) => property?.kind === 'safety' && name === property.name && literal === property.bad,
        );
  return index < 0 ? undefined : `${property?.kind === 'justice' ? 'j' : 'b'}${index}`;
}

/** A property that is not the file's own is numbered as if it were the only one. A BTOR2 model gets its own format. */
export function writeWitness(circuit: Circuit, property: Property | undefined, trace: Trace): string {
  const label = labelOf(circuit, property) ?? (trace.loop === undefined ? 'b0' : 'j0');
  if (circuit.btor2) return writeBtor2Witness(circuit, circuit.btor2, label, trace);
  const vectors = [trace.initial, ...trace.inputs].map((vector) => vector.join(''));
  return ['1', label, ...vectors, '.', ''].join('\n');
}

export interface Witness {
  /** The properties that it claims to refute; none if it does not say. */
  readonly labels: readonly string[];
  readonly trace: Trace;
  /** The counterexamples that follow it in its file. */
  readonly later?: readonly Witness[];
}

interface Line {
  readonly text: string;
  readonly number: number;
}

/**
 * The counterexamples of a file. ABC's `write_cex -a` leaves out the first two lines and the dot, and that is read
 * too. An `x` stands for any value, and becomes 0 or the latch's reset.
 */
export function readWitness(circuit: Circuit, file: string, content: string): Witness | Diagnostic {
  if (circuit.btor2 && isBtor2Witness(content)) return readBtor2Witness(circuit, circuit.btor2, file, content);
  const lines = content
    .replace(/(?:\r\n?|\n)$/, '')
    .split(/\r\n?|\n/)
    .flatMap((text, index): Line[] =>
      /^\s*[c#]/.test(text) ? [] : [{ text: text.replace(/#.*/, '').trim(), number: index + 1 }],
    );
  const error = (line: Line | undefined, message: string, column = 1): Diagnostic => ({
    file,
    line: line?.number ?? 1,
    column,
    severity: 'error',
    message,
  });

  const isHeader = (at: number): boolean => /^(?:[bj]\d+\s*)+$/.test(lines[at + 1]?.text ?? '');
  const headers = lines.flatMap(({ text }, at) => (text === '1' && isHeader(at) ? at : []));
  if (headers.length === 0 && lines.some((_, at) => isHeader(at)))
    return error(lines[0], 'it holds no counterexample: no status line is 1');
  if (headers.length === 0) return readVectors(circuit, lines, [], error);
  const found: Witness[] = [];
  for (const [at, header] of headers.entries()) {
    const labels = lines[header + 1].text.match(/[bj]\d+/g) ?? [];
    const witness = readVectors(circuit, lines.slice(header + 2, headers[at + 1]), labels, (line, ...rest) =>
      error(line ?? lines[header + 1], ...rest),
    );
    if ('message' in witness) return witness;
    found.push(witness);
  }
  return { ...found[0], later: found.slice(1) };
}

function readVectors(
  circuit: Circuit,
  body: readonly Line[],
  labels: readonly string[],
  error: (line: Line | undefined, message: string, column?: number) => Diagnostic,
): Witness | Diagnostic {
  const dot = body.findIndex(({ text }) => text === '.');
  const vectors = (dot < 0 ? body : body.slice(0, dot)).filter(
    ({ text }, at) => text !== '' || at === 0 || circuit.inputs.length === 0,
  );

  for (const [at, line] of vectors.entries()) {
    const stray = /[^01x]/i.exec(line.text);
    if (stray) return error(line, `expected 0, 1 or x, but found ${quoted(stray[0])}`, stray.index + 1);
    const has =
      at === 0 ? counted(circuit.latches.length, 'latch', 'latches') : counted(circuit.inputs.length, 'input');
    if (line.text.length !== (at === 0 ? circuit.latches : circuit.inputs).length) {
      return error(line, `this line has ${counted(line.text.length, 'value')}, but the circuit has ${has}`);
    }
  }
  if (vectors.length < 2) return error(body.at(-1), 'a witness needs a first state and at least one line of inputs');
  const initial = Uint8Array.from(circuit.latches, ({ reset }, latch) => {
    const value = vectors[0].text[latch];
    return value === '1' || (value !== '0' && reset === 1) ? 1 : 0;
  });
  const inputs = vectors.slice(1).map(({ text }) => Uint8Array.from(text, (value) => (value === '1' ? 1 : 0)));
  return { labels, trace: { initial, inputs } };
}

export interface Replayed {
  /** An index into the properties. */
  readonly property: number;
  /** Cut at its first bad frame, or with its loop found. */
  readonly trace: Trace;
  /** Why it is no counterexample. */
  readonly fault?: string;
}

/**
 * Tries each counterexample on the properties that it names, or on all that a trace can refute if none of them is named.
 * Each property comes once, and those that are refuted come first.
 */
export function replayWitness(circuit: Circuit, properties: readonly Property[], witness: Witness): Replayed[] {
  const tried = [witness, ...(witness.later ?? [])].flatMap((each) => tryOn(circuit, properties, each));
  const named = tried.filter(({ isNamed }) => isNamed);
  const best = new Map<number, Replayed>();
  const refutingFirst = (named.length > 0 ? named : tried).sort(
    (one, other) => Number(one.fault !== undefined) - Number(other.fault !== undefined),
  );
  for (const { isNamed, ...replayed } of refutingFirst)
    if (!best.has(replayed.property)) best.set(replayed.property, replayed);
  return [...best.values()];
}

function tryOn(
  circuit: Circuit,
  properties: readonly Property[],
  witness: Witness,
): (Replayed & { isNamed: boolean })[] {
  const replay = new Replay(circuit, witness.trace);
  return [...properties.entries()].flatMap(([index, property]) => {
    if (property.kind === 'ctl') return [];
    const trace =
      property.kind === 'safety' ? untilBad(replay, property.bad) : { ...witness.trace, loop: loopOf(replay.states) };
    const isNamed = witness.labels.includes(labelOf(circuit, property) ?? '');
    return [{ property: index, trace, fault: traceFault(circuit, property, trace), isNamed }];
  });
}

function untilBad(replay: Replay, bad: number): Trace {
  const { initial, inputs } = replay.trace;
  const frame = inputs.findIndex((_, at) => replay.valueOf(bad, at));
  return { initial, inputs: frame < 0 ? inputs : inputs.slice(0, frame + 1) };
}
