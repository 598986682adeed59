import { expect, test } from 'vitest';
import { runHere } from '../../../engine/run-here.ts';
import { contains } from '../../../machine/state-set.ts';
import { strategies } from '../../../strategies/registry.ts';
import { range } from '../../../support/numbers.ts';
import { ExplicitGraph } from '../../../testing/explicit-search.ts';
import { randomCircuit } from '../../../testing/random-circuit.ts';
import { binRings, radialScale } from './bands.ts';
import { placeDots } from './dot-layout.ts';
import { keptRings } from './layers.ts';
import { locator } from './locate.ts';
import { nounOf, toneOf } from './looks.ts';
import { sceneAt } from './scene.ts';

const reach = (circuit, strategy, options) => runHere({ circuit, verb: 'reach', strategy, options, history: true });

test('each state is located on the ring of its distance, or in the halo, or outside', async () => {
  let spurious = 0;
  for (const seed of range(12)) {
    const circuit = randomCircuit(seed, { latches: 6 });
    const { states, distances } = new ExplicitGraph(circuit);
    const [exact, over] = [await reach(circuit, 'bfs'), await reach(circuit, 'mbm', { 'block-size': 2 })];
    const locate = locator(circuit, sceneAt(circuit, exact, exact.steps.length - 1, over));
    const within = (distance) => [...distances.values()].filter((other) => other <= distance).length;
    for (const [code, state] of states.entries()) {
      const { outer } = locate(state);
      if (distances.has(code)) expect(10 ** outer).toBeCloseTo(within(distances.get(code)));
      else if (!contains(circuit, over.answer.set, state)) expect(outer).toBeUndefined();
      else if (outer !== undefined && ++spurious) expect(10 ** outer).toBeCloseTo(Number(over.answer.size.states));
    }
  }
  expect(spurious).toBeGreaterThan(0);
});

test('a band is called exact only if it holds just the states within its distance', async () => {
  let unranked = 0;
  for (const seed of range(12)) {
    const circuit = randomCircuit(seed, { latches: 7, inputs: 3 });
    const { states, distances } = new ExplicitGraph(circuit);
    const run = await reach(circuit, 'high-density', { threshold: 3 });
    const [layer] = sceneAt(circuit, run, run.steps.length - 1).forward.layers;
    for (const { index, set } of keptRings(layer).filter((ring) => toneOf(layer, ring.index) === 'exact')) {
      const expected = states.filter((_, code) => distances.get(code) <= layer.series.rings[index].distance);
      expect(states.filter((state) => contains(circuit, set, state))).toEqual(expected);
    }
    if (nounOf(layer) === 'step') unranked++;
  }
  expect(unranked).toBeGreaterThan(0);
});

test.each(strategies.filter(({ reach }) => reach).map(({ id }) => id))(
  'the picture of %s ends at its answer',
  async (id) => {
    const circuit = randomCircuit(5, { latches: 6, inputs: 2 });
    const run = await reach(circuit, id);
    const { layers, regions } = sceneAt(circuit, run, run.steps.length - 1).forward;
    const sizes = [
      ...layers.map(({ series, shown }) => series.rings[shown - 1].size),
      ...regions.map(({ size }) => size),
    ];
    expect(sizes).toContainEqual(run.answer.size);
  },
);

test.each(['log', 'linear'])('65,536 rings fill the %s scale with bands that can be seen', (kind) => {
  const rings = range(65_536).map((step) => ({ extent: Math.log10(step + 1) }));
  const bands = binRings(rings, radialScale(kind, rings.at(-1).extent, 150).radiusOf);
  expect(bands.map(({ first }) => first)).toEqual([0, ...bands.slice(0, -1).map(({ last }) => last + 1)]);
  expect(bands.at(-1)).toMatchObject({ last: 65_535, outer: expect.closeTo(150) });
  expect(bands.slice(0, -1).every(({ inner, outer }) => outer - inner >= 2.5)).toBe(true);
});

test('the dots of a crowded ring stay on it, in several lanes', () => {
  const ringOf = [0, ...range(400).map(() => 1)];
  const { points, edges } = placeDots(ringOf, 2);
  const radii = points.map((point) => Math.hypot(...point));
  expect(radii.map((radius) => edges.findIndex((edge) => radius < edge))).toEqual(ringOf);
  expect(new Set(radii.slice(1).map((radius) => radius.toFixed(3))).size).toBe(5);
});

test.each([16, 256])('the %d states of a counter lie on their rings and apart', (count) => {
  const { points, edges, spacing } = placeDots(
    range(count),
    count,
    range(count).map((state) => [(state + 1) % count]),
  );
  expect(points.map((point) => edges.findIndex((edge) => Math.hypot(...point) < edge))).toEqual(range(count));
  expect(spacing.usual).toBeGreaterThan(0.7 / Math.sqrt(count));
});
