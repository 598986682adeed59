/** The BDD that a view asks for: a copy of a set or a net's function, cofactored and put in the user's order. */

import type { Bdd } from '../../../bdd/edge.ts';
import { BddManager } from '../../../bdd/manager.ts';
import type { PackedBdd } from '../../../bdd/packed.ts';
import type { Circuit, Literal } from '../../../circuit/circuit.ts';
import { ownLatchCount } from '../../../circuit/variables.ts';
import type { Environment } from '../../../machine/environment.ts';
import { Machine } from '../../../machine/machine.ts';
import { withoutEncoding, withoutHalting } from '../../../machine/model-states.ts';
import { withScratchTable } from '../../../machine/set-tables.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { Interrupted } from '../../../support/budget.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { cubeOf } from '../../../traversal/splits.ts';
import type { QueryContext } from '../query-context.ts';
import { meet } from './meet.ts';

export type Fixing = readonly [variable: number, value: number];

export interface BddSubject {
  readonly circuit: Circuit;
  readonly source: { readonly set: StateSet } | { readonly literal: Literal } | { readonly bdd: PackedBdd };
  /** Top first. A variable that it leaves out stays below the one above it in the source's own order. */
  readonly order?: readonly number[];
  readonly fixed?: readonly Fixing[];
}

const MOST_SECONDS = 20;
const MOST_BYTES = 512 * 2 ** 20;
const FUNCTION_LIMITS = { nodes: 2_000_000, work: 20_000_000 };

/** Runs `work` on the subject in a table of its own. A BDD that blows up is a `UsageError`. */
export function withSubject<Result>(
  context: QueryContext,
  { circuit, source, order, fixed = [] }: BddSubject,
  work: (bdd: BddManager, f: Bdd) => Result,
): Result {
  context.arena.limitBytes = MOST_BYTES;
  try {
    const budget = context.budget.within(MOST_SECONDS);
    const whole = packSource({ circuit, arena: context.arena, budget }, source);
    const bdd = new BddManager(context.arena, { order: alone(whole.order), budget, reorder: 'none' });
    const known = fixed.filter(([variable]) => bdd.hasVariable(variable));
    const own = (): Bdd => ('set' in source ? withoutEncoding(bdd, circuit, bdd.unpack(whole)) : bdd.unpack(whole));
    const f = bdd.build(() => bdd.constrain(own(), cubeOf(bdd, known)));
    if (order) bdd.setOrder(alone(mergeOrders(order, bdd.order())));
    return work(bdd, f);
  } catch (error) {
    if (!(error instanceof Interrupted) || error.reason === 'cancelled') throw error;
    throw new UsageError('This BDD grew too large to work on here. Go back to its own order, or fix some variables.');
  }
}

/** A published BDD that is wanted as it stands needs no table. */
export function packSubject(context: QueryContext, subject: BddSubject): PackedBdd {
  const { circuit, source, order, fixed = [] } = subject;
  const isAsItStands = !order && fixed.length === 0 && ownLatchCount(circuit) === circuit.latches.length;
  if ('set' in source && source.set.kind === 'bdd' && isAsItStands) return source.set.bdd;
  return withSubject(context, subject, (bdd, f) => bdd.pack(f));
}

/** The variables of `own`, as `wanted` orders them. */
function mergeOrders(wanted: readonly number[], own: readonly number[]): number[] {
  const ranks = new Map(wanted.map((variable, rank) => [variable, rank]));
  let rank = -1;
  const ranked = own.map((variable) => {
    rank = ranks.get(variable) ?? rank;
    return { variable, rank };
  });
  return ranked.sort((one, other) => one.rank - other.rank).map(({ variable }) => variable);
}

const alone = (variables: Iterable<number>): number[][] => Array.from(variables, (variable) => [variable]);

function packSource(environment: Environment, source: BddSubject['source']): PackedBdd {
  if ('bdd' in source) return source.bdd;
  if ('literal' in source) {
    const machine = new Machine(environment, { reorder: 'none' });
    const f = machine.bdd.bounded(FUNCTION_LIMITS, () => machine.functionOf(source.literal));
    if (f === undefined) throw new UsageError('This function is too large to build as one BDD.');
    const [halt] = withoutHalting(environment.circuit).assume ?? [];
    const packed = machine.bdd.pack(halt ? machine.bdd.cofactor(f, ...halt) : f);
    machine.dispose();
    return packed;
  }
  const { set } = source;
  if (set.kind === 'bdd') return set.bdd;
  return withScratchTable(environment, [set], (bdd) => {
    const whole = meet(bdd, environment.circuit, [set]);
    if (whole === undefined) throw new UsageError('This set is too large to build as one BDD. Open its parts instead.');
    return bdd.pack(whole);
  });
}
