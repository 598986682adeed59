/**
 * Relations that cover many transitions at once, by iterative squaring: the square of "at most n transitions"
 * is "at most 2n". Each remembers what it was made of, so that it can be taken apart into single transitions.
 */

import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import { balancedRanking } from '../../bdd/splitting/balanced-ranking.ts';
import { splitBelow } from '../../bdd/splitting/split.ts';
import type { State } from '../../circuit/circuit.ts';
import { MovePicker } from '../../evidence/move-picker.ts';
import { addSpareVariable } from '../../machine/gate-functions.ts';
import { conjoinAndQuantify } from '../../machine/images/product.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { latchOfVariable } from '../../machine/variables.ts';

/** Pairs of states, over present-state and next-state variables. Each state is paired with itself too. */
export interface SquaredRelation {
  readonly pairs: Held;
  /** The most transitions between the two of a pair. */
  readonly length: number;
  /** None for single transitions, one for the square of that, two for their union. */
  readonly sources: readonly SquaredRelation[];
}

/** An attempt may make so many nodes, mostly garbage, for each that its result may have. */
const NODES_MADE_PER_NODE = 10;

export class Squaring {
  private readonly bdd: BddManager;
  private middles?: number[];

  constructor(
    private readonly machine: ReducedMachine,
    /** The most nodes in a squared relation, and in a part of one while it is squared. */
    private readonly limits: { readonly squared: number; readonly part: number },
    /** Traces need every relation that there has been. */
    private readonly keepsAll: boolean,
  ) {
    this.bdd = machine.bdd;
  }

  /** A relation as one BDD without inputs, unless that is too large. */
  single(conjuncts: readonly Bdd[]): SquaredRelation | undefined {
    const { bdd } = this;
    const { presentVariables, nextVariables } = this.machine;
    const kept = new Set([...presentVariables, ...nextVariables]);
    const others = bdd.order().filter((variable) => !kept.has(variable));
    return this.attempt(1, [], () => {
      const stays = presentVariables.map((present, at) =>
        bdd.xnor(bdd.variable(present), bdd.variable(nextVariables[at])),
      );
      return bdd.or(bdd.andAll(stays), conjoinAndQuantify(bdd, conjuncts, others));
    });
  }

  union(one: SquaredRelation, other: SquaredRelation): SquaredRelation | undefined {
    return this.attempt(Math.max(one.length, other.length), [one, other], () =>
      this.bdd.or(one.pairs.value, other.pairs.value),
    );
  }

  /** Part by part: the first half of the way is split, and each part is composed with the second half. */
  square(squared: SquaredRelation): SquaredRelation | undefined {
    const { bdd, machine } = this;
    this.middles ??= this.addMiddleVariables();
    const { middles } = this;
    const toMiddle = (variables: readonly number[]): Bdd =>
      bdd.rename(squared.pairs.value, new Map(variables.map((variable, at) => [variable, middles[at]])));
    return this.attempt(2 * squared.length, [squared], () => {
      const [there, onward, cube] = [
        toMiddle(machine.nextVariables),
        toMiddle(machine.presentVariables),
        bdd.cube(middles),
      ];
      const parts = splitBelow(bdd, there, this.limits.part, balancedRanking);
      return bdd.fold(parts, FALSE, (union, part) => bdd.or(union, bdd.andExists(part, onward, cube)));
    });
  }

  release(squared?: SquaredRelation): void {
    if (!this.keepsAll) squared?.pairs.release();
  }

  image({ pairs }: SquaredRelation, states: Bdd): Bdd {
    const { bdd, machine } = this;
    return bdd.build(() =>
      bdd.rename(bdd.andExists(states, pairs.value, bdd.cube(machine.presentVariables)), machine.relation.toPresent),
    );
  }

  preimage({ pairs }: SquaredRelation, states: Bdd): Bdd {
    const { bdd, machine } = this;
    return bdd.build(() =>
      bdd.andExists(bdd.rename(states, machine.relation.toNext), pairs.value, bdd.cube(machine.nextVariables)),
    );
  }

  /** The states after `from` on a way to `to`, one transition apart. The relation must pair the two. */
  *statesBetween(squared: SquaredRelation, from: State, to: State): Generator<State> {
    const { bdd, machine } = this;
    const picker = new MovePicker(machine, machine.relation);
    const segments = [{ squared, from, to }];
    for (let segment = segments.pop(); segment; segment = segments.pop()) {
      const { from: start, to: end } = segment;
      const { sources } = segment.squared;
      const direct = sources.find(({ pairs }) =>
        bdd.evaluate(pairs.value, (variable) => (variable & 1 ? end : start)[latchOfVariable(variable)]),
      );
      if (direct) segments.push({ ...segment, squared: direct });
      else if (sources.length > 0) {
        const [half] = sources;
        const middle = bdd.scope(() =>
          picker.stateIn(
            bdd.and(this.image(half, machine.stateBdd(start)), this.preimage(half, machine.stateBdd(end))),
          ),
        );
        segments.push({ squared: half, from: middle, to: end }, { squared: half, from: start, to: middle });
      } else if (start.some((bit, latch) => bit !== end[latch])) yield end;
    }
  }

  private attempt(length: number, sources: readonly SquaredRelation[], make: () => Bdd): SquaredRelation | undefined {
    const { bdd, limits } = this;
    return bdd.scope(() => {
      const pairs = bdd.bounded({ nodes: NODES_MADE_PER_NODE * limits.squared }, make);
      return pairs === undefined || bdd.size(pairs) > limits.squared
        ? undefined
        : { pairs: bdd.hold(pairs), length, sources };
    });
  }

  /** A third variable in each latch's group, for the state halfway. */
  private addMiddleVariables(): number[] {
    const { bdd, machine } = this;
    const groups = bdd.groups();
    const middleOf = new Map(machine.presentVariables.map((present) => [present, addSpareVariable(machine, present)]));
    bdd.setOrder(groups.map((group) => [...group, ...group.flatMap((variable) => middleOf.get(variable) ?? [])]));
    return [...middleOf.values()];
  }
}
