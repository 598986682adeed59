import { describe, expect, test } from 'vitest';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { messagesFor, netTable, truthTable } from '../../testing/readings.ts';
import { formatDiagnostic } from '../diagnostic.ts';
import { loadCircuit } from '../load.ts';

const inModule = (body) => `module m(input clk, input a, input b);\n${body}\nendmodule\n`;
const names = (signals) => signals.map(({ name }) => name);

async function load(content, options, ...others) {
  const result = await loadCircuit([{ name: 'm.sv', content }, ...others], options);
  if (!result.circuit) throw new Error(result.diagnostics.map(formatDiagnostic).join('\n'));
  return result.circuit;
}

const stepsToFail = (circuit) => circuit.bad.map(({ literal }) => new ExplicitGraph(circuit).distanceTo(literal));

describe('registers', () => {
  test("are the design's own, all of them, with their names, resets and lines", async () => {
    const { latches } = await load(
      inModule(`reg [5:4] down = 2'b10;
        reg [0:1] up = 2'b01;
        reg unread, stuck = 0, blocking;
        integer i; reg scratch; wire alias_of_it = unread;
        always @(posedge clk) begin
          scratch = a & b;
          for (i = 0; i < 2; i = i + 1) up[i] <= scratch;
          down <= down + 1; unread <= a; stuck <= 0; blocking = b;
          assert (down != 0);
        end`),
    );
    expect(latches.map(({ name, reset, position }) => `${name}=${reset}:${position.line}`).join(' ')).toBe(
      'down[4]=0:2 down[5]=1:2 up[1]=1:3 up[0]=0:3 unread=free:4 stuck=0:4 blocking=free:4',
    );
  });

  test('a counter written with = is a register, and a variable set under a condition is not', async () => {
    const body = 'reg [1:0] n; reg t, q; always @(posedge clk) if (a) n = 0; else begin n = n + 1; t = b; q <= t; end';
    expect(names((await load(inModule(body))).latches)).toEqual(['n[0]', 'n[1]', 'q']);
  });

  test('an operator keeps its line, also once the reset is applied', async () => {
    const circuit = await load(inModule('reg q; wire w =\n  q ^ b;\nalways @(posedge clk) q <= a ? 0 : w;'), {
      reset: 'a',
    });
    const onLine = circuit.expressions.filter(({ position }) => position.line === 3);
    expect(onLine.map(({ literal }) => truthTable(circuit, literal))).toEqual([netTable(circuit, 'w')]);
  });

  test('a memory is a latch a bit, even if nothing reads it', async () => {
    const circuit = await load(
      inModule(
        'reg [1:0] ram [0:1]; initial begin ram[0] = 0; ram[1] = 0; end\nalways @(posedge clk) if (b) ram[a] <= ram[a] + 2;\nreg sink [0:1]; always @(posedge clk) sink[a] <= b;',
      ),
    );
    expect(names(circuit.latches)).toEqual(['ram[0][0]', 'ram[0][1]', 'ram[1][0]', 'ram[1][1]', 'sink[0]', 'sink[1]']);
    expect(new ExplicitGraph(circuit).distances.size).toBe(4 * 4);
  });

  test('an asynchronous reset shows at once, and leaves alone what it does not name', async () => {
    const circuit = await load(
      inModule('reg [1:0] q; wire seen = q[0];\nalways @(posedge clk, negedge a) if (!a) q[0] <= 1; else q <= {b, b};'),
    );
    const inRows = (value) =>
      Array.from({ length: 32 }, (_, row) => value(...[1, 2, 3, 4].map((bit) => (row >> bit) & 1))).join('');
    expect(netTable(circuit, 'seen')).toBe(inRows((a, _, q0) => (a ? q0 : 1)));
    expect(circuit.latches.map(({ next }) => truthTable(circuit, next))).toEqual([
      inRows((a, b) => (a ? b : 1)),
      inRows((a, b, _, q1) => (a ? b : q1)),
    ]);
  });

  test('a reset input is suggested, and gives the reset values', async () => {
    const text =
      'module m(input clk, input rst_n); reg [1:0] q; always @(posedge clk, negedge rst_n) if (!rst_n) q <= 2; else q <= q + 2; endmodule';
    const { suggestedReset } = await loadCircuit([{ name: 'm.v', content: text }]);
    const assumed = text.replace('endmodule', 'initial assume (!rst_n); endmodule');
    expect((await loadCircuit([{ name: 'm.v', content: assumed }])).suggestedReset).toBeUndefined();
    expect([...new ExplicitGraph(await load(text, { reset: suggestedReset })).distances.keys()]).toEqual([2, 0]);
  });
});

test('an x that can never be chosen is no input', async () => {
  const body = `reg [3:0] ram [0:3]; wire [3:0] word = ram[{a, b}]; wire one = word[{a, b}]; reg [1:0] y;
    always @(posedge clk) ram[{b, a}] <= b;
    always @* case ({a, b}) 0, 3: y = 1; 1: y = 2; 2: y = 0; endcase`;
  const circuit = await load(inModule(body));
  expect(names(circuit.inputs)).toEqual(['clk', 'a', 'b']);
});

