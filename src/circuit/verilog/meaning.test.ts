import { describe, expect, test } from 'vitest';
import { messagesFor } from '../../testing/readings.ts';
import { readDesign, surprisesIn, verdictsOf } from '../../testing/verilog.ts';

const top = (body) =>
  `module top(input clk, input a, input b, input [1:0] p, input [1:0] q, input [3:0] d);\n${body}\nendmodule\n`;
const names = (signals) => signals.map(({ name }) => name);
const ZEROS = 'integer i; initial for (i = 0; i < 4; i++) m[i] = 0;';

describe('an index out of range', () => {
  test.each([
    [
      'a ROM',
      `reg [1:0] m [0:3]; ${ZEROS}
      always @* begin no: assert (m[p + 1] == 0); wraps: assert (m[p + 2'd1] == 0); no_below: assert (m[p - 1] == 0);
        no_signed: assert (m[$signed(p)] == 0); no_constant: assert (m[4] == 0); no_same: assert (m[4 + p] == m[4 + q]);
        inside_: assert (p == 3 || m[p + 1] == 0); no_nested: assert (m[m[p] + 4] == 0); nested: assert (m[m[p]] == 0); end`,
    ],
    [
      'a RAM',
      `reg [1:0] m [0:3]; ${ZEROS} always @(posedge clk) begin m[p + 4] <= 1; m[p + 1] <= 2; m[-1] <= 3; end
      always @* begin lost: assert (m[0] == 0); no: assert (m[3] == 0); two: assert (!m[q][0]); end`,
    ],
    [
      'blocking writes',
      `reg [1:0] m [0:3]; integer i;
      always_comb begin for (i = 0; i < 4; i++) m[i] = 0; m[p + 1] = 1; m[p + 1] += 1; m[7] = 3; end
      always @* begin lost: assert (m[0] == 0); sum: assert (p == 3 || m[p + 1] == 2); no: assert (m[d] != 3); end`,
    ],
    [
      'an array of nets, and a port',
      `wire [1:0] w [0:3]; for (genvar i = 0; i < 4; i++) pass u(2'd1, w[i]);
      wire [1:0] y, z; pass v(.i(w[d]), .o(y)); pass u(w[p], z); always @* begin no: assert (y == 1); ok: assert (z == 1); end
      endmodule module pass(input [1:0] i, output [1:0] o); assign o = i;`,
    ],
    [
      'an offset',
      `reg m [4:7]; initial begin m[4] = 0; m[5] = 0; m[6] = 0; m[7] = 0; end always @(posedge clk) m[p] <= 1;
      always @* begin no: assert (!m[p]); ok: assert (!m[p + 4]); no_above: assert (!m[p + 12]); end`,
    ],
    [
      'two dimensions',
      `reg m [1:0][2:4]; initial for (int i = 0; i < 2; i++) for (int j = 2; j < 5; j++) m[i][j] = 0;
      always @(posedge clk) begin m[0][p + 5] <= 1; m[1][p[0]] <= 1; m[p + 2][2] <= 1; end
      always @* begin lost: assert (!m[a][2] && !m[a][3] && !m[a][4]); no: assert (!m[1][5]); no_low: assert (!m[0][p]); end`,
    ],
    [
      'packed dimensions',
      `logic [1:0][2:0] v = 0; always @(posedge clk) begin v[0][p + 3] <= 1; v[0][p + 2 +: 2] <= 2'b10; end
      always @* begin lost: assert (v == 0); no: assert (!v[0][p]); no_part: assert (v[0][a + 1 +: 2] == 0);
        part: assert (1'(v[0][a + 1 +: 2]) == 0); no_far: assert (v[{a, 31'd0}] == 0); end`,
    ],
    [
      'a concatenation',
      `reg [1:0] m [0:3]; reg c = 0; ${ZEROS} always @(posedge clk) {c, m[p + 1]} <= 3'b110;
      always @* begin lost: assert (m[0] == 0); no: assert (!c); no_written: assert (m[1] != 2); end`,
    ],
    [
      'a vector with an offset',
      `wire [7:4] v = 0; wire [0:3] u = 4'b1000;
      always @* begin no: assert (!v[p]); ok: assert (!v[p + 4]); up: assert (u[p] == (p == 0)); end`,
    ],
    [
      'types and structs',
      `typedef logic [1:0] word; typedef word table_t [0:2]; table_t m; initial for (int i = 0; i < 3; i++) m[i] = 0;
      typedef struct packed { logic [2:0] f; logic [1:0][1:0] g; logic h; } record; record s = 0; always @(posedge clk) begin s.g[p + 2] <= 3; s.g[0][p + 2] <= 1; end
      always @* begin no: assert (m[p] == 0); no_far: assert (m[p + 4] == 0); lost: assert (s == 0); no_field: assert (!s.f[p]); end`,
    ],
    [
      'a function, a macro and a generate block',
      `\`define AT(x) g.m[x]
      if (1) begin : g reg m [0:3]; ${ZEROS} function f(input [2:0] k); f = m[k]; endfunction
        always @* begin no: assert (!f(d)); ok: assert (!f(p)); end end
      always @* no_macro: assert (!\`AT(p + 1));`,
    ],
    [
      'a function on constants',
      `function [7:2] down(input [3:0] k); begin down = 0; down[k +: 3] = 3'b110; end endfunction
      function [2:7] up(input [3:0] k); reg [2:7] r; begin r = 0; r[k -: 3] = 3'b110; r[k + 5] = 1; up = r; end endfunction
      function automatic [3:0] reversed(input [3:0] v); for (int i = 0; i < 4; i++) reversed[i] = v[3 - i]; endfunction
      localparam R = reversed(1);
      always @* begin below: assert (down(1) == 3); above: assert (down(6) == 32); rising: assert (up(3) == 32);
        both: assert (up(2) == 1); same: assert (d != 1 || down(d) == 3); constant: assert (R == 8); no: assert (down(d) == 0); end`,
    ],
    [
      'signed words',
      `reg signed [1:0] m [0:3]; initial for (int i = 0; i < 4; i++) m[i] = -1;
      always @* begin ok: assert (m[p] < 0); no_positive: assert (m[p + 4] != 1); end`,
    ],
    [
      'a named type in a generate block',
      `typedef logic signed [1:0] word; if (1) begin : g word m [0:1]; initial begin m[0] = -1; m[1] = -1; end
      always @* begin ok: assert (m[a] < 0); no: assert (m[p] < 0); end end`,
    ],
    [
      'a word with its own range',
      `reg [4:5] m [0:1]; always @* begin m[0] = 1; m[1] = 2; end
      always @* begin ok: assert (m[a][4] == a && m[a][4 +: 2] == a + 1); no: assert (!m[a][p]); end`,
    ],
  ])('in %s', async (_, body) => expect(await surprisesIn(top(body))).toEqual([]));
});

