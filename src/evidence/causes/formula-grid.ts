/** The subformulas of an LTL property beside the nets of its lasso, as nodes after the circuit's own. */
import { type Circuit, type Literal, literalOf, nodeCount, nodeOf } from '../../circuit/circuit.ts';
import { type LtlFormula, subformulas } from '../../circuit/properties/formula.ts';
import type { Budget } from '../../support/budget.ts';
import { ltlValues } from '../ltl-values.ts';
import type { Property } from '../property.ts';
import type { Trace } from '../trace.ts';
import { flipBit, type Grid, simulate, valueAt } from './grid.ts';

/** Those that the user wrote, each text once, the whole formula first. */
export function writtenSubformulas(
  circuit: Circuit,
  formula: LtlFormula,
): { part: LtlFormula; text: string; literal: Literal }[] {
  const written = subformulas(formula).filter(({ text }) => text !== '' && formula.text.includes(text));
  return [...new Map(written.map((part) => [withoutBrackets(part.text), part]))].reverse().map(([text, part], at) => ({
    part,
    text,
    literal: part.op === 'atom' ? part.literal : literalOf(nodeCount(circuit) + at),
  }));
}

/** `(a & b)` is `a & b`, but `(a) & (b)` stays. */
function withoutBrackets(text: string): string {
  let depth = 0;
  const closesAt = text.split('').findIndex((character) => {
    depth += Number(character === '(') - Number(character === ')');
    return depth === 0;
  });
  return text.startsWith('(') && closesAt === text.length - 1 ? withoutBrackets(text.slice(1, -1).trim()) : text;
}

/** Where a past operator has other values in later rounds of the loop, these are of the first. */
export function simulateWithFormula(
  circuit: Circuit,
  property: Property | undefined,
  trace: Trace,
  budget: Budget,
): Grid {
  if (property?.kind !== 'ltl') return simulate(circuit, trace, budget);
  const parts = writtenSubformulas(circuit, property.formula);
  const grid = simulate(circuit, trace, budget, parts.length);
  if (trace.loop === undefined) return grid;
  const lasso = { length: grid.frames, loop: trace.loop };
  const values = ltlValues(property.formula, lasso, (literal, frame) => valueAt(grid, literal, frame) === 1);
  for (const { part, literal } of parts.filter((one) => one.part.op !== 'atom')) {
    for (let frame = 0; frame < grid.frames; frame++)
      if (values.get(part)?.[frame]) flipBit(grid, nodeOf(literal), frame);
  }
  return grid;
}
