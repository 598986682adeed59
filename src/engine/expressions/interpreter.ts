/** Runs the program of an expression over sets. A fixpoint jumps back to the start of its body, so nothing recurses. */
import { type Bdd, FALSE, not, TRUE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import type { Literal } from '../../circuit/circuit.ts';
import { PropertyError, type Span } from '../../circuit/properties/tokens.ts';
import { conjoinAndQuantify } from '../../machine/images/product.ts';
import type { Machine } from '../../machine/machine.ts';
import { withoutHalting } from '../../machine/model-states.ts';
import { buildRelation, type Relation } from '../../machine/relation.ts';
import type { Fixpoint, Instruction } from './program.ts';

export interface Meanings {
  formula(literal: Literal): Bdd;
  given(name: string): Bdd;
  /** Says why a function is no set of states, if it is none. */
  whyNoSet(f: Bdd): string | undefined;
  /** Hears of each instruction's operands, and of each new iterate. */
  observe(instruction: Instruction, operands: readonly Bdd[]): void;
}

const ARITY: Partial<Record<Instruction['op'], number>> = {
  formula: 0,
  given: 0,
  init: 0,
  trans: 0,
  iterate: 0,
  '&': 2,
  '|': 2,
  '^': 2,
  '->': 2,
  '<->': 2,
};

export class Interpreter {
  private readonly bdd: BddManager;
  private readonly relation: Relation;
  private readonly iterates = new Map<Fixpoint, Held>();
  /** The last operand and result of each `img` and `pre`. */
  private readonly images = new Map<Instruction, readonly [Held, Held]>();

  constructor(
    private readonly machine: Machine,
    private readonly meanings: Meanings,
  ) {
    this.bdd = machine.bdd;
    this.relation = buildRelation(machine, withoutHalting(machine.circuit));
  }

  run(program: readonly Instruction[]): Bdd {
    const { bdd } = this;
    const stack: Held[] = [];
    /** The values of closed parts, by their first instruction, for later rounds of a fixpoint. */
    const known = new Map<number, { last: number; value: Held }>();
    for (let at = 0; at < program.length; at++) {
      bdd.budget.check();
      const shortcut = known.get(at);
      if (shortcut) {
        stack.push(bdd.hold(shortcut.value.value));
        at = shortcut.last;
        continue;
      }
      const instruction = program[at];
      const operands = stack.splice(stack.length - (ARITY[instruction.op] ?? 1));
      const result = bdd.scope(() => {
        const values = operands.map(({ value }) => value);
        this.meanings.observe(instruction, values);
        const value = this.apply(instruction, values);
        return value === undefined ? undefined : bdd.hold(value);
      });
      for (const operand of operands) operand.release();
      if (!result) {
        at = instruction.first - 1;
        continue;
      }
      stack.push(result);
      if (!instruction.isClosed) continue;
      known.get(instruction.first)?.value.release();
      known.set(instruction.first, { last: at, value: bdd.hold(result.value) });
    }
    return stack[0].value;
  }

  /** Undefined if a fixpoint needs another round. */
  private apply(instruction: Instruction, [f, g]: readonly Bdd[]): Bdd | undefined {
    const { bdd, relation } = this;
    switch (instruction.op) {
      case 'formula':
        return this.meanings.formula(instruction.literal);
      case 'given':
        return this.meanings.given(instruction.name);
      case 'init':
        return this.machine.initial;
      case 'trans':
        return this.wholeRelation();
      case '!':
        return not(f);
      case '&':
        return bdd.and(f, g);
      case '|':
        return bdd.or(f, g);
      case '^':
        return bdd.xor(f, g);
      case '->':
        return bdd.or(not(f), g);
      case '<->':
        return bdd.xnor(f, g);
      case 'exists':
      case 'forall':
        return bdd[instruction.op](f, bdd.cube(instruction.variables));
      case 'prime':
        return bdd.rename(f, relation.toNext);
      case 'unprime':
        return bdd.rename(f, relation.toPresent);
      case 'img':
      case 'pre':
        this.requireSet(f, instruction.op, instruction.span);
        return this.image(instruction, f);
      case 'iterate':
        return this.iterateOf(instruction.fixpoint);
      default:
        return this.advance(instruction.fixpoint, f);
    }
  }

  private iterateOf(fixpoint: Fixpoint): Bdd {
    return this.iterates.get(fixpoint)?.value ?? (fixpoint.isLeast ? FALSE : TRUE);
  }

  /** A fixpoint that is done forgets its iterate, so an inner one starts afresh in each round of an outer one. */
  private advance(fixpoint: Fixpoint, next: Bdd): Bdd | undefined {
    const isStable = next === this.iterateOf(fixpoint);
    this.iterates.get(fixpoint)?.release();
    this.iterates.delete(fixpoint);
    if (isStable) return next;
    this.iterates.set(fixpoint, this.bdd.hold(next));
    return undefined;
  }

  /** Images distribute over union, so of an operand that has only grown, the new states are enough. */
  private image(instruction: Instruction, states: Bdd): Bdd {
    const { bdd, relation } = this;
    const step = (from: Bdd): Bdd => (instruction.op === 'img' ? relation.image(from) : relation.preimage(from));
    const last = this.images.get(instruction);
    const hasGrown = last && bdd.implies(last[0].value, states);
    const image = hasGrown ? bdd.or(last[1].value, step(bdd.without(states, last[0].value))) : step(states);
    for (const held of last ?? []) held.release();
    this.images.set(instruction, [bdd.hold(states), bdd.hold(image)]);
    return image;
  }

  private wholeRelation(): Bdd {
    const { bdd, relation } = this;
    const clusters = relation.clusters.map(({ f }) => f);
    const others = bdd
      .order()
      .filter((variable) => !relation.toNext.has(variable) && !relation.toPresent.has(variable));
    return conjoinAndQuantify(bdd, clusters, others);
  }

  private requireSet(f: Bdd, operator: string, span: Span): void {
    const cause = this.meanings.whyNoSet(f);
    if (cause) throw new PropertyError(`${operator} takes a set of states, and its operand ${cause}`, span);
  }
}
