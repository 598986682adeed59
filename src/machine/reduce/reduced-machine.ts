/**
 * The machine that every BDD method works on: a cone of influence without its redundant latches (Ranjan, "Design
 * and Implementation Verification of Finite State Systems", 7.6). A constant or equal latch is replaced by its
 * leader in every gate, and restored in each set that leaves the table. A λ-latch feeds no latch, so states that
 * differ only in those have the same successors (Cabodi, Camurati and Quer, "Improved Reachability Analysis of
 * Large Finite State Machines"). Frontiers leave them out, and each image restores them.
 */
import { type Bdd, TRUE } from '../../bdd/edge.ts';
import type { PackedBdd } from '../../bdd/packed.ts';
import { type Circuit, HIGH, type Literal, latchOf, nodeOf } from '../../circuit/circuit.ts';
import { combinationalCone } from '../../circuit/cone.ts';
import type { Environment } from '../environment.ts';
import { Machine, type MachineOptions } from '../machine.ts';
import { buildRelation, type Relation, type RelationOptions } from '../relation.ts';
import { bddSet, type StateSet } from '../state-set.ts';
import { inputVariable, latchOfVariable, presentVariable } from '../variables.ts';
import type { Leaders } from './merge.ts';

/** Plain data, so that other workers can build the same machine. */
export interface MachinePlan extends Required<MachineOptions> {
  /** For each latch that is left out, the constant or latch literal that it always equals. */
  readonly followers: ReadonlyMap<number, Literal>;
  readonly lambdaLatches: readonly number[];
  readonly relation: RelationOptions;
}

export class ReducedMachine extends Machine {
  readonly relation: Relation;
  /** The cube of the λ-latches. */
  readonly lambda: Bdd;
  /** That each follower equals its leader. It holds at reset, and every transition keeps it. */
  readonly equalities: Bdd;
  private readonly followerCube: Bdd;
  private readonly badSets = new Map<Literal, Bdd>();

  constructor(
    environment: Environment,
    readonly plan: MachinePlan,
  ) {
    super(environment, plan);
    const { bdd, substitutes } = this;
    try {
      for (const [latch, leader] of plan.followers) substitutes.set(presentVariable(latch), this.functionOf(leader));
      this.lambda = bdd.cube(plan.lambdaLatches.map(presentVariable));
      this.followerCube = bdd.cube(substitutes.keys());
      this.equalities = bdd.build(() =>
        bdd.andAll(Array.from(substitutes, ([variable, f]) => bdd.xnor(bdd.variable(variable), f))),
      );
    } catch (error) {
      bdd.dispose();
      throw error;
    }
    this.relation = buildRelation(this, plan.relation);
  }

  /** `statesWhere`, kept for the machine's life. */
  badStates(bad: Literal): Bdd {
    const states = this.badSets.get(bad) ?? this.bdd.scope(() => this.bdd.hold(this.statesWhere(bad)).value);
    this.badSets.set(bad, states);
    return states;
  }

  /** The variables that stand here for some that the user named: leaders for followers, and none outside the cone. */
  ownVariables(named: readonly number[]): number[] {
    const own = new Set([...this.presentVariables, ...this.inputVariables]);
    const leaders = named.map((variable) =>
      this.bdd.topVariable(this.substitutes.get(variable) ?? this.bdd.variable(variable)),
    );
    return [...new Set(leaders)].filter((variable) => own.has(variable));
  }

  /** A copy outside the table, with the followers restored. */
  pack(states: Bdd): PackedBdd {
    const { bdd, equalities } = this;
    return equalities === TRUE ? bdd.pack(states) : bdd.scope(() => bdd.pack(bdd.and(states, equalities)));
  }

  /** The states of a set that meet the equalities, without the followers. */
  reduce(states: Bdd): Bdd {
    return this.equalities === TRUE ? states : this.bdd.andExists(states, this.equalities, this.followerCube);
  }

  override count(states: Bdd): bigint {
    return super.count(states) >> BigInt(this.plan.followers.size);
  }

  override publish(states: Bdd): StateSet {
    return bddSet(this.pack(states));
  }

  override load(set: StateSet): Bdd {
    return this.bdd.build(() => this.reduce(super.load(set)));
  }

  override dispose(): void {
    this.relation.dispose();
    super.dispose();
  }
}

/** A backward search finds only the states that meet the equalities, so it leaves some out if there are any. */
export const backwardBound = ({ equalities }: ReducedMachine): 'exact' | 'under' =>
  equalities === TRUE ? 'exact' : 'under';

/** A sentence with a space before it, or nothing. */
export function describeReductions({ followers, lambdaLatches }: MachinePlan): string {
  const constant = [...followers.values()].filter((leader) => leader <= HIGH).length;
  const counts = [
    `${constant} constant`,
    `${followers.size - constant} equal to another`,
    `${lambdaLatches.length} feeding no other`,
  ];
  const some = counts.filter((count) => !count.startsWith('0'));
  return some.length > 0 ? ` Latches set aside: ${some.join(', ')}.` : '';
}

/** The λ-latches among some: those that feed no next-state function of these, and no constraint. */
export function lambdaLatchesOf(circuit: Circuit, latches: readonly number[], leaders: Leaders): number[] {
  const roots = [
    ...latches.map((latch) => circuit.latches[latch].next),
    ...circuit.constraints.map(({ literal }) => literal),
  ];
  const leaderOf = (latch: number): number => latchOf(circuit, leaders[nodeOf(circuit.latches[latch].literal)]);
  const read = new Set(combinationalCone(circuit, roots).latches.map(leaderOf));
  return latches.filter((latch) => !read.has(latch));
}

/**
 * An order in which restoring the followers is cheap: each joins its leader's group, and the constant latches form
 * one group at the top. A variable that the user has `placed` stays there, and joins the group only if it follows it.
 */
export function besideLeaders(
  circuit: Circuit,
  order: readonly number[][],
  followers: MachinePlan['followers'],
  placed: ReadonlySet<number>,
): number[][] {
  const CONSTANT = -1;
  const leaderOf = (latch: number): number =>
    Math.max(CONSTANT, latchOf(circuit, followers.get(latch) ?? circuit.latches[latch].literal));
  const joining = new Map<number, number[]>();
  for (const latch of followers.keys()) {
    const variable = presentVariable(latch);
    if (!placed.has(variable) && !joining.get(leaderOf(latch))?.push(variable))
      joining.set(leaderOf(latch), [variable]);
  }
  const groups = [joining.get(CONSTANT) ?? []];
  let lastLeader: number | undefined = CONSTANT;
  for (const group of order) {
    const [variable] = group;
    const latch = latchOfVariable(variable);
    const leader = variable < inputVariable(circuit, 0) ? leaderOf(latch) : undefined;
    if (leader === undefined) groups.push(group);
    else if (leader === latch) groups.push([...group, ...(joining.get(latch) ?? [])]);
    else if (!placed.has(variable)) continue;
    else if (leader === lastLeader) groups[groups.length - 1].push(variable);
    else groups.push([variable]);
    lastLeader = leader;
  }
  return groups;
}
