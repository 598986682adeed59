import { describe, expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { stepsToCsv } from '../views/steps/csv.ts';
import { STATES, seriesOfRun } from '../views/steps/series.ts';
import { curveOf, stepsOf, withRoomFor } from './kept-run.ts';
import { netlistDigest } from './netlist-digest.ts';

test('a long curve keeps its ends, and each point its own step', () => {
  const steps = range(1001).map((step) => ({
    says: 'A step.',
    seconds: step / 4,
    reached: { bound: 'under', size: { states: 10n ** BigInt(step), is: 'exact' }, nodes: step },
  }));
  const restored = stepsOf({ curve: JSON.parse(JSON.stringify(curveOf(steps))) });
  expect(restored.map(({ seconds }) => seconds)).toEqual(steps.map(({ seconds }) => seconds));
  const known = [...seriesOfRun(restored).measures.get(STATES).values.entries()].filter(([, value]) => value >= 0);
  expect(known).toHaveLength(200);
  expect([known[0][0], known.at(-1)[0]]).toEqual([0, 1000]);
  for (const [step, value] of known) expect(value).toBeCloseTo(step);
  expect(stepsToCsv([{ label: 'kept', steps: restored }]).match(/^kept/gm)).toHaveLength(200);
});

describe('making room', () => {
  const run = (number, { seconds = 0.1, strategy = 'bfs', ...flags } = {}) => ({
    number,
    ...flags,
    job: { strategy, result: { seconds } },
  });
  const left = (made, runs, tied = []) => withRoomFor(made, runs, tied).map(({ number }) => number);

  test('an automatic run replaces only a quick automatic one of the same settings that nothing holds', () => {
    const runs = [{}, { seconds: 9 }, { strategy: 'fbf' }, { isPinned: true }, {}, { isAutomatic: false }].map(
      (more, number) => run(number, { isAutomatic: true, ...more }),
    );
    expect(left(run(9, { isAutomatic: true }), runs, [4])).toEqual([1, 2, 3, 4, 5, 9]);
    expect(left(run(9), runs)).toHaveLength(7);
  });

  test('past 50 the oldest go, but no pinned one', () => {
    const runs = range(52).map((number) => run(number, { isPinned: number === 0 }));
    expect(left(run(99), runs).slice(0, 2)).toEqual([0, 3]);
  });

  test('quick runs do not push a costly one out, and the new one always stays', () => {
    const runs = range(50).map((number) => run(number, { seconds: number === 7 ? 0.1 : 600 }));
    expect(left(run(98), runs)).toEqual([...range(50).filter((number) => number !== 7), 98]);
    expect(left(run(99), runs.with(7, run(7, { seconds: 600 })))).toEqual([...range(50).slice(1), 99]);
  });
});

test("a netlist's digest covers the files that it may read, and no others", () => {
  const files = Object.entries({
    'a.bench': '',
    'top.blif': '.search sub.blif',
    'sub.blif': '',
    't.sv': '',
    'd.vh': '',
  });
  const digest = (main, edited) =>
    netlistDigest(
      files.map(([name, text]) => ({ name, text: name === edited ? `${text} ` : text })),
      main,
    );
  const covered = (main) => files.map(([name]) => name).filter((name) => digest(main, name) !== digest(main));
  expect(['a.bench', 'top.blif', 't.sv'].map(covered)).toEqual([
    ['a.bench'],
    ['top.blif', 'sub.blif'],
    ['t.sv', 'd.vh'],
  ]);
});
