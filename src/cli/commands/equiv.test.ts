import { describe, expect, it } from 'vitest';
import { ringside, scratchFolder } from '../../testing/cli.ts';

const file = scratchFolder();
const ports = 'INPUT(a)\nOUTPUT(w)\nOUTPUT(y)\nw = DFF(a)\n';
const twins = file('twins.bench', `${ports}q = DFF(a)\ny = XOR(w, q)`);
const zero = file('zero.bench', `${ports}y = gnd`);

describe('ringside equiv', () => {
  it('tells equal outputs from reset from three-valued equivalence', () => {
    const fromReset = ringside('equiv', twins, zero, '--strategy', 'cbf', '--json');
    expect(JSON.parse(fromReset.stdout)).toMatchObject({ verdict: 'holds', mode: 'reset', exposed: 0 });
    const { status, stdout } = ringside('equiv', twins, zero, '--mode', 'three-valued', '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: 'fails', differing: ['y'], properties: [{ traceLength: 0 }] });
  });

  it.each([
    [['equiv', twins, zero, '--mode', 'three-valued', '--strategy', 'pdr'], 'three-valued are cbf, auto'],
    [['check', twins, '--bad', 'y', '--strategy', 'cbf'], 'has no "check"'],
  ])('refuses a strategy that cannot do the task (%#)', (args, says) => {
    expect(ringside(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(says) });
  });
});
