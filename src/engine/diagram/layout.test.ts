import { expect, test } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { BddManager } from '../../bdd/manager.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { decode } from '../../testing/explicit-search.ts';
import { pathOf, toDiagram, valuesLeadingTo, ZERO } from './diagram.ts';
import { layOut, segmentsOf } from './layout.ts';

const variables = range(7);
const bdd = new BddManager(new Arena(), { order: variables.map((variable) => [variable]), reorder: 'none' });

function randomDiagram(seed) {
  const random = new Random(seed);
  const cube = () => bdd.assignment(random.shuffled(variables).slice(0, 4), decode(random.below(16), 4));
  return toDiagram(bdd.pack(bdd.orAll(range(5).map(cube))));
}

function crossings({ segments, slots }, xOf) {
  const crosses = (one, other) =>
    slots[one.from].level === slots[other.from].level && xOf(one.from) < xOf(other.from) && xOf(one.to) > xOf(other.to);
  return segments.flatMap((one) => segments.filter((other) => crosses(one, other))).length;
}

test.each([true, false])('every edge is drawn to its node, and no two nodes overlap (0 shown: %s)', (showsZero) => {
  for (const seed of range(10)) {
    const diagram = randomDiagram(seed);
    const layout = layOut(diagram, showsZero);
    for (const [node, { arcs }] of diagram.nodes.entries()) {
      for (const [branch, { to }] of arcs.entries()) {
        const pieces = segmentsOf(layout, 2 * node + branch).map((at) => layout.segments[at]);
        const ends = pieces.length > 0 && [pieces[0].from, pieces.at(-1).to].map((slot) => layout.slots[slot].node);
        expect(ends).toEqual((showsZero || to !== ZERO) && [node, to]);
        expect(pieces.every((piece) => piece.branch === branch)).toBe(true);
      }
    }
    const nodes = layout.slots.filter(({ node }) => node !== undefined);
    const overlap = (one, other) => one !== other && one.level === other.level && Math.abs(one.x - other.x) < 0.999;
    expect(nodes.some((one) => nodes.some((other) => overlap(one, other)))).toBe(false);
  }
});

test('the layout has a third fewer crossings than the depth-first order that it starts from', () => {
  let [before, after] = [0, 0];
  for (const seed of range(10)) {
    const layout = layOut(randomDiagram(seed), true);
    before += crossings(layout, (slot) => slot);
    after += crossings(layout, (slot) => layout.slots[slot].x);
  }
  expect(after).toBeLessThan((2 * before) / 3);
});

test('the values that lead to a node do lead to it', () => {
  const diagram = randomDiagram(1);
  for (let node = 2; node < diagram.nodes.length; node++) {
    const values = new Map(valuesLeadingTo(diagram, node));
    expect(pathOf(diagram, (variable) => values.get(variable) ?? 0)[values.size] >> 1).toBe(node);
  }
});
