import { describe, expect, it } from 'vitest';
import { CircuitBuilder } from '../../../circuit/builder.ts';
import { Drafter } from './drawing.ts';
import { NetGraph } from './net-graph.ts';
import { NetNames } from './net-names.ts';

const builder = new CircuitBuilder('names');
const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => builder.latch(name, 0));
const [named, unnamed] = [builder.and(a, b), builder.and(c, d ^ 1)];
builder.net('nand', named ^ 1);
const names = new NetNames(builder.finish());
const texts = (graph) => graph.edges.map((edge) => edge.map((literal) => names.label(literal)).join(' → ')).sort();

describe('the graph of the Implications view', () => {
  it("names literals in the user's words", () => {
    expect([a ^ 1, named, named ^ 1, unnamed, unnamed ^ 1].map((one) => names.label(one))).toEqual([
      '¬a',
      '¬nand',
      'nand',
      'c ∧ ¬d',
      '¬c ∨ d',
    ]);
  });

  it('among latches follows paths through other nets, and stays reduced', () => {
    // a → named → b → ¬c, and a → unnamed → ¬c, which the first path makes redundant among latches.
    const edges = [
      [a, named],
      [b ^ 1, named ^ 1],
      [b, c ^ 1],
      [a, unnamed],
      [c, unnamed ^ 1],
    ];
    const graph = { constants: [], classes: [[c, d ^ 1]], edges };
    expect(texts(new NetGraph(graph, names, 'nets'))).toHaveLength(5);
    const ofLatches = new NetGraph(graph, names, 'latches');
    expect(texts(ofLatches)).toEqual(['a → b', 'b → ¬c']);
    expect(ofLatches.membersOf(d)).toEqual([c ^ 1, d]);
  });

  it('draws each edge once, from left to right, with no two boxes overlapping', () => {
    const edges = [
      [a, b ^ 1],
      [a, c ^ 1],
      [b, c ^ 1],
      [c ^ 1, named],
      [d, named],
      [a, d ^ 1],
    ];
    const { boxes, arrows } = new Drafter(
      new NetGraph({ constants: [], classes: [], edges }, names, 'nets'),
      names,
      1000,
    ).overview();
    expect(arrows).toHaveLength(edges.length);
    for (const arrow of arrows) expect(arrow[0].x + arrow[0].width).toBeLessThan(arrow.at(-1).x);
    const overlap = (one, other) =>
      Math.abs(one.y - other.y) < 20 && one.x < other.x + other.width && other.x < one.x + one.width;
    for (const one of boxes) expect(boxes.filter((other) => overlap(one, other))).toEqual([one]);
  });
});
