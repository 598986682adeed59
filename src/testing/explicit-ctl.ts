/** CTL and fairness on the explicit graph, by paths and strongly connected components and with no fixpoint of sets. */
import type { Literal } from '../circuit/circuit.ts';
import type { Formula } from '../circuit/properties/formula.ts';
import { evaluate, literalValue } from '../circuit/simulator.ts';
import type { ExplicitGraph } from './explicit-search.ts';

type Test = (code: number) => boolean;

/** The states on paths from `start` that stay where `hold` is true, and the first ones beyond. */
function explore(graph: ExplicitGraph, start: number, hold: Test): Set<number> {
  const seen = new Set([start]);
  for (const code of seen) if (hold(code)) for (const { to } of graph.moves[code]) seen.add(to);
  return seen;
}

/** Where a path starts that stays in `hold` for ever and makes each condition true again and again. */
export function fairPathsIn(graph: ExplicitGraph, hold: Test, conditions: readonly Literal[]): Test {
  const ahead = graph.states.map((_, code) => new Set([...explore(graph, code, hold)].filter(hold)));
  const onFairCycle = graph.states.map((_, code) => {
    const component = new Set([...ahead[code]].filter((other) => ahead[other].has(code)));
    const inner = [...component].flatMap((member) => graph.moves[member].filter(({ to }) => component.has(to)));
    return inner.length > 0 && conditions.every((literal) => inner.some(({ values }) => literalValue(values, literal)));
  });
  return (code) => [...ahead[code]].some((other) => onFairCycle[other]);
}

/** By state: whether it has a fair path and satisfies the formula. */
export function satisfying(graph: ExplicitGraph, formula: Formula): boolean[] {
  const { circuit, states, moves } = graph;
  const fairness = circuit.fairness.map(({ literal }) => literal);
  const isFair = fairPathsIn(graph, () => true, fairness);
  const not =
    (test: Test): Test =>
    (code) =>
      !test(code);
  const until =
    (hold: Test, goal: Test): Test =>
    (code) =>
      [...explore(graph, code, hold)].some((end) => goal(end) && isFair(end));
  const always = (hold: Test): Test => fairPathsIn(graph, hold, fairness);

  const testOf = (part: Formula): Test => {
    if (part.op === 'atom') return (code) => literalValue(evaluate(circuit, states[code], []), part.literal) === 1;
    const [first, second] = ('operand' in part ? [part.operand] : [part.left, part.right]).map((operand) =>
      satisfying(graph, operand),
    );
    const [p, q]: Test[] = [(code) => first[code], (code) => second[code]];
    const tests: Record<typeof part.op, () => Test> = {
      not: () => not(p),
      and: () => (code) => p(code) && q(code),
      or: () => (code) => p(code) || q(code),
      xor: () => (code) => p(code) !== q(code),
      EX: () => (code) => moves[code].some(({ to }) => p(to)),
      AX: () => (code) => moves[code].every(({ to }) => p(to) || !isFair(to)),
      EF: () => until(() => true, p),
      AG: () => not(until(() => true, not(p))),
      EG: () => always(p),
      AF: () => not(always(not(p))),
      EU: () => until(p, q),
      AU: () => {
        const [never, early] = [always(not(q)), until(not(q), (code) => !p(code) && !q(code))];
        return (code) => !never(code) && !early(code);
      },
    };
    return tests[part.op]();
  };
  const test = testOf(formula);
  return states.map((_, code) => isFair(code) && test(code));
}
