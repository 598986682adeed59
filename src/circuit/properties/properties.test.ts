import { describe, expect, it } from 'vitest';
import { range } from '../../support/numbers.ts';
import { decode } from '../../testing/explicit-search.ts';
import { CircuitBuilder } from '../builder.ts';
import { evaluate, literalValue } from '../simulator.ts';
import { PropertyCompiler } from './compile.ts';
import { nameInProperty } from './tokens.ts';

const ODD_NAMES = ['22', '1GAT(0)', 'a-b', 'say "hi"', 'AG', 'U', 'E', 'A[0]', 'top.u[1].ok', 'zähler'];

const circuit = (() => {
  const builder = new CircuitBuilder('sample');
  const en = builder.input('en');
  const [a, b] = ['a', 'b', 'c', 'q[0]', 'q[1]', 'q[2]', 'r[0]', 'r[1]'].map((name) => builder.latch(name, 0));
  builder.net('gated', builder.and(en, a));
  for (const name of ODD_NAMES) builder.net(name, b);
  return builder.finish();
})();

function expectMeaning(text, meaning) {
  const compiler = new PropertyCompiler(circuit);
  const literal = compiler.expression(text);
  const extended = compiler.finish();
  const actual = range(256).map((code) => literalValue(evaluate(extended, decode(code, 8), [0]), literal));
  const named = (code) => ({ a: code & 1, b: (code >> 1) & 1, c: (code >> 2) & 1, q: (code >> 3) & 7, r: code >> 6 });
  expect(actual, text).toEqual(range(256).map((code) => (meaning(named(code)) ? 1 : 0)));
}

function shape(formula) {
  if (formula.op === 'atom') return formula.text;
  return [formula.op, ...('operand' in formula ? [formula.operand] : [formula.left, formula.right]).map(shape)];
}

function errorOf(kind, text) {
  try {
    new PropertyCompiler(circuit)[kind](text);
  } catch ({ message, span }) {
    return `${text.slice(span.start, span.end)}: ${message}`;
  }
}

describe('expressions', () => {
  it.each([
    ['a | b & !c', ({ a, b, c }) => a || (b && !c)],
    ['a ^ b & c | !a', ({ a, b, c }) => a ^ (b & c) || !a],
    ['a -> b -> c', ({ a, b, c }) => !a || !b || c],
    ['a <-> b -> c', ({ a, b, c }) => !!a === !!(!b || c)],
    ['~a && b || c = 1', ({ a, b, c }) => (!a && b) || c],
    ['a == !b & true', ({ a, b }) => a !== b],
    ['q == 5 | q != r & a', ({ q, r, a }) => q === 5 || (q !== r && a)],
    ['q < r', ({ q, r }) => q < r],
    ['q <= r', ({ q, r }) => q <= r],
    ['r > 0b01 & q >= 0x6', ({ q, r }) => r > 1 && q >= 6],
    ["q < 100 & q != 3'd2", ({ q }) => q !== 2],
    ['q[2:1] == r', ({ q, r }) => q >> 1 === r],
    ['{a, r} == q', ({ a, q, r }) => 4 * a + r === q],
    ['22 == 1', ({ b }) => b],
    ['22', ({ b }) => b],
  ])('%s', expectMeaning);

  it('takes any name, quoted if need be', () => {
    for (const name of ODD_NAMES) expectMeaning(`a & ${nameInProperty(name)}`, ({ a, b }) => a && b);
    expectMeaning('AG & U | E & A[0]', ({ b }) => b);
  });

  it('takes a chain of any length, and nesting up to the limit', () => {
    expectMeaning(Array(20_000).fill('a').join(' & '), ({ a }) => a);
    expectMeaning(`${'!('.repeat(1000)}a${')'.repeat(1000)}`, ({ a }) => a);
    for (const prefix of ['(', '!', 'EX '])
      expect(errorOf('formula', `${prefix.repeat(50_000)}a`)).toContain('limit of 1,000');
    expect(errorOf('formula', Array(5000).fill('EF a').join(' & '))).toContain('limit of 1,000');
  });
});

it.each([
  ['AG a & b', ['and', ['AG', 'a'], 'b']],
  ['AG q < 5', ['AG', 'q < 5']],
  ['!EF !a', ['not', ['EF', '!a']]],
  ['AG(a->AF b)', ['AG', ['or', ['not', 'a'], ['AF', 'b']]]],
  ['E[a | b U A(U U c)]', ['EU', 'a | b', ['AU', 'U', 'c']]],
])('reads the formula %s', (text, expected) => {
  expect(shape(new PropertyCompiler(circuit).formula(text))).toEqual(expected);
});

it.each([
  ['expression', ' ', ': the property is empty'],
  ['expression', 'a &', ": expected a net's name, a number or '(', but the property ends here"],
  ['expression', 'a b', "b: expected an operator such as '&', but found 'b'"],
  ['expression', 'a & (b | c', "(: this bracket has no ')'"],
  ['expression', 'a & gatde', "gatde: 'gatde' is no net or bus of the circuit; did you mean 'gated'?"],
  ['expression', 'a & q', "q: 'q' has 3 bits; compare it, as in '(q != 0)'"],
  ['expression', 'q @ 1', "@: '@' is no operator; put a name that contains it in double quotes"],
  ['expression', '"a', '": this quote is never closed'],
  ['expression', 'AG a', "AG: 'AG' is a temporal operator, which only a CTL formula may have"],
  ['formula', 'E[a & b]', "]: expected 'U', but found ']'"],
  ['formula', 'AG en', "en: 'en' is an input, and a CTL formula speaks of states alone"],
  ['formula', 'AF gated', "gated: 'gated' depends on the input 'en', and a CTL formula speaks of states alone"],
])('locates the error in the %s %j', (kind, text, expected) => {
  expect(errorOf(kind, text)).toBe(expected);
});
