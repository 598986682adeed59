/** The transition relation as a conjunction of clusters, each variable quantified after the last cluster that reads it. */
import { type Bdd, TRUE } from '../bdd/edge.ts';
import type { Machine } from './machine.ts';
import { nextVariable } from './variables.ts';

/** Sets are over present-state variables, and results are rooted in the caller's scope. */
export interface Relation {
  image(states: Bdd): Bdd;
  /** With `within`, only the predecessors inside it. */
  preimage(states: Bdd, within?: Bdd): Bdd;
  /** The pairs of a state of `from` and an input that meet the constraints and lead into `to`. */
  movesInto(to: Bdd, from: Bdd): Bdd;
}

export interface RelationOptions {
  readonly clusterSize?: number;
}

export function buildRelation(machine: Machine, options: RelationOptions = {}): Relation {
  const { bdd } = machine;
  const clusters = bdd.scope(() => cluster(machine, options.clusterSize ?? 1000).map((part) => bdd.hold(part).value));
  const supports = clusters.map((part) => new Set(bdd.support(part)));
  const toNext = new Map(machine.presentVariables.map((variable, index) => [variable, machine.nextVariables[index]]));
  const toPresent = new Map([...toNext].map(([present, next]) => [next, present]));
  const schedule = (quantified: readonly number[]): ((product: Bdd) => Bdd) => {
    const lastUse = (variable: number): number =>
      Math.max(
        0,
        supports.findLastIndex((support) => support.has(variable)),
      );
    const cubes = clusters.map(
      (_, index) => bdd.hold(bdd.cube(quantified.filter((variable) => lastUse(variable) === index))).value,
    );
    return (start) =>
      bdd.fold([...clusters.keys()], start, (product, index) => bdd.andExists(product, clusters[index], cubes[index]));
  };
  const forward = schedule(bdd.order().filter((variable) => !toPresent.has(variable)));
  const backward = schedule(bdd.order().filter((variable) => !toNext.has(variable)));
  const moves = schedule(machine.nextVariables);
  return {
    image: (states) => bdd.build(() => bdd.rename(forward(states), toPresent)),
    preimage: (states, within = TRUE) => bdd.build(() => backward(bdd.and(bdd.rename(states, toNext), within))),
    movesInto: (to, from) => bdd.build(() => moves(bdd.and(bdd.rename(to, toNext), from))),
  };
}

function cluster(machine: Machine, limit: number): Bdd[] {
  const { bdd, circuit, latches } = machine;
  const functions = machine.functionsOf(latches.map((latch) => circuit.latches[latch].next));
  const clusters = [machine.constraint];
  for (const [index, latch] of latches.entries()) {
    const part = bdd.xnor(bdd.variable(nextVariable(latch)), functions[index]);
    const joined = bdd.and(clusters[clusters.length - 1], part);
    if (bdd.size(joined) <= limit) clusters[clusters.length - 1] = joined;
    else clusters.push(part);
  }
  return clusters;
}
