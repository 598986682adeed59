import { expect, test } from 'vitest';
import { inclusionSentence } from './inclusion.ts';
import { intervalOf, jointInterval } from './interval.ts';

const step = (seconds, bound, states, is = 'exact', provisional = false) => ({
  seconds,
  reached: { bound, size: { states, is }, provisional },
});
const summary = ({ lower, upper }) =>
  [lower, upper].map((side) => side.map(({ seconds, states }) => [seconds, states]));

test('only true bounds enter the interval', () => {
  const steps = [
    step(1, 'over', 5n, 'exact', true),
    step(2, 'over', 6n, 'at-least'),
    step(3, 'under', 90n, 'at-most'),
    step(4, 'over', 80n, 'at-most'),
    step(5, 'under', 20n, 'at-least'),
  ];
  expect(summary(intervalOf({ steps }))).toEqual([[[5, 20n]], [[4, 80n]]]);
});

test('runs side by side give the best that either had at each time, and an exact end closes the interval', () => {
  const below = {
    steps: [step(1, 'under', 1n), step(3, 'under', 9n)],
    result: { seconds: 5, answer: step(5, 'exact', 9n).reached },
  };
  const above = { steps: [step(2, 'over', 64n), step(4, 'over', 12n), step(6, 'over', 10n)] };
  expect(summary(jointInterval([below, above].map(intervalOf)))).toEqual([
    [
      [1, 1n],
      [3, 9n],
    ],
    [
      [2, 64n],
      [4, 12n],
      [5, 9n],
    ],
  ]);
});

test.each([
  [[0n, 'exact'], [0n, 'at-most'], 'They are the same set.'],
  [[3n, 'at-least'], [1n, 'exact'], 'Neither lies inside the other.'],
  [[3n, 'at-least'], [0n, 'exact'], 'B lies strictly inside A.'],
  [[0n, 'exact'], [7n, 'at-most'], 'A lies inside B; whether they are equal is not known.'],
  [[0n, 'at-least'], [0n, 'exact'], 'B lies inside A; whether they are equal is not known.'],
  [[0n, 'at-least'], [2n, 'at-least'], 'B does not lie inside A; the converse is not known.'],
  [[0n, 'at-least'], [9n, 'at-most'], 'Whether one lies inside the other is not known.'],
])('a comparison claims no more than is known (%#)', (one, other, sentence) => {
  const differences = [one, other].map(([states, is]) => ({ size: { states, is }, samples: [] }));
  expect(inclusionSentence(['A', 'B'], differences)).toBe(sentence);
});
