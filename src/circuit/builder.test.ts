import { expect, test } from 'vitest';
import { randomCircuit } from '../testing/random-circuit.ts';
import { meaningOf, netTable, truthTable } from '../testing/readings.ts';
import { CircuitBuilder } from './builder.ts';
import { gateCount, HIGH, LOW, negate } from './circuit.ts';

test('equal gates are shared, also after the table has grown, and trivial ones vanish', () => {
  const builder = new CircuitBuilder('t');
  const inputs = Array.from({ length: 60 }, (_, index) => builder.input(`x${index}`));
  const first = inputs.flatMap((a) => inputs.map((b) => builder.and(a, b)));
  expect(inputs.flatMap((a) => inputs.map((b) => builder.and(b, a)))).toEqual(first);
  const [a] = inputs;
  expect([builder.and(a, negate(a)), builder.and(a, HIGH), builder.andAll([]), builder.orAll([])]).toEqual([
    LOW,
    a,
    HIGH,
    LOW,
  ]);
  expect(gateCount(builder.finish())).toBe((60 * 59) / 2);
});

test('finish renumbers inputs, latches and gates that came in any order', () => {
  const builder = new CircuitBuilder('t');
  const q = builder.latch('q', 1);
  const a = builder.input('a');
  const gate = builder.xor(q, a);
  const b = builder.input('b');
  builder.net('y', builder.mux(b, gate, a));
  builder.setNext(q, gate);
  const circuit = builder.finish();
  expect([...circuit.inputs, ...circuit.latches].map(({ literal }) => literal)).toEqual([2, 4, 6]);
  expect(truthTable(circuit, circuit.latches[0].next)).toBe('01011010');
  expect(netTable(circuit, 'y')).toBe('01010110');
});

test('extending keeps every literal, and leaves the original alone', () => {
  const circuit = randomCircuit(3, { latches: 3, inputs: 2 });
  const before = structuredClone(circuit);
  const builder = CircuitBuilder.extending(circuit);
  const added = builder.andAll(circuit.latches.map(({ literal }) => literal));
  builder.net('all', added);
  const extended = builder.finish();
  expect(extended.gates.slice(0, circuit.gates.length)).toEqual(circuit.gates);
  expect(meaningOf(extended)).toEqual(meaningOf(circuit));
  expect(truthTable(extended, added)).toBe('1111'.padStart(32, '0'));
  expect(circuit).toEqual(before);
});

test('embed copies logic over stand-ins', () => {
  const inner = new CircuitBuilder('inner');
  inner.output('y', inner.and(inner.input('a'), negate(inner.latch('q', 0))));
  const part = inner.finish();
  const builder = new CircuitBuilder('outer');
  const [s, t] = [builder.input('s'), builder.input('t')];
  builder.net('y', builder.embed(part, [t], [s])(part.outputs[0].literal));
  expect(netTable(builder.finish(), 'y')).toBe('0010');
});
