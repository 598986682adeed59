/** A machine's steps, forwards and backwards, by any of the image methods. See docs/images.md. */
import { type Bdd, TRUE } from '../bdd/edge.ts';
import type { BddManager, Held } from '../bdd/manager.ts';
import { balancedProduct, balancedRange } from './images/balanced.ts';
import { cluster } from './images/clustering.ts';
import { eliminateCheapVariables } from './images/elimination.ts';
import { ExistsCofactor } from './images/exists-cofactor.ts';
import { type Factor, factorOf, type Quantifies } from './images/factor.ts';
import { type LinearProduct, type Stage, stagesOf } from './images/linear-product.ts';
import { planProduct, type Schedule } from './images/product.ts';
import { imageByRange, preimageByComposition } from './images/range.ts';
import type { ImageRecorder, Product } from './images/recorder.ts';
import { orderFactors } from './images/schedules.ts';
import { conjunctsOf, type TransitionLogic, transitionLogic } from './images/transition-logic.ts';
import type { Machine } from './machine.ts';
import { nextVariable, presentVariable } from './variables.ts';

export const IMAGE_METHODS = ['clustered', 'monolithic', 'range', 'balanced', 'cofactor-a', 'cofactor-b'] as const;
export type ImageMethod = (typeof IMAGE_METHODS)[number];

export const DEFAULT_CLUSTER_SIZE = 1000;
export const DEFAULT_CUT_SIZE = 200;

export interface RelationOptions {
  readonly method?: ImageMethod;
  readonly schedule?: Schedule;
  readonly clusterSize?: number;
  /** Restrict the clusters to each set, while that pays; on unless false. */
  readonly simplify?: boolean;
  /** The most nodes in a gate's BDD before a variable stands in for it; Infinity for no cut points. */
  readonly cutSize?: number;
  /** The latches that take steps, if not all the machine's. Sets may mention others, which are free in an image. */
  readonly latches?: readonly number[];
  /** Only the moves in which these inputs and present-state variables have these values. The logic is built under them. */
  readonly assume?: ReadonlyMap<number, 0 | 1>;
  /** Only the moves in this set of states and inputs. */
  readonly within?: Bdd;
}

export function buildRelation(machine: Machine, options: RelationOptions = {}): Relation {
  return new Relation(machine, options);
}

/** Sets are over present-state variables, and results are rooted in the caller's scope. Each part is built when first needed. */
export class Relation {
  readonly method: ImageMethod;
  readonly schedule: Schedule;
  readonly latches: readonly number[];
  /** The renamings between the present and next variables of `latches`. */
  readonly toNext: ReadonlyMap<number, number>;
  readonly toPresent: ReadonlyMap<number, number>;
  private readonly bdd: BddManager;
  private readonly retained: Held[] = [];
  private readonly sideTables: ExistsCofactor[] = [];
  private readonly cutVariables = new Set<number>();
  private builtLogic?: TransitionLogic;
  private builtClusters?: Factor[];
  private builtStages?: Stage[];
  private forward?: Product;
  private backward?: Product;
  private moves?: Product;
  /** By the inputs that a condition reads. */
  private readonly backwardKeeping = new Map<string, Product>();

  constructor(
    private readonly machine: Machine,
    private readonly options: RelationOptions,
  ) {
    this.bdd = machine.bdd;
    this.method = options.method ?? 'clustered';
    this.schedule = options.schedule ?? 'iwls95';
    this.latches = options.latches ?? machine.latches;
    this.retain(options.within ?? TRUE);
    this.toNext = new Map(this.latches.map((latch) => [presentVariable(latch), nextVariable(latch)]));
    this.toPresent = new Map(this.latches.map((latch) => [nextVariable(latch), presentVariable(latch)]));
  }

  /** The next-state functions and the conditions, rooted for the relation's life. */
  get logic(): TransitionLogic {
    this.builtLogic ??= this.bdd.scope(() => {
      const logic = this.freshLogic();
      for (const f of [...logic.nextFunctions, ...logic.conditions]) this.retain(f);
      return logic;
    });
    return this.builtLogic;
  }

  /** Their conjunction, with inputs and cut points quantified, is the relation. Rooted for its life. */
  get clusters(): readonly Factor[] {
    const { machine } = this;
    const inputs = new Set(machine.inputVariables);
    this.builtClusters ??= this.clusterWith((variable) => inputs.has(variable) || this.cutVariables.has(variable));
    return this.builtClusters;
  }

  /** The clusters in a fixed order, each with the cube to quantify as it joins an image. Rooted for the relation's life. */
  get stages(): readonly Stage[] {
    const { bdd } = this;
    this.builtStages ??= bdd.scope(() =>
      stagesOf(bdd, this.inScheduleOrder(this.clusters), (variable) => !this.toPresent.has(variable), this.retain),
    );
    return this.builtStages;
  }

  image(states: Bdd, recorder?: ImageRecorder): Bdd {
    const { bdd } = this;
    return bdd.build(() => {
      bdd.keep(states);
      if (this.method === 'range') return imageByRange(bdd, this.logic, states, recorder);
      this.forward ??= bdd.scope(() => this.plan((variable) => !this.toPresent.has(variable), true));
      return bdd.rename(this.forward(states, recorder), this.toPresent);
    });
  }

  /** Images from the clusters in a fixed order, by another kernel's product, which must also rename. */
  imagesBy(product: LinearProduct): Product {
    const { bdd } = this;
    const schedule = this.schedule === 'dynamic' ? 'iwls95' : this.schedule;
    const quantifies = (variable: number): boolean => !this.toPresent.has(variable);
    let forward: Product | undefined;
    return (states, recorder) =>
      bdd.build(() => {
        bdd.keep(states);
        forward ??= bdd.scope(() =>
          planProduct(bdd, this.clusters, quantifies, schedule, this.retain, {
            inOrder: product,
            simplify: this.options.simplify,
          }),
        );
        return forward(states, recorder);
      });
  }

