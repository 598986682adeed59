/** `RINGSIDE_SWEEP_JOBS=200` makes the killed sweeps longer, and `RINGSIDE_SLURM=1` also submits one to Slurm. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { findCommand } from '../../../scripts/find-browser.js';
import { range } from '../../support/numbers.ts';
import { cliPath, ringside, scratchFolder } from '../../testing/cli.ts';
import { idOf } from './folder.ts';

const JOBS = Number(process.env.RINGSIDE_SWEEP_JOBS ?? 8);
const ODD = `it's "$HOME" {} {=1=} %j; x`;
const file = scratchFolder();
process.env.PARALLEL_HOME = file('');

/** A shift register with all its 2^width states reachable. */
const register = (width) =>
  ['INPUT(q0)', 'OUTPUT(q1)', ...range(width).map((bit) => `q${bit + 1} = DFF(q${bit})`), ''].join('\n');

const sweep = (plan, out, ...flags) => {
  const { status, stdout, stderr } = ringside('sweep', plan, '--out', out, '--json', ...flags);
  return { status, stderr, ...JSON.parse(stdout) };
};
const resultsIn = (out) =>
  existsSync(join(out, 'results')) ? readdirSync(join(out, 'results')).filter((name) => name.endsWith('.json')) : [];
/** A file that is written again is a new one. */
const stampsIn = (out) =>
  Object.fromEntries(resultsIn(out).map((name) => [name, statSync(join(out, 'results', name)).mtimeMs]));
/** The last three columns are times and memory. */
const tableIn = (out) => readFileSync(join(out, 'table.csv'), 'utf8').replace(/(,[^,\n]*){3}$/gm, '');

describe('a sweep that is killed halfway', () => {
  const plan = file('many.yaml');
  const whole = file('whole');
  beforeAll(() => {
    mkdirSync(file('many'));
    for (const width of range(JOBS / 2)) file(`many/${ODD} ${width + 1}.bench`, register(width + 1));
    writeFileSync(plan, 'sweep: 1\ncircuits: many/*\nruns: { options: { reorder: [none, sift] } }');
    const { status, jobs } = sweep(plan, whole);
    expect(status).toBe(0);
    expect(jobs.map(({ result }) => result.states)).toEqual(range(JOBS).map((at) => `${2n ** BigInt((at >> 1) + 1)}`));
  }, 5000 * JOBS);

  const ways = [
    ['--via', 'local'],
    ...(findCommand(['parallel']) ? [['--via', 'parallel', '--sshlogin', ':']] : []),
    ...(process.env.RINGSIDE_SLURM ? [['--via', 'slurm']] : []),
  ];
  it.each(ways)('resumes with %s %s, and gives the same table', { timeout: 10_000 * JOBS }, async (...flags) => {
    const out = file(`${flags[1]} \\ ${ODD}`);
    const first = spawn(process.execPath, [cliPath, 'sweep', plan, '--out', out, '-j', '1', ...flags], {
      detached: true,
      stdio: 'ignore',
    });
    const ended = once(first, 'exit');
    while (resultsIn(out).length < JOBS / 2 && first.exitCode === null) await setTimeout(10);
    process.kill(-first.pid, 'SIGKILL');
    await ended;
    const kept = stampsIn(out);
    expect(Object.keys(kept).length).toBeLessThan(JOBS);

    expect(sweep(plan, out, ...flags).status).toBe(0);
    expect(stampsIn(out)).toMatchObject(kept);
    expect(tableIn(out)).toBe(tableIn(whole));
  });
});

it('runs again a circuit that has changed, also in a file that it names, and one that had no result', () => {
  file('same.bench', register(2));
  file('broken.bench', 'q = DFF(');
  file('top.blif', '.search part.blif\n.model top\n.outputs q\n.subckt part q=q\n.end\n');
  const part = (next) => file('part.blif', `.model part\n.outputs q\n.latch d q 0\n.names q d\n${next} 1\n.end\n`);
  part(1);
  const [plan, out] = [file('three.yaml', 'sweep: 1\ncircuits: [same.bench, broken.bench, top.blif]'), file('three')];
  const first = sweep(plan, out);
  expect(first.status).toBe(2);
  expect(first.jobs.map(({ result }) => result?.states)).toEqual(['4', undefined, '1']);
  expect(first.stderr).toMatch(/bfs on broken.bench has no result: .*broken.bench:1:\d+: error/);

  file('broken.bench', register(3));
  part(0);
  const second = sweep(plan, out);
  expect(second.status).toBe(0);
  expect(second.jobs.map(({ result }) => result.states)).toEqual(['4', '8', '2']);
  expect(second.jobs[0]).toEqual(first.jobs[0]);
});

it('fails on results that contradict each other, and does not trust a damaged one', () => {
  file('two.bench', register(2));
  const text = 'sweep: 1\ncircuits: two.bench\nverb: check\nproperties: { bad: q2 }\nruns: { strategy: [bfs, bmc] }';
  const [plan, out] = [file('two.yaml', text), file('two')];
  const { status, jobs } = sweep(plan, out);
  expect([status, ...jobs.map(({ result }) => result.properties[0].traceLength)]).toEqual([0, 2, 2]);

  const path = join(out, 'results', `${idOf(jobs[1])}.json`);
  writeFileSync(path, readFileSync(path, 'utf8').replaceAll('"fails"', '"holds"'));
  expect(sweep(plan, out)).toMatchObject({ status: 1, contradictions: [{ runs: ['bfs', 'bmc'] }] });
  writeFileSync(path, '{"format');
  expect(sweep(plan, out, '--report')).toMatchObject({ status: 3, stderr: expect.stringContaining('is damaged') });
});

it('finds the results that an earlier release stored', () => {
  const stored = JSON.parse(readFileSync(new URL('../../experiments/fixtures/result-1.json', import.meta.url), 'utf8'));
  expect(idOf(stored)).toBe('queue-fbf-949fb8ec3db4');
});

it('writes a job array that asks for what its jobs need, within the default size', () => {
  file('one.bench', register(1));
  const text = `sweep: 1\ncircuits: one.bench\nseeds: [${range(1001)}]\nworkers: 2\nlimits: { seconds: 30, megabytes: 100 }`;
  const { stdout } = ringside('sweep', file('long.yaml', text), '--via', 'slurm', '-j', '5', '--dry-run');
  for (const line of ['--array=0-999%5', '--cpus-per-task=2', '--mem=1124M', '--time=4'])
    expect(stdout).toContain(`#SBATCH ${line}\n`);
  expect(stdout).toContain('at < 1001; at += 1000');
});
