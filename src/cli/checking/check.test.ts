import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { abcPath, ringside, scratchFolder } from '../../testing/cli.ts';
import { hasShared, projectPath, sharedPath } from '../../testing/shared.ts';

const file = scratchFolder();
const JOHNSON = `INPUT(en)
OUTPUT(q[2])
back = NOT(q[2])
q[0] = DFF(d0)
q[1] = DFF(d1)
q[2] = DFF(d2)
d0 = MUX(en, back, q[0])
d1 = MUX(en, q[0], q[1])
d2 = MUX(en, q[1], q[2])
`;
const johnson = file('johnson.bench', JOHNSON);
/** Two bad states: the latch, which takes the input, and one that is never true. */
const twoProperties = file('two.aag', 'aag 2 1 1 0 0 2\n2\n4 2\n4\n0\nb0 set\nb1 never\n');

function json(...args) {
  const { status, stdout, stderr } = ringside(...args, '--json');
  return { status, stderr, ...JSON.parse(stdout) };
}

const abc = (script) => spawnSync(abcPath, ['-c', script], { encoding: 'utf8' }).stdout;

describe('check', () => {
  it('reports every property, or the one that is asked for', () => {
    expect(json('check', twoProperties)).toMatchObject({
      status: 1,
      verdict: 'fails',
      properties: [
        { name: 'set', verdict: 'fails', traceLength: 1 },
        { name: 'never', verdict: 'holds' },
      ],
    });
    expect(json('check', twoProperties, '--property', 'never')).toMatchObject({
      status: 0,
      properties: [{ name: 'never' }],
    });
    expect(ringside('check', twoProperties, '--property', '2')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("'set', 'never'"),
    });
  });

  it('says how deep it looked when a limit stops it', () => {
    expect(json('check', johnson, '--bad', 'q == 4', '--strategy', 'bfs', '--max-steps', '2')).toMatchObject({
      status: 3,
      stopped: 'step-limit',
      properties: [{ verdict: 'unknown', depthCleared: 2 }],
    });
  });

  it('points at the mistake in a property', () => {
    const { status, stderr } = ringside('check', johnson, '--ctl', 'AG (back | en)');
    expect(status).toBe(2);
    expect(stderr).toMatch(/^--ctl:1:12: error: 'en' is an input.*\n {2}AG \(back \| en\)\n {13}\^\^\n$/);
  });

  it('warns of constraints that no initial state meets', () => {
    const { verdict, stderr } = json('check', file('empty.aag', 'aag 1 0 1 0 0 1 1\n2 2\n1\n2\n'));
    expect([verdict, stderr]).toEqual(['holds', expect.stringContaining('no initial state meets the constraints')]);
  });

  it('replays its own witness, and says why another is none', () => {
    const { stdout } = ringside(
      'check',
      johnson,
      '--bad',
      'q == 7',
      '--strategy',
      'bfs',
      '--witness',
      file('w'),
      '--vcd',
      file('w.vcd'),
    );
    expect(stdout).toMatch(/fails after 3 cycles\n.*\n.*\n +q +0 +1 +3 +7\n/);
    expect(readFileSync(file('w.vcd'), 'utf8')).toContain('b111 ');
    expect(json('check', johnson, '--bad', 'q == 7', '--replay', file('w'))).toMatchObject({
      status: 1,
      properties: [{ traceLength: 3 }],
    });
    expect(json('check', johnson, '--bad', 'q == 6', '--replay', file('w'))).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('not bad'),
    });
  });

  it('writes no certificate for a property that fails', () => {
    const { stderr } = ringside('check', johnson, '--bad', 'q == 7', '--certificate', file('none.aig'));
    expect([existsSync(file('none.aig')), stderr]).toEqual([false, expect.stringContaining('was not written')]);
  });
});

