/** Any set of states in a form that can be sampled uniformly, and counted again and again as conjuncts are added. */
import { childOf, type PackedBdd, variableOf } from '../../bdd/packed.ts';
import { HIGH, LOW, latchOf, type State } from '../../circuit/circuit.ts';
import { log2 } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import type { Cube } from '../clauses/cube.ts';
import type { Environment } from '../environment.ts';
import { contains, type SetSize, type StateSet } from '../state-set.ts';
import { presentVariable } from '../variables.ts';
import { alternativesOf, overLeaders } from './conjuncts.ts';
import { COUNTING, type Factoring, factor, factorThoroughly, sizeOf, WORTH_SIFTING } from './factoring.ts';
import { narrow, takeInLeftOut } from './narrow.ts';
import { type Draw, uniformStates } from './uniform-states.ts';

/** One of the sets of a union. One that holds too little to matter is not factored. */
interface Alternative {
  readonly set: StateSet;
  readonly size: SetSize;
  readonly factoring?: Factoring;
}

const NEGLIGIBLE_BITS = 6;

export class FactoredSet {
  private constructor(
    private readonly environment: Environment,
    private readonly alternatives: readonly Alternative[],
    readonly size: SetSize,
  ) {}

  /** Of an over-approximation, whose count may only bound it from above. */
  static of(environment: Environment, set: StateSet): FactoredSet {
    // The parts of a union may overlap. Where it was counted exactly, it is small enough to be one BDD.
    const sets = set.size?.is === 'exact' ? [set] : alternativesOf(set);
    const largest = Math.max(...sets.map(({ size }) => (size ? log2(size.states) : -Infinity)));
    const alternatives = sets.map((one): Alternative => {
      if (one.size && log2(one.size.states) < largest - NEGLIGIBLE_BITS) return { set: one, size: one.size };
      const factoring = factorThoroughly(environment, one);
      return { set: one, size: smaller(sizeOf(environment, factoring), one.size), factoring };
    });
    return new FactoredSet(environment, alternatives, smaller(totalOf(alternatives), set.size));
  }

  /** With every part of a union, however small, and never their union as one BDD. */
  static ofEachPart(environment: Environment, set: StateSet): FactoredSet {
    const alternatives = alternativesOf(set).map((one): Alternative => {
      const factoring = factor(environment, one, COUNTING.quick);
      return { set: one, size: sizeOf(environment, factoring), factoring };
    });
    return new FactoredSet(environment, alternatives, totalOf(alternatives));
  }

  /** Conjoined with some BDDs and clauses. Its count is never above this one's. */
  and(conjunction: StateSet): FactoredSet {
    return this.conjoined(conjunction, (_, factoring) =>
      narrow(this.environment, factoring, conjunction, COUNTING.thorough),
    );
  }

  /** The same, factored anew with less work. That counts worse, and after many clauses it samples better. */
  refactored(conjunction: StateSet): FactoredSet {
    return this.conjoined(conjunction, (set) => factor(this.environment, set, WORTH_SIFTING));
  }

  /** The same set with a tighter count, where that is not exact. */
  recounted(random: Random): FactoredSet {
    const { environment } = this;
    const alternatives = this.alternatives.map(({ set, size, factoring }): Alternative => {
      const better = factoring && takeInLeftOut(environment, factoring, random);
      return { set, size: better ? smaller(sizeOf(environment, better), size) : size, factoring: better };
    });
    return new FactoredSet(environment, alternatives, smaller(totalOf(alternatives), this.size));
  }

  private conjoined(conjunction: StateSet, factorOf: (set: StateSet, before: Factoring) => Factoring): FactoredSet {
    const { environment } = this;
    const atMost = ({ states }: SetSize): SetSize => ({ states, is: 'at-most' });
    const alternatives = this.alternatives.map(({ set: before, size, factoring }): Alternative => {
      const set: StateSet = {
        kind: 'conjunction',
        parts: [before, conjunction].map((part) => ({ name: '', set: part })),
      };
      if (!factoring) return { set, size: atMost(size) };
      const narrower = factorOf(set, factoring);
      return { set, size: smaller(sizeOf(environment, narrower), atMost(size)), factoring: narrower };
    });
    return new FactoredSet(environment, alternatives, smaller(totalOf(alternatives), atMost(this.size)));
  }

  /** About so many states. One that an earlier part of a union holds too is dropped, so that overlaps count once. */
  draw(count: number, random: Random): Draw {
    const { environment, alternatives } = this;
    const drawn = alternatives.flatMap(({ set, size, factoring }) => (factoring ? [{ set, size, factoring }] : []));
    const largest = Math.max(...drawn.map(({ size }) => log2(size.states)));
    const draws = drawn.map(({ size, factoring }, at): Draw => {
      const wanted = Math.ceil(count * Math.max(1 / 16, 2 ** (log2(size.states) - largest) || 0));
      const { states, bits } = uniformStates(environment, factoring, wanted, random);
      const isFirst = (state: State): boolean =>
        !drawn.slice(0, at).some(({ set }) => contains(environment.circuit, set, state));
      const own = states.filter(isFirst);
      return { states: own, bits: states.length > 0 ? bits + Math.log2(own.length / states.length) : bits };
    });
    const most = Math.max(...draws.map(({ bits }) => bits));
    if (most === -Infinity) return { states: [], bits: most };
    const weights = draws.map(({ bits }) => 2 ** (bits - most));
    const total = weights.reduce((all, weight) => all + weight);
    const states = draws.flatMap((one, at) => one.states.slice(0, Math.round((count * weights[at]) / total)));
    return { states, bits: most + Math.log2(total) };
  }

  /** False only if no state of the set matches. */
  mayMeet(cube: Cube): boolean {
    const { circuit } = this.environment;
    return this.alternatives.some(({ factoring }) => {
      if (!factoring) return true;
      const literals = overLeaders(circuit, factoring.leaders, cube).filter((literal) => literal !== HIGH);
      if (literals.some((literal) => literal === LOW || literals.includes(literal ^ 1))) return false;
      const values = new Map(literals.map((literal) => [presentVariable(latchOf(circuit, literal)), ~literal & 1]));
      return factoring.clusters.every(({ bdd }) => isSatisfiable(bdd, values));
    });
  }
}

/** Two counts of one set. */
function smaller(one: SetSize, other?: SetSize): SetSize {
  return !other || other.is === 'at-least' || one.states < other.states || one.is === 'exact' ? one : other;
}

function totalOf(alternatives: readonly Alternative[]): SetSize {
  if (alternatives.length === 1) return alternatives[0].size;
  return { states: alternatives.reduce((states, { size }) => states + size.states, 0n), is: 'at-most' };
}

function isSatisfiable(bdd: PackedBdd, values: ReadonlyMap<number, number>): boolean {
  const seen = new Set([bdd.root]);
  for (const pending = [bdd.root]; pending.length > 0; ) {
    const edge = pending.pop() as number;
    if (edge === 1) return true;
    if (edge === 0) continue;
    const value = values.get(variableOf(bdd, edge));
    for (const branch of value === undefined ? [0, 1] : [value]) {
      const child = childOf(bdd, edge, branch);
      if (!seen.has(child)) pending.push(child);
      seen.add(child);
    }
  }
  return false;
}
