/** A short trace as text: a row for each input and latch that the property depends on, a column for each step. */
import { type Bus, groupIntoBuses } from '../../circuit/buses.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { shownName } from '../../circuit/clocks.ts';
import { coneOfInfluence } from '../../circuit/cone.ts';
import { printable } from '../../circuit/report.ts';
import { valueText } from '../../circuit/variables.ts';
import { literalsOf, type Property } from '../../evidence/property.ts';
import { Replay } from '../../evidence/replay.ts';
import type { Trace } from '../../evidence/trace.ts';
import { range } from '../../support/numbers.ts';

const MOST_STEPS = 32;
const MOST_ROWS = 24;

/** No lines if it would not fit on a screen. */
export function traceTable(circuit: Circuit, property: Property, trace: Trace): string[] {
  const cone = coneOfInfluence(circuit, literalsOf(circuit, property));
  const inCone = new Set([
    ...cone.inputs.map((input) => circuit.inputs[input]),
    ...cone.latches.map((latch) => circuit.latches[latch]),
  ]);
  const nets = new Map(circuit.clocks && circuit.nets.map((net) => [net.name, net]));
  const signals = [...circuit.inputs, ...circuit.latches].flatMap((leaf) => {
    const name = shownName(leaf);
    const signal = name === leaf.name ? leaf : nets.get(name ?? '');
    if (signal && inCone.has(leaf)) inCone.add(signal);
    return signal ?? [];
  });
  const buses = groupIntoBuses(
    signals.map(({ name }) => name),
    circuit,
  ).filter(({ bits }) => bits.some((bit) => inCone.has(signals[bit])));
  if (trace.inputs.length > MOST_STEPS || buses.length > MOST_ROWS || buses.length === 0) return [];

  const replay = new Replay(circuit, trace);
  const frames = range(replay.frameCount);
  const textAt = ({ bits, variable }: Bus, frame: number): string =>
    printable(
      valueText(
        variable?.type,
        bits.map((bit) => replay.valueOf(signals[bit].literal, frame)),
      ),
    );
  const rows = [
    ['step', ...frames.map((frame) => (frame === trace.loop ? `>${frame}` : `${frame}`))],
    ...buses.map((bus) => [printable(bus.name), ...frames.map((frame) => textAt(bus, frame))]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map(
    (row) =>
      `  ${row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join('  ')}`,
  );
}
