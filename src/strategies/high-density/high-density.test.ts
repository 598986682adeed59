import { describe, expect, it } from 'vitest';
import { queuesBench } from '../../testing/hard-machines.ts';
import { countsOf, reachBench } from '../../testing/reach-bench.ts';

const QUEUES = queuesBench(3);
const STATES = 2048n;
const marksOf = ({ steps }) => steps.flatMap(({ mark }) => mark ?? []);

describe('high-density', () => {
  it.each(['heavy-branch', 'short-paths', 'under-approx', 'remap', 'saturation', 'abstraction'])(
    'with %s drops states, meets a dead end, recovers, and ends exact',
    async (subset) => {
      const run = await reachBench(QUEUES, 'high-density', { subset, threshold: 60, alpha: 0.5, control: 'head0' });
      expect(run.answer).toMatchObject({ bound: 'exact', size: { states: STATES } });
      expect(marksOf(run)).toContain('dead end');
      expect(marksOf(run)).toContain('recovery');
      expect(run.depth).toBeNull();
      const firstCut = run.steps.findIndex(({ sets }) => sets.some(({ role }) => role === 'subset'));
      expect(run.steps.findIndex(({ distance }) => distance === undefined)).toBe(firstCut);
    },
  );

  it('adds only the subset to what it has reached, and keeps that within the threshold', async () => {
    const run = await reachBench(QUEUES, 'high-density', { subset: 'heavy-branch', threshold: 60 });
    const counts = countsOf(run);
    const cuts = [...run.steps.entries()].filter(([, { sets }]) => sets.some(({ role }) => role === 'subset'));
    expect(cuts.length).toBeGreaterThan(3);
    for (const [at, { sets }] of cuts) {
      const [before, after] = ['before-subset', 'subset'].map((role) => sets.find((set) => set.role === role));
      expect([before.nodes > 60, after.nodes <= 60]).toEqual([true, true]);
      expect(counts[at] - counts[at - 1]).toBe(after.size.states);
    }
  });

  it('adds probes once the reached set is large, each within one mode, and still ends exact', async () => {
    const run = await reachBench(QUEUES, 'high-density', { threshold: 60, 'probe-size': 200 });
    const probes = run.steps.filter(({ says }) => says.startsWith('A probe'));
    const modes = new Set(probes.map(({ says }) => /within (.*)\./.exec(says)[1]));
    expect(modes.size).toBeGreaterThan(2);
    expect(run.answer).toMatchObject({ bound: 'exact', size: { states: STATES } });
  });

  it('takes the image at a dead end in pieces only when that is too large and allowed', async () => {
    const mostPieces = async (options) => {
      const run = await reachBench(QUEUES, 'high-density', { subset: 'heavy-branch', threshold: 60, ...options });
      expect(run.answer.size.states).toBe(STATES);
      return Math.max(...run.steps.map(({ metrics }) => metrics?.['pieces waiting'] ?? 0));
    };
    expect(await mostPieces({ 'image-limit': 200 })).toBeGreaterThan(1);
    expect(await mostPieces({ 'image-limit': 200, 'dead-ends': 'whole' })).toBe(0);
    expect(await mostPieces({})).toBe(0);
  });

  it('is breadth-first search while nothing passes the threshold', async () => {
    const [dense, plain] = [
      await reachBench(QUEUES, 'high-density', { threshold: 1e6 }),
      await reachBench(QUEUES, 'bfs'),
    ];
    expect([countsOf(dense), dense.depth]).toEqual([countsOf(plain), plain.depth]);
  });

  it('refuses an input as a control latch, by name', async () => {
    await expect(reachBench(QUEUES, 'high-density', { control: 'push' })).rejects.toThrow(
      /"control" names the input 'push'/,
    );
  });
});
