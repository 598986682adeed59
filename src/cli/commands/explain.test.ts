import { describe, expect, it } from 'vitest';
import { ringside, scratchFolder } from '../../testing/cli.ts';
import { arbiterBench } from '../../testing/netlists.ts';

const arbiter = scratchFolder()('arbiter.bench', arbiterBench(2));
const loose = [arbiter, '--set', 'blocks=token0 grant0; token1 grant1'];
const flagsOf = (set) => Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${value}`]);

function run(...args) {
  const { status, stdout } = ringside(...args, '--json');
  return { status, ...JSON.parse(stdout) };
}

describe('ringside explain', () => {
  it('gives a core, and repairs whose counts reach repeats', () => {
    const { repairs, ...rest } = run('explain', ...loose, '--state', '1010');
    expect(rest).toMatchObject({ status: 0, state: '1010', verdict: 'spurious', core: '1-1-', coreIsMinimal: true });
    const repaired = run('reach', ...loose, '--strategy', 'fbf', ...flagsOf(repairs[0].set));
    expect(repaired.states).toBe(repairs[0].states);
    expect(run('explain', ...loose, ...flagsOf(repairs[0].set), '--state', '1010').verdict).toBe('outside');
  });

  it('gives the path to a reachable state', () => {
    expect(run('explain', ...loose, '--state', '0110')).toMatchObject({
      status: 0,
      verdict: 'reachable',
      core: null,
      traceLength: 1,
    });
  });

  it('picks a bad state, and says in words what was lost', () => {
    expect(ringside('explain', ...loose, '--bad', 'clash').stdout).toMatch(
      /grant0 and grant1 share no block[\s\S]*proves the property/,
    );
  });

  it('tightens until the property is proved', () => {
    const { status, tightened } = run('explain', ...loose, '--bad', 'clash', '--tighten', '600');
    expect([status, tightened.ending]).toEqual([0, 'proved']);
    expect(
      run('check', ...loose, '--strategy', tightened.strategy, '--bad', 'clash', ...flagsOf(tightened.set)).verdict,
    ).toBe('holds');
  });

  it('reports losses, each with options that gain what it states', () => {
    const { status, states, report } = run('explain', ...loose, '--report');
    const statesWith = (set) => run('reach', ...loose, '--strategy', 'fbf', ...flagsOf(set)).states;
    const [{ latches, says, bits, set, lines }] = report.losses;
    expect([status, latches.length > 1, lines[0]]).toEqual([0, true, expect.stringMatching(/arbiter.bench:\d+/)]);
    expect(says).toContain(latches[0]);
    expect(Math.log2(states / statesWith(set))).toBeCloseTo(bits);
    expect([statesWith(report.set), report.reachable]).toEqual([report.states, report.states]);
  });

  it('refuses a report on one state', () => {
    expect(ringside('explain', arbiter, '--report', '--state', '1010')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--report.*--state/),
    });
  });

  it('is undecided when there is no time', () => {
    expect(run('explain', ...loose, '--state', '1010', '--time-limit', '0.001')).toMatchObject({
      status: 3,
      verdict: 'undecided',
    });
  });

  it.each([
    ['101', /3 bits.*4 latches/],
    ['10x0', /bit 3 .*"x"/],
  ])('refuses the state %s', (state, cause) => {
    expect(ringside('explain', arbiter, '--state', state)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
    });
  });
});
