/** Concurrent assertions in their surroundings. One labelled `no…` must fail, and any other must hold. */
import { expect, test } from 'vitest';
import { attemptSentence } from '../../evidence/attempt.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { checkHere } from '../../testing/checking.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { messagesFor } from '../../testing/readings.ts';
import { readDesign, surprisesIn } from '../../testing/verilog.ts';
import { withoutMonitors } from './without-monitors.ts';

/** `q` is `a` one cycle later, and `r` two. */
const inModule = (body) => `module m #(N = 2) (input clk, other, rst, a, b);
  reg q = 0, r = 0; always @(posedge clk) {r, q} <= {q, a};\n${body}\nendmodule`;

test.each(
  Object.entries({
    'macros, generate blocks and named properties': `
      \`define CHECK(name, p) name : assert property (@(posedge clk) p)
      sequence rise(x, int n = 1); !x ##n x; endsequence
      property follows(s, e, most = $); @(e) s |-> ##[1:most] r; endproperty : follows
      \`CHECK(in_macro, a |-> ##N r) else $error("late");
      in_time: assert property (follows(rise(a), posedge clk, N));
      no_time: assert property (follows(.e(posedge clk), .s(a), .most(1)));
      some_time: assert property (follows(a, posedge clk));
      for (genvar i = 1; i < 3; i++) begin : g each: assert property (@(posedge clk) a |-> ##i (i == 1 ? q : r)); end`,
    'branches and loops of an always block': `
      function inverse(input x); inverse = !x; endfunction
      wire [1:0] both = {a, b};
      always @(posedge clk) begin
        if (a) taken: assert property (##1 inverse(!q)); else no: assert property (##1 q);
        case (both) 2: ; 3: arm: assert property (b ##1 q); default: rest: assert property (##1 !q); endcase
        for (int i = 0; i < 2; i++) if (both[i]) round: assert property (##1 $past(both[i]));
      end
      always @(posedge clk or posedge rst) if (rst) ; else running: assert property (!rst ##1 q == $past(a));
      initial first: assert property (@(posedge clk) !q ##1 !r);`,
    'defaults, assumptions and fairness': `
      clocking ticks @(posedge clk); endclocking default clocking ticks; default disable iff (rst);
      reg kept = 0; always @(posedge clk) kept <= !rst && (a || kept && !b);
      restrict property (a |=> !a); assume property (s_eventually b);
      disabled: assert property (a |=> kept); no_default: assert property (disable iff (0) a |=> kept);
      fair: assert property (s_eventually b && $past(1)); no_more: assert property (@(ticks) s_eventually a);
      restricted: assert property (not (a ##1 a)); nothing_met: cover sequence (a ##1 b[=2] ##1 a);`,
    'two clocks': `reg p = 0; always @(posedge other) p <= a;
      own: assert property (@(posedge clk) a |=> q); no: assert property (@(posedge clk) a |=> p);
      sampled: assert property (@(posedge other) disable iff (rst) $rose(a) |=> p && $past(a));
      ticking: assert property (@(posedge other) a |-> s_eventually p);`,
  }),
)('%s', async (_, body) => {
  expect(await surprisesIn(inModule(body))).toEqual([]);
});

test('--reset begins no attempt', async () => {
  const body = 'reg p; always @(posedge clk) p <= a && !rst; quiet: assert property (@(posedge clk) a |=> p);';
  expect(await surprisesIn(inModule(body), { reset: 'rst' })).toEqual([]);
});

test('the design alone has no latch of a monitor, but for what an assumption needs', async () => {
  const checks = `default clocking @(posedge clk); endclocking assume property (s_eventually b);
    assert property ($rose(b) |=> s_eventually r); cover property (a ##3 b); plain: assert property (q || !q);`;
  const [free, restricted] = await Promise.all(
    ['', 'gap: assume property (a |=> !a);'].map(async (more) =>
      withoutMonitors((await readDesign(inModule(checks + more))).circuit),
    ),
  );
  const names = (signals) => signals.map(({ name }) => name).join(' ');
  expect([free.inputs, free.latches, free.bad, restricted.latches].map(names)).toEqual([
    'clk other rst a b',
    'q r',
    'plain',
    'q r gap$pending0',
  ]);
  expect([free, restricted].map((circuit) => new ExplicitGraph(circuit).distances.size)).toEqual([4, 3]);
});

