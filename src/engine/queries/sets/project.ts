/** The rings and the state graph of a few latches, whatever the others hold. */
import { type Bdd, TRUE } from '../../../bdd/edge.ts';
import type { BddManager } from '../../../bdd/manager.ts';
import { countPacked } from '../../../bdd/packed.ts';
import type { Circuit, State } from '../../../circuit/circuit.ts';
import { combinationalCone } from '../../../circuit/cone.ts';
import type { Environment } from '../../../machine/environment.ts';
import { conjoinAndQuantify } from '../../../machine/images/product.ts';
import { Machine } from '../../../machine/machine.ts';
import { buildRelation } from '../../../machine/relation.ts';
import { conjunctsOf, withScratchTable } from '../../../machine/set-tables.ts';
import { bddSet, contains, nodesOf, type StateSet } from '../../../machine/state-set.ts';
import { latchOfVariable, presentVariable } from '../../../machine/variables.ts';
import { range } from '../../../support/numbers.ts';
import { UsageError } from '../../../support/usage-error.ts';
import type { QueryContext } from '../query-context.ts';
import type { StateGraph } from './state-graph.ts';

/** In a projected state, the value of a latch that was not chosen. */
export const OPEN = 2;

export interface ProjectionRequest {
  readonly circuit: Circuit;
  readonly latches: readonly number[];
  /** From the inside out. A combination lies on the first that has it. */
  readonly rings: readonly StateSet[];
  /** The transitions are those that leave a state of this set. */
  readonly from?: StateSet;
  /** Further sets to project. */
  readonly overlays: readonly StateSet[];
  readonly mostStates: number;
}

export interface Projection extends StateGraph {
  /** For each state, a place in `rings`. */
  readonly places: readonly number[];
  readonly overlays: readonly StateSet[];
  /** Some conjunction was projected part by part, which may add combinations. */
  readonly isCoarse: boolean;
}

const LEAST_WORK = 3_000_000;
const WORK_PER_NODE = 30;
const TRANSITIONS = { work: 30_000_000, nodes: 3_000_000 };

export function projectStates(context: QueryContext, request: ProjectionRequest): Projection {
  const { circuit, latches, rings, from, mostStates } = request;
  const projector = new Projector({ ...context, circuit });
  const found = new Map<string, { state: State; place: number }>();
  for (const [place, ring] of rings.entries()) {
    if (found.size === 2 ** latches.length) break;
    for (const state of projector.combinationsOf(ring, latches, mostStates)) {
      if (!found.has(state.join(''))) found.set(state.join(''), { state, place });
    }
    if (found.size > mostStates) throw tooMany(mostStates);
  }
  const { isCoarse } = projector;
  const states = Array.from(found.values(), ({ state }) => state);
  return {
    states,
    places: Array.from(found.values(), ({ place }) => place),
    overlays: request.overlays.map((set) => projector.project(set, latches)),
    successors: from && successorsOf({ ...context, circuit }, from, latches, states),
    isCoarse,
  };
}

const tooMany = (most: number): UsageError =>
  new UsageError(`These latches take more than ${most} combinations of values. Choose fewer.`);

export class Projector {
  isCoarse = false;

  constructor(private readonly environment: Environment) {}

  project(set: StateSet, latches: readonly number[]): StateSet {
    return this.inTable(set, latches, (bdd, f) => bddSet(bdd.pack(f)));
  }

  combinationsOf(set: StateSet, latches: readonly number[], most: number): State[] {
    return this.inTable(set, latches, (bdd, f) => {
      if (countPacked(bdd.pack(f), latches.length) > most) throw tooMany(most);
      return [...bdd.cubes(f)].flatMap((cube) => {
        const free = latches.filter((latch) => !cube.has(presentVariable(latch)));
        return range(2 ** free.length).map((code) => {
          const state = new Uint8Array(this.environment.circuit.latches.length).fill(OPEN);
          for (const latch of latches)
            state[latch] = cube.get(presentVariable(latch)) ?? (code >> free.indexOf(latch)) & 1;
          return state;
        });
      });
    });
  }

  private inTable<Result>(set: StateSet, latches: readonly number[], use: (bdd: BddManager, f: Bdd) => Result): Result {
    const { environment } = this;
    const parts = set.kind === 'union' ? set.parts.map((part) => this.project(part.set, latches)) : undefined;
    return withScratchTable(environment, parts ?? [set], (bdd) => {
      if (parts) return use(bdd, bdd.orAll(parts.flatMap((part) => conjunctsOf(bdd, environment.circuit, part))));
      const kept = new Set(latches);
      const others = bdd.order().filter((variable) => !kept.has(latchOfVariable(variable)));
      const conjuncts = conjunctsOf(bdd, environment.circuit, set);
      const work = conjuncts.length > 1 ? LEAST_WORK + WORK_PER_NODE * nodesOf(set) : Infinity;
      const exact = bdd.bounded({ work }, () => conjoinAndQuantify(bdd, conjuncts, others));
      this.isCoarse ||= exact === undefined;
      return use(bdd, exact ?? bdd.andAll(conjuncts.map((f) => bdd.exists(f, bdd.cube(others)))));
    });
  }
}

/** Undefined if the logic is too large. Only the latches that the chosen ones read matter, so the set is cut down to those first. */
function successorsOf(
  environment: Environment,
  from: StateSet,
  latches: readonly number[],
  states: readonly State[],
): number[][] | undefined {
  const { circuit } = environment;
  const roots = [
    ...latches.map((latch) => circuit.latches[latch].next),
    ...circuit.constraints.map(({ literal }) => literal),
  ];
  const projector = new Projector(environment);
  const sources = projector.project(from, [...new Set([...latches, ...combinationalCone(circuit, roots).latches])]);
  if (projector.isCoarse) return undefined;
  const machine = new Machine(environment, { latches });
  const { bdd } = machine;
  const relation = buildRelation(machine);
  const successors: number[][] = [];
  const finished = bdd.bounded(TRANSITIONS, () => {
    const all = machine.load(sources);
    for (const state of states) {
      const image = bdd.scope(() => machine.publish(relation.image(bdd.and(all, machine.stateBdd(state)))));
      successors.push(range(states.length).filter((next) => contains(circuit, image, states[next])));
    }
    return TRUE;
  });
  machine.dispose();
  return finished === undefined ? undefined : successors;
}
