/** Source that Yosys alone refuses or ignores. An assertion labelled `no…` must fail, and any other must hold. */
import { expect, test } from 'vitest';
import { messagesFor } from '../../testing/readings.ts';
import { readDesign, surprisesIn } from '../../testing/verilog.ts';

const DESIGNS = {
  'packages that use each other, imports, and the names that hide them': `
    package q; import p::*; localparam V = W + 1; typedef logic [p::W:0] u; let big(x) = x > V; endpackage
    package p;
      typedef enum logic [1:0] { A, B } e; parameter W = 3; typedef struct packed { logic [W-1:0] x; e A; } s;
      function automatic [W-1:0] first(input [3:0] v); for (int i = 0; i < 4; i++) if (v[i]) return i; return 7; endfunction : first
      function automatic int half(input int n); int k; k = 0; while (1) begin if (2 * k >= n) return k; k++; end endfunction
    endpackage
    import q::u;
    module leaf #(parameter W = 7); import p::*; own: assert property (W == 7 && B == 1); endmodule
    module m import p::*; import q::V, q::big; #(parameter X = half(2 * W)) (input s j, input u l);
      leaf n(); function [3:0] same(input [3:0] W); same = W; endfunction
      items: assert property (V == 4 && X == 3 && $bits(j) == 5 && same(9) == 9 && big(l) == (l > 4) && W'(l + 1) < 8);
      returns: assert property (first(l) == (l[0] ? 0 : l[1] ? 1 : l[2] ? 2 : l[3] ? 3 : 7));
      no: assert property (j.A == A);
    endmodule`,
  'named types in casts, parameters and arrays': `
    package p; typedef enum logic [1:0] { A, B } e; typedef struct packed { logic [1:0] x; logic y; } s; localparam s K = 5; endpackage
    module m import p::*; #(parameter e P = B) (input clk, i, input [3:0] a);
      typedef logic [1:0] cut; typedef logic signed [1:0] small; s ram [2]; enum { OFF, ON } mode;
      always @(posedge clk) begin ram[i] <= s'(a); mode <= mode; end
      casts: assert property (cut'(7) == 3 && (small'(a) < 0) == a[1] && P == 1 && K.x == 2 && mode == OFF);
      words: assert property (@(posedge clk) ##1 ram[$past(i)] == $past(a[2:0]));
    endmodule`,
  'casts in parameters and in $bits': `
    package p; typedef logic signed [2:0] s3; localparam int M = s3'(3'd7); endpackage
    module leaf #(parameter int P = 0); given: assert property (P == -1); endmodule
    module m(input [7:0] x);
      typedef logic signed [3:0] s4; typedef logic [3:0] u4; typedef enum logic [1:0] { A, B } e;
      localparam int S = s4'(4'hf), U = u4'(-4'sd1), Q = p::s3'(3'd6); localparam e E = e'(1); leaf #(.P(s4'(4'hf))) n();
      signs: assert property (S == -1 && U == 15 && Q == -2 && p::M == -1 && E == B);
      widths: assert property ($bits(s4'(x)) == 4 && $bits(3'(x) + 1'b1) == 3 && $bits(signed'(x)) == 8);
      indices: assert property (x[e'(x[1:0])] == x[x[1:0]]);
      no: assert property (S == 15);
    endmodule`,
  'lets, with defaults, names and types': `module m(input [3:0] a, b);
      let sum(x, y = 1) = x + y; let low(logic [1:0] v) = v; let top(logic [2:0] v) = v[2]; let first(v) = v[0];
      always_comb begin
        grouped: assert final (sum(a) * 2 == 2 * a + 2 && sum(.y(a), .x(b)) == a + b);
        cut: assert #0 ({low(a), top(a), first(b)} == {a[1:0], a[2], b[0]}) else begin $error("cut"); $finish; end
        no: assert (low(a) == a);
      end
    endmodule`,
  '$past and its kin in a block with an asynchronous reset': `module m #(D = 2) (input clk, rst, a, input signed [1:0] s);
      reg q, rose, a1, a2; reg [2:0] up = 0; reg signed [3:0] wide, s2; reg signed [1:0] s1;
      always @(posedge clk) {a2, a1, s1} <= {a1, a, s};
      always @(posedge clk) s2 <= s1;
      always @(posedge clk or posedge rst)
        if (rst) up <= 0;
        else begin
          up <= {up, 1'b1}; q <= $past(a); wide <= $past(s); rose <= $rose(a);
          if (up[2] && $past(a, D)) deep: assert (a2);
          if (up[2]) begin stored: assert (q == a2 && wide == s2 && rose == (a1 && !a2)); no: assert ($stable(a)); end
        end
    endmodule`,
  'tri-state buses and pulls': `module pad(input on, input [1:0] v, inout [1:0] io); assign io = on ? v : 'z; endmodule
    module m(input [1:0] a, b, c, s);
      tri [1:0] bus; pad u(s == 0, a, bus), v(s[0], b, bus);
      reg [1:0] r; always @* case (s) 3: r = c; default: r = 'z; endcase assign bus = r;
      tri1 line; bufif1 (line, a[0], s[0]);
      sole: assert property (s[1] || bus == (s[0] ? b : a));
      agreeing: assert property (s != 3 || b != c || bus == b);
      no_conflict: assert property (s != 3 || bus == b || bus == c);
      no_floating: assert property (s != 2 || bus == 0);
      pulled: assert property (line == (!s[0] || a[0]));
    endmodule`,
  'hierarchical names, down and up, with their types and parameters': `
    module leaf #(parameter W = 2, parameter [3:0] K = 1) (input clk, input [W-1:0] d);
      localparam H = 2 * W; typedef struct packed { logic [W-1:0] x; logic y; } t; t s = 0;
      enum logic [1:0] { IDLE, RUN } state = IDLE; reg signed [H-1:0] c = -1; reg [W-1:0] ram [0:1]; reg i = 0;
      always @(posedge clk) begin s <= {d, 1'b0}; state <= RUN; ram[i] <= d; i <= !i; end
      function [W-1:0] next(input [W-1:0] v); next = v + 1; endfunction
      up: assert property (m.five == 5 && b.one);
    endmodule
    module mid #(N = 1) (input clk, input [2:0] d);
      reg one = 1; leaf #(.W(N + 1)) u(clk, d[N:0]);
      for (genvar g = 0; g < 2; g++) begin : lane leaf #(g + 2, g) v(clk, d[g+1:0]); end
    endmodule
    module m(input clk, input [2:0] d);
      wire [2:0] five = 5; mid #(.N(2)) b(clk, d);
      types: assert property ($bits(b.u.c) == 6 && b.u.c < 0 && b.u.H == 6 && m.b.one && b.u.next(7) == 0);
      values: assert property (@(posedge b.u.clk) ##1 b.u.s.x == $past(d) && b.u.state == b.u.RUN && b.u.ram[!b.u.i] == $past(d));
      for (genvar k = 0; k < 2; k++) lanes: assert property ($bits(b.lane[k].v.c) == 2 * k + 4 && b.lane[k].v.K == k);
      if (0) always @* assert (b.lane[2].v.i);
      no: assert property (!b.lane[1].v.i);
    endmodule`,
};

