/**
 * From implications between nets to a set of states. Each holds in a reachable state whatever the
 * inputs are, so the inputs are quantified universally, one implication at a time. Anything too large
 * for a BDD is left out, which only makes the set larger.
 */
import { type Bdd, FALSE, not, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import type { Environment } from '../../machine/environment.ts';
import { buildGates } from '../../machine/gate-functions.ts';
import { independentGroups } from '../../machine/images/independent.ts';
import { Machine } from '../../machine/machine.ts';
import { allStates, type StateSet } from '../../machine/state-set.ts';
import type { Implication } from './details.ts';

const CUT_SIZE = 1000;
const ONE_IMPLICATION = { nodes: 5000, work: 50_000 };
const LARGEST_PART = 5000;

export function project(environment: Environment, implications: readonly Implication[]): StateSet {
  const machine = new Machine(environment);
  const { bdd } = machine;
  try {
    const conjuncts = bdd.buildAll(() => statesThatKeep(machine, implications));
    bdd.reorder = 'none';
    // No two groups share a latch, so their sizes multiply.
    const groups = independentGroups(conjuncts, (f) => bdd.support(f));
    const parts = groups.flatMap((group) => conjoinIntoParts(bdd, group));
    if (parts.length < 2) return parts.length === 0 ? allStates() : machine.publish(parts[0]);
    return {
      kind: 'conjunction',
      parts: parts.map((part, at) => ({ name: `part ${at + 1}`, set: machine.publish(part) })),
    };
  } finally {
    machine.dispose();
  }
}

/** For each implication that excludes any, the states that it leaves. */
function statesThatKeep(machine: Machine, implications: readonly Implication[]): Bdd[] {
  const { bdd } = machine;
  const literals = [...new Set(implications.flat())];
  const { functions, cuts } = buildGates(machine, literals, { cutSize: CUT_SIZE });
  const functionOf = new Map(literals.map((literal, at) => [literal, functions[at]]));
  const inputs = bdd.cube(machine.inputVariables);
  const cutPoints = bdd.cube(cuts.map(({ variable }) => variable));
  const conjuncts = new Set<Bdd>();
  for (const [from, to] of implications) {
    const [premise, conclusion] = [functionOf.get(from) ?? FALSE, functionOf.get(to) ?? TRUE];
    // A state is excluded only if some input breaks the implication whatever the cut points are.
    const excluded = bdd.bounded(ONE_IMPLICATION, () =>
      bdd.andExists(bdd.forall(premise, cutPoints), bdd.forall(not(conclusion), cutPoints), inputs),
    );
    if (excluded !== undefined && excluded !== FALSE) conjuncts.add(not(excluded));
  }
  return [...conjuncts];
}

/** The smallest go first: they exclude most, and often all that the larger ones do. */
function conjoinIntoParts(bdd: BddManager, conjuncts: readonly Bdd[]): Bdd[] {
  const bySize = conjuncts.map((f) => ({ f, size: bdd.size(f) })).sort((one, other) => one.size - other.size);
  const parts = [bdd.hold(TRUE)];
  for (const { f } of bySize) {
    bdd.scope(() => {
      if (parts.some((part) => bdd.implies(part.value, f))) return;
      const last = parts[parts.length - 1];
      const joined = bdd.and(last.value, f);
      if (bdd.size(joined) <= LARGEST_PART || last.value === TRUE) last.value = joined;
      else parts.push(bdd.hold(f));
    });
  }
  return parts.map(({ value }) => value);
}
