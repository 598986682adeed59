/** The partitioning methods on real threads. */
import { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readCircuit } from '../circuit/load.ts';
import { threadOf } from '../cli/threads.ts';
import { Engine } from '../engine/engine.ts';
import { queuesBench } from '../testing/hard-machines.ts';
import { countsOf, reachBench } from '../testing/reach-bench.ts';
import { projectPath } from '../testing/shared.ts';

const engines = [];
afterEach(() => engines.pop()?.close());

function start(pointerBits, strategy, more) {
  const threads = [];
  const engine = new Engine((onDeath) => {
    threads.push(new Worker(projectPath('dist/node/worker.js')));
    return threadOf(threads.at(-1), onDeath);
  });
  engines.push(engine);
  const circuit = readCircuit('queues.bench', queuesBench(pointerBits));
  return {
    threads,
    run: engine.start({ circuit, verb: 'reach', strategy, options: { threshold: 150 }, workers: 2, ...more }),
  };
}

/** With p pointer bits, a state is a head and the items that are in both queues. */
const allStates = (pointerBits) => 2n ** BigInt(pointerBits + 2 ** pointerBits);

describe.each(['partitioned', 'pobdd'])('%s on two threads', (strategy) => {
  it('takes the steps that it takes on one', async () => {
    const { run, threads } = start(3, strategy);
    expect(countsOf(await run.done)).toEqual(countsOf(await reachBench(queuesBench(3), strategy, { threshold: 150 })));
    expect(threads).toHaveLength(2);
  });

  it('ends with a lower bound when the second dies', async () => {
    const { run, threads } = start(6, strategy);
    await vi.waitUntil(() => threads.length === 2 && run.steps.length > 4, { timeout: 60_000, interval: 5 });
    await threads[1].terminate();
    const { stopped, answer } = await run.done;
    expect([stopped, answer.bound]).toEqual(['worker-lost', 'under']);
    expect(answer.size.states).toBeGreaterThan(1n);
    expect(answer.size.states).toBeLessThan(allStates(6));
  });
});

it('pobdd on two threads ends with a lower bound when memory runs out', async () => {
  const { run } = start(5, 'pobdd', { options: { reorder: 'none' }, limits: { megabytes: 2 } });
  const { stopped, answer, steps } = await run.done;
  expect([stopped, answer.bound]).toEqual(['memory-limit', 'under']);
  expect(steps.length).toBeGreaterThan(2);
});