describe('equiv', () => {
  it('names the outputs that differ, and refuses ports that do not match', () => {
    const changed = file('changed.bench', JOHNSON.replace('MUX(en, q[1], q[2])', 'MUX(en, q[0], q[2])'));
    expect(json('equiv', johnson, changed, '--strategy', 'bfs')).toMatchObject({
      status: 1,
      differing: ['q[2]'],
      properties: [{ traceLength: 2 }],
    });
    const renamed = file('renamed.bench', JOHNSON.replaceAll('en', 'go'));
    expect(ringside('equiv', johnson, renamed)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("lacks the input 'en'"),
    });
  });

  it.runIf(hasShared)('proves s344 equal to its BLIF, and tells it from a copy with one gate changed', () => {
    const [bench, blif] = ['iscas/s344.bench', 'blif/s344.blif'].map((name) => sharedPath('circuits', name));
    expect(json('equiv', bench, blif)).toMatchObject({ status: 0, verdict: 'holds' });
    const changed = file('s344.bench', readFileSync(bench, 'utf8').replace('= NAND(', '= NOR('));
    expect(json('equiv', changed, blif)).toMatchObject({ status: 1, verdict: 'fails' });
  });
});

it('keeps fairness in a certificate, and no symbol that Certifaiger would take for a mapping', () => {
  const model = file('fair.aag', 'aag 3 1 2 0 0 1 0 0 1\n2\n4 6\n6 4\n4\n2\ni0 go\nl0 q<100>\nl1 state=2\nb0 b=1\n');
  expect(ringside('check', model, '--certificate', file('c.aag')).status).toBe(0);
  const lines = readFileSync(file('c.aag'), 'utf8').split('\n');
  expect(lines[0]).toMatch(/ 1 0 0 1$/);
  expect(lines.filter((line) => /^[ilbf]\d/.test(line))).toEqual(['i0 go']);
});

describe.runIf(abcPath)('ABC', () => {
  /** By the very command that the manual prints, and the two answers that it says to look for. */
  function isAccepted(certificate) {
    const manual = readFileSync(projectPath('docs/properties.md'), 'utf8');
    const [, command, ...answers] =
      /berkeley-abc -c '(.*)'\n```\s+It is valid if ABC prints both `(.*?)` and `(.*?)`/.exec(manual);
    const said = abc(command.replace('proof.aig', certificate));
    return answers.every((answer) => said.includes(answer));
  }

  const shared = (...names) => (hasShared ? names.map((name) => [sharedPath('circuits', name)]) : []);

  it.each([[johnson, '--bad', 'q == 5'], ...shared('hwmcc08/pdtvispeterson.aig', 'hwmcc08/pdtvisgray1.aig')])(
    'finds the certificate of %s inductive',
    (...args) => {
      for (const strategy of ['bfs', 'backward']) {
        expect(ringside('check', ...args, '--strategy', strategy, '--certificate', file('c.aig')).status).toBe(0);
        expect(isAccepted(file('c.aig'))).toBe(true);
      }
    },
  );

  it.each([
    ['in its initial state', 'aag 1 0 1 0 0 1\n2 2\n3\n'],
    ['after a step', 'aag 1 0 1 0 0 1\n2 1\n2\n'],
  ])('rejects a certificate that is bad %s', (_, model) => {
    expect(ringside('convert', file('false.aag', model), file('false.aig')).status).toBe(0);
    expect(isAccepted(file('false.aig'))).toBe(false);
  });

  it.runIf(hasShared).each(shared('hwmcc08/mutexp0.aig', 'hwmcc08/counterp0neg.aig'))(
    'confirms our witness for %s, and we confirm its',
    (model) => {
      expect(ringside('check', model, '--strategy', 'bfs', '--witness', file('ours.aiw')).status).toBe(1);
      // ABC reads a counterexample only from its own log, which has the same bits with all frames on one line.
      const [initial, ...frames] = readFileSync(file('ours.aiw'), 'utf8').split('\n').slice(2, -2);
      const confirm = (inputs) => {
        const log = file('ours.log', `snl_SAT 0 unknown 0 ${frames.length - 1}\n${initial}\n${inputs}\n`);
        return abc(`read ${model}; read_status ${log}; testcex -a`).includes('The cex is correct');
      };
      expect([confirm(frames.join('')), confirm(frames.join('').replaceAll('1', '0'))]).toEqual([true, false]);
      abc(`read ${model}; bmc3; write_cex -a ${file('theirs.aiw')}`);
      expect(ringside('check', model, '--replay', file('theirs.aiw')).status).toBe(1);
    },
  );
});
