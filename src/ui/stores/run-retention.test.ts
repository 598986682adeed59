import { expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { runsToDrop } from './run-retention.ts';

const entry = (id, { status = 'ended', nodes = 1, ...flags } = {}) => ({
  id,
  ...flags,
  run: { status, steps: [], history: { all: [{ sets: [{ nodes }] }] } },
});
const dropped = (runs, currentId) => runsToDrop({ runs, currentId }).map(({ id }) => id);

test('the oldest runs go first, but never a pinned, an active or the current one', () => {
  const kept = [entry(100, { isPinned: true }), entry(101, { status: 'running' }), entry(102)];
  expect(dropped([...kept, ...range(26).map((id) => entry(id))], 102)).toEqual([1, 0]);
});

test('large histories make room sooner', () => {
  expect(
    dropped(
      range(5).map((id) => entry(id, { nodes: 10_000_000 })),
      4,
    ),
  ).toEqual([1, 0]);
});

test('runs of an older netlist stay until a newer one is shown', () => {
  const runs = [
    entry(0, { isStale: true }),
    entry(1, { isStale: true, isPinned: true }),
    entry(2, { isStale: true }),
    entry(3),
  ];
  expect(dropped(runs, 2)).toEqual([]);
  expect(dropped(runs, 3)).toEqual([2, 0]);
});
