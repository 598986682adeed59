/** The relation, the bad states and the care sets that an exact backward search under approximate rings uses. */

import { conjunctsAround } from '../../approximation/halo.ts';
import { type Bdd, FALSE, not } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import type { Literal } from '../../circuit/circuit.ts';
import { MovePicker } from '../../evidence/move-picker.ts';
import type { Trace } from '../../evidence/trace.ts';
import { type BackwardLayer, pathToGoal, traceOf } from '../../evidence/trace-builder.ts';
import type { SearchContext } from '../../framework/search.ts';
import type { PublishedSet } from '../../framework/step.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';
import { Simplifier } from '../../machine/images/simplifier.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import type { Relation } from '../../machine/relation.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { chooseFrontier } from '../../traversal/frontier.ts';
import { machineFor } from '../../traversal/plan-machine.ts';
import { Care, clustered } from './care.ts';
import type { backwardOptions } from './options.ts';
import { preimageWithCare, type Transitions } from './preimage.ts';

export type BackwardContext = SearchContext<typeof backwardOptions>;

/** What a set that is made only for the views may cost. */
const SHOWING = { work: 300_000 };

export class BackwardModel {
  readonly machine: ReducedMachine;
  readonly bdd: BddManager;
  readonly relation: Relation;
  readonly bad: Literal;
  private readonly threshold: number;
  private transitions?: Transitions;

  constructor(context: BackwardContext) {
    this.machine = machineFor(context);
    this.bdd = this.machine.bdd;
    this.relation = this.machine.relation;
    this.bad = context.bad[0];
    this.threshold = context.options.threshold;
  }

  /** The bad states. */
  get target(): Bdd {
    return this.machine.badStates(this.bad);
  }

  /** Rooted in the caller's scope. */
  careFor(set: StateSet): Care {
    const { bdd } = this;
    return new Care(
      bdd,
      bdd.buildAll(() => clustered(bdd, conjunctsAround(this.machine, set), this.threshold)),
    );
  }

  /** Rooted for the machine's life. */
  lastingCareFor(set: StateSet): Care {
    return this.bdd.scope(() => {
      const care = this.careFor(set);
      for (const f of care.conjuncts) this.bdd.hold(f);
      return care;
    });
  }

  /** From now on, preimages matter only inside this set, whose lasting care set it returns. */
  confineTo(halo: StateSet): Care {
    const { bdd, relation } = this;
    return bdd.scope(() => {
      // The order should suit the bad states before the relation is clustered in it.
      bdd.keep(this.target);
      const care = this.lastingCareFor(halo);
      const clusters = relation.clusters.map(({ f }) => factorOf(bdd, bdd.hold(care.simplify(f)).value));
      this.transitions = this.transitionsBy(clusters);
      return care;
    });
  }

  preimage(target: readonly Bdd[], care: Care, looseAbove?: number): Bdd[] {
    this.transitions ??= this.transitionsBy(this.relation.clusters);
    return preimageWithCare(this.transitions, target, care, looseAbove);
  }

  /** Adds a preimage to `reaching`, and gives a small frontier for it; nothing if the care set has no new state. */
  extend(reaching: Held, target: readonly Bdd[], care: Care): Bdd | undefined {
    const { bdd } = this;
    const ring = bdd.build(() => bdd.without(care.conjoin(this.preimage(target, care)), reaching.value));
    if (!care.meets([ring])) return undefined;
    const all = bdd.or(reaching.value, ring);
    reaching.value = care.simplify(all);
    return care.simplify(chooseFrontier(bdd, 'smallest', ring, all));
  }

  hasInitialState(conjuncts: readonly Bdd[]): boolean {
    return this.bdd.scope(() => this.initialIn(conjuncts) !== FALSE);
  }

  /** A conjunction outside the table. */
  keep(conjuncts: readonly Bdd[]): StateSet {
    const parts = conjuncts.map((f, at) => ({ name: `conjunct ${at + 1}`, set: this.machine.publish(f) }));
    return parts.length === 1 ? parts[0].set : { kind: 'conjunction', parts };
  }

  /** Rooted in the caller's scope. */
  load(set: StateSet): Bdd[] {
    return conjunctsAround(this.machine, set);
  }

  /**
   * The counterexample from an initial state of the last layer. Each reachable state of a layer is bad or has a
   * successor in an earlier one. A trace only meets reachable states, so what else the layers hold does no harm.
   */
  async traceFrom(layers: readonly StateSet[]): Promise<Trace[]> {
    const { machine, bdd, relation } = this;
    const picker = new MovePicker(machine, relation);
    const layerOf = (set: StateSet): BackwardLayer => ({
      moveFrom: (state) =>
        bdd.scope(() => {
          const from = machine.stateBdd(state);
          const to = bdd.fold(this.load(set), relation.image(from), (states, f) => bdd.and(states, f));
          return to === FALSE ? undefined : picker.moveBetween(from, to);
        }),
    });
    const start = bdd.scope(() => picker.stateIn(this.initialIn(this.load(layers[layers.length - 1]))));
    const { moves, end } = await pathToGoal(machine.circuit, layers.slice(0, -1).map(layerOf), start);
    return [traceOf([...moves, picker.badFrame(end, this.bad)])];
  }

  /** For the views: the part of a backward ring that is inside its care set, and what the care set cut from `whole`. */
  show(number: number, ring: StateSet, inside: StateSet, whole: () => Bdd): PublishedSet[] {
    const { bdd, machine } = this;
    const parts = [
      { name: 'preimage', set: ring },
      { name: 'approximation', set: inside },
    ];
    const shown: PublishedSet[] = [
      { name: `backward ring ${number}`, role: 'backward-ring', bound: 'exact', set: { kind: 'conjunction', parts } },
    ];
    bdd.scope(() => {
      const pruned = bdd.bounded(SHOWING, () => bdd.and(whole(), not(bdd.andAll(this.load(inside)))));
      if (pruned) shown.push({ name: 'pruned', role: 'pruned', bound: 'exact', set: machine.publish(pruned) });
    });
    return shown;
  }

  /** The plain preimage of the part of a ring that is inside a set, which `show` compares with. */
  plainPreimage(ring: StateSet, inside: StateSet): Bdd {
    return this.relation.preimage(this.bdd.andAll([...this.load(ring), ...this.load(inside)]));
  }

  private transitionsBy(clusters: readonly Factor[]): Transitions {
    const { bdd, relation, threshold } = this;
    return { bdd, clusters, simplifier: new Simplifier(bdd, clusters), toNext: relation.toNext, threshold };
  }

  private initialIn(conjuncts: readonly Bdd[]): Bdd {
    return this.bdd.fold(conjuncts, this.machine.initial, (states, f) => this.bdd.and(states, f));
  }
}
