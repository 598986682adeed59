/** Where the causes of a value end: at inputs, and at the first values of latches. */
import { groupIntoBuses } from '../../../circuit/buses.ts';
import { type Circuit, type Net, nodeOf } from '../../../circuit/circuit.ts';
import { isEncodingOnly } from '../../../circuit/variables.ts';
import { bitAt, type Grid } from '../../../evidence/causes/grid.ts';
import type { Cause } from '../../../evidence/causes/why.ts';
import { changes, markedCycles, nextSet, runs, stretches } from './strips.ts';

/** An input that matters, and has one value, from `frame` to `last`. */
export interface InputRoot extends Cause {
  readonly last: number;
}

/** The latest first, since what happened just before is the likeliest to be of interest. */
export function inputRoots(circuit: Circuit, values: Grid, causes: Grid, most: number): InputRoot[] {
  const roots = byBus(circuit, circuit.inputs).flatMap((bus) => {
    const edges = changes(values, bus);
    const marked = stretches(markedCycles(causes, bus), { start: 0, end: values.frames }, 1).slice(-most);
    return marked
      .flatMap((stretch) => runs(edges, stretch, 1))
      .slice(-most)
      .map((run) => ({ bus, ...run }));
  });
  return roots
    .sort((one, other) => other.end - one.end)
    .slice(0, most)
    .map(({ bus, start, end }) => ({
      nets: bus.filter((net) => nextSet(markedCycles(causes, [net]), start, end) < end),
      frame: start,
      last: end - 1,
    }));
}

export function resetRoots(circuit: Circuit, causes: Grid): Cause[] {
  return byBus(
    circuit,
    circuit.latches.filter(({ literal }) => bitAt(causes, nodeOf(literal), 0)),
  ).map((nets) => ({ nets, frame: 0 }));
}

function byBus(circuit: Circuit, all: readonly Net[]): Net[][] {
  const nets = all.filter(({ name }) => !isEncodingOnly(circuit, name));
  return groupIntoBuses(nets.map(({ name }) => name)).map(({ bits }) => bits.map((bit) => nets[bit]));
}
