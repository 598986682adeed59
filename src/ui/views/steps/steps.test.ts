import { csvParse } from 'd3';
import { expect, test } from 'vitest';
import { range } from '../../../support/numbers.ts';
import { thinLine } from '../charts/thin-line.ts';
import { stepsToCsv } from './csv.ts';
import { valueAxis } from './measures.ts';
import { STATES, seriesOfRun } from './series.ts';

const step = (seconds, states, more) => ({
  says: 'A step.',
  seconds,
  reached: { bound: 'over', size: { states, is: 'at-most' }, nodes: 10 },
  ...more,
});

test('CSV keeps every digit, says which counts are bounds, and keeps names as text', () => {
  const steps = [step(1, 1n), step(3, 2n ** 100n, { says: '=cmd, "x"\nfell', metrics: { '@conflicts': 7 } })];
  const [, row] = csvParse(stepsToCsv([{ label: '+run', steps }]));
  expect(row).toMatchObject({
    run: "'+run",
    states: '1267650600228229401496703205376',
    states_are: 'at-most',
    step_seconds: '2.000000',
    says: '\'=cmd, "x"\nfell',
    "'@conflicts": '7',
  });
});

test('a series grows with its run, and counts beyond a double have an axis', () => {
  const steps = [step(1, 1n)];
  seriesOfRun(steps);
  steps.push({ says: 'No set.', seconds: 2 }, step(3, 10n ** 400n));
  const states = seriesOfRun(steps).measures.get(STATES);
  expect(states.values).toEqual([0, Number.NaN, expect.closeTo(400)]);
  expect(valueAxis(STATES, [states], 4).ticks.map(({ label }) => label)).toEqual([
    '1',
    '10¹⁰⁰',
    '10²⁰⁰',
    '10³⁰⁰',
    '10⁴⁰⁰',
  ]);
});

test('a thinned line keeps its ends and its spikes', () => {
  const values = range(65_536).map((at) => ({ 777: 9, 778: Number.NaN, 40001: -9 })[at] ?? Math.sin(at));
  const kept = thinLine(values, (at) => at / 300);
  expect(kept).toEqual(expect.arrayContaining([0, 777, 40_001, 65_535]));
  expect(kept).not.toContain(778);
  expect(kept.length).toBeLessThan(900);
});
