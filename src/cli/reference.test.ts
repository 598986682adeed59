/** The built command line on the reference inputs and circuits, where they are there. */
import { describe, expect, it } from 'vitest';
import { ringside } from '../testing/cli.ts';
import { hasShared, matchesCount, sharedPath, sharedTable } from '../testing/shared.ts';

describe.runIf(hasShared)('reference files', () => {
  const rowsOf = (folder, table) =>
    sharedTable(`inputs/${folder}${table}`).map((row) => ({ ...row, file: folder + row.file }));

  it.each([...rowsOf('', 'expected.tsv'), ...rowsOf('verilog/', 'meaning.tsv'), ...rowsOf('verilog/', 'projects.tsv')])(
    '$file: $command',
    ({ file, command, expect: expected }) => {
      const [verb, ...flags] = command.split(' ');
      const { status, stdout, stderr } = ringside(verb, sharedPath('inputs', file), ...flags, '--json');
      const json = stdout ? JSON.parse(stdout) : {};
      const actual = { ...json.properties?.[0], ...json, exit: status };
      for (const [field, value] of expected.split(' ').map((pair) => pair.split('='))) {
        if (field === 'says') expect(stderr).toContain(value);
        else expect(String(actual[field]), `${field}; stderr: ${stderr}`).toBe(value);
      }
      if (stdout) expect(status).toBe(json.verdict === 'fails' ? 1 : 0);
      expect(stderr).not.toMatch(/^\s+at /m);
    },
  );

  it.each(sharedTable('circuits/reachable.tsv').filter(({ tier }) => tier !== 'hard'))(
    '$file',
    ({ file, states, depth }) => {
      const json = JSON.parse(ringside('reach', sharedPath('circuits', file), '--init', '0', '--json').stdout);
      expect(json).toMatchObject({ stopped: 'done', bound: 'exact', depth: Number(depth) });
      expect(matchesCount(json.states, states), `${json.states} states`).toBe(true);
    },
  );
});
