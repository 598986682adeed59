/** Witnesses in BTOR2's own format (Niemetz, Preiner, Wolf and Biere, "Btor2, BtorMC and Boolector 3.0"). */
import type { Btor2Port, Btor2Ports } from '../circuit/btor2/ports.ts';
import { type Circuit, resetState, type Signal } from '../circuit/circuit.ts';
import type { Diagnostic } from '../circuit/diagnostic.ts';
import { type Field, fieldsOf, positionOfField } from '../circuit/model/fields.ts';
import { quoted, startOf } from '../circuit/report.ts';
import { evaluate, literalValue } from '../circuit/simulator.ts';
import { plainText } from '../circuit/text.ts';
import { range } from '../support/numbers.ts';
import { statesOf } from './replay.ts';
import type { Trace } from './trace.ts';

export const isBtor2Witness = (content: string): boolean => /^(\s*;.*)*\s*sat\s/.test(plainText(content));

const indicesOf = (signals: readonly Signal[]): Map<string, number> =>
  new Map(signals.map(({ name }, at) => [name, at]));

/** Each `#` part has the states that the model leaves open in that frame, and each `@` part the inputs. */
export function writeBtor2Witness(circuit: Circuit, ports: Btor2Ports, label: string, trace: Trace): string {
  const [latches, inputs] = [circuit.latches, circuit.inputs].map(indicesOf);
  const states = statesOf(circuit, trace);
  const assignments = (port: Btor2Port, index: number, mark: string, bitOf: (name: string) => number): string[] => {
    const { name, width, indexWidth, bits } = port;
    return range(bits.length / width).map((element) => {
      const address = indexWidth === undefined ? '' : `[${element.toString(2).padStart(indexWidth, '0')}] `;
      const value = bits
        .slice(element * width, (element + 1) * width)
        .map(bitOf)
        .reverse()
        .join('');
      return `${index} ${address}${value} ${name}${mark}`;
    });
  };
  const frames = trace.inputs.flatMap((values, frame) => {
    const isOpen = ({ hasInit, free }: Btor2Port): boolean => (frame === 0 ? !hasInit : free !== undefined);
    const open = ports.states.flatMap((port, index) =>
      isOpen(port) ? assignments(port, index, `#${frame}`, (bit) => states[frame][latches.get(bit) ?? 0]) : [],
    );
    const given = ports.inputs.flatMap((port, index) =>
      assignments(port, index, `@${frame}`, (bit) => values[inputs.get(bit) ?? 0]),
    );
    return [...(open.length > 0 ? [`#${frame}`, ...open] : []), `@${frame}`, ...given];
  });
  return ['sat', label, ...frames, '.', ''].join('\n');
}

/** What it leaves out is 0, or a state's initial value. */
export function readBtor2Witness(
  circuit: Circuit,
  ports: Btor2Ports,
  file: string,
  content: string,
): { labels: string[]; trace: Trace } | Diagnostic {
  const [latches, inputs] = [circuit.latches, circuit.inputs].map(indicesOf);
  const [, claims = [], ...lines] = fieldsOf(file, plainText(content), ';');
  const error = (at: Field, message: string): Diagnostic => ({ ...positionOfField(at), severity: 'error', message });
  const initial = resetState(circuit);
  const frames: Uint8Array[] = [];
  const given = new Set<number>();
  let isState = false;
  for (const [first, second, third] of lines) {
    if (first.text === '.') break;
    if (/^[#@]/.test(first.text)) {
      if (first.text.slice(1) !== `${frames.length}`)
        return error(first, `expected frame ${frames.length}, but found ${quoted(first.text)}`);
      isState = first.text.startsWith('#');
      if (!isState) frames.push(new Uint8Array(circuit.inputs.length));
      continue;
    }
    const port =
      /^\d+$/.test(first.text) && (isState || frames.length > 0)
        ? (isState ? ports.states : ports.inputs)[Number(first.text)]
        : undefined;
    if (!port)
      return error(first, `${quoted(first.text)} is the number of no ${isState ? 'state' : 'input'} of the model`);
    const [address, value] = port.indexWidth === undefined ? [undefined, second] : [second, third];
    if (address && address.text !== '[*]' && !new RegExp(`^\\[[01]{${port.indexWidth}}\\]$`).test(address.text)) {
      return error(address, `expected an index of ${port.indexWidth} bits in brackets`);
    }
    if (value?.text.length !== port.width || /[^01]/.test(value.text))
      return error(value ?? first, `expected a value of ${port.width} bits`);
    const isFirst = isState && frames.length === 0;
    const names = isState && !isFirst ? (port.free ?? []) : port.bits;
    const element = address && address.text !== '[*]' ? Number.parseInt(address.text.slice(1), 2) : undefined;
    const own = element === undefined ? names : names.slice(element * port.width, (element + 1) * port.width);
    for (const [at, name] of own.entries()) {
      const bit = Number(value.text[port.width - 1 - (at % port.width)]);
      if (isFirst) given.add(latches.get(name) ?? 0);
      if (isFirst) initial[latches.get(name) ?? 0] = bit;
      else frames[frames.length - 1][inputs.get(name) ?? 0] = bit;
    }
  }
  if (frames.length === 0)
    return { ...startOf(file), severity: 'error', message: "a witness needs at least one frame of inputs, '@0'" };
  computeInitialValues(circuit, initial, given);
  return { labels: claims.map(({ text }) => text), trace: { initial, inputs: frames } };
}

/** One initial value may be computed from another, so this goes round until all have settled. */
function computeInitialValues(circuit: Circuit, state: Uint8Array, given: ReadonlySet<number>): void {
  const computed = (circuit.model?.initialValues ?? []).filter(({ latch }) => !given.has(latch));
  for (let round = 0; round <= computed.length; round++) {
    const values = evaluate(circuit, state, []);
    const stale = computed.filter(({ latch, literal }) => state[latch] !== literalValue(values, literal));
    if (stale.length === 0) return;
    for (const { latch } of stale) state[latch] ^= 1;
  }
}
