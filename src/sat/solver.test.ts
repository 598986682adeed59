import { describe, expect, it } from 'vitest';
import { Budget, createStopFlag, Interrupted, raise } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { ALWAYS, NEVER, not } from './literal.ts';
import { Solver } from './solver.ts';

const holds = (literal, bits) => ((bits >> (literal >> 1)) & 1) !== (literal & 1);
const satisfies = (clause, bits) => clause.some((literal) => holds(literal, bits));

function pigeonhole(solver, holes, guard = ALWAYS) {
  const sits = range(holes + 1).map(() => range(holes).map(() => solver.newLiteral()));
  for (const pigeon of sits) solver.addClause([...pigeon, not(guard)]);
  for (const hole of range(holes)) {
    for (const one of range(holes + 1)) {
      for (const other of range(one)) solver.addClause([not(sits[one][hole]), not(sits[other][hole])]);
    }
  }
  return sits;
}

describe('the SAT solver', () => {
  it('agrees with brute force through clauses, definitions, assumptions and temporary clauses', () => {
    const answers = { sat: 0, unsat: 0 };
    for (const seed of range(300)) {
      const random = new Random(seed);
      const solver = new Solver();
      const free = range(6).map(() => solver.newLiteral());
      const anyLiterals = (count, variables = 12) => range(count).map(() => random.below(2 * variables));
      const clauses = [];
      for (const variable of range(5)) {
        const [a, b] = anyLiterals(2, 7 + variable);
        const and = (out) => [
          [not(out), a],
          [not(out), b],
          [out, not(a), not(b)],
        ];
        clauses.push(...and(solver.define([a, b], and)));
      }
      let models = range(1 << 11)
        .map((bits) => 2 * bits)
        .filter((bits) => clauses.every((clause) => satisfies(clause, bits)));

      for (const _ of range(25)) {
        if (random.chance(0.6)) {
          const clause = anyLiterals(2 + random.below(3));
          solver.addClause(clause);
          models = models.filter((bits) => satisfies(clause, bits));
        }
        const assumptions = anyLiterals(random.below(4));
        const clause = random.bit() ? anyLiterals(random.below(4)) : undefined;
        const local = random.chance(0.5);
        const modelsUnder = (literals) =>
          models.filter((bits) => literals.every((l) => holds(l, bits)) && (!clause || satisfies(clause, bits)));
        const answer = solver.solve(assumptions, { clause, local });
        answers[answer]++;
        if (answer === 'sat') {
          const read = local ? free : range(12).map((variable) => 2 * variable);
          expect(modelsUnder([...assumptions, ...read.map((l) => l ^ solver.value(l) ^ 1)])).toHaveLength(1);
        } else {
          expect(assumptions).toEqual(expect.arrayContaining([...solver.core]));
          expect(modelsUnder(solver.core)).toEqual([]);
        }
      }
    }
    expect(Math.min(answers.sat, answers.unsat)).toBeGreaterThan(1000);
  });

  it('finds planted models of formulas hard enough for restarts and deletion', () => {
    let conflicts = 0;
    for (const seed of range(4)) {
      const random = new Random(seed);
      const solver = new Solver();
      const planted = range(220).map(() => solver.newLiteral() ^ random.bit());
      const clauses = range(960).map(() => [
        random.pick(planted),
        not(random.pick(planted)),
        random.pick(planted) ^ random.bit(),
      ]);
      for (const clause of clauses.slice(1)) solver.addClause(clause);
      expect(solver.solve([], { clause: clauses[0], local: seed % 2 === 0 })).toBe('sat');
      expect(clauses.every((clause) => clause.some((literal) => solver.value(literal)))).toBe(true);
      conflicts += solver.conflicts;
    }
    expect(conflicts).toBeGreaterThan(4000);
  });

  it('forgets all that it learnt from a temporary clause, also across clause deletion', () => {
    const solver = new Solver();
    const guard = solver.newLiteral();
    const other = solver.newLiteral();
    pigeonhole(solver, 8, guard);
    expect(solver.solve([not(other)], { clause: [guard, other] })).toBe('unsat');
    expect(solver.conflicts).toBeGreaterThan(2000);
    expect(solver.solve([not(other)])).toBe('sat');
    expect(solver.solve([not(other)], { clause: [not(other), guard] })).toBe('sat');
  });

  it('leaves irrelevant assumptions out of the core', () => {
    const solver = new Solver();
    const [a, b, c, idle] = range(4).map(() => solver.newLiteral());
    solver.addClause([not(a), b]);
    solver.addClause([not(b), not(c)]);
    expect(solver.solve([idle, a, c])).toBe('unsat');
    expect(solver.core.toSorted()).toEqual([a, c]);
    expect(solver.solve([NEVER])).toBe('unsat');
  });

  it('gives up at a conflict limit, and goes on from there', () => {
    const solver = new Solver();
    pigeonhole(solver, 6);
    expect(solver.solve([], { conflicts: 20 })).toBe('unknown');
    expect(solver.conflicts).toBeLessThan(40);
    expect(solver.solve()).toBe('unsat');
  });

  it('stops in the middle of a search when its budget ends, and stays usable', () => {
    const flag = createStopFlag();
    const solver = new Solver(Budget.unlimited.within(0.02));
    const guard = solver.newLiteral();
    pigeonhole(solver, 14, guard);
    expect(() => solver.solve([guard])).toThrow(Interrupted);
    solver.budget = Budget.unlimited.until(flag);
    expect(solver.solve([not(guard)])).toBe('sat');
    raise(flag, 'cancelled');
    expect(() => solver.solve([guard])).toThrow('cancelled');
  });

  it('does no work on definitions that a local query does not depend on', () => {
    const solver = new Solver();
    const input = solver.newLiteral();
    const copy = (from) =>
      solver.define([from], (out) => [
        [out, not(from)],
        [not(out), from],
      ]);
    range(5000).reduce(copy, input);
    const before = solver.ticks;
    expect(solver.solve([input], { local: true })).toBe('sat');
    expect(solver.ticks - before).toBeLessThan(100);
  });
});
