import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readCircuit } from '../../circuit/load.ts';
import { sizeOf } from '../../circuit/observed.ts';
import { ringside, scratchFolder } from '../../testing/cli.ts';
import { sameFromReset } from '../../testing/same-behaviour.ts';

const file = scratchFolder();
const TEXT = `INPUT(a)
INPUT(b)
INPUT(c)
OUTPUT(y)
OUTPUT(t)
f = AND(a, b)
g = XOR(f, c)
y = DFF(g)
t = DFF(nt)
u = DFF(t)
nt = NOR(t, u)`;
const input = file('in.bench', TEXT);

describe('ringside optimize', () => {
  it.each(['bench', 'blif', 'aag', 'aig'])('writes .%s with the sizes that its JSON gives', (format) => {
    const output = file(`out.${format}`);
    const { status, stdout } = ringside('optimize', input, output, '--retime', 'period', '--json');
    const [before, after] = [readCircuit(input, TEXT), readCircuit(output, readFileSync(output))];
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ before: sizeOf(before), after: { ...sizeOf(after), levels: 2 } });
    expect(sameFromReset(before, { ...after, bad: [] })).toBe(true);
  });

  it('gives no symbols to the latches of an AIGER file that had none', () => {
    const [unnamed, output] = [file('unnamed.aag', 'aag 3 1 2 1 0\n2\n4 4\n6 2\n6\n'), file('unnamed-out.aag')];
    ringside('optimize', unnamed, output);
    expect(readFileSync(output, 'utf8')).toBe('aag 2 1 1 1 0\n2\n4 2\n4\n');
  });

  it('says what it did', () => {
    const { stdout } = ringside('optimize', input, file('said.aig'), '--dont-cares', 'fbf');
    expect(stdout).toMatch(/Before +3 +5 +3\n/);
    expect(stdout).toContain('By fbf, at most 6 of 8 states are reachable.');
  });

  it.each([
    [['--dont-cares', 'high-density'], 2, 'under-approximates'],
    [['--dont-cares', 'bfs', '--max-steps', '1'], 3, 'under-approximation'],
    [['--dont-cares', 'pdr'], 2, 'the strategies for reach are'],
    [['--set', 'overlap=2'], 2, 'none is named'],
    [['--retime', 'area'], 2, 'none, period, latches'],
  ])('writes nothing under %j', (flags, exit, says) => {
    const { status, stderr } = ringside('optimize', input, file('refused.aig'), ...flags);
    expect([status, existsSync(file('refused.aig'))]).toEqual([exit, false]);
    expect(stderr).toContain(says);
  });
});
