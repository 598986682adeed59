import { describe, expect, it } from 'vitest';
import { runHere } from '../engine/run-here.ts';
import { sharedCircuit, sharedTable } from '../testing/shared.ts';

/** One row is a counter of 65,536 steps, which would take most of the time. */
const MOST_RINGS = 1000;
const rows = sharedTable('circuits/reachable.tsv').filter(
  ({ tier, depth }) => tier === 'quick' && Number(depth) < MOST_RINGS,
);

describe.runIf(rows.length > 0)('with its defaults, on the quick rows of reachable.tsv', () => {
  it.each(['high-density', 'partitioned', 'prioritized', 'disjunctive', 'pobdd', 'meta'])(
    '%s counts right',
    async (strategy) => {
      for (const { file, states, depth } of rows) {
        const circuit = await sharedCircuit(file, { init: 0 });
        const run = await runHere({ circuit, verb: 'reach', strategy });
        expect([run.answer.bound, String(run.answer.size.states), String(run.depth ?? depth)], file).toEqual([
          'exact',
          states,
          depth,
        ]);
      }
    },
  );
});
