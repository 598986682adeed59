import { describe, expect, it } from 'vitest';
import { readCircuit } from '../../circuit/load.ts';
import { runHere } from '../../engine/run-here.ts';
import { counterBench } from '../../testing/netlists.ts';
import { reachBench } from '../../testing/reach-bench.ts';
import { hasShared, matchesCount, sharedCircuit } from '../../testing/shared.ts';

describe('auto for reach', () => {
  it('says what it used: rings on a shallow circuit, and squaring on a counter', async () => {
    expect(await reachBench(counterBench(4), 'auto', { traversal: 'rings' })).toMatchObject({ by: 'bfs', depth: 15 });
    const deep = await reachBench(counterBench(40), 'auto');
    expect(deep).toMatchObject({
      by: 'disjunctive',
      depth: null,
      answer: { bound: 'exact', size: { states: 2n ** 40n } },
    });
  });

  it('gives the modes their turn beside a second worker that sends many tiny rings', async () => {
    const request = {
      circuit: readCircuit('counter.bench', counterBench(32)),
      verb: 'reach',
      strategy: 'auto',
      workers: 2,
    };
    const { by, answer } = await runHere(request, { clonesMessages: true });
    expect([by, answer.size.states]).toEqual(['disjunctive', 2n ** 32n]);
  });

  it.runIf(hasShared)('finishes s1512 by modes', async () => {
    const circuit = await sharedCircuit('iscas/s1512.bench');
    const { answer, by } = await runHere({
      circuit,
      verb: 'reach',
      strategy: 'auto',
      options: { traversal: 'guided' },
    });
    expect([by, matchesCount(answer.size.states, '1.6574e12')]).toEqual(['disjunctive', true]);
  });
});
