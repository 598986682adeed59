import { readFileSync } from 'node:fs';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { describeStrategy } from '../framework/description.ts';
import { strategies } from '../strategies/registry.ts';
import { identityOf, jobsOf } from './jobs.ts';
import { readPlan } from './plan.ts';

const FILES = ['s10.bench', 's9.bench', 'wide.bench', 'other.blif'];
const match = (pattern) => FILES.filter((name) => picomatch.isMatch(name, pattern));
const jobsIn = (text) => jobsOf(readPlan('plan.yaml', text), strategies.map(describeStrategy), match);
const HEAD = 'sweep: 1\ncircuits: s9.bench\n';

// The fixture is frozen: users hold plans like it.
test('a plan of version 1 gives a job for each circuit, run, value and seed', () => {
  const jobs = jobsIn(readFileSync(new URL('fixtures/plan-1.yaml', import.meta.url)));
  expect(jobs).toHaveLength(2 * 7 * 2);
  expect([...new Set(jobs.map(({ circuit }) => circuit))]).toEqual(['s9.bench', 's10.bench']);
  expect(jobs.slice(0, 7).map(({ run }) => run)).toEqual([
    'bfs',
    'mbm block-size=2',
    'mbm block-size=4',
    'fbf block-size=2',
    'fbf block-size=4',
    'short workers=1',
    'short workers=2',
  ]);
  expect(jobs.at(-1)).toEqual({
    circuit: 's10.bench',
    run: 'short workers=2',
    verb: 'reach',
    strategy: 'bfs',
    options: { reorder: 'none' },
    seed: 7,
    workers: 2,
    limits: { seconds: 10, steps: 2, megabytes: 256 },
    load: { init: 0 },
    properties: [],
  });
});

test('a job is the same under another name, order of keys or spelling of a value', () => {
  const [one, other] = jobsIn(`${HEAD}runs:
  - { strategy: fbf, options: { block-size: 4, equal-latches: off } }
  - { strategy: fbf, name: mine, options: { equal-latches: false, block-size: "4" } }`);
  expect(other.run).toBe('mine');
  expect(identityOf(one)).toBe(identityOf(other));
  expect(identityOf({ ...one, limits: { seconds: 1 } })).not.toBe(identityOf(one));
});

test('each verb has its default, and "all" is every strategy of the verb', () => {
  expect(jobsIn(`${HEAD}verb: check`)).toMatchObject([{ strategy: 'auto' }]);
  expect(jobsIn(`${HEAD}verb: bound`)).toMatchObject([{ run: 'bound', strategy: undefined }]);
  expect(jobsIn(`${HEAD}runs: { strategy: all }`)).toHaveLength(strategies.filter(({ reach }) => reach).length);
});

test.each([
  ['', '1:1: error: a plan begins with "sweep: 1"'],
  ['sweep: 2', '1:1: error: this plan is of version 2'],
  ['sweep: 1', 'the plan has no "circuits"'],
  ['sweep: 1\ncircuits: [a', 'this is not valid YAML'],
  ['sweep: 1\ncircuits: *.bench', 'put a pattern that begins with * in quotes'],
  ['sweep: 1\ncircuits:\n  - s9.bench\n  - x*', '4:5: error: no file matches "x*"'],
  [`${HEAD}limits: { second: 1 }`, "3:11: error: unknown key 'second'; the keys here are seconds, steps, megabytes"],
  [`${HEAD}limits: { seconds: -1 }`, '3:11: error: "limits.seconds" is wrong. Too small'],
  [`${HEAD}seeds: []`, 'the list is empty'],
  [`${HEAD}properties: { bad: q }`, 'properties need "verb: check"'],
  [`${HEAD}runs:\n  - strategy: pdr`, '4:5: error: there is no strategy "pdr" for reach; they are bfs'],
  [
    `${HEAD}runs:\n  - strategy: fbf\n    options: { block-size: [4, x] }`,
    '5:32: error: fbf: option "block-size" cannot',
  ],
  [`${HEAD}runs:\n  - options: { colour: red }`, '4:16: error: bfs: unknown option "colour"'],
  [`${HEAD}runs: [{ name: a }, { name: a, strategy: fbf }]`, '3:21: error: another run is also called "a"'],
])('%j is refused with its place', (text, message) => {
  expect(() => jobsIn(text)).toThrow(message);
});
