/** Each paper's technique at work on a circuit of 50 latches or more, and what a run says when it is not. */
import { describe, expect, it } from 'vitest';
import { runHere } from '../engine/run-here.ts';
import { prepareProperties } from '../evidence/prepare.ts';
import { traceLength } from '../evidence/trace.ts';
import { sum } from '../support/numbers.ts';
import { checkHere } from '../testing/checking.ts';
import { wrappingCounter } from '../testing/counters.ts';
import { hasShared, sharedCircuit } from '../testing/shared.ts';

async function check(file, bad, strategy, options = {}, rest = {}) {
  const texts = bad ? [{ kind: 'bad', text: bad }] : [];
  const { circuit, properties } = prepareProperties({ circuit: await sharedCircuit(file), texts });
  expect(circuit.latches.length).toBeGreaterThanOrEqual(50);
  return runHere({ circuit, properties: properties.slice(-1), verb: 'check', strategy, options, ...rest });
}

const series = ({ steps }, name) => steps.flatMap(({ metrics }) => metrics?.[name] ?? []);
const saying = ({ steps }, words) => steps.filter(({ says }) => says.includes(words));
const S1512 = 'iscas/s1512.bench';

describe.runIf(hasShared)('on a real circuit', () => {
  it('forward-backward keeps its backward rings smaller inside the approximation', async () => {
    const run = (options) => check(S1512, 'actnum_5', 'forward-backward', options);
    const [on, off] = [await run({}), await run({ 'approximation-work': 0 })];
    expect([on, off].map(({ findings }) => traceLength(findings[0].trace))).toEqual([35, 35]);
    expect(sum(series(on, 'backward nodes'))).toBeLessThan(sum(series(off, 'backward nodes')));
    expect(on.unused).toBeUndefined();
  });

  it('an approximation that is out of work closes at once, and still prunes', async () => {
    const run = (work) => check(S1512, 'actnum_3', 'forward-backward', { 'approximation-work': work });
    const [brief, whole] = [await run(0.2), await run(2)];
    expect(saying(brief, 'Approximate ring').length).toBeLessThan(saying(whole, 'Approximate ring').length / 2);
    expect(brief.unused).toBeUndefined();
  });

  it('inbound goes inward ring by ring', async () => {
    const run = await check(S1512, 'actnum_5', 'inbound');
    expect(run.findings[0].verdict).toBe('fails');
    expect(saying(run, 'inbound preimage').length).toBeGreaterThan(10);
  });

  it('bmc merges and splits its blocks, and has fewer conflicts inside the rings', async () => {
    const options = { guide: 'forward', 'ring-share': 100, 'ring-size': 100 };
    const [on, off] = [await check(S1512, 'actnum_6', 'bmc', options), await check(S1512, 'actnum_6', 'bmc')];
    const changes = series(on, 'blocks').map((count, at, all) => Math.sign(count - all[at - 1]));
    expect([...new Set(changes)]).toEqual(expect.arrayContaining([-1, 1]));
    expect(sum(series(on, 'conflicts'))).toBeLessThan(sum(series(off, 'conflicts')));
  });

  it('edge-refinement proves by its graphs, which keep to their size', async () => {
    const run = await check('hwmcc08/nusmvreactorp5.aig', undefined, 'edge-refinement', { threshold: 1000 });
    expect(run.findings[0].verdict).toBe('holds');
    expect(run.unused).toBeUndefined();
    expect(series(run, 'nodes of the smaller graph')[0]).toBeLessThanOrEqual(1000);
    expect(run.peakNodes).toBeLessThan(300_000);
  });
});

it('bmc cuts its rings off at their share of the work, and goes on without them', async () => {
  const run = await checkHere(wrappingCounter(6, 63, 45), 'bmc', { guide: 'forward', 'ring-share': 0.01 });
  expect(traceLength(run.findings[0].trace)).toBe(45);
  expect(series(run, 'forward rings').at(-1)).toBeLessThan(40);
  expect(series(run, 'forward rings').at(-1)).toBeGreaterThan(1);
});

it.each([
  ['forward-backward', { 'block-size': 1 }, 'pruning', 'block-size'],
  ['inbound', {}, 'inbound paths', 'inbound-size'],
  ['bmc', { guide: 'forward', 'ring-share': 0 }, 'guidance', 'ring-share'],
])('%s with %o says that it made no use of %s', async (strategy, options, technique, option) => {
  const { unused } = await checkHere(wrappingCounter(4, 15, 9), strategy, options);
  expect(unused.at(-1)).toMatchObject({ technique, option });
});