  /** With `within`, only the predecessors inside it. The result is over the relation's own latches. */
  preimage(states: Bdd, within: Bdd = TRUE, recorder?: ImageRecorder): Bdd {
    const { bdd } = this;
    return bdd.build(() => {
      bdd.keep(states);
      bdd.keep(within);
      if (this.method === 'range') return preimageByComposition(bdd, this.logic, states, within);
      this.backward ??= bdd.scope(() => this.plan((variable) => !this.toNext.has(variable), false));
      return this.backward(bdd.and(bdd.rename(states, this.toNext), within), recorder);
    });
  }

  /** The states of `from` with a move into `to` that meets a condition on states and inputs. */
  preimageUnder(to: Bdd, from: Bdd, condition: Bdd): Bdd {
    const { bdd } = this;
    const others = new Set(this.machine.inputVariables);
    const read = bdd.support(condition).filter((variable) => others.delete(variable));
    if (read.length === 0) return bdd.and(this.preimage(to, from), condition);
    // The usual clusters have lost their inputs. These keep those that the condition reads, and no more.
    const key = read.sort((one, other) => one - other).join();
    const isLocal = (variable: number): boolean => others.has(variable) || this.cutVariables.has(variable);
    const quantifies = (variable: number): boolean => this.toPresent.has(variable) || isLocal(variable);
    return bdd.build(() => {
      const start = bdd.and(bdd.keep(from), bdd.rename(to, this.toNext));
      const product =
        this.backwardKeeping.get(key) ??
        bdd.scope(() => planProduct(bdd, this.clusterWith(isLocal), quantifies, this.schedule, this.retain));
      this.backwardKeeping.set(key, product);
      return bdd.andExists(product(start), condition, bdd.cube(read));
    });
  }

  /** The pairs of a state of `from` and an input that meet the constraints and lead into `to`. */
  movesInto(to: Bdd, from: Bdd): Bdd {
    const { bdd } = this;
    return bdd.build(() => {
      const start = bdd.and(bdd.keep(from), bdd.rename(to, this.toNext));
      const isCut = (variable: number): boolean => this.cutVariables.has(variable);
      const quantifies = (variable: number): boolean => this.toPresent.has(variable) || isCut(variable);
      this.moves ??= bdd.scope(() => planProduct(bdd, this.clusterWith(isCut), quantifies, this.schedule, this.retain));
      return this.moves(start);
    });
  }

  /** Frees the relation's nodes, for a table that outlives it. */
  dispose(): void {
    for (const held of this.retained) held.release();
    for (const table of this.sideTables) table.dispose();
  }

  private plan(quantifies: Quantifies, isForward: boolean): Product {
    const { bdd, method } = this;
    if (method === 'clustered' || method === 'monolithic') {
      return planProduct(bdd, this.clusters, quantifies, this.schedule, this.retain, {
        simplify: this.options.simplify,
      });
    }
    const conjuncts = this.scheduledConjuncts(this.logic).map(({ f }) => f);
    const balanced = isForward ? balancedRange : balancedProduct;
    if (method === 'balanced') return balanced(bdd, conjuncts.map(this.retain), quantifies);
    const table = new ExistsCofactor(bdd, conjuncts, quantifies);
    this.sideTables.push(table);
    return method === 'cofactor-a' ? table.algorithmA() : table.algorithmB();
  }

  /** Clusters from which the variables that `isLocal` tells may have been quantified. */
  private clusterWith(isLocal: Quantifies): Factor[] {
    const { bdd } = this;
    const mostNodes = this.method === 'monolithic' ? Infinity : (this.options.clusterSize ?? DEFAULT_CLUSTER_SIZE);
    return bdd.scope(() => {
      const conjuncts = bdd.buildAll(() => conjunctsOf(bdd, this.builtLogic ?? this.freshLogic()));
      const measured = conjuncts.map((f) => factorOf(bdd, f));
      const factors = eliminateCheapVariables(bdd, measured, isLocal, mostNodes);
      const clusters = cluster(bdd, this.inScheduleOrder(factors), isLocal, mostNodes);
      for (const { f } of clusters) this.retain(f);
      return clusters;
    });
  }

  private scheduledConjuncts(logic: TransitionLogic): Factor[] {
    return this.inScheduleOrder(conjunctsOf(this.bdd, logic).map((f) => factorOf(this.bdd, f)));
  }

  private inScheduleOrder(factors: readonly Factor[]): Factor[] {
    const schedule = this.schedule === 'geist-beer' ? 'geist-beer' : 'iwls95';
    return orderFactors(this.bdd, factors, (variable) => !this.toPresent.has(variable), schedule);
  }

  private freshLogic(): TransitionLogic {
    const { bdd } = this;
    const { cutSize = DEFAULT_CUT_SIZE, assume = new Map<number, 0 | 1>(), within = TRUE } = this.options;
    const substitutes = new Map([...this.machine.substitutes, ...assume]);
    const logic = transitionLogic(this.machine, this.latches, { cutSize, substitutes });
    for (const variable of logic.cutVariables) this.cutVariables.add(variable);
    const assumed = Array.from(assume, ([variable, value]) => bdd.literal(variable, value));
    return { ...logic, conditions: [...logic.conditions, ...assumed, ...(within === TRUE ? [] : [within])] };
  }

  private readonly retain = (f: Bdd): Bdd => {
    this.retained.push(this.bdd.hold(f));
    return f;
  };
}