describe('a word that is never written', () => {
  const stable = (read) => `reg v = 0; wire [1:0] r = ${read};
    always @(posedge clk) begin v <= 1; if (v && $stable(p)) same: assert ($stable(r)); no: assert (r == 0); end`;
  test.each([
    ['of a ROM', `reg [1:0] m [0:3]; ${stable('m[p]')}`],
    ['beside written ones', `reg [1:0] m [0:3]; always @(posedge clk) m[0] <= d; ${stable('m[p | 1]')}`],
    ['beside initialised ones', `logic [1:0] m [2][2]; initial m[0][0] = 0; ${stable('m[p[0]][p[1]]')}`],
    ['in part', `reg [3:0] m [0:3]; always @(posedge clk) m[q][3:2] <= d; ${stable('m[p][1:0]')}`],
  ])('%s is free once', async (_, body) => expect(await surprisesIn(top(body))).toEqual([]));
});

test('a RAM has ports in several blocks, the later write of a block wins, and an x that is written is kept', async () => {
  const body = `reg [1:0] m [0:3]; ${ZEROS} reg [0:1] n [0:1];
    always @(posedge clk) if (a) begin m[p | 2] <= 1; m[p | 2] <= 2; end
    always @(posedge clk) if (b) m[{1'b0, q[0]}] <= 2'b0x;
    always @(posedge clk) begin n[a][0] <= 1; n[a][1] <= 0; end reg v = 0, w; always @(posedge clk) begin v <= 1; w <= a; end
    always @* begin later: assert (!m[2][0]); no: assert (m[2] == 0); no_x: assert (m[0] == 0); if (v) up: assert (n[w] == 2); end`;
  expect(await surprisesIn(top(body))).toEqual([]);
});

