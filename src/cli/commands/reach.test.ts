import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { cliPath, ringside, scratchFolder } from '../../testing/cli.ts';
import { counterBench, ENDLESS_VERILOG, multiplierBench } from '../../testing/netlists.ts';

const file = scratchFolder();
const counter = file('counter.bench', counterBench(3));
const endless = file('times.bench', multiplierBench(28));

function reach(...args) {
  const { status, stdout } = ringside('reach', ...args, '--json');
  return { status, ...JSON.parse(stdout) };
}

describe('ringside reach', () => {
  it('says the result in a sentence', () => {
    expect(ringside('reach', counter).stdout).toMatch(/^8 of 8 states are reachable \(exact, 7 steps, .*s\)\n$/);
  });

  it('says when a technique was not used, with an option that uses it', () => {
    const args = [file('wide.bench', multiplierBench(3)), '--strategy', 'partitioned'];
    const [, advice] = /no use of splitting: .* Try --set (.*)\n$/.exec(ringside('reach', ...args).stdout);
    expect(reach(...args).unused).toMatchObject([{ technique: 'splitting', option: 'threshold' }]);
    expect(reach(...args, '--set', advice).unused).toBeUndefined();
  });

  it('gives the fields of the contract', () => {
    const json = reach(counter, '--set', 'reorder=none');
    expect(json).toMatchObject({
      status: 0,
      strategy: 'bfs',
      options: { reorder: 'none' },
      latches: 3,
      stopped: 'done',
    });
    expect(json).toMatchObject({ bound: 'exact', states: '8', statesExact: true, depth: 7 });
    expect(json.steps.map(({ states }) => states).join()).toBe('1,2,3,4,5,6,7,8');
    expect(json.peakNodes).toBeGreaterThan(0);
  });

  it.each([
    ['step-limit', [counter, '--max-steps', '2'], { states: '3' }],
    ['step-limit', [counter, '--max-steps', '0'], { states: '1' }],
    ['time-limit', [endless, '--time-limit', '1'], {}],
    ['time-limit', [counter, '--time-limit', '0.001'], { states: '1' }],
    ['memory-limit', [endless, '--memory', '2'], {}],
  ])('reports a true partial result at a %s', (stopped, args, fields) => {
    expect(reach(...args)).toMatchObject({ status: 3, stopped, bound: 'under', depth: null, ...fields });
  });

  it.runIf(process.platform === 'linux')('runs under a limit on its address space', () => {
    const toggle = file('toggle.sv', 'module toggle(input clk); reg q = 0; always @(posedge clk) q <= !q; endmodule');
    const command = ['-c', 'ulimit -v 4000000; exec "$@"', 'sh', process.execPath, cliPath, 'reach', toggle, '--json'];
    const { stdout, stderr } = spawnSync('sh', command, { encoding: 'utf8' });
    expect([stderr, JSON.parse(stdout).states]).toEqual(['', '2']);
  });

  it('gives up at the time limit on a design that Yosys never finishes, and reads one that it does', () => {
    expect(ringside('reach', file('endless.sv', ENDLESS_VERILOG), '--time-limit', '1')).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(
        /^ringside: error: the time ran out while Yosys was reading .*endless.sv; .*ends\n$/,
      ),
    });
    const toggle = file('toggle.sv', 'module toggle(input clk); reg q = 0; always @(posedge clk) q <= !q; endmodule');
    expect(reach(toggle, '--time-limit', '1e9')).toMatchObject({ status: 0, states: '2' });
  });

  it('reports the partial result on Ctrl-C', async () => {
    // The warning about the dead net shows that the file is read and the run is about to begin.
    const warned = file('warned.bench', `${multiplierBench(28)}spare = NOT(floating)\n`);
    const child = spawn(process.execPath, [cliPath, 'reach', warned, '--json']);
    await once(child.stderr, 'data');
    await setTimeout(1000);
    child.kill('SIGINT');
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    expect({ status, ...JSON.parse(stdout) }).toMatchObject({ status: 3, stopped: 'cancelled', bound: 'under' });
  });

  it.each([
    [[counter, '--strategy', 'dfs'], /unknown strategy "dfs".*bfs/],
    [[counter, '--set', 'reorder=shuffle'], /"shuffle".*sift, window, none/],
    [[counter, '--set', 'cluster-size=0'], /whole number from 1/],
    [[counter, '--set', 'constructor=1'], /unknown option "constructor"/],
    [[counter, '--set', 'reorder'], /NAME=VALUE/],
    [[counter, '--time-limit', 'soon'], /seconds/],
    [[counter, '--init', '2'], /0, 1 or free/],
    [[counter, '--colour'], /unknown option/],
    [[file('absent.bench')], /cannot read .*absent.bench: no such file/],
    [[file('typo.bench', 'INPUT(a)\nq = DFF(b)\n')], /typo.bench:2:9: error: .*b/],
    [[], /missing required argument/],
  ])('refuses bad input with its cause (%#)', (args, cause) => {
    expect(ringside('reach', ...args, '--json')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
  });
});

it('lists the strategies with their options', () => {
  const bfs = JSON.parse(ringside('strategies', '--json').stdout).find(({ id }) => id === 'bfs');
  expect(bfs.verbs).toContain('reach');
  expect(bfs.options).toContainEqual({
    name: 'reorder',
    type: 'choice',
    default: 'sift',
    values: ['sift', 'window', 'none'],
    help: expect.any(String),
  });
  expect(ringside('strategies').stdout).toContain('--set reorder=sift');
});
