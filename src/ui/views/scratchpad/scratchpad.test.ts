import { describe, expect, it } from 'vitest';
import { Arena } from '../../../bdd/arena.ts';
import { evaluatePacked } from '../../../bdd/packed.ts';
import { CircuitBuilder } from '../../../circuit/builder.ts';
import { nodesPerLevel, pathOf, toDiagram } from '../../../engine/diagram/diagram.ts';
import { evaluateExpression } from '../../../engine/expressions/evaluate.ts';
import { Budget } from '../../../support/budget.ts';
import { range, sum } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import { traceApply } from './apply.ts';
import { LineEvaluator } from './lines.ts';
import { reductionStages } from './reduction.ts';

const context = { arena: new Arena(), budget: Budget.unlimited };
const circuit = new CircuitBuilder('none').finish();
const NAMES = ['a', 'b', 'c', 'd'];
const meaningOf = (text) => evaluateExpression(context, { circuit, text, free: NAMES, watched: true }).value;
const bitsOf = (code) => (variable) => (code >> (3 - variable)) & 1;

function randomFormula(random, depth) {
  if (depth === 0) return random.pick(['', '!']) + random.pick(NAMES);
  return `(${randomFormula(random, depth - 1)} ${random.pick(['&', '|', '^', '->', '<->'])} ${randomFormula(random, depth - 1)})`;
}

describe.each(range(20))('formula %i', (seed) => {
  const { bdd, applied } = meaningOf(randomFormula(new Random(seed), 3));
  const table = range(16).map((code) => evaluatePacked(bdd, bitsOf(code)));
  const nodes = sum(nodesPerLevel(bdd, false));

  it('keeps its function through every reduction, and ends as its BDD', () => {
    const stages = reductionStages(NAMES, table);
    for (const stage of stages) {
      const leafOf = (code, node) =>
        node.children.length === 0 ? node : leafOf(code, stage.nodes.get(node.children[bitsOf(code)(node.level)]));
      const root = stage.nodes.get(stage.nodes.get(1).replacedBy ?? 1);
      expect(range(16).map((code) => leafOf(code, root).label === '1')).toEqual(table);
    }
    expect(
      [...stages.at(-1).nodes.values()].filter((node) => !node.replacedBy && node.children.length > 0),
    ).toHaveLength(nodes);
  });

  it('is built by the apply that is shown, which splits no pair twice', () => {
    const [f, g] = applied.operands.map((operand) => toDiagram(operand, false, range(4)));
    const { events, result } = traceApply(applied.connective, f, g);
    const leafOf = (code) => {
      const last = pathOf(result, bitsOf(code)).at(-1);
      return last === undefined ? result.root.to : result.nodes[last >> 1].arcs[last & 1].to;
    };
    expect([range(16).map((code) => leafOf(code) === 1), result.nodes.length - 2]).toEqual([table, nodes]);
    const splits = events.filter(({ kind }) => kind === 'split').map(({ pair }) => pair.join());
    expect(new Set(splits).size).toBe(splits.length);
  });
});

it('an edit evaluates only the lines that it affects', async () => {
  const evaluator = new LineEvaluator();
  const asked = [];
  const evaluate = async (expression) => {
    asked.push(expression.text.trim());
    return evaluateExpression(context, expression);
  };
  const countsOf = async (...lines) => {
    const counts = [];
    for await (const { value, error } of evaluator.results(lines, { circuit, lookUp: () => undefined, evaluate }))
      counts.push(value?.count ?? error?.message);
    return counts;
  };
  expect(await countsOf('F := a & b', '# note', 'G := a | b', 'F | c')).toEqual([1n, undefined, 3n, 5n]);
  expect(await countsOf('F := a ^ b', 'G := a | b', 'F | c')).toEqual([2n, 3n, 6n]);
  expect(asked.slice(3)).toEqual(['a ^ b', 'F | c']);
  expect((await countsOf('F := a &', '!F'))[1]).toBe('F has no value');
});
