import { combinationalCone } from '../../circuit/cone.ts';
import type { Machine } from '../../machine/machine.ts';
import { presentVariable } from '../../machine/variables.ts';

const MOST_CONTROL_LATCHES = 12;

/** A guess at the variables that steer a machine: the half of its latches, or a dozen, that the most others read. */
export function controlVariables({ circuit, latches, bdd }: Machine): number[] {
  const readers = new Int32Array(circuit.latches.length);
  for (const latch of latches) {
    bdd.budget.check();
    for (const read of combinationalCone(circuit, [circuit.latches[latch].next]).latches) readers[read]++;
  }
  return latches
    .toSorted((one, other) => readers[other] - readers[one])
    .slice(0, Math.min(latches.length / 2, MOST_CONTROL_LATCHES))
    .map(presentVariable);
}