test.each([
  ['', "if (v) step: assert (n == $past(n) + 2'd1); no_more: assert (n != 3);"],
  ['t = n;', 'same: assert (t == n);'],
])('a check in a block with an asynchronous reset applies in its own branch alone: %s', async (blocking, checks) => {
  const inReset = blocking ? '' : 'no_reset: assert (b); zero: assert (n == 0);';
  const body = `reg [1:0] n = 0, t; reg v = 0; always @(posedge clk or negedge a)
    if (!a) begin n <= 0; v <= 0; ${inReset} end else begin ${blocking} n <= n + 1; v <= 1; off: assert (a); ${checks} end`;
  expect(await surprisesIn(top(body))).toEqual([]);
});

test('a cast has its own width, and the sign of its operand', async () => {
  const body = `localparam W = 2; reg v = 0; always @(posedge clk) begin v <= 1; if (v) past: assert ($past(p) != 3 || 2'($past(p) + 1) + q == q); end
    always @* begin wraps: assert (W'(p + 1) + 2'd3 == p); joined: assert ({a, {b, 2'(d + 0)}} == {a, b, d[1:0]});
      sign: assert (2'($signed(d)) < 0 == d[1]); plain: assert (2'(d) >= 0); end`;
  expect(await surprisesIn(top(body))).toEqual([]);
});

test('a connection is worked out in the width of its port', async () => {
  const body = `wire [2:0] x, y, z; pass u(p + q, x), v(.i(~p), .o(y)); pass #(3) w(-$signed(p), z);
    always @(p or q or x or y or z) begin sum: assert (x == p + q); high: assert (y[2]); sign: assert (p != 2 || z == 2); end
    endmodule module pass #(W = 3) (input [W-1:0] i, output [W-1:0] o); assign o = i;`;
  expect(await surprisesIn(top(body))).toEqual([]);
});

test('a variable of two states starts at 0', async () => {
  const body = `typedef enum {IDLE, BUSY} state; state s; bit [1:0] v, k = 1, m [0:3]; byte n; logic four; int i; wire q0;
    (* anyconst *) bit c; hold u(clk, q0);
    always @(posedge clk) begin s <= s; v <= v; k <= k; m[p] <= m[q]; four <= four; for (i = 0; i < 2; i++) n[i] <= n[i]; end
    always @* begin zero: assert (s == IDLE && !{v, m[p], n, q0} && k == 1); no: assert (!four); no_constant: assert (!c); end
    endmodule module hold(input bit clk, output bit q); always @(posedge clk) q <= q;`;
  expect(await surprisesIn(top(body))).toEqual([]);
  expect(names((await readDesign(top(body))).circuit.latches)).not.toContain('i[0]');
});

