/** What programs written against the first release rely on. Its types and its scripts are checked by tsc and index.test.ts. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { resolveOptions } from './framework/options.ts';
import * as index from './index.ts';
import * as node from './node.ts';
import { ringside } from './testing/cli.ts';
import { projectPath } from './testing/shared.ts';

const released = JSON.parse(readFileSync(projectPath('src/fixtures/release-1/surface.json'), 'utf8'));
const missing = (wanted, present) => wanted.filter((one) => !present.includes(one));

/** `.steps[].states: string`, and so on for every value inside. */
function pathsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => pathsOf(item, `${path}[]`));
  if (value === null || typeof value !== 'object') return [`${path}: ${value === null ? 'null' : typeof value}`];
  return Object.entries(value).flatMap(([name, inner]) => pathsOf(inner, `${path}.${name}`));
}

it.each(Object.entries({ index, node, option: index.option }))('keeps the exports of %s', (name, module) => {
  expect(missing(released.exports[name], Object.keys(module))).toEqual([]);
});

it.each(Object.entries(released.flags))('keeps the flags of %s', (command, flags) => {
  expect(missing(flags, ringside(command, '--help').stdout.match(/--[\w-]+/g))).toEqual([]);
});

it.each(Object.entries(released.strategies))(
  'keeps the verbs, options and values of %s',
  (id, { verbs, ...options }) => {
    const strategy = index.strategies.find((one) => one.id === id);
    expect(verbs.filter((verb) => !strategy[verb])).toEqual([]);
    for (const [flag, values] of Object.entries(options)) {
      const name = flag.replace('--set ', '');
      for (const value of values) expect(resolveOptions(strategy.options, { [name]: value })[name]).toBe(value);
    }
  },
);

it.each(released.json.map(({ args, paths }) => [args.join(' '), args, paths]))(
  'keeps the JSON of %s',
  (_, args, paths) => {
    const { stdout } = ringside(...args.map((word) => (word.startsWith('public/') ? projectPath(word) : word)));
    expect(missing(paths, pathsOf(JSON.parse(stdout)))).toEqual([]);
  },
);

it('gives an option the value of its older name', () => {
  const { options } = index.strategies.find(({ id }) => id === 'high-density');
  for (const name of ['trips', 'probe-size'])
    expect(resolveOptions(options, { [name]: 7 })).toMatchObject({ trips: 7, 'probe-size': 7 });
});

it('lets a strategy hire from the crew, and give its line as a number', async () => {
  const role = { id: 'doubler', start: (_, factor) => ({ times: (value) => factor * value }) };
  async function* reach({ crew }) {
    yield { says: `${await (await crew.hire(role, crew.size - 1, 2)).times(21)}`, line: 1 };
    return { says: 'Done.' };
  }
  const strategy = index.defineStrategy({ id: 'old', family: 'exact', options: {}, pseudocode: ['a', 'b'], reach });
  const circuit = index.readCircuit('wire.bench', 'INPUT(a)\nOUTPUT(a)');
  const { steps } = await index.runHere({ circuit, verb: 'reach', strategy: 'old', workers: 2 }, { strategy });
  expect(steps).toMatchObject([{ says: '42', line: 1 }]);
});
