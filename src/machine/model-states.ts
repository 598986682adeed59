/** Of the values of a circuit's latches, those that stand for states of the model that it encodes. */

import type { Bdd } from '../bdd/edge.ts';
import type { BddManager } from '../bdd/manager.ts';
import { nodeOf } from '../circuit/circuit.ts';
import { ownLatchCount } from '../circuit/variables.ts';
import { range } from '../support/numbers.ts';
import type { Environment } from './environment.ts';
import { buildGates } from './gate-functions.ts';
import { Machine } from './machine.ts';
import { countStates } from './set-measures.ts';
import { loadSet, withScratchTable } from './set-tables.ts';
import { bddSet, type StateSet } from './state-set.ts';
import { inputVariable, presentVariable } from './variables.ts';

const validParts = new WeakMap<object, StateSet[]>();

/** The set without its unused codes and void states. It is the set itself in a circuit that encodes no model. */
export function modelStatesOf(environment: Environment, set: StateSet): StateSet {
  const { circuit } = environment;
  const valid = circuit.model?.valid ?? [];
  if (valid.length === 0) return set;
  if (set.kind === 'bdd') {
    return withScratchTable(environment, [set], (bdd) => {
      const conjoin = (states: Bdd, part: StateSet): Bdd => bdd.and(states, loadSet(bdd, circuit, part));
      return bddSet(bdd.pack(bdd.fold(partsOf(environment), bdd.unpack(set.bdd), conjoin)));
    });
  }
  if (set.kind === 'union') {
    return {
      ...set,
      size: undefined,
      parts: set.parts.map((part) => ({ ...part, set: modelStatesOf(environment, part.set) })),
    };
  }
  const own = set.kind === 'conjunction' ? set.parts : [{ name: 'clauses', set: { ...set, size: undefined } }];
  const parts = [...own, { name: 'states of the model', set: validSet(environment) }];
  const size = countStates(environment, { kind: 'conjunction', parts });
  const known = size.is === 'at-most' && set.size && set.size.is !== 'at-least' && set.size.states < size.states;
  return { kind: 'conjunction', parts, size: known && set.size ? { states: set.size.states, is: 'at-most' } : size };
}

/** The same for a set in a table that has all the present-state variables. The result is rooted in the caller's scope. */
export function modelStatesIn(bdd: BddManager, circuit: Environment['circuit'], states: Bdd): Bdd {
  const { functions } = buildGates({ bdd, circuit }, circuit.model?.valid ?? []);
  return bdd.fold(functions, states, (product, f) => bdd.and(product, f));
}

/** A set of a model's states over the user's latches alone, as it is drawn. It has as many states as before. */
export function withoutEncoding(bdd: BddManager, circuit: Environment['circuit'], states: Bdd): Bdd {
  const added = range(circuit.latches.length).slice(ownLatchCount(circuit)).map(presentVariable);
  return bdd.exists(states, bdd.cube(added.filter((variable) => bdd.hasVariable(variable))));
}

/** For a relation that has only the model's own transitions, and not those by which it halts. */
export function withoutHalting(circuit: Environment['circuit']): { assume?: Map<number, 0> } {
  const halt = circuit.model?.halt;
  return halt === undefined ? {} : { assume: new Map([[inputVariable(circuit, nodeOf(halt) - 1), 0]]) };
}

function validSet(environment: Environment): StateSet {
  return { kind: 'conjunction', parts: partsOf(environment).map((set, at) => ({ name: `invariant ${at}`, set })) };
}

function partsOf(environment: Environment): StateSet[] {
  const valid = environment.circuit.model?.valid ?? [];
  const known = validParts.get(valid);
  if (known) return known;
  const machine = new Machine(environment);
  try {
    const parts = machine.functionsOf(valid).map((f) => machine.publish(f));
    validParts.set(valid, parts);
    return parts;
  } finally {
    machine.dispose();
  }
}
