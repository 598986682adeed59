/** A model's states on the command line are in its own variables, whatever its encoding adds. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ringside, scratchFolder } from '../../testing/cli.ts';

const file = scratchFolder();
// Its initial states are no cube, and it has dead ends, so the encoding adds both its latches.
const swap = (initial) =>
  file(
    'swap.smv',
    `MODULE main
     VAR p : {idle, busy, done}; q : {idle, busy, done}; n : 0..5;
     INIT n = 0 & (${initial})
     TRANS next(p) = q & next(q) = p & next(n) = n + 1`,
  );
const APART = 'p = idle & q = busy | p = busy & q = idle';
const json = (...args) => JSON.parse(ringside(...args, '--json').stdout);
const explain = (model, state) => json('explain', model, '--set', 'block-size=2', '--state', state);

it('counts and exports the latches of the variables alone', () => {
  expect(json('reach', swap(APART), '--export', file('set.aag'))).toMatchObject({ latches: 7, states: '12' });
  expect(readFileSync(file('set.aag'), 'utf8')).toMatch(/^aag \d+ 7 0 1/);
});

it('explains a state that is given by name, in those names', () => {
  const { state, verdict, core, says, repairs } = explain(swap(APART), 'p = busy, q = busy, n = 3');
  expect([state, verdict, core]).toEqual(['1010110', 'spurious', '1-1----']);
  expect(says[0]).toBe('No reachable state has p = busy and q = busy.');
  expect([...says, ...repairs.map((repair) => repair.says)].join()).not.toMatch(/[[$]/);
  expect(explain(swap(APART), '1000000')).toMatchObject({ verdict: 'reachable', traceLength: 0 });
});
