import { describe, expect, it } from 'vitest';
import { readCircuit } from '../circuit/load.ts';
import { withOptions } from '../framework/strategy.ts';
import { allStates, initialStates } from '../machine/state-set.ts';
import { Interrupted } from '../support/budget.ts';
import { counterBench } from '../testing/netlists.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { History } from './history.ts';
import { runHere } from './run-here.ts';
import { ship, unship } from './shipping.ts';

const circuit = readCircuit('counter.bench', counterBench(3));
const overflow = { kind: 'safety', name: 'overflow', bad: circuit.outputs[0].literal };

function runWith(generator, request = {}, family = 'exact') {
  const strategy = { id: 'scripted', family, options: {}, reach: generator, check: generator };
  return runHere({ circuit, verb: 'reach', strategy: 'scripted', ...request }, { strategy });
}

describe('the runner', () => {
  it('never answers with a provisional set', async () => {
    async function* frames() {
      yield { says: '', reached: { set: initialStates(circuit), bound: 'over', provisional: true } };
      throw new Interrupted('memory-limit');
    }
    const result = await runWith(frames, {}, 'over');
    expect(result).toMatchObject({
      stopped: 'memory-limit',
      answer: { bound: 'over', set: allStates(), size: { states: 8n } },
    });
  });

  it('answers with the initial states when no step was taken', async () => {
    async function* neverBegins() {
      yield await Promise.reject(new Interrupted('time-limit'));
    }
    expect((await runWith(neverBegins)).answer).toMatchObject({ bound: 'under', size: { states: 1n } });
  });

  it.each([
    [7, 'unknown'],
    [8, 'fails'],
  ])('replays a trace of %i frames before it reports it', async (frames, verdict) => {
    const trace = { initial: new Uint8Array(3), inputs: Array(frames).fill(Uint8Array.of(1)) };
    async function* claim() {
      yield { says: '', findings: [{ property: 0, verdict: 'fails', trace }] };
      return { says: '' };
    }
    const result = await runWith(claim, { verb: 'check', properties: [overflow] });
    expect(result.findings[0].verdict).toBe(verdict);
    expect(result.warnings.join()).toMatch(verdict === 'unknown' ? /last frame is not bad/ : /^$/);
  });

  it('gives a strategy only the properties that it decides', async () => {
    async function* proveAll({ properties }) {
      yield { says: '', findings: properties.map((_, property) => ({ property, verdict: 'holds' })) };
      return { says: '' };
    }
    const properties = [{ kind: 'justice', name: 'live', literals: [] }, overflow];
    const { findings, warnings } = await runWith(proveAll, { verb: 'check', properties });
    expect(findings.map(({ verdict }) => verdict)).toEqual(['unknown', 'holds']);
    expect(warnings[0]).toContain('"live" stays unknown');
  });

  it('records every step of a long run, and the sets of a sample that has the last', async () => {
    const long = readCircuit('counter.bench', counterBench(13));
    const { steps, history } = await runHere({ circuit: long, verb: 'reach', strategy: 'bfs', history: true });
    expect(steps).toHaveLength(8192);
    expect(history.all.length).toBeLessThan(3000);
    expect(history.at(8191).sets[0].size.states).toBe(8192n);
  });

  it('names the techniques that were never used, also at a limit, and none of an inner strategy', async () => {
    const advice = { because: 'it was late', option: 'patience', value: 1 };
    async function* idle(context) {
      context.techniques.used('splitting');
      for (const technique of ['splitting', 'squaring']) context.techniques.unused(technique, advice);
      withOptions(context, {}).techniques.unused('sifting', advice);
      yield await Promise.reject(new Interrupted('time-limit'));
    }
    expect((await runWith(idle)).unused).toEqual([{ technique: 'squaring', ...advice }]);
  });

  it('keeps no sets unless asked', async () => {
    expect((await runHere({ circuit, verb: 'reach', strategy: 'bfs' })).history.all).toEqual([]);
  });
});

it('thins the history to its budget, keeping the first and the latest step', () => {
  const history = new History(30);
  for (let step = 0; step < 100; step++) history.add({ step, sets: [{ set: initialStates(circuit) }] });
  expect(history.all.length).toBeLessThanOrEqual(10);
  expect([history.at(0).step, history.at(99).step]).toEqual([0, 99]);
});

it.each([circuit, randomCircuit(1)])('ships a circuit to another thread unchanged', (original) => {
  const { nets, ...arrived } = unship(structuredClone(ship(original)));
  const described = ({ driver, ...net }) => ({ ...net, type: driver?.type, operands: driver?.operands });
  expect(nets.map(described)).toEqual(original.nets.map(described));
  expect({ ...arrived, nets: [] }).toEqual({ ...original, nets: [] });
});
