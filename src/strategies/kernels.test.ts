/** The kernels and parallel modes of bfs on real threads. */
import { Worker } from 'node:worker_threads';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { readCircuit } from '../circuit/load.ts';
import { threadOf } from '../cli/threads.ts';
import { Engine } from '../engine/engine.ts';
import { runHere } from '../engine/run-here.ts';
import { range, sum } from '../support/numbers.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { queuesBench } from '../testing/hard-machines.ts';
import { judgeFinding, judgeReach } from '../testing/judge.ts';
import { multiplierBench } from '../testing/netlists.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { hasShared, projectPath, sharedCircuit } from '../testing/shared.ts';
import { kernelDetail } from '../traversal/kernel-detail.ts';

function realEngine(threads = []) {
  return new Engine((onDeath) => {
    threads.push(new Worker(projectPath('dist/node/worker.js')));
    return threadOf(threads.at(-1), onDeath);
  });
}

const engine = realEngine();
afterAll(() => engine.close());

const recordsOf = ({ steps }) => steps.flatMap(({ details }) => kernelDetail.findIn(details) ?? []);
const reach = { verb: 'reach', strategy: 'bfs', history: true };

describe.each([
  { kernel: 'breadth-first' },
  { kernel: 'banded' },
  { parallel: 'branches' },
  { parallel: 'levels' },
  { kernel: 'banded', parallel: 'levels' },
])('%o', (mode) => {
  const options = { ...mode, 'share-above': 0 };
  const usesWorkers = mode.kernel !== 'breadth-first';

  it('agrees with explicit search', async () => {
    for (const seed of range(12)) {
      const graph = new ExplicitGraph(randomCircuit(seed));
      const { circuit } = graph;
      const request = {
        ...reach,
        circuit,
        workers: 2 + (seed % 2),
        options: { ...options, 'cluster-size': 1 + seed ** 2 },
      };
      const run = engine.start(request);
      expect((await run.done).answer.bound).toBe('exact');
      judgeReach(graph, { ...run.result, history: run.history });

      const properties = circuit.bad.map(({ name, literal }) => ({ kind: 'safety', name, bad: literal }));
      const { findings } = await engine.start({ ...request, verb: 'check', properties, wantsCertificate: true }).done;
      for (const finding of findings) {
        expect(finding.verdict).not.toBe('unknown');
        judgeFinding(graph, properties[finding.property], finding);
      }
    }
  });

  it.runIf(hasShared)('counts s1423 after five steps, with every worker at work', async () => {
    const circuit = await sharedCircuit('iscas/s1423.bench', { init: 0 });
    const request = { ...reach, circuit, workers: 2, limits: { steps: 5 }, options: { ...mode, 'share-above': 400 } };
    const helperSeconds = (result) => sum(recordsOf(result).map(({ lanes }) => lanes[1].busy));
    let result = await engine.start(request).done;
    // On a busy machine a helper may come too late for every operation.
    for (let tries = 0; usesWorkers && helperSeconds(result) === 0 && tries < 50; tries++) {
      result = await engine.start(request).done;
    }
    expect(result.answer.size.states).toBe(2_080_117n);
    expect(helperSeconds(result) > 0).toBe(usesWorkers);
    expect(recordsOf(result).at(-1).sweeps > 0).toBe(mode.parallel !== 'branches');
  });

  it('ends with a lower bound when memory runs out', async () => {
    const circuit = readCircuit('multiplier.bench', multiplierBench(14));
    const { stopped, answer } = await engine.start({
      ...reach,
      circuit,
      workers: 2,
      options: mode,
      limits: { megabytes: 6 },
    }).done;
    expect([stopped, answer.bound]).toEqual(['memory-limit', 'under']);
  });

  it.runIf(usesWorkers && Object.keys(mode).length === 1)('ends with a lower bound when a helper dies', async () => {
    const threads = [];
    const own = realEngine(threads);
    onTestFinished(() => own.close());
    const circuit = readCircuit('queues.bench', queuesBench(6));
    const run = own.start({ ...reach, circuit, workers: 2, options: { ...mode, 'share-above': 400 } });
    await vi.waitUntil(() => threads.length === 2 && run.steps.length > 6, { timeout: 200_000, interval: 5 });
    await threads[1].terminate();
    const { stopped, answer } = await run.done;
    expect([stopped, answer.bound]).toEqual(['worker-lost', 'under']);
  });
});

it('one worker repeats a run exactly, whatever the parallel mode', async () => {
  const request = { ...reach, circuit: readCircuit('queues.bench', queuesBench(3)), workers: 1 };
  const runs = [];
  for (const parallel of ['off', 'branches', 'branches']) {
    const { steps, order, peakNodes } = await runHere({ ...request, options: { parallel, 'share-above': 0 } });
    runs.push({ nodes: steps.map(({ reached }) => reached.nodes), order, peakNodes });
  }
  expect(runs).toEqual([runs[0], runs[0], runs[0]]);
});
