import { describe, expect, test } from 'vitest';
import { prepareProperties } from '../evidence/prepare.ts';
import { checkHere } from '../testing/checking.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { readDesign, surprisesIn, verdictsOf } from '../testing/verilog.ts';
import { loadCircuit, readCircuit } from './load.ts';
import { evaluate, literalValue, nextState } from './simulator.ts';

const top = (body) => `module top(input clk, input clk2, input rst, input a);\n${body}\nendmodule\n`;
const flop = (name, event, data = 'a') => `reg ${name} = 0; always @(${event}) ${name} <= ${data};`;
const LEAF = 'module leaf(input c, input d, output reg q = 0); always @(posedge c) q <= d; endmodule\n';

test.each([
  ['one', flop('p', 'negedge clk') + flop('q', 'negedge clk')],
  ['one', `wire inverse = ~clk; ${flop('p', 'posedge clk')} ${flop('q', 'negedge inverse')} leaf u(clk & 1'b1, a, );`],
  ['one', 'reg p; always @(posedge clk, posedge rst) begin if (rst) p <= 0; else p <= a; assert (p || !a); end'],
  ['one', `(* gclk *) wire tick; ${flop('p', '$global_clock', 'clk')} ${flop('q', 'posedge tick')} leaf u(tick, a, );`],
  ['one', `${flop('p', 'posedge clk')} (* anyconst *) reg k; initial assume (k); wire unread = clk;`],
  ['free', flop('p', 'posedge clk') + flop('q', 'negedge clk')],
  ['free', flop('p', 'posedge clk', 'clk')],
  ['free', `${flop('p', 'posedge clk')} always @* assume (clk || a);`],
  ['free', `${flop('p', 'posedge clk')} always @(posedge clk2) cover (p);`],
  ['free', `${flop('p', 'posedge clk')} leaf u(1'b0, a, );`],
  ['free', flop('p', 'posedge clk') + flop('q', '$global_clock')],
  ['free', 'reg p; always @* if (clk) p = a;'],
  ['free', `${flop('p', 'posedge clk')} reg m [0:1]; always @(posedge clk2) m[p] <= a;`],
])('clocks are %s for %s', async (clocks, body) => {
  const { circuit, defaultClocks, diagnostics } = await loadCircuit([{ name: 'm.sv', content: LEAF + top(body) }], {
    top: 'top',
  });
  expect([defaultClocks, circuit.clocks !== undefined, diagnostics]).toEqual([clocks, clocks === 'free', []]);
});