test('a trace tells the attempt that failed, and a proof whether it is vacuous', async () => {
  const { circuit } = await readDesign(
    inModule(`default clocking @(posedge clk); endclocking
      late: assert property (r ##1 a |=> q ##[1:2] (b && !rst));
      never: assert property (a |=> s_eventually b);
      forbidden: assert property (not (q ##1 q));
      real_: assert property (a ##1 a |=> r); empty: assert property (a ##1 !q |=> b);
      always @(posedge clk) if (q && !q) dead: assert property (##1 b);`),
  );
  const { findings } = await checkHere(circuit, 'bfs');
  const told = findings.map(({ property, attempt, trace, isVacuous, warnings }) => [
    propertiesOf(circuit)[property].name,
    attempt ? attemptSentence(attempt, false, trace.loop) : [isVacuous, warnings],
  ]);
  const vacuous = [true, ['the proof is vacuous: its premise is never met']];
  expect(Object.fromEntries(told)).toEqual({
    late: 'The attempt that began in cycle 2 fails: r matched in cycle 2; a matched in cycle 3; q matched in cycle 4; b && !rst was due in cycles 5 to 6',
    never: expect.stringMatching(
      /began in cycle 0 fails: a matched in cycle 0; b was due in cycles 1 to \d, and never came$/,
    ),
    forbidden: 'The attempt that began in cycle 1 fails: q matched in cycles 1 to 2',
    real_: [undefined, undefined],
    empty: vacuous,
    dead: vacuous,
  });
});

const clocked = (property) => `assert property (@(posedge clk) ${property});`;

test.each([
  [
    `property p; int v; (a, v = 1) |=> b; endproperty ${clocked('p')}`,
    '3:13: error: local variables are not supported',
  ],
  [clocked('(a, $display("a")) |=> b'), 'local variables and calls on a match are not supported'],
  [clocked('a intersect b'), "3:35: error: 'intersect' is not supported"],
  [clocked('a |-> strong(b)'), "'strong' is not supported"],
  [clocked('a #=# b'), "'#=#' is not supported"],
  [`sequence s; a; endsequence ${clocked('s.triggered')}`, "the sequence method '.triggered' is not supported"],
  [`property p; a and p; endproperty ${clocked('p')}`, "the property 'p' uses itself"],
  [`property p(x); x; endproperty ${clocked('p(a, b)')}`, "the property 'p' takes the arguments (x)"],
  [clocked('a |=> @(posedge other) b'), "several clocks is not supported: 'posedge clk', 'posedge other'"],
  ['assert property (a |=> b);', 'this assertion has no clock'],
  [clocked('a |-> '), "expected an expression after '|->'"],
  [clocked('(a |-> b) ##1 a'), "'##' takes a sequence here"],
  [clocked('!(a ##1 b)'), "'##' cannot stand in an expression"],
  [clocked('a |-> ##b b'), 'a count must be a constant'],
  [clocked('a |-> ##[N:1] b'), 'the range [2:1] descends'],
  [clocked('a |-> ##100000 b'), 'more states than the limit of 10000'],
  [clocked('a |-> b[*0:1]'), 'warning: a sequence here can match no cycle at all'],
  ['cover property (@(posedge clk) a |=> b);', "warning: a cover of '|=>' is also met where its premise is not"],
  ['always @(posedge clk) assert (a |-> b);', "'|->' is read only in a concurrent assertion"],
  [
    'reg t; always @(posedge clk) begin t = a; if (t) assert property (##1 b); end',
    "depends on 't', a variable of its own block",
  ],
])('%j is named', async (body, message) => {
  expect(await messagesFor('m.sv', inModule(body))).toEqual([expect.stringContaining(message)]);
});