describe('properties', () => {
  const COUNTER = 'reg [2:0] n = 0; always @(posedge clk) if (a) n <= n + 1;\n';

  test.each([
    ['always @* assert (n < 5);', 5],
    ['always @(posedge clk) assert (n < 5);', 5],
    ['assert property (n < 5);', 5],
    ['always @* assert (n < (5)) else $error("n; (is) %d", n);', 5],
    ['always @(posedge clk) if (n > 2) assert (n == 3);', 4],
    ['always @(posedge clk) begin assert (n < 5); if (n == 4) assume (!a); end', undefined],
    ['initial assert (n == 0);', undefined],
    ['initial assume (!a); always @* assert (n == 0);', 2],
    ['always @(posedge clk) if (n > 1) assert ($past(n) != 2);', 3],
    ['(* anyconst *) reg k; reg l; always @(posedge clk) l <= k; always @* if (n > 0) assert (l == k);', undefined],
    ['(* anyseq *) reg k; reg l; always @(posedge clk) l <= k; always @* if (n > 0) assert (l == k);', 1],
    ['wire lost; reg l; always @(posedge clk) l <= lost; always @* if (n > 0) assert (l == lost);', 1],
  ])('%s fails after %s steps', async (body, steps) => {
    expect(stepsToFail(await load(inModule(COUNTER + body)))).toEqual([steps]);
  });

  test('keep their labels and lines, in instances too, and a cover is no bad state', async () => {
    const circuit = await load(
      `module leaf(input x);\nalways @* assert (x);\nendmodule\n${inModule('leaf u(a);\nalways @* safe: assert (b);\ncover property (a & b);')}`,
    );
    const listed = (signals) => signals.map(({ name, position }) => `${name}:${position.line}`);
    expect([listed(circuit.bad), listed(circuit.covers)]).toEqual([['u.assert_2:2', 'safe:6'], ['cover_7:7']]);
  });
});

describe('hierarchies', () => {
  const CELL =
    'module flop #(parameter INIT = 0) (input clk, d, output reg q = INIT); always @(posedge clk) q <= d; endmodule\n';
  const TOP = inModule(
    'wire x; flop #(1) second(clk, x, );\nreg own; always @(posedge clk) own <= b;\n(* keep_hierarchy *) flop first(clk, a, x);',
  );

  test('are flattened in the order of the source, and the top can be chosen', async () => {
    expect((await load(CELL + TOP)).latches.map(({ name, reset }) => `${name}=${reset}`)).toEqual([
      'second.q=1',
      'own=free',
      'first.q=0',
    ]);
    expect(names((await load(CELL + TOP, { top: 'flop' })).latches)).toEqual(['q']);
  });

  test('draw on included files and on other files that are needed, but on no others', async () => {
    const files = [
      { name: 'unrelated.sv', content: 'module other; oops endmodule' },
      { name: 'cells; x.v', content: CELL },
    ];
    expect((await load(TOP, {}, ...files)).latches[0].position.file).toBe('cells; x.v');
    expect((await load(`\`include "lib/cells; x.v"\n${TOP}`, {}, ...files)).latches).toHaveLength(3);
  });

  test('a .v file may use a keyword of SystemVerilog as a name', async () => {
    expect(await messagesFor('m.v', inModule('reg bit; always @(posedge clk) bit <= a;'))).toEqual([]);
  });
});

test.each([
  ['wire w = a +;', /^m.sv:2:1: error: syntax error, unexpected ';'/],
  ['\n  missing u(a);', /^m.sv:3:3: error: module 'missing' referenced/],
  [
    'reg q;\nalways @(posedge clk, posedge a, posedge b) if (a) q <= 0; else q <= 1;',
    /^m.sv:3:1: error: multiple edge sensitive events/,
  ],
  ['\n`include "lost.vh"', /^m.sv:3:11: error: can't open include file 'lost.vh'/],
  ['wire p, q; assign p = q & a; assign q = p | b;', /error: combinational loop: '[pq]' → '[pq]' → '[pq]'/],
  ['wire w; assign w = a; assign w = b; always @* assert (w);', /^m.sv:2:6: error: net 'w' has several drivers/],
  [
    'reg r; always @(posedge clk) r <= a;\nalways @(posedge clk) r <= b;',
    /net 'r' has several drivers, on lines 2 and 3/,
  ],
  [
    'reg p, q; always @(posedge clk) p <= a; always @(posedge b) q <= a;',
    /warning: several clocks .*'clk' \(rising\), 'b' \(rising\)/,
  ],
  ['reg p; wire gated = clk & b; always @(posedge gated) p <= a;', /warning: clock 'gated' comes from logic/],
  ['reg p; always @* if (a) p = b;', /warning: level-sensitive latches .*'p'/],
  ['endmodule module spare(input x);', /warning: '\w+' is read as the top module; --top chooses among 'm', 'spare'/],
])('%j is named', async (body, message) => {
  expect(await messagesFor('m.sv', inModule(body), { clocks: 'one' })).toEqual([expect.stringMatching(message)]);
});

test('a top that is no module of the file never reaches Yosys', async () => {
  expect(await messagesFor('m.sv', inModule(''), { top: 'm; stat' })).toEqual([
    expect.stringContaining("there is no module 'm; stat'"),
  ]);
});
