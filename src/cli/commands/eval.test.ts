import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ringside, scratchFolder } from '../../testing/cli.ts';
import { counterBench } from '../../testing/netlists.ts';

const file = scratchFolder();
const counter = file('counter.bench', counterBench(4));

describe('ringside eval', () => {
  it('counts a set and exports it', () => {
    const { status, stdout } = ringside('eval', counter, 'img(img(init))', '--json', '--export', file('set.cnf'));
    expect([status, JSON.parse(stdout)]).toEqual([0, { states: '3', nodes: 4, latches: 4, stopped: 'done' }]);
    expect(readFileSync(file('set.cnf'), 'utf8')).toContain('c 4 q3');
  });

  it('points at a mistake', () => {
    const { status, stderr } = ringside('eval', counter, 'lfp Z . init | !Z');
    expect(status).toBe(2);
    expect(stderr).toMatch(/^EXPR:1:17: error: 'Z' must occur under an even number of negations/);
  });

  it('gives no count at a limit', () => {
    const long = file('long.bench', counterBench(60));
    const { status, stdout } = ringside('eval', long, 'reached', '--time-limit', '0.5', '--json');
    expect([status, JSON.parse(stdout)]).toMatchObject([3, { states: null, stopped: 'time-limit' }]);
  });
});
