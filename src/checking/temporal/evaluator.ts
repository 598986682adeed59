/**
 * The states that satisfy each subformula, innermost first (Clarke, Emerson and Sistla, "Automatic
 * Verification of Finite-State Concurrent Systems Using Temporal Logic Specifications"). Every operator
 * is EX, EU or EG between complements. Sets are taken within the states that have a fair path, so EX and
 * EU need no thought for fairness: wherever they end, a fair path goes on.
 */
import type { Literal } from '../../circuit/circuit.ts';
import { type Formula, subformulas } from '../../circuit/properties/formula.ts';
import type { PublishedSet, Steps } from '../../framework/step.ts';
import type { Iterates, SetAlgebra } from '../../machine/set-algebra.ts';
import { fairlyAlways } from './fair-paths.ts';

const LONGEST_NAME = 80;

export class Evaluator<Set> {
  private readonly satisfying = new Map<Formula, Set>();

  constructor(
    readonly sets: SetAlgebra<Set>,
    /** The reachable states that have a fair path. */
    readonly fair: Set,
    readonly fairness: readonly Literal[],
    private readonly watched: boolean,
  ) {}

  async *evaluate(formula: Formula): Steps<void> {
    for (const part of subformulas(formula)) {
      const keepOnly = this.sets.region();
      const states = yield* this.statesOf(part);
      keepOnly(states);
      this.satisfying.set(part, states);
      if (part !== formula) yield { says: `Found the states of ${nameOf(part)}.`, sets: await this.shown([part]) };
    }
  }

  /** Where a subformula that has been evaluated is true, or else where it is false. */
  async where(formula: Formula, value = true): Promise<Set> {
    const states = this.satisfying.get(formula);
    if (!states) throw new Error('a subformula was used before it was evaluated');
    return value ? states : this.complement(states);
  }

  /** For a step's `sets`. */
  async shown(formulas: readonly Formula[]): Promise<() => PublishedSet[]> {
    const published = new Map<string, PublishedSet>();
    for (const formula of this.watched ? formulas : []) {
      const name = nameOf(formula);
      published.set(name, {
        name,
        role: 'formula',
        bound: 'exact',
        set: await this.sets.publish(await this.where(formula)),
      });
    }
    return () => [...published.values()];
  }

  private async *statesOf(formula: Formula): Steps<Set> {
    const { sets, fair } = this;
    if (formula.op === 'atom') return sets.and(await sets.where(formula.literal), fair);
    const p = await this.where('operand' in formula ? formula.operand : formula.left);
    const q = 'right' in formula ? await this.where(formula.right) : p;
    const name = nameOf(formula);
    switch (formula.op) {
      case 'not':
        return this.complement(p);
      case 'and':
        return sets.and(p, q);
      case 'or':
        return sets.or(p, q);
      case 'xor':
        return sets.or(await sets.without(p, q), await sets.without(q, p));
      case 'EX':
        return sets.before(p, fair);
      case 'AX':
        return this.complement(await sets.before(await this.complement(p), fair));
      case 'EF':
        return yield* this.until(name, fair, p);
      case 'EU':
        return yield* this.until(name, p, q);
      case 'EG':
        return yield* this.always(name, p);
      case 'AG':
        return this.complement(yield* this.until(`not ${name}`, fair, await this.complement(p)));
      case 'AF':
        return this.complement(yield* this.always(`not ${name}`, await this.complement(p)));
      case 'AU': {
        const notQ = await this.complement(q);
        const stopsEarly = yield* this.until(`${name} stops early`, notQ, await sets.without(notQ, p));
        const neverArrives = yield* this.always(`${name} never arrives`, notQ);
        return this.complement(await sets.or(stopsEarly, neverArrives));
      }
    }
  }

  private complement(states: Set): Promise<Set> {
    return this.sets.without(this.fair, states);
  }

  private until(name: string, hold: Set, goal: Set): Steps<Set> {
    return iterateSteps(this.sets, this.sets.until(hold, goal), { name, grows: true, watched: this.watched });
  }

  private always(name: string, hold: Set): Steps<Set> {
    const iterates = fairlyAlways(this.sets, hold, this.fairness);
    return iterateSteps(this.sets, iterates, { name, grows: false, watched: this.watched });
  }
}

/** A step for each iterate of a fixpoint. */
export async function* iterateSteps<Set>(
  sets: SetAlgebra<Set>,
  iterates: Iterates<Set>,
  { name, grows, watched }: { name: string; grows: boolean; watched: boolean },
): Steps<Set> {
  for (let index = 0, next = await iterates.next(); ; index++, next = await iterates.next()) {
    if (next.done) return next.value;
    const set = watched ? await sets.publish(next.value) : undefined;
    yield {
      says: `Iterate ${index} of the ${grows ? 'least' : 'greatest'} fixpoint for ${name}.`,
      sets: () =>
        set ? [{ name: `${name}, iterate ${index}`, role: 'formula', bound: grows ? 'under' : 'over', set }] : [],
    };
  }
}

function nameOf({ text }: Formula): string {
  return text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME / 2)} … ${text.slice(-LONGEST_NAME / 2)}` : text;
}
