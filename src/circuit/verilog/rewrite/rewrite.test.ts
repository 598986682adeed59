import { expect, test } from 'vitest';
import { range } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import { randomDesign } from '../../../testing/verilog-soak/designs.ts';
import { VerilogFile } from '../source-file.ts';
import { tokenize } from '../syntax/tokens.ts';
import { Notes } from './notes.ts';
import { rewriteDesign } from './rewrite.ts';

const CHECKED = `interface bus #(parameter W = 1) (input clk); typedef struct packed { bit a; } t; t v; modport m(input v); endinterface
module leaf(bus.m p, interface g); endmodule
module top(input clk, rst); bus #(2) l(clk), k[2](.*); leaf u(l.m, .g(l)); reg [1:0] m [2]; task t(output o); o = 1; endtask
  always @(posedge clk or posedge rst) if (rst) a: assert (m[0]) else m[1]++; else begin t(m[rst]); {m[0], m[1]} = 0; cover (2'(m[1])); end
  always @(posedge clk, negedge clk) for (int i = 0; i < 2; i++) #1 assume final (1); if (1) assert property (rst);
endmodule`;

const WITH_NAMES = `package p; let l(int v = 1) = v[0]; function f(input a); return a; endfunction endpackage
module leaf import p::*; #(W = 1) (input c); enum { A } e = A; tri1 t; default clocking @(posedge c); endclocking
  sequence s(x); x[*W] ##[1:$] l(); endsequence always @(posedge c) if (t) assert property (disable iff (c) s(t) |=> top.v); endmodule
module top; leaf u(); wire v = u.e; bind u leaf b(); endmodule`;

test('a source that is cut short or has lost a token, as while it is typed, still reaches Yosys for its error', () => {
  const random = new Random(1);
  for (const text of [CHECKED, WITH_NAMES, ...range(4).map((seed) => randomDesign(seed).text)]) {
    const tokens = tokenize([{ text, file: new VerilogFile('m.sv', text), offset: 0, isExpansion: false }]);
    const places =
      text === CHECKED || text === WITH_NAMES ? [...tokens.keys()] : range(25).map(() => random.below(tokens.length));
    for (const damaged of places.flatMap((at) => [tokens.slice(0, at + 1), tokens.toSpliced(at, 1)])) {
      const rewrite = () =>
        rewriteDesign(damaged, { parameters: [] }, { isVerilog2005: false, readsTranslateOff: false }, new Notes());
      expect(rewrite, damaged.map((token) => token.text).join(' ')).not.toThrow();
    }
  }
});
