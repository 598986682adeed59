/** The variables that a block's step reads, and a first order for them. */
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, type Literal, LOW, nodeOf, operandsOf } from '../circuit/circuit.ts';
import { type Cone, combinationalCone } from '../circuit/cone.ts';
import { staticOrder } from '../machine/static-order.ts';
import { inputVariable, latchOfVariable, nextVariable, presentVariable } from '../machine/variables.ts';
import { type Block, latchesBehind } from './plan.ts';

/** With the latches behind the block, and the circuit's constraints. */
export function coneOfBlock(circuit: Circuit, block: Block): Cone {
  const own = latchesBehind(circuit, block).flatMap((latch) => [
    circuit.latches[latch].literal,
    circuit.latches[latch].next,
  ]);
  return combinationalCone(circuit, [...own, ...circuit.constraints.map(({ literal }) => literal)]);
}

/** The order is found on a copy of the cone alone, as there may be a thousand blocks. `further` latches go last. */
export function blockOrder(circuit: Circuit, block: Block, further: readonly number[] = []): number[][] {
  const cone = coneOfBlock(circuit, block);
  const builder = new CircuitBuilder('cone');
  const copies = new Map<number, Literal>();
  const copyOf = (literal: Literal): Literal => (copies.get(nodeOf(literal)) ?? LOW) ^ (literal & 1);
  for (const input of cone.inputs) copies.set(nodeOf(circuit.inputs[input].literal), builder.input(''));
  for (const latch of cone.latches) copies.set(nodeOf(circuit.latches[latch].literal), builder.latch('', 0));
  for (const gate of cone.gates) {
    const [left, right] = operandsOf(circuit, gate);
    copies.set(gate, builder.and(copyOf(left), copyOf(right)));
  }
  const behind = latchesBehind(circuit, block);
  for (const latch of behind)
    builder.setNext(copyOf(circuit.latches[latch].literal), copyOf(circuit.latches[latch].next));

  const copy = builder.finish();
  const members = new Set(block.latches);
  const order = staticOrder(
    copy,
    behind.map((latch) => cone.latches.indexOf(latch)),
  ).map(([variable]) => {
    if (variable >= inputVariable(copy, 0))
      return [inputVariable(circuit, cone.inputs[variable - inputVariable(copy, 0)])];
    const latch = cone.latches[latchOfVariable(variable)];
    return members.has(latch) ? [presentVariable(latch), nextVariable(latch)] : [presentVariable(latch)];
  });
  return [...order, ...further.map((latch) => [presentVariable(latch)])];
}
