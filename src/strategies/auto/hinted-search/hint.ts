/**
 * A first run with the control inputs held still. Enables that come and go let each counter lag by any amount, which
 * makes every ring intricate; held on, they take all the counters through their whole range along one thin path.
 */

import { type Bdd, FALSE } from '../../../bdd/edge.ts';
import { type Circuit, nodeCount, resetState } from '../../../circuit/circuit.ts';
import { combinationalCone } from '../../../circuit/cone.ts';
import { evaluate, nextState } from '../../../circuit/simulator.ts';
import type { PausingSteps } from '../../../framework/step.ts';
import type { ReducedMachine } from '../../../machine/reduce/reduced-machine.ts';
import { buildRelation } from '../../../machine/relation.ts';
import { inputVariable } from '../../../machine/variables.ts';
import { sum } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import { Traversal } from '../../../traversal/traversal.ts';

/** An input that so many latches read is taken for control, and any other for data. */
const LEAST_READERS = 4;
const SIMULATED_STEPS = 128;
const MOST_SIMULATED_NODES = 20_000_000;
/** The path may be far longer than any shortest one. */
const MOST_IMAGES = 4096;

/** Some reachable states, rooted for the table's life. It ends early at an image that takes more than the allowance. */
export function* followHint(machine: ReducedMachine, allowance: number): PausingSteps<Bdd> {
  const { bdd, circuit, initial } = machine;
  const assume = new Map(
    Array.from(mostActiveControls(circuit), ([input, value]) => [inputVariable(circuit, input), value]),
  );
  if (assume.size === 0) return initial;
  const relation = buildRelation(machine, { assume });
  // Building the clusters must not count against the first image.
  void relation.clusters;
  const image = (states: Bdd): Bdd => bdd.bounded({ work: allowance }, () => relation.image(states)) ?? FALSE;
  const traversal = Traversal.forward(machine, { image });
  while (traversal.distance < MOST_IMAGES && traversal.advance()) yield;
  const reached = bdd.keep(traversal.reached.value);
  traversal.release();
  relation.dispose();
  return reached;
}

/** Values for the control inputs, flipped one by one wherever that makes more latches move in a simulation. */
function mostActiveControls(circuit: Circuit): Map<number, 0 | 1> {
  const { inputs, latches } = circuit;
  const values = new Map<number, 0 | 1>();
  if (Math.max(latches.length, inputs.length * SIMULATED_STEPS) * nodeCount(circuit) > MOST_SIMULATED_NODES)
    return values;
  const readers = new Int32Array(inputs.length);
  for (const { next } of latches) for (const input of combinationalCone(circuit, [next]).inputs) readers[input]++;
  const controls = [...inputs.keys()].filter((input) => readers[input] >= LEAST_READERS);
  for (const input of controls.sort((one, other) => readers[other] - readers[one])) values.set(input, 0);

  let most = movingLatches(circuit, values);
  for (const input of controls) {
    const moving = movingLatches(circuit, values.set(input, 1));
    if (moving > most) most = moving;
    else values.set(input, 0);
  }
  return values;
}

/** The latches that change after the first few steps, with random data. */
function movingLatches(circuit: Circuit, controls: ReadonlyMap<number, number>): number {
  const random = new Random(0);
  const hasMoved = new Uint8Array(circuit.latches.length);
  let state = resetState(circuit);
  for (let step = 0; step < SIMULATED_STEPS; step++) {
    const inputs = circuit.inputs.map(() => random.bit()).map((bit, input) => controls.get(input) ?? bit);
    const next = nextState(circuit, evaluate(circuit, state, inputs));
    if (step >= SIMULATED_STEPS / 8) for (const [latch, bit] of next.entries()) hasMoved[latch] |= bit ^ state[latch];
    state = next;
  }
  return sum(hasMoved);
}
