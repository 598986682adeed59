import { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readCircuit } from '../circuit/load.ts';
import { threadOf } from '../cli/threads.ts';
import { counterBench, ENDLESS_VERILOG, multiplierBench } from '../testing/netlists.ts';
import { projectPath } from '../testing/shared.ts';
import { Engine } from './engine.ts';

const counter = (bits) => ({
  circuit: readCircuit('counter.bench', counterBench(bits)),
  verb: 'reach',
  strategy: 'bfs',
});
const endless = { circuit: readCircuit('times.bench', multiplierBench(28)), verb: 'reach', strategy: 'bfs' };
const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 5 });

let threads = [];
let engine = newEngine();

function newEngine() {
  return new Engine((onDeath) => {
    threads.push(new Worker(projectPath('dist/node/worker.js')));
    return threadOf(threads.at(-1), onDeath);
  });
}

afterEach(() => {
  engine.close();
  threads = [];
  engine = newEngine();
});

describe('a run in a worker', () => {
  it('steps one at a time, then runs to its end', async () => {
    const run = engine.start({ ...counter(4), paused: true, history: true });
    for (const steps of [1, 2, 3]) {
      await until(() => run.status === 'paused');
      expect(run.steps.map(({ reached }) => reached.size.states)).toEqual([1n, 2n, 3n].slice(0, steps));
      run.step();
    }
    run.resume();
    expect(await run.done).toMatchObject({
      stopped: 'done',
      depth: 15,
      answer: { bound: 'exact', size: { states: 16n } },
    });
    expect(run.history.at(7).sets[0].size.states).toBe(8n);
  });

  it('pauses a run that is under way, and can be stopped there', async () => {
    const run = engine.start(counter(40));
    await until(() => run.steps.length > 100);
    run.pause();
    await until(() => run.status === 'paused');
    const taken = run.steps.length;
    run.stop();
    expect(await run.done).toMatchObject({
      stopped: 'cancelled',
      answer: { bound: 'under', size: { states: BigInt(taken) } },
    });
  });

  it('stops inside an operation, and the same worker serves the next run', async () => {
    const run = engine.start(endless);
    await until(() => run.progress.peakNodes > 20_000);
    run.stop();
    expect(await run.done).toMatchObject({ stopped: 'cancelled', depth: null, answer: { bound: 'under' } });
    expect((await engine.start(counter(3)).done).answer.size.states).toBe(8n);
    expect(threads).toHaveLength(1);
  });

  it('keeps what a dead worker had reported, and replaces the worker', async () => {
    const run = engine.start(counter(40));
    await until(() => run.steps.length > 10);
    await threads[0].terminate();
    const result = await run.done;
    expect(result).toMatchObject({
      stopped: 'worker-lost',
      answer: { bound: 'under', size: { states: BigInt(run.steps.length) } },
    });
    expect(result.warnings[0]).toContain('a worker died');
    expect((await engine.start(counter(3)).done).stopped).toBe('done');
  });

  it('rejects a wrong request in words for the user', async () => {
    const run = engine.start({ ...counter(2), options: { colour: 'red' } });
    await expect(run.done).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringContaining('cluster-size'),
    });
    expect(run.status).toBe('failed');
  });
});

describe('queries', () => {
  it('are answered while a run is inside a long operation', async () => {
    const run = engine.start(endless);
    await until(() => run.progress.peakNodes > 20_000);
    expect((await engine.query('listStrategies', {})).map(({ id }) => id)).toContain('bfs');
    expect(run.status).toBe('running');
  });

  it('go to a new worker when an aborted one never ends', async () => {
    const abort = new AbortController();
    const load = (name, content, options) => engine.query('load', { files: [{ name, content }] }, options);
    const stuck = load('endless.sv', ENDLESS_VERILOG, { signal: abort.signal, onProgress: () => abort.abort() });
    await expect(stuck).rejects.toMatchObject({ name: 'AbortError' });
    expect((await load('counter.bench', counterBench(3))).circuit.latches).toHaveLength(3);
    expect(threads).toHaveLength(2);
  });

  it('reject when aborted, and leave their lane working', async () => {
    const abort = new AbortController();
    const unwanted = engine.query('listStrategies', {}, { signal: abort.signal });
    abort.abort();
    await expect(unwanted).rejects.toMatchObject({ name: 'AbortError' });
    expect(await engine.query('listStrategies', {})).not.toEqual([]);
  });
});
