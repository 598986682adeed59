import { expect, test } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { TRUE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import { range } from '../../support/numbers.ts';
import { cluster } from './clustering.ts';
import { factorOf } from './factor.ts';
import { quantificationSchedule } from './linear-product.ts';
import { conjoinAndQuantify, planProduct } from './product.ts';
import { ImageRecorder } from './recorder.ts';
import { orderFactors } from './schedules.ts';

const bdd = new BddManager(new Arena(), { order: range(30).map((variable) => [variable]), reorder: 'none' });
const isBound = (variable) => variable < 20;
const parity = (...variables) =>
  factorOf(
    bdd,
    variables.reduce((sum, variable) => bdd.xor(sum, bdd.variable(variable)), 0),
  );

function productsOf(factors, schedule, start) {
  const recorder = new ImageRecorder();
  const result = planProduct(bdd, factors, isBound, schedule, (f) => f)(start, recorder);
  return recorder.finish(bdd, 'clustered', schedule, result);
}

test('Geist and Beer count the variables that vanish, and IWLS95 weighs their share', () => {
  const wide = parity(0, 1, 2, 3, 4, 5, 6, 7, 20);
  const narrow = parity(8, 21);
  const sharer = parity(2, 3, 4, 5, 6, 7, 22);
  expect(orderFactors(bdd, [sharer, narrow, wide], isBound, 'geist-beer')[0]).toBe(wide);
  expect(orderFactors(bdd, [sharer, wide, narrow], isBound, 'iwls95')[0]).toBe(narrow);
});

test('a variable is quantified with the last factor that has it', () => {
  const [first, ...rest] = quantificationSchedule(bdd, [parity(0, 1), parity(1, 2, 20), parity(2, 3)], isBound);
  expect(first).toEqual([0, ...range(20).slice(4)]);
  expect(rest).toEqual([[1], [2, 3]]);
});

test('the dynamic schedule joins small factors with each other before a large set', () => {
  const factors = [parity(19, 0, 20), parity(19, 1, 21), parity(2, 22)];
  const start = parity(0, 1, 2, 23, 24, 25, 26, 27, 28).f;
  const meetsNoSet = ({ left, right }) => [left, right].every((operand) => operand >= 1 && operand <= factors.length);
  expect(productsOf(factors, 'dynamic', start).products.some(meetsNoSet)).toBe(true);
  expect(productsOf(factors, 'iwls95', start).products.some(meetsNoSet)).toBe(false);
});

test('clusters are restricted to a set that fixes their variables', () => {
  const factors = [parity(0, 1, 2, 3, 20), parity(2, 3, 4, 5, 21)];
  const { clusters } = productsOf(factors, 'iwls95', bdd.cube([0, 1, 2, 3, 4]));
  expect(clusters.map(({ support }) => support).sort()).toEqual([[20], [5, 21]]);
});

test('clusters stay within their size, and their product is that of the factors', () => {
  const factors = range(8).map((bit) => parity(bit, bit + 1, 20 + bit));
  const whole = bdd.andAll(factors.map(({ f }) => f));
  const counts = [3, 40, Infinity].map((size) => {
    const clusters = cluster(bdd, factors, () => false, size);
    for (const { nodes } of clusters) expect(nodes).toBeLessThanOrEqual(size);
    expect(bdd.andAll(clusters.map(({ f }) => f))).toBe(whole);
    return clusters.length;
  });
  expect(counts).toEqual([8, 3, 1]);
});

test.each(['iwls95', 'geist-beer', 'dynamic'])('%s gives the plain product, also of nothing', (schedule) => {
  const conjuncts = [parity(0, 1, 20), parity(1, 2, 21), parity(0, 2, 22)].map(({ f }) => f);
  expect(conjoinAndQuantify(bdd, conjuncts, [0, 1, 2], schedule)).toBe(parity(20, 21, 22).f);
  expect(conjoinAndQuantify(bdd, [], [0], schedule)).toBe(TRUE);
});