describe('a case', () => {
  test.each([
    ...['unique case', 'priority case', 'unique0 casez', '(* full_case, parallel_case *) case'].map((form) => [
      form,
      `logic y; always_comb begin y = 0; ${form} (p) 1: y = 1; endcase end always @* ok: assert (y == (p == 1));`,
    ]),
    [
      'a comment',
      'reg y = 0; always @(posedge clk) case (p) // synopsys full_case\n 1: y <= 0; endcase always @* ok: assert (!y);',
    ],
    [
      'unique if',
      'logic y; always_comb begin y = 0; unique if (a) y = 1; else if (b) y = 0; end always @* ok: assert (y == a);',
    ],
    [
      'no earlier value',
      'logic y; always_comb unique case (p) 0: y = 0; 1, 2: y = 1; endcase always @* if (p < 3) ok: assert (y == (p != 0));',
    ],
    [
      'x and z',
      `reg [1:0] y; always @* case (p) 2'b1x, 2'b0z: y = 1; 2'b?1, 2: y = 2; 'x: y = 3; default: y = 0; endcase
      always @* ok: assert (y == (p == 2 ? 2 : 0));`,
    ],
    [
      'x in casez',
      `reg [1:0] y; always @* casez (p) 2'bx1: y = 1; 2'b1?: y = 2; default: y = 0; endcase always @* ok: assert (y == (p & 2));`,
    ],
    [
      'x in casex',
      `reg y; always @* casex (p) 2'bx1: y = 1; default: y = 0; endcase always @* ok: assert (y == p[0]);`,
    ],
    ['one bit', `reg y; always @* case (a) 1'bx: y = 1; default: y = 0; endcase always @* ok: assert (!y);`],
    [
      'a wide x item',
      `reg y; always @* case (p + q) 3'bx: y = 1; 2'd0: y = 1; default: y = 0; endcase always @* ok: assert (y == !{p, q});`,
    ],
    [
      'a parameter',
      `leaf #(2'b1x) u(p); endmodule module leaf #(parameter K = 2'b11) (input [1:0] p); localparam W = 2'b0?; reg [1:0] y, z;
      always @* case (p) K, {1'b0, 1'bx}: y = 1; 2: y = 2; default: y = 0; endcase always @* casez (p) W: z = 1; default: z = 0; endcase
      always @* begin ok: assert (y == (p == 2 ? 2 : 0)); wild: assert (z == !p[1]); end`,
    ],
    [
      'selects in several dimensions',
      `wire [1:0][1:0] v = d; reg [3:0] m [0:3]; reg y, z; always @(posedge clk) m[q] <= d;
      always @* case (v[a][b]) 0: y = 0; 1: y = 1; endcase always @* case (m[p][1:0]) 2: z = 1; default: z = 0; endcase
      always @* case ({a, m[p][1:0]}) 6: joined: assert (z); endcase
      always @* begin packed_: assert (y == d[{a, b}]); word: assert (z == (m[p] % 4 == 2)); end`,
    ],
  ])('with %s', async (_, body) => expect(await surprisesIn(top(body))).toEqual([]));
});

