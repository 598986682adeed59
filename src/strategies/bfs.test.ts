import { describe, expect, test } from 'vitest';
import { CircuitBuilder } from '../circuit/builder.ts';
import { negate } from '../circuit/circuit.ts';
import { runHere } from '../engine/run-here.ts';
import { presentVariable } from '../machine/variables.ts';
import { range } from '../support/numbers.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { imageDetail } from '../traversal/image-detail.ts';

const reach = (circuit, options = {}, more = {}) =>
  runHere({ circuit, verb: 'reach', strategy: 'bfs', options, ...more });
const countsOf = ({ steps }) => steps.map(({ reached }) => Number(reached.size.states));

function explicitCounts(circuit) {
  const { distances, depth } = new ExplicitGraph(circuit);
  return range(depth + 1).map((within) => [...distances.values()].filter((distance) => distance <= within).length);
}

/** A toggle with a copy, a negated copy written differently, a stuck latch, and a λ-latch whose reset has no predecessor. */
function redundantCircuit() {
  const builder = new CircuitBuilder('redundant');
  const x = builder.input('x');
  const [toggle, copy, opposite, stuck, seen] = [0, 0, 1, 0, 0].map((reset, at) => builder.latch(`q${at}`, reset));
  builder.setNext(toggle, builder.xor(toggle, x));
  builder.setNext(copy, builder.xor(copy, builder.or(x, stuck)));
  builder.setNext(opposite, builder.mux(x, copy, opposite));
  builder.setNext(stuck, builder.and(toggle, negate(copy)));
  builder.setNext(seen, 1);
  return builder.finish();
}

function multiplierCircuit(width) {
  const builder = new CircuitBuilder('multiplier');
  const [a, b] = ['a', 'b'].map((name) => range(width).map((bit) => builder.input(`${name}${bit}`)));
  const sum = range(width).map(() => 0);
  for (const row of range(width)) {
    let carry = 0;
    for (let bit = row; bit < width; bit++) {
      const term = builder.and(a[bit - row], b[row]);
      const half = builder.xor(sum[bit], term);
      [sum[bit], carry] = [builder.xor(half, carry), builder.mux(half, carry, term)];
    }
  }
  for (const [bit, next] of sum.entries()) builder.setNext(builder.latch(`p${bit}`, 0), next);
  return builder.finish();
}

describe('redundant latches', () => {
  test('are found, and every ring still counts whole states', async () => {
    const circuit = redundantCircuit();
    const run = await reach(circuit);
    expect(run.steps[1].says).toContain('1 constant, 2 equal to another, 1 feeding no other');
    expect(countsOf(run)).toEqual(explicitCounts(circuit));
  });

  test('stay in the relation when their removal is off', async () => {
    const widthWith = async (options) => {
      const { steps } = await reach(redundantCircuit(), options, { history: true });
      return new Set(imageDetail.findIn(steps[1].details).clusters.flatMap(({ support }) => support)).size;
    };
    expect(await widthWith({ 'constant-latches': false, 'equal-latches': false })).toBeGreaterThan(await widthWith({}));
  });

  test('change no count or depth of a random circuit, in any combination', async () => {
    for (const seed of range(64)) {
      const circuit = randomCircuit(seed, { latches: 3 + (seed % 5), inputs: seed % 3 });
      const options = {
        'constant-latches': seed & 1,
        'equal-latches': (seed >> 1) & 1,
        'lambda-latches': (seed >> 2) & 1,
      };
      const run = await reach(circuit, options);
      const expected = explicitCounts(circuit);
      expect([countsOf(run), run.depth]).toEqual([expected, expected.length - 1]);
    }
  });
});

test('cut points keep the clusters of a multiplier small', async () => {
  const largestCluster = async (cutSize) => {
    const run = await reach(multiplierCircuit(7), { 'cut-size': cutSize, 'cluster-size': 1 }, { history: true });
    expect(run.answer.size.states).toBe(128n);
    return Math.max(...imageDetail.findIn(run.steps[1].details).clusters.map(({ nodes }) => nodes));
  };
  expect(await largestCluster(15)).toBeLessThan((await largestCluster(1e9)) / 2);
});

test('a given order is the order of the run', async () => {
  const options = { order: 'q3 q1 q0 q2', reorder: 'none', 'constant-latches': false, 'equal-latches': false };
  const { steps } = await reach(randomCircuit(1, { latches: 4 }), options, { history: true });
  const { order } = imageDetail.findIn(steps[1].details);
  expect(order.filter((variable) => variable < 8)).toEqual([6, 7, 2, 3, 0, 1, 4, 5]);
});

test.each([[[2, 0, 3, 4, 1]], [[3, 1, 2, 0, 4]], [[4, 0, 1, 2, 3]]])(
  'a given order %j also places the constant and equal latches',
  async (latches) => {
    const circuit = redundantCircuit();
    const run = await reach(circuit, { order: latches.map((latch) => `q${latch}`).join(), reorder: 'none' });
    expect(run.steps[1].says).toContain('1 constant, 2 equal to another');
    expect(run.order.filter((variable) => variable < 10 && variable % 2 === 0)).toEqual(latches.map(presentVariable));
    expect(countsOf(run)).toEqual(explicitCounts(circuit));
  },
);

test('a register of 10,000 latches has its exact count', async () => {
  const builder = new CircuitBuilder('register');
  const inputs = range(10_000).map((bit) => builder.input(`d${bit}`));
  for (const [bit, input] of inputs.entries()) builder.setNext(builder.latch(`q${bit}`, 0), input);
  expect((await reach(builder.finish())).answer.size.states).toBe(2n ** 10_000n);
});

test('a shift register of 1,000 latches, whose images walk long chains of nodes, is full after as many steps', async () => {
  const builder = new CircuitBuilder('shift');
  range(1000).reduce((source, bit) => {
    const latch = builder.latch(`q${bit}`, 0);
    builder.setNext(latch, source);
    return latch;
  }, builder.input('d'));
  expect(await reach(builder.finish())).toMatchObject({ depth: 1000, answer: { size: { states: 2n ** 1000n } } });
});
