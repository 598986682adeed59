import { expect, test } from 'vitest';
import { runSentence } from './run-sentence.ts';

/** A verdict that begins with "cover" belongs to a cover goal. */
const checked = (...verdicts) =>
  runSentence({
    request: {
      verb: 'check',
      properties: verdicts.map((verdict) => ({ kind: 'safety', isCover: verdict.startsWith('cover') })),
    },
    findings: verdicts.map((verdict, property) => ({ property, verdict: verdict.replace('cover ', '') })),
    steps: [{ seconds: 0 }, { seconds: 0.012 }],
  });

test.each([
  [['holds'], 'The property holds', 'exact'],
  [['unknown'], 'The property is still unknown', undefined],
  [['holds', 'holds', 'holds'], 'All 3 properties hold', 'exact'],
  [['holds', 'unknown'], 'Of 2 properties, 1 holds, 1 is unknown', undefined],
  [['fails', 'fails', 'holds'], 'Of 3 properties, 2 fail, 1 holds', 'bad'],
  [['holds', 'cover fails'], 'The property holds', 'exact'],
  [['cover fails', 'cover holds'], '1 of 2 cover goals reached', undefined],
])('%j reads "%s"', (verdicts, text, tone) => {
  expect(checked(...verdicts)).toEqual({ text: `${text} (a run of 1 step, 12 ms)`, tone });
});
