import { describe, expect, test } from 'vitest';
import { verdictsOf } from '../../testing/verilog.ts';
import { formatDiagnostic } from '../diagnostic.ts';
import { loadCircuit } from '../load.ts';

/** The first file is read, and the others lie on a disk. `asked` gets each path that is looked for there. */
async function load(files, options = {}) {
  const asked = [];
  const readFile = async (name) => {
    asked.push(name);
    return name in files ? new TextEncoder().encode(files[name]) : undefined;
  };
  const [[name, content]] = Object.entries(files);
  const result = await loadCircuit([{ name, content }], options, { readFile });
  return { ...result, asked, messages: result.diagnostics.map(formatDiagnostic) };
}

async function verdicts(files, options) {
  const { circuit, messages } = await load(files, options);
  expect(messages).toEqual([]);
  return verdictsOf(circuit);
}

describe('load options', () => {
  const FILES = {
    'rtl/top.sv': `\`include "limits.vh"
      module top #(parameter LAST = 5, SIGNED = 1, parameter [1:0] CUT = 0) (input clk);
        reg [2:0] n = 0; always @(posedge clk) n <= n == LAST ? 0 : n + 1;
        small: assert property (n <= \`MOST); typed: assert property (SIGNED < 0 && CUT == 3); leaf u();
      endmodule`,
    'inc/limits.vh': '`ifndef MOST\n`define MOST 5\n`endif',
    'leaf.sv': 'module leaf; seen: assert property (`MOST > 4); endmodule',
  };
  const BASE = { sources: ['leaf.sv'], includes: ['elsewhere', 'inc'] };

  test('give macros, typed parameters, include folders and further files', async () => {
    expect(await verdicts(FILES, { ...BASE, parameters: { SIGNED: '-1', CUT: '7' } })).toEqual({
      small: 'holds',
      typed: 'holds',
      'u.seen': 'holds',
    });
    expect(await verdicts(FILES, { ...BASE, defines: { MOST: '3' }, parameters: { LAST: "3'd3" } })).toEqual({
      small: 'holds',
      typed: 'fails',
      'u.seen': 'fails',
    });
  });

  test.each([
    [{ parameters: { LST: '1' } }, "has no parameter 'LST' to set; it has 'LAST', 'SIGNED', 'CUT'"],
    [{ parameters: { LAST: '1); assume property (0' } }, "is no value for the parameter 'LAST'"],
    [{ defines: { 'A B': '1' } }, "'A B' is no name for a macro"],
    [{ includes: [] }, "rtl/top.sv:1:11: error: can't open include file 'limits.vh'"],
    [
      { sources: [] },
      "module 'leaf' referenced in module 'top' in cell 'u' is not part of the design, so it is a black box",
    ],
  ])('%j is named', async (options, message) => {
    expect((await load(FILES, { ...BASE, ...options })).messages).toEqual([expect.stringContaining(message)]);
  });

  test('an open file is read if it binds to the design', async () => {
    const files = [
      { name: 'top.sv', content: 'module top(input a); endmodule' },
      { name: 'props.sv', content: 'module props(input a); p: assert property (a); endmodule bind top props u(a);' },
    ];
    expect((await loadCircuit(files)).circuit.bad.map(({ name }) => name)).toEqual(['u.p']);
  });
});

