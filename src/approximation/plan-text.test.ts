import { expect, it } from 'vitest';
import { CircuitBuilder } from '../circuit/builder.ts';
import { readCircuit } from '../circuit/load.ts';
import { range } from '../support/numbers.ts';
import { PlanText } from './plan-text.ts';

const circuit = readCircuit(
  'case.bench',
  'INPUT(x)\nq[0] = DFF(x)\nq[1] = DFF(both)\nflag = DFF(mixed)\nboth = AND(q[0], flag)\nmixed = AND(x, both)\nlow = NOT(flag)',
);
const text = new PlanText(circuit);

it('reads latches, buses and gates, with any of the separators', () => {
  const both = circuit.nets.find(({ name }) => name === 'both').literal;
  expect(text.parseBlocks(' q ;; flag, both q[0]\nlow flag ')).toEqual([
    { latches: [0, 1], auxiliary: [] },
    { latches: [2, 0], auxiliary: [both] },
    { latches: [2], auxiliary: [] },
  ]);
  expect(text.printClauses(text.parseClauses('low|q[1]; !low'))).toBe('!flag | q[1]; flag');
});

it('prints any name so that it is read back', () => {
  const names = ['a b', 'a;b', 'a,b', 'a|b', '!a', '@1', '"', 'a\\', 'a\nb', 'auto', 'none', '', 'twice', 'twice', 'é'];
  const builder = new CircuitBuilder('odd');
  const literals = names.map((name) => builder.latch(name, 0));
  const unnamed = builder.and(literals[0], literals[1]);
  const odd = new PlanText(builder.finish());
  const blocks = [
    { latches: range(names.length), auxiliary: [unnamed] },
    ...range(names.length).map((latch) => ({ latches: [latch], auxiliary: [] })),
  ];
  expect(odd.parseBlocks(odd.printBlocks(blocks))).toEqual(blocks);
  const clauses = [literals, literals.map((literal) => literal + 1)];
  expect(odd.parseClauses(odd.printClauses(clauses))).toEqual(clauses);
});

it('names the cause of a mistake', () => {
  expect(() => text.parseBlocks('q; flug')).toThrow(
    /"blocks" names 'flug', which is no latch or net.*did you mean 'flag'/,
  );
  expect(() => text.parseAuxiliary('mixed')).toThrow(/"auxiliary" names 'mixed', which depends on the input 'x'/);
  expect(() => text.parseClauses('flag | both')).toThrow(/'both', which is no latch/);
  expect(() => text.parseBlocks('"flag')).toThrow(/malformed name in quotes/);
});
