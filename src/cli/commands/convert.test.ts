import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ringside, scratchFolder } from '../../testing/cli.ts';

const file = scratchFolder();
const COUNTER = `module counter(input clk, input rst);
  reg [2:0] n;
  always @(posedge clk) n <= rst || n == 4 ? 0 : n + 1;
  always @* small_enough: assert (n < 5);
endmodule`;

test('Verilog becomes AIGER with its resets and its property, and then BLIF with a warning', () => {
  expect(ringside('convert', file('c.sv', COUNTER), file('c.aig'), '--reset', 'rst').status).toBe(0);
  expect(JSON.parse(ringside('reach', file('c.aig'), '--json').stdout).states).toBe('5');
  const { status, stderr } = ringside('convert', file('c.aig'), file('c.blif'));
  expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: BLIF has no properties.*'small_enough'/)]);
});

test('an unknown extension or a wrong input writes nothing', () => {
  const unknown = ringside('convert', file('a.bench', 'INPUT(a)'), file('a.v'));
  expect([unknown.status, unknown.stderr]).toEqual([2, expect.stringContaining('.bench, .blif, .aag, .aig')]);
  expect(ringside('convert', file('b.bench', 'OUTPUT(y)'), file('b.aag')).status).toBe(2);
  expect([existsSync(file('a.v')), existsSync(file('b.aag'))]).toEqual([false, false]);
});
