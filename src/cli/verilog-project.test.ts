import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ringside, scratchFolder } from '../testing/cli.ts';
import { servedFiles } from './serve/served-files.ts';

const file = scratchFolder();
mkdirSync(file('inc'));
file('inc/late.vh', '`define LATE 2');
const top = file(
  'top.sv',
  'module top #(N = 1) (input clk, req); reg [N-1:0] seen = 0; always @(posedge clk) seen <= {seen, req}; endmodule',
);
const checks = file(
  'checks.sv',
  `\`include "late.vh"
  module checks(input clk, req, ack); \`ifdef ON answered: assert property (@(posedge clk) req |-> ##[1:\`LATE] ack); \`endif endmodule
  bind top checks u(clk, req, seen[N-1]);`,
);
const flags = ['-DON', '-P', 'N=3', '-I', file('inc'), '--json'];

test('several files with -D, -P and -I are checked with their monitors, and counted without', () => {
  const checked = ringside('check', top, checks, ...flags, '--strategy', 'bfs');
  expect(JSON.parse(checked.stdout).properties).toMatchObject([
    {
      name: 'u.answered',
      traceLength: 2,
      attempt: { began: 0, matched: [{ condition: 'req', cycles: [0] }], due: [{ condition: 'ack', cycles: [1, 2] }] },
    },
  ]);
  expect(JSON.parse(ringside('reach', top, checks, ...flags).stdout)).toMatchObject({ latches: 3, states: '8' });
});

test('serve gives the IDE the files of a project, and of every task', async () => {
  const names = ({ files }) => files.map(({ name }) => name);
  const served = await servedFiles(top, { sources: [checks], includes: [file('inc')] });
  expect([names(served), served.loadOptions]).toEqual([
    ['top.sv', 'checks.sv', 'inc/late.vh'],
    { sources: ['checks.sv'], includes: ['inc'] },
  ]);
  const sby = file(
    'p.sby',
    '[tasks]\na\nb\n[script]\nread -sv top.sv\nb: read -sv late.vh\n[files]\ntop.sv\ninc/late.vh',
  );
  expect(names(await servedFiles(sby, {}))).toEqual(['p.sby', 'top.sv', 'inc/late.vh']);
});
