/** Netlists of any size whose behaviour is known, as .bench text. */
import { range } from '../support/numbers.ts';

/** Counts through all 2^bits states, one a step. */
export function counterBench(bits: number): string {
  const stages = range(bits).map(
    (bit) => `q${bit} = DFF(d${bit})\nd${bit} = XOR(q${bit}, c${bit})\nc${bit + 1} = AND(q${bit}, c${bit})`,
  );
  return ['INPUT(c0)', `OUTPUT(c${bits})`, ...stages, ''].join('\n');
}

/** Loads two numbers, then stores their product beside them. No order gives its second ring a small BDD. */
export function multiplierBench(bits: number): string {
  const lines = ['zero = gnd'];
  for (const name of ['a', 'b']) {
    for (const bit of range(bits))
      lines.push(
        `INPUT(in_${name}${bit})`,
        `${name}${bit} = DFF(in_${name}${bit})`,
        `old_${name}${bit} = DFF(${name}${bit})`,
      );
  }
  const sums = range(bits).map(() => 'zero');
  for (const row of range(bits)) {
    let carry = 'zero';
    for (let column = row; column < bits; column++) {
      const at = `${row}_${column}`;
      lines.push(
        `term${at} = AND(a${row}, b${column - row})`,
        `half${at} = XOR(term${at}, ${sums[column]})`,
        `sum${at} = XOR(half${at}, ${carry})`,
        `carry${at} = MUX(half${at}, ${carry}, term${at})`,
      );
      [sums[column], carry] = [`sum${at}`, `carry${at}`];
    }
  }
  return [...lines, ...sums.map((sum, bit) => `product${bit} = DFF(${sum})\nOUTPUT(product${bit})`), ''].join('\n');
}

/** A token goes round, and its holder is granted if it asks. The output `clash` is 1 if two are granted, which is never. */
export function arbiterBench(clients: number): string {
  const stages = range(clients).flatMap((at) => [
    `INPUT(req${at})`,
    `token${at} = ${at === 0 ? 'DFF1' : 'DFF'}(token${(at + clients - 1) % clients})`,
    `granting${at} = AND(req${at}, token${at})`,
    `grant${at} = DFF(granting${at})`,
    ...range(at).map((other) => `both${other}_${at} = AND(grant${other}, grant${at})`),
  ]);
  const pairs = range(clients).flatMap((at) => range(at).map((other) => `both${other}_${at}`));
  return [...stages, `clash = OR(${pairs.join(', ')})`, 'OUTPUT(clash)', ''].join('\n');
}

/** Yosys never finishes evaluating its parameter. */
export const ENDLESS_VERILOG = `module endless(input clk, output reg q);
  function integer spin(input integer n);
    begin spin = 0; while (n > 0) spin = spin ^ 1; end
  endfunction
  localparam P = spin(1);
  always @(posedge clk) q <= P;
endmodule
`;
