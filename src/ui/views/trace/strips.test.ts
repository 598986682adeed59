import { expect, it } from 'vitest';
import { range } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import { typedBits, valueText } from './radix.ts';
import { changes, markedCycles, runs, stretches } from './strips.ts';

/** With node `n` taking the values of `waves[n]`. */
function gridOf(...waves) {
  const stride = Math.ceil(waves[0].length / 32);
  const words = new Int32Array(stride * waves.length);
  for (const [node, wave] of waves.entries()) {
    for (const [cycle, bit] of wave.entries()) words[node * stride + (cycle >> 5)] |= bit << cycle;
  }
  return { frames: waves[0].length, stride, words };
}

const net = (node) => ({ name: `n${node}`, literal: 2 * node });
const cyclesOf = ({ start, end }) => range(end - start).map((offset) => start + offset);

it('covers the view with few runs, and calls none steady in which the value changes', () => {
  for (const seed of range(50)) {
    const random = new Random(seed);
    const wave = range(300).map((cycle) => (cycle % 100 < 40 ? random.bit() : (cycle >> 5) & 1));
    const [view, finest] = [{ start: random.below(100), end: 200 + random.below(101) }, 1 + (seed % 7)];
    const found = runs(changes(gridOf(wave), [net(0)]), view, finest);
    expect(found.flatMap(cyclesOf)).toEqual(cyclesOf(view));
    expect(found.length).toBeLessThanOrEqual((view.end - view.start) / finest + 1);
    for (const run of found) expect(new Set(cyclesOf(run).map((cycle) => wave[cycle])).size).toBe(run.isBusy ? 2 : 1);
    const marked = stretches(markedCycles(gridOf(wave), [net(0)]), view, 1);
    expect(marked.flatMap(cyclesOf)).toEqual(cyclesOf(view).filter((cycle) => wave[cycle]));
  }
});

it.each([
  ['decimal', '13'],
  ['signed', '-3'],
  ['hex', 'd'],
  ['binary', '1101'],
])('writes and reads a bus as %s', (radix, text) => {
  expect(valueText(gridOf([1], [0], [1], [1]), { nets: range(4).map(net) }, 0, radix)).toBe(text);
  expect(typedBits(text, 4, radix)).toEqual([1, 0, 1, 1]);
  for (const wrong of ['', '10000', '-9', 'z']) expect(typedBits(wrong, 4, radix)).toBeUndefined();
});