describe('an interface', () => {
  const BUS = `interface bus #(parameter W = 2, localparam TOP = W - 1) (input clk, input logic [W-1:0] step, output wire odd);
      typedef logic [TOP:0] word; word count = 0; logic valid, full; word m [0:1]; logic [1:0][1:0] pair;
      typedef enum logic {OFF, ON} mode; typedef struct packed { mode valid; logic [1:0] count; } record; record r;
      assign pair = 4'b0110; assign r.valid = ON; assign r.count = 1; always @* fields: assert (r.valid == ON && pair[r.count[0]] == 1);
      assign odd = count[0]; assign full = &count;
      function word twice(input word w); twice = w << 1; endfunction
      always @(posedge clk) no_inner: assert (!full);
      modport source(input clk, step, output count, valid, m); modport sink(input count, valid, m, full);
    endinterface
    module counter(bus.source o); always_ff @(posedge o.clk) o.count <= o.count + o.step; assign o.valid = 1;
      assign o.m[0] = 1; assign o.m[1] = 2; endmodule
    module reader #(parameter N = 0) (bus i, output [i.W-1:0] y); assign y = i.valid ? i.twice(i.count) + N : 0; endmodule\n`;
  test.each([
    [
      'ports, logic and assertions',
      `wire odd; wire [1:0] y; bus l(clk, 2'd1, odd); counter c(l); reader r(.i(l.sink), .y);
      always @* begin out: assert (odd == l.count[0]); twice: assert (y == {odd, 1'b0}); words: assert (l.m[a] == a + 1); end`,
    ],
    [
      'parameters',
      `localparam W = 3; wire [2:0] y; bus #(.W(W)) o(.clk, .step(3'd7), .odd()); counter c(.*); reader #(1) r(o, y);
      always @* begin no_wide: assert (o.count < 4); ok: assert (y == {o.count[1:0], 1'b1}); end`,
    ],
    [
      'a port passed on',
      `bus #(3) l(.clk(clk), .step(3'd1)); middle u(l); always @* no: assert (l.count != 7);
      endmodule module middle(j); bus j; generic c(j); endmodule module generic(interface g); counter c(g);`,
    ],
  ])('with %s', async (_, body) => expect(await surprisesIn(BUS + top(body), { top: 'top' })).toEqual([]));

  test('in an array shares out its connection', async () => {
    const parts =
      'interface pair(input d); logic q; endinterface module invert(pair w); assign w.q = !w.d; endmodule\n';
    const body =
      'pair l[2](.d(p)); for (genvar i = 0; i < 2; i++) invert c(l[i]); always @* ok: assert ({l[0].q, l[1].q} == ~p);';
    expect(await surprisesIn(parts + top(body))).toEqual([]);
  });

  test('as a port of the top has inputs and outputs', async () => {
    const { circuit, messages } = await readDesign(BUS, { top: 'counter' });
    expect([names(circuit.latches), messages]).toEqual([['o.count[0]', 'o.count[1]'], []]);
    expect(names(circuit.inputs)).toEqual(expect.arrayContaining(['o.clk', 'o.step[0]']));
  });
});

describe('translate_off', () => {
  const hidden = (code) =>
    top(`// synthesis translate_off\n${code}\n/* synopsys translate_on */\nalways @* seen: assert (a || !a);`);

  test('hides no assertion that can be read', async () => {
    const { circuit, messages } = await readDesign(hidden('always @* lost: assert (a);'));
    expect(await verdictsOf(circuit)).toEqual({ lost: 'fails', seen: 'holds' });
    expect(messages).toEqual([expect.stringMatching(/^m.sv:2:1: warning: translate_off is ignored.*'lost' on line 3/)]);
  });

  test('names an assertion that cannot', async () => {
    const { circuit, messages } = await readDesign(hidden('initial forever #1 lost: assert (a);'));
    expect(names(circuit.bad)).toEqual(['seen']);
    expect(messages).toEqual([expect.stringMatching(/^m.sv:2:1: warning: .*translate_off.*skipped.*'lost' on line 3/)]);
  });
});

test.each([
  ['always @* assert (!$isunknown(d[p]));', /^m.sv:2:20: warning: \$isunknown/],
  ["always @* assert (d[p] !== 1'bx);", /^m.sv:2:19: warning: '!==' never finds an x/],
  ['reg y; always @(a) y = a & b;', /^m.sv:2:15: warning: .*'always @\*', though its list leaves out 'b'/],
  ['reg y; initial begin y = 0; #5 y = 1; end', /^m.sv:2:29: warning: a delay is ignored/],
  ['wire y = p inside {1, 2};', /^m.sv:2:12: error: 'inside' is not supported/],
  [
    'leaf u(a); endmodule interface bus; logic v; endinterface module leaf(bus b);',
    /^m.sv:2:1: error: 'a' is connected to an interface port/,
  ],
  ['(* allconst *) reg r;', /error: '\$allconst' is not supported/],
  ['reg m [-1:1]; always @* assert (m[p]);', /^m.sv:2:5: error: the array 'm' has negative indices/],
  ['leaf u(a); endmodule (* blackbox *) module leaf(input a);', /^m.sv:2:\d+: error: the module 'leaf' is a black box/],
])('%j is named', async (body, message) => {
  expect(await messagesFor('m.sv', top(body))).toEqual([expect.stringMatching(message)]);
});

