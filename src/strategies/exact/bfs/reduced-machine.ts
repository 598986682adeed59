/** A machine without its redundant latches, whose sets can be restored to sets of whole states. */
import { type Bdd, TRUE } from '../../../bdd/edge.ts';
import type { BddManager } from '../../../bdd/manager.ts';
import { Machine } from '../../../machine/machine.ts';
import {
  CONSTANT,
  findLeaders,
  type Leaders,
  lambdaLatches,
  substitutesFor,
} from '../../../machine/redundant-latches.ts';
import { buildRelation, type Relation } from '../../../machine/relation.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { inputVariable, latchOfVariable, presentVariable } from '../../../machine/variables.ts';
import type { Context } from '../../strategy.ts';
import { type bfsOptions, relationOptions } from './options.ts';

export class ReducedMachine {
  readonly bdd: BddManager;
  readonly initial: Bdd;
  readonly relation: Relation;
  /** The cube of the λ-latches, which have no bearing on any successor. */
  readonly lambda: Bdd;
  private readonly removed: { readonly constant: number; readonly equal: number; readonly lambda: number };
  private readonly machine: Machine;
  /** What holds of the constant and equal latches in every reachable state. */
  private readonly facts: Bdd;

  /** `whole` has all the latches. It is used up. */
  constructor(context: Context<typeof bfsOptions>, whole: Machine) {
    const { circuit, options } = context;
    const order = whole.bdd.groups();
    whole.bdd.reorder = 'none';
    const leaders = findLeaders(whole, { constant: options['constant-latches'], equal: options['equal-latches'] });
    whole.dispose();

    const latches = whole.latches.filter((latch) => leaders[latch] === latch);
    const regrouped = besideLeaders(order, leaders, inputVariable(circuit, 0));
    this.machine = new Machine(context, { latches, order: regrouped, reorder: options.reorder });
    const { bdd, initial } = this.machine;
    const substitutes = substitutesFor(this.machine, leaders);
    const lambda = options['lambda-latches'] ? lambdaLatches(circuit, latches, leaders) : [];
    const constant = leaders.filter((leader) => leader === CONSTANT).length;
    this.bdd = bdd;
    this.initial = initial;
    this.relation = buildRelation(this.machine, { ...relationOptions(options), substitutes });
    this.lambda = bdd.cube(lambda.map(presentVariable));
    this.facts = bdd.build(() =>
      bdd.andAll(Array.from(substitutes, ([variable, f]) => bdd.xnor(bdd.variable(variable), f))),
    );
    this.removed = { constant, equal: substitutes.size - constant, lambda: lambda.length };
  }

  /** A sentence with a space before it, or nothing. */
  describeRemoved(): string {
    const { constant, equal, lambda } = this.removed;
    const counts = [`${constant} constant`, `${equal} equal to another`, `${lambda} feeding no other`];
    const some = counts.filter((count) => !count.startsWith('0'));
    return some.length > 0 ? ` Latches set aside: ${some.join(', ')}.` : '';
  }

  /** With the constant and equal latches restored. */
  publish(states: Bdd): StateSet {
    const { bdd, machine, facts } = this;
    return facts === TRUE ? machine.publish(states) : bdd.scope(() => machine.publish(bdd.and(states, facts)));
  }
}

/**
 * Restoring a latch is cheap where its variable is next to its leader's, so it joins that group.
 * The constant latches form one group at the top, where restoring them rebuilds nothing.
 */
function besideLeaders(order: readonly number[][], leaders: Leaders, firstInput: number): number[][] {
  const followers = new Map<number, number[]>();
  for (const [latch, leader] of leaders.entries()) {
    if (leader === latch) continue;
    if (!followers.has(leader)) followers.set(leader, []);
    followers.get(leader)?.push(presentVariable(latch));
  }
  const groups = order.flatMap((group) => {
    if (group[0] >= firstInput) return [group];
    const latch = latchOfVariable(group[0]);
    return leaders[latch] === latch ? [[...group, ...(followers.get(latch) ?? [])]] : [];
  });
  return [followers.get(CONSTANT) ?? [], ...groups];
}
