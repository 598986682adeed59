/** Where the causes of a value end: at inputs, and at the first values of latches. */
import { splitBitName } from '../../../circuit/buses.ts';
import { type Circuit, type Net, nodeOf } from '../../../circuit/circuit.ts';
import { bitAt, type Grid } from '../../../evidence/causes/grid.ts';
import type { Cause } from '../../../evidence/causes/why.ts';
import { changes, markedSteps, nextSet, stretches } from './strips.ts';

/** An input that matters, and has one value, from `frame` to `last`. */
export interface InputRoot extends Cause {
  readonly last: number;
}

/** The latest first, since what happened just before is the likeliest to be of interest. */
export function inputRoots({ inputs }: Circuit, values: Grid, causes: Grid): InputRoot[] {
  const roots: InputRoot[] = [];
  for (const bus of byBus(inputs)) {
    const edges = changes(values, bus);
    for (const { start, end } of stretches(markedSteps(causes, bus), { start: 0, end: values.frames }, 1)) {
      for (let frame = start, next = start; frame < end; frame = next) {
        next = nextSet(edges, frame + 1, end);
        roots.push({
          nets: bus.filter((net) => nextSet(markedSteps(causes, [net]), frame, next) < next),
          frame,
          last: next - 1,
        });
        if (roots.length > MOST_ROOTS) return roots.sort(latestFirst);
      }
    }
  }
  return roots.sort(latestFirst);
}

export const MOST_ROOTS = 2000;
const latestFirst = (one: InputRoot, other: InputRoot): number => other.last - one.last;

export function resetRoots({ latches }: Circuit, causes: Grid): Cause[] {
  return byBus(latches.filter(({ literal }) => bitAt(causes, nodeOf(literal), 0))).map((nets) => ({ nets, frame: 0 }));
}

function byBus(nets: readonly Net[]): Net[][] {
  const buses = new Map<string, Net[]>();
  for (const net of nets) {
    const stem = splitBitName(net.name)?.stem ?? net.name;
    if (!buses.get(stem)?.push(net)) buses.set(stem, [net]);
  }
  return [...buses.values()];
}