describe('names', () => {
  test('a property bears its scope, labelled or not', async () => {
    const { circuit } = await readDesign(
      top(`for (genvar i = 0; i < 2; i++) begin : lane
        always @* flips: assert (d[i]);
        assert property (d[i] || i == 0);
        if (i == 1) begin : odd leaf u(a); goal: cover property (b); end
      end
      if (1) always @* assume (1);
      endmodule module leaf(input a); case (1) 1: begin : only always @* deep: assert (0); end endcase`),
    );
    expect(names([...circuit.bad, ...circuit.covers, ...circuit.constraints])).toEqual([
      ...['lane[0].flips', 'lane[1].flips', 'lane[0].assert_4', 'lane[1].assert_4', 'lane[1].odd.u.only.deep'],
      ...['lane[1].odd.goal', 'genblk2.assume_7'],
    ]);
  });

  test('an array in a generate block keeps its ranges', async () => {
    const { circuit } = await readDesign(
      top('if (1) begin : g reg [2:3] m [1:1][4:5]; always @(posedge clk) m[1][d] <= p; end'),
    );
    expect(names(circuit.latches)).toEqual(['g.m[1][4][3]', 'g.m[1][4][2]', 'g.m[1][5][3]', 'g.m[1][5][2]']);
  });

  test('free values, words of arrays and past values keep their names and ranges', async () => {
    const { circuit } = await readDesign(
      top(`(* anyseq *) reg [0:1] pick; (* anyconst *) reg [5:4] k; rand reg r; reg [1:2] m [1:0][3:3]; reg n [2:3];
        always @(posedge clk) begin m[a][3] <= pick; n[p] = r; assert ($stable(pick) && n[$past(a) + 2] == k); end`),
    );
    expect(names(circuit.inputs)).toEqual(expect.arrayContaining(['pick[0]', 'pick[1]', 'r']));
    expect(names(circuit.latches).join(' ')).toBe(
      'k[4] k[5] m[0][3][2] m[0][3][1] m[1][3][2] m[1][3][1] n[2] n[3] a$past pick$past[1] pick$past[0]',
    );
    expect(circuit.buses).toEqual(expect.arrayContaining([{ name: 'pick$past', left: 0, right: 1 }]));
  });
});

describe('limits', () => {
  const tree = Array.from({ length: 24 }, (_, at) => `module m${at}(input a); m${at + 1} u(a), v(a); endmodule`).join(
    '\n',
  );
  const bomb = Array.from({ length: 40 }, (_, at) => `\`define M${at + 1} \`M${at}\`M${at}\n`).join('');
  test.each([
    ['instances', `${tree} module m24(input a); endmodule`],
    ['macros', `\`define M0 ${' + a'.repeat(200)}\n${bomb}${top('wire w = a `M40;')}`],
    ['a macro that uses itself', `\`define M \`M\n${top('`M')}`],
    ['an array', top('localparam N = 30; reg [7:0] m [0:(1 << N) - 1]; always @* m[d] = 0;')],
    ['a vector', 'module top #(parameter W = 15000000) (input [W:0] a, output [W:0] y); assign y = a; endmodule'],
    ['gates', 'module t(input [2999:0] a, b, output [2999:0] y); assign y = a / b; endmodule'],
    ['a loop', top('reg y; always @* for (int i = 0; i < 100000000; i++) y = a;')],
    [
      'nested generate loops',
      top('for (genvar i = 0; i < 5000; i++) for (genvar j = 5000; j > 0; j--) begin wire w; end'),
    ],
  ])('too many %s', async (_, source) => {
    expect(await messagesFor('m.sv', source)).toEqual([expect.stringMatching(/error: .* the limit of/)]);
  });

  test('a wide product with a small constant is one adder', async () => {
    const source =
      'module t(input [1999:0] a, output [1999:0] y, z); wire [1999:0] k = 5; assign y = 3 * a, z = a * k; endmodule';
    expect((await readDesign(source)).circuit.gates.length / 2).toBeLessThan(50_000);
  });
});
