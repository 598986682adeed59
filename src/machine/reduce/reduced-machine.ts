/** A machine without its redundant latches, whose sets can be restored to sets of whole states. */
import { type Bdd, TRUE } from '../../bdd/edge.ts';
import type { OptionValues } from '../../framework/options.ts';
import { type bfsOptions, relationOptions } from '../../traversal/options.ts';
import type { Environment } from '../environment.ts';
import { Machine } from '../machine.ts';
import { parseOrder } from '../order-text.ts';
import {
  CONSTANT,
  findLeaders,
  type Leaders,
  lambdaLatches,
  type Redundancies,
  substitutesFor,
} from '../redundant-latches.ts';
import { buildRelation, type Relation } from '../relation.ts';
import type { StateSet } from '../state-set.ts';
import { inputVariable, latchOfVariable, presentVariable } from '../variables.ts';

export class ReducedMachine extends Machine {
  readonly relation: Relation;
  /** The cube of the λ-latches, which have no bearing on any successor. */
  readonly lambda: Bdd;
  private readonly removed: { readonly constant: number; readonly equal: number; readonly lambda: number };
  /** What holds of the constant and equal latches at reset, and is kept by every step. */
  private readonly facts: Bdd;

  /** `whole` has the latches before their removal. It is used up. */
  constructor(context: Environment & { readonly options: OptionValues<typeof bfsOptions> }, whole: Machine) {
    const { circuit, options } = context;
    const order = whole.bdd.groups();
    const leaders = leadersOf(whole, { constant: options['constant-latches'], equal: options['equal-latches'] });
    const latches = whole.latches.filter((latch) => leaders[latch] === latch);
    super(context, {
      latches,
      order: besideLeaders(
        order,
        leaders,
        inputVariable(circuit, 0),
        new Set(parseOrder(circuit, options.order).flat()),
      ),
      reorder: options.reorder,
    });

    const { bdd, substitutes } = this;
    const lambda = options['lambda-latches'] ? lambdaLatches(circuit, latches, leaders) : [];
    try {
      for (const [variable, f] of substitutesFor(this, leaders)) substitutes.set(variable, f);
      this.lambda = bdd.cube(lambda.map(presentVariable));
      this.facts = bdd.build(() =>
        bdd.andAll(Array.from(substitutes, ([variable, f]) => bdd.xnor(bdd.variable(variable), f))),
      );
    } catch (error) {
      bdd.dispose();
      throw error;
    }
    this.relation = buildRelation(this, relationOptions(options));
    const constant = leaders.filter((leader) => leader === CONSTANT).length;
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
  override publish(states: Bdd): StateSet {
    const { bdd, facts } = this;
    return facts === TRUE ? super.publish(states) : bdd.scope(() => super.publish(bdd.and(states, facts)));
  }

  override dispose(): void {
    this.relation.dispose();
    super.dispose();
  }
}

function leadersOf(whole: Machine, wanted: Redundancies): Leaders {
  whole.bdd.reorder = 'none';
  try {
    return findLeaders(whole, wanted);
  } finally {
    whole.dispose();
  }
}

/**
 * Restoring a latch is cheap where its variable is next to its leader's, so it joins that group.
 * The constant latches form one group at the top, where restoring them rebuilds nothing.
 * A variable that the user has `placed` stays there, and joins the group only if it follows it.
 */
function besideLeaders(
  order: readonly number[][],
  leaders: Leaders,
  firstInput: number,
  placed: ReadonlySet<number>,
): number[][] {
  const followers = new Map<number, number[]>();
  for (const [latch, leader] of leaders.entries()) {
    if (leader === latch || placed.has(presentVariable(latch))) continue;
    if (!followers.has(leader)) followers.set(leader, []);
    followers.get(leader)?.push(presentVariable(latch));
  }
  const groups = [followers.get(CONSTANT) ?? []];
  let lastLeader: number | undefined = CONSTANT;
  for (const group of order) {
    const [variable] = group;
    const latch = latchOfVariable(variable);
    const leader = variable < firstInput ? leaders[latch] : undefined;
    if (leader === undefined) groups.push(group);
    else if (leader === latch) groups.push([...group, ...(followers.get(latch) ?? [])]);
    else if (!placed.has(variable)) continue;
    else if (leader === lastLeader) groups[groups.length - 1].push(variable);
    else groups.push([variable]);
    lastLeader = leader;
  }
  return groups;
}
