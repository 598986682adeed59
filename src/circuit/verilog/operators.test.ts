import { expect, test } from 'vitest';
import { netTable } from '../../testing/readings.ts';
import { loadCircuit } from '../load.ts';
import { evaluate, literalValue } from '../simulator.ts';
import { runYosys } from './yosys.ts';

const BINARY = '+ - * & | ^ ~^ && || == != === !== < <= > >= << >> <<< >>>'.split(' ');
const UNARY = '+ - ~ ! & | ^ ~^ ~& ~|'.split(' ');
const PAIRS = [
  ['a', 'b'],
  ['sa', 'sb'],
  ['sb', 'sa'],
  ['sa', 'b'],
  ['b', 'sa'],
];
const EXPRESSIONS = [
  ...PAIRS.flatMap(([x, y]) => BINARY.map((operator) => `${x} ${operator} ${y}`)),
  ...['a', 'sa'].flatMap((x) => UNARY.map((operator) => `${operator}${x}`)),
  ...PAIRS.flatMap(([x, y]) => ['/', '%'].map((operator) => `${y} == 0 ? 2'sd0 : ${x} ${operator} ${y}`)),
  'b[0] ? a : sb',
  'b < 3 ? a[b +: 2] : 0',
  'b > 0 && b < 4 ? a[b -: 2] : 0',
  'chosen',
  'patched',
];
const DESIGN = `module m(input [3:0] a, input [2:0] b, output [${8 * EXPRESSIONS.length - 1}:0] y);
  wire signed [3:0] sa = a;
  wire signed [2:0] sb = b;
  reg [3:0] chosen, patched;
  always @* case (b) 0: chosen = a; 1, 5: chosen = ~a; 2: chosen = 9; default: chosen = a + 1; endcase
  always @* begin patched = a; patched[sb +: 2] = 2'b10; end
  ${EXPRESSIONS.map((text, at) => `assign y[${8 * at} +: 6] = ${text}; assign y[${8 * at + 6} +: 2] = ${text};`).join('\n')}
endmodule`;

const load = async (content) => (await loadCircuit([{ name: 'm.sv', content }])).circuit;

/** The value of a bus in each row, where inputs past the first `width` are free; `x` where they matter. */
function busValues(circuit, name, bits, width) {
  const tables = Array.from({ length: bits }, (_, bit) => netTable(circuit, `${name}[${bit}]`));
  const valueIn = (row) => tables.reduce((value, table, bit) => value + (Number(table[row]) << bit), 0);
  return Array.from({ length: 2 ** width }, (_, row) => {
    const values = new Set([...tables[0]].flatMap((_, other) => (other % 2 ** width === row ? valueIn(other) : [])));
    return values.size === 1 ? [...values][0] : values.size === 2 ** bits ? 'x' : 'partly x';
  });
}

test("every operator, at mixed widths and signs, agrees with Yosys's own evaluator", async () => {
  const { log } = await runYosys({
    script: 'read_verilog -sv m.sv; proc; eval -table b,a -show y',
    files: { 'm.sv': DESIGN },
  });
  const rows = [...log.matchAll(/3'([01]+) +4'([01]+) \| \d+'([01x]+)/g)];
  const circuit = await load(DESIGN);
  const byExpression = (bits) => EXPRESSIONS.map((text, at) => `${text}: ${bits.slice(8 * at, 8 * at + 8).join('')}`);
  expect(rows).toHaveLength(128);
  for (const [, b, a, y] of rows) {
    const inputs = circuit.inputs.map((_, bit) => Number((b + a).at(-1 - bit) ?? a[3]));
    const values = evaluate(circuit, new Uint8Array(), inputs);
    expect(byExpression(circuit.outputs.map(({ literal }) => literalValue(values, literal)))).toEqual(
      byExpression([...y].reverse()),
    );
  }
});

test('powers', async () => {
  const circuit = await load('module m(input [1:0] a, input [1:0] b, output [4:0] y); assign y = a ** b; endmodule');
  expect(busValues(circuit, 'y', 5, 4)).toEqual([1, 1, 1, 1, 0, 1, 2, 3, 0, 1, 4, 9, 0, 1, 8, 27]);
});

test.each([
  ["assign y = 2'd3 / s;", ['x', 3, 1, 1]],
  ["wire [2:0] v = 3'b110; assign y = v[s +: 2];", [2, 3, 'partly x', 'x']],
  ["assign y = s == 1 ? 2'bxz : s;", [0, 'x', 2, 3]],
  ['reg [1:0] rom [0:2]; initial begin rom[0] = 2; rom[1] = 1; rom[2] = 3; end assign y = rom[s];', [2, 1, 3, 'x']],
  [
    "reg [1:0] r; always @* (* parallel_case *) casez (s) 2'b1?: r = 1; 2'b?1: r = 2; default: r = 0; endcase assign y = r;",
    [0, 2, 1, 1],
  ],
  ['assign y = s ^ (y >> 1);', [0, 1, 3, 2]],
])('%s', async (body, values) => {
  expect(busValues(await load(`module m(input [1:0] s, output [1:0] y); ${body} endmodule`), 'y', 2, 2)).toEqual(
    values,
  );
});