test.each(Object.entries(DESIGNS))('%s', async (_, design) => {
  expect(await surprisesIn(design)).toEqual([]);
});

test('bind reaches every instance of a module, or those that it names', async () => {
  const { circuit } = await readDesign(`module c(input x); p: assert property (x); endmodule
    module s(input x); endmodule
    module m(input x); s u(x), v(x); for (genvar i = 0; i < 2; i++) begin : g s w(x); end bind u c near(.*); endmodule
    bind s c all(.*); bind m.g[1].w c one(x); bind s : m.u, m.v c two(.x);`);
  expect(
    circuit.bad
      .map(({ name }) => name.replace('.p', ''))
      .sort()
      .join(' '),
  ).toBe('g[0].w.all g[1].w.all g[1].w.one u.all u.near u.two v.all v.two');
});

test.each([
  ['assign u.x = a;', "error: 'u.x' is written through a hierarchical name"],
  ['wire w = u.y;', "error: the hierarchical name 'u.y' names no signal"],
  ['wire w = u.g[5].x;', "error: 'u.g[5].x' is not in the design"],
  ['defparam u.W = 2; wire w = u.W;', "is not supported in a design with 'defparam'"],
  ['bind lost sub v();', "error: there is no module or single instance 'lost' to bind to"],
  ['bind u.g[5].e other v(); endmodule module other;', "error: 'u.g[5].e.v' cannot be bound"],
  ['if (1) bind sub empty v();', "error: 'bind' is not supported in a generate block"],
  ['import lost::*;', "error: there is no package 'lost'"],
  ['let l = a; if (1) begin wire a = 0, w = l; end', "error: this 'a' is needed in a block that has its own"],
  ['box b(); endmodule module box(output y);', "warning: the module 'box' has no logic, so it is a black box"],
  ['wire w; tran t(a, w);', "error: 'tran' is not supported"],
])('%j is named', async (body, message) => {
  const design = `module empty; endmodule
    module sub #(W = 1); reg x = 0; for (genvar i = 0; i < 1; i++) begin : g wire x = 0; empty e(); end endmodule
    module m(input a); sub u(); ${body} endmodule`;
  expect(await messagesFor('m.sv', design)).toEqual([expect.stringContaining(message)]);
});