describe('a .sby file', () => {
  const SBY = `# A comment.
[tasks]
right proof
tight proof
goals
right : default

[options]
proof: mode prove
goals:
mode cover
depth 2
--
~goals: expect pass,fail

[engines]
smtbmc

[script]
read -define MOST=5
tight: read -define MOST=4
read -sv -Ishared design.sv; read -formal -D OWN=1 checks.sv
tight: chparam -set STEP 2 counter
hierarchy -top counter -chparam LAST 5
prep -flatten -top counter # and nothing else
opt -full; write_json out.json

[files]
design.sv ../rtl/counter.sv
shared ../rtl/include

[file checks.sv]
module checks(input clk, input [2:0] n);
\`ifdef FORMAL
  bounded: assert property (@(posedge clk) n <= \`MOST + \`OWN - 1);
  last: cover property (n == 5);
\`endif
  always @* case (n)
default: ;
  endcase
endmodule
bind counter checks u(.*);
`;
  const FILES = {
    'formal/p.sby': SBY,
    'rtl/counter.sv': `\`include "width.vh"
      module counter #(LAST = 7, STEP = 1) (input clk);
        reg [\`W - 1:0] n = 0; always @(posedge clk) if (n != LAST) n <= n + STEP;
      \`ifdef FORMAL
        hidden: assert property (0);
      \`endif
      endmodule`,
    'rtl/include/width.vh': '`define W 3',
    'formal/width.vh': 'not listed',
  };
  const edited = (from, to) => ({ ...FILES, 'formal/p.sby': SBY.replace(from, to) });

  test('gives its default task, and reads only the files that it lists', async () => {
    const { circuit, tasks, task, asked, defaultClocks } = await load(FILES);
    expect([tasks, task, defaultClocks]).toEqual([['right', 'tight', 'goals'], 'right', 'one']);
    expect(asked).toEqual(['rtl/counter.sv', 'rtl/include/width.vh']);
    expect(circuit.bad[0].position).toEqual({ file: 'formal/p.sby', line: 35, column: 12 });
    expect(await verdictsOf(circuit)).toEqual({ 'u.bounded': 'holds' });
  });

  test('gives each task its own macros, parameters and kind of check, whatever the depth', async () => {
    expect(await verdicts(FILES, { task: 'tight' })).toEqual({ 'u.bounded': 'fails' });
    expect(await verdicts(FILES, { task: 'tight', defines: { MOST: '6' } })).toEqual({ 'u.bounded': 'holds' });
    expect(await verdicts(FILES, { task: 'goals' })).toEqual({ 'u.last': 'fails' });
  });

  const inline = (options, script, body) => ({
    'p.sby': `[options]\n${options}\n[script]\nread -formal m.sv\n${script}\n[file m.sv]\nmodule m(input clk, a, b);\n${body}\nendmodule`,
  });

  test('decides the clocks, and chformal -early makes an assumption hold between their edges', async () => {
    const body = 'always @(posedge clk) assume (a); always @* p: assert (a);';
    expect(await verdicts(inline('', '', body))).toEqual({ p: 'holds' });
    expect(await verdicts(inline('multiclock on', 'chformal -early -assert', body))).toEqual({ p: 'fails' });
    expect(await verdicts(inline('multiclock on', 'chformal -early -assume', body))).toEqual({ p: 'holds' });
  });

  test('tribuf -formal asserts that no two drivers are on at once', async () => {
    const body = `wire apart, both; pullup (apart); assign apart = a ? b : 'z, apart = a ? 'z : 0;
      assign both = a ? 1'b0 : 1'bz, both = b ? 1'b0 : 1'bz;`;
    expect(await verdicts(inline('', 'flatten; tribuf -formal', body))).toEqual({
      apart$one_driver: 'holds',
      both$one_driver: 'fails',
    });
  });

  test.each([
    [
      'right : default',
      '',
      "1:1: error: choose a task (--task, or the Task menu); the tasks are 'right', 'tight', 'goals'",
    ],
    ['smtbmc', '--pycode-begin--\n--pycode-end--', '17:1: error: embedded Python is not run'],
    ['opt -full', 'cutpoint n', "26:1: error: the command 'cutpoint' is not supported"],
    ['opt -full', 'chformal -assert2assume', "the command 'chformal -assert2assume' is not"],
    ['opt -full', 'setundef -zero', "the command 'setundef -zero' is not"],
    ['opt -full', '!ls', "the command '!ls' is not"],
    ['-formal', '-formal -assume-asserts', "the command 'read -assume-asserts' is not"],
    ['mode prove', 'smtc more.smtc', "9:8: error: the option 'smtc' is not supported"],
    ['proof: mode', 'prof: mode', "'prof' is no task and no tag; did you mean 'proof'?"],
    ['[engines]', '[stage one]', "the section '[stage]' is not supported"],
    ['design.sv ../rtl/counter.sv', '', "22:1: error: 'design.sv' is not among the project's files"],
    ['rtl/counter.sv', 'rtl/lost.sv', "29:1: error: cannot find the file 'rtl/lost.sv'"],
  ])('%j as %j is refused by name', async (from, to, message) => {
    expect((await load(edited(from, to))).messages).toEqual([expect.stringContaining(message)]);
  });
});
