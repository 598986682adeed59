import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CircuitBuilder } from '../circuit/builder.ts';
import { applyOrderText, orderFile, orderOption } from './order-text.ts';

const builder = new CircuitBuilder('named');
const [x0] = ['x0', 'odd name, "too"'].map((name) => builder.input(name));
for (const name of ['q0', 'q1', 'q2']) builder.setNext(builder.latch(name, 0), x0);
const circuit = builder.finish();
const automatic = [[0, 1], [6], [2, 3], [7], [4, 5]];
const saved = [[4, 5], [7], [0, 1], [6], [2, 3]];
const frozen = readFileSync(new URL('fixtures/order-1.txt', import.meta.url), 'utf8');

test('an order file of version 1 opens', () => {
  expect(applyOrderText(circuit, frozen, automatic)).toEqual(saved);
  expect(applyOrderText(circuit, frozen.replaceAll('\n', '\r\n'), automatic)).toEqual(saved);
});

test('an order comes back from its text, without its cut points', () => {
  for (const write of [orderFile, orderOption]) {
    expect(applyOrderText(circuit, write(circuit, [99, ...saved.flat()]), automatic)).toEqual(saved);
  }
});

test('a partial order moves only what it names', () => {
  expect(applyOrderText(circuit, 'q2 q0', automatic)).toEqual([[4, 5], [6], [2, 3], [7], [0, 1]]);
});

test.each([
  ['q0\nq7', /line 2 of the order names .q7., which is no latch or input/],
  ['q0, q0', /a second time/],
  ['"q0', /malformed name/],
  ['# ringside order 2\nq0', /version 2/],
])('%j is refused', (text, message) => {
  expect(() => applyOrderText(circuit, text, automatic)).toThrow(message);
});