describe('under free clocks', () => {
  test.each([
    [
      'two clocks tick apart',
      `${flop('p', 'posedge clk', '!p')} ${flop('q', 'posedge clk2', '!q')} always @* no: assert (p == q);`,
    ],
    [
      'unless they are assumed not to',
      `${flop('p', 'posedge clk', '!p')} ${flop('q', 'posedge clk2', '!q')}
      always @* begin assume (clk == clk2); ok: assert (p == q); no: assert (!p); end`,
    ],
    [
      'a block acts on each of its edges',
      `${flop('p', 'posedge clk or negedge clk', '!p')} ${flop('q', 'posedge clk, posedge clk2', '1')} ${flop('r', 'posedge clk2', '1')}
      initial assume (!clk); always @* begin follows: assert (p == clk); either: assert (q || !(r || p)); no: assert (r || !q); end`,
    ],
    ['a tied clock never ticks', "wire q; leaf u(1'b1, 1'b1, q); always @* ok: assert (!q);"],
    [
      'a divided clock ticks at every other edge',
      `reg [1:0] n = 0; always @(posedge clk) n <= n + 1; ${flop('q', 'negedge n[0]', '!q')}
      always @* begin ok: assert (q == n[1]); no: assert (!q); end`,
    ],
    [
      'a gate behind a latch lets no pulse through',
      `reg open = 0; always_latch if (!clk) open = a; wire gated = clk & open;
      ${flop('p', 'posedge gated', '!p')} ${flop('q', 'posedge clk', 'q ^ a')} always @* ok: assert (p == q);`,
    ],
    [
      'two latches make a flip-flop',
      `reg m = 0, s = 0; always @* if (!clk) m = a; always @* if (clk) s = m; ${flop('q', 'posedge clk')}
      always @* ok: assert (s == q);`,
    ],
    [
      'a check acts at its own edge, on the values before it',
      `${flop('p', 'posedge clk')} ${flop('q', 'negedge clk', 'p')}
      always @(posedge clk) begin ok: assert (p == q); low: assert (!clk); end always @(negedge clk) no: assert (p == q);`,
    ],
    [
      'an assumption binds only at its edge',
      `${flop('p', 'posedge clk')} ${flop('q', 'posedge clk2')} always @(posedge clk2) assume (!a);
      always @* begin no: assert (!p); ok: assert (!q); end`,
    ],
    [
      'a reset acts without a clock, and is no clock of a check',
      `reg p = 1; reg [1:0] n = 0; always @(posedge clk2, posedge rst) if (rst) p <= 0; else p <= p;
      always @(posedge clk, posedge rst) if (rst) n <= 0; else begin n <= n + 1; low: assert (!clk); end
      always @* begin assume (!clk2); no: assert (p); if (rst) ok: assert (!p && n == 0); end`,
    ],
    [
      '$past is of its own clock',
      `${flop('p', 'posedge clk')} ${flop('v', 'posedge clk', '1')} ${flop('q', 'posedge clk2')}
      always @(posedge clk) if (v) ok: assert (p == $past(a));`,
    ],
    [
      'a memory is written from two clocks',
      `reg [1:0] m [0:1]; initial begin m[0] = 0; m[1] = 0; end
      always @(posedge clk) m[a] <= 1; always @(posedge clk2) m[rst] <= 2; ${flop('p', 'posedge clk', '1')}
      always @* begin ok: assert (m[0] != 3 && (p || m[1] != 1)); no: assert (m[0] != 1 || m[1] != 2); end`,
    ],
  ])('%s', async (_, body) => expect(await surprisesIn(LEAF + top(body), { top: 'top' })).toEqual([]));

  const TWO = top(`reg [1:0] p; reg q; always @(posedge clk) p <= rst ? 2 : p; always @(negedge clk2) q <= rst ? 1 : q;
    always @* ok: assert (p == 2 && q);`);

  test('what is remembered has names, and the register keeps its own', async () => {
    const { circuit } = await readDesign(TWO);
    expect(circuit.latches.map(({ name }) => name).join(' ')).toBe(
      'p$held[0] p$data[0] p$held[1] p$data[1] q$held q$data clk$was_high clk2$was_low',
    );
    expect(circuit.latches[0].remembers).toEqual({ net: 'p[0]' });
    expect(circuit.nets.map(({ name }) => name)).toEqual(expect.arrayContaining(['p[0]', 'q']));
    expect(circuit.clocks).toEqual(['clk', 'clk2']);
  });

  test('the clocks tick during a reset', async () => {
    const { suggestedReset } = await loadCircuit([{ name: 'm.sv', content: TWO }]);
    expect(await surprisesIn(TWO, { reset: suggestedReset })).toEqual([]);
  });

  test('liveness takes the clocks to tick, and says so', async () => {
    const body = `${flop('p', 'posedge clk', '!p')} ${flop('q', 'posedge clk2', 'p')} ${flop('g', '$global_clock')} wire both = p & q;`;
    const { circuit } = await readDesign(top(body));
    const texts = ['AG AF p', 'AG EF both', 'AG AF q', 'AG (p -> g)', 'AG a'].map((text) => ({ kind: 'ctl', text }));
    expect(prepareProperties({ circuit, texts }).errors.map(({ index, message }) => [index, message])).toEqual([
      [3, expect.stringContaining('global clock')],
      [4, expect.stringContaining('is an input')],
    ]);
    const prepared = prepareProperties({ circuit, texts: texts.slice(0, 3) });
    const { findings } = await checkHere(prepared.circuit, 'bfs', {}, { properties: prepared.properties });
    expect(findings.map(({ verdict }) => verdict)).toEqual(['holds', 'holds', 'fails']);
    expect(findings[0].warnings).toEqual(["every clock input is taken to tick for ever: 'clk', 'clk2'"]);
  });

  test('an enable is not taken to tick', async () => {
    const source =
      'module top(input clk, clk_en, go); reg p; wire g = clk & clk_en & go; always @(posedge g) p <= !p; endmodule';
    expect((await readDesign(source)).circuit.clocks).toEqual(['clk']);
  });
});

test('one clock on request names the clocks that it merges', async () => {
  const body = `${flop('p', 'posedge clk', '!p')} ${flop('q', '$global_clock', '!q')} always @* same: assert (p == q);`;
  const { circuit, messages } = await readDesign(top(body), { clocks: 'one' });
  expect(await verdictsOf(circuit)).toEqual({ same: 'holds' });
  expect(messages).toEqual([
    expect.stringMatching(/warning: several clocks are read as one: 'clk' \(rising\), the global clock/),
  ]);
});

test('BLIF has free clocks on request', () => {
  const blif =
    '.model m\n.inputs c d\n.outputs r f h g\n.latch d r re c 0\n.latch d f fe c 0\n.latch d h ah c 0\n.latch d g 0\n.end';
  expect(new ExplicitGraph(readCircuit('m.blif', blif)).distances.size).toBe(2);
  const circuit = readCircuit('m.blif', blif, { clocks: 'free' });
  let state = Uint8Array.from(circuit.latches, ({ reset }) => reset);
  const outputs = ['11', '01', '00', '11', '10', '00'].map((inputs) => {
    const values = evaluate(circuit, state, [...inputs].map(Number));
    state = nextState(circuit, values);
    return circuit.outputs.map(({ literal }) => literalValue(values, literal)).join('');
  });
  expect(outputs).toEqual(['0010', '0111', '0111', '0110', '0101', '0000']);
  expect(circuit.clocks).toEqual(['c']);
});
