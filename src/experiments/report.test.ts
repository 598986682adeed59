import { readFileSync } from 'node:fs';
import { csvParse } from 'd3';
import { describe, expect, test } from 'vitest';
import { cactusSvg, layOutCactus } from './cactus.ts';
import { cellText } from './columns.ts';
import { contradictionsIn } from './contradictions.ts';
import { readResults } from './results.ts';
import { toCsv, toLatex, toMarkdown } from './tables.ts';

const BASE = {
  circuit: 'c.bench',
  verb: 'reach',
  options: {},
  seed: 0,
  workers: 1,
  limits: {},
  load: {},
  properties: [],
};
const job = (run, result, more) => ({ ...BASE, run, result: { stopped: 'done', seconds: 1, ...result }, ...more });
const count = (bound, states, more) => job(bound, { bound, states: String(states), statesExact: true, ...more });
const verdict = (word, more) => job(word, { properties: [{ name: 'p', kind: 'safety', verdict: word, ...more }] });

describe('contradictions', () => {
  const big = 10n ** 40n;
  test.each([
    [count('exact', 5), count('exact', 6), 'exact finds at least 6 states, but exact at most 5'],
    [count('under', big + 1n), count('over', big), `under finds at least ${big + 1n} states, but over at most ${big}`],
    [job('bound', { lower: '7', upper: '9' }), count('exact', 6), 'bound finds at least 7'],
    [count('exact', 5, { depth: 2 }), count('exact', 5, { depth: 3 }), 'a depth of 2'],
    [verdict('holds'), verdict('fails'), 'fails says of p "fails", but holds "holds"'],
    [verdict('fails', { traceLength: 3 }), verdict('unknown', { depthCleared: 3 }), 'a trace of 3 cycles for p'],
  ])('are found: %#', (one, other, says) => {
    expect(contradictionsIn([one, other])).toMatchObject([{ says: expect.stringContaining(says) }]);
    expect(contradictionsIn([one, { ...other, load: { init: 1 } }])).toEqual([]);
    expect(contradictionsIn([one, { ...other, hash: 'changed' }])).toEqual([]);
  });

  test('are not made of bounds that agree, inexact counts or unknown verdicts', () => {
    const inexact = count('exact', 3, { statesExact: false });
    expect(contradictionsIn([count('under', 5), count('exact', 5), count('over', 9), inexact, BASE])).toEqual([]);
    expect(contradictionsIn([verdict('fails', { traceLength: 4 }), verdict('unknown', { depthCleared: 3 })])).toEqual(
      [],
    );
  });
});

describe('tables', () => {
  const name = `=a "b", $c_|<d>\\ 50%.bench`;
  const jobs = [
    { ...count('over', 10n ** 31n), circuit: name, run: 'x&y' },
    { ...count('under', 7, { stopped: 'time-limit' }), circuit: name },
  ];

  test('keep names as text', () => {
    expect(csvParse(toCsv({ jobs }))[0]).toMatchObject({ circuit: `'${name}`, upper: String(10n ** 31n), lower: '' });
    expect(toMarkdown({ jobs })).toContain('| =a "b", \\$c\\_\\|\\<d\\>\\\\ 50%.bench |');
    expect(toLatex({ jobs })).toContain(
      '\\texttt{=a {\\char34}b{\\char34}, {\\char36}c{\\char95}|<d>{\\char92} 50{\\char37}.bench} & ' +
        // biome-ignore lint/suspicious/noTemplateCurlyInString: this is TeX
        '$\\le$~1.00${}\\times 10^{31}$ & 1.00 & $\\ge$~7 & time out \\\\',
    );
    expect(cactusSvg(jobs)).toContain('>x&#38;y (1)<');
  });

  test('give fractions that no double holds', () => {
    expect(cellText('fraction', count('over', 1, { latches: 1452 }))).toBe('≤ 8.03 × 10⁻⁴³⁸');
  });

  test('the cactus plot has the finished jobs, the quickest first', () => {
    const timed = [10, 0.1, 1].map((seconds) => job('a', { seconds }));
    const all = [...timed, job('a', { stopped: 'time-limit' })];
    expect(layOutCactus(all, { left: 0, right: 400, top: 0, bottom: 200 }).curves[0].points).toEqual([
      [100, 200],
      [200, 100],
      [300, 0],
    ]);
  });
});

// The fixtures are frozen: users hold folders of files like them.
describe('stored results', () => {
  const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

  test.each(['result-1.json', 'sweep-1.json'])('%s opens whole', (name) => {
    const { format, version, ...fields } = JSON.parse(fixture(name));
    expect(readResults(fixture(name), 'It')).toEqual(fields.jobs ? fields : { jobs: [fields] });
  });

  test.each([
    [{ version: 2 }, 'It was made by a newer Ringside'],
    [{ format: 'other' }, 'It is not a result'],
    [{ result: { stopped: 'done', seconds: 1, states: '1e9' } }, 'its "result.states" is missing or wrong'],
  ])('with %j are refused', (change, message) => {
    expect(() => readResults(JSON.stringify({ ...JSON.parse(fixture('result-1.json')), ...change }), 'It')).toThrow(
      message,
    );
  });
});
