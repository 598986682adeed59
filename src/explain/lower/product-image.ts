/**
 * A part of the image of a product set, again as a product. The circuit is simulated symbolically from the set, so
 * constants cost nothing. Next-state functions that share no variable have independent images. Where too many are
 * linked, the variable that links most of them is control and not data: it gets the value that keeps more bits.
 */

import { type Bdd, FALSE, not, TRUE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import type { PackedBdd } from '../../bdd/packed.ts';
import { subset } from '../../bdd/subsetting/subset.ts';
import { firstGateNode, firstLatchNode, type Literal, latchOf, nodeCount } from '../../circuit/circuit.ts';
import type { Environment } from '../../machine/environment.ts';
import { staticOrder } from '../../machine/static-order.ts';
import { inputVariable, latchOfVariable, nextVariable, presentVariable } from '../../machine/variables.ts';
import { linkedGroups } from '../../support/linked-groups.ts';
import { range, sum } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import { equalVariables, independentFactors, type ProductSet } from './product-set.ts';

export interface Limits {
  /** The most nodes in the function of a gate, in the functions that are imaged together, and in a factor. */
  readonly gate: number;
  readonly group: number;
  readonly factor: number;
}

/** Functions that are linked by their variables, or by factors of the set. */
interface Group {
  /** By the latch that leads those with this function. */
  readonly functions: Map<number, Bdd>;
  readonly factors: Bdd[];
}

/** So many bits are added at random to the guess for each value of a control variable. */
const NOISE = 3;
/** The BDD steps that an image may take, for each node that a factor may have. */
const WORK_PER_NODE = 100;

export class ProductImage {
  private readonly bdd: BddManager;
  private gates = 0;
  /** By variable, the value that it was last given. */
  private readonly choices = new Map<number, number>();
  private readonly values: Int32Array;
  private shapes = new Map<Bdd, { support: number[]; nodes: number }>();

  constructor(
    private readonly environment: Environment,
    private readonly random: Random,
  ) {
    const { circuit, arena, budget } = environment;
    const order = staticOrder(circuit, range(circuit.latches.length));
    this.bdd = new BddManager(arena, { order, budget, reorder: 'none' });
    this.values = new Int32Array(nodeCount(circuit));
  }

  /** So far, in gates simulated. */
  get work(): number {
    return this.gates + 4 * this.bdd.work;
  }

  /** `inputs` has 0 or 1 for an input that is fixed, and is left symbolic elsewhere. Undefined if nothing is left. */
  of(set: ProductSet, inputs: readonly (number | undefined)[], limits: Limits): ProductSet | undefined {
    const { bdd } = this;
    const { circuit } = this.environment;
    this.shapes = new Map();
    return bdd.scope(() => {
      const fixed = new Map(
        inputs.flatMap((bit, at) => (bit === undefined ? [] : [[inputVariable(circuit, at), bit]])),
      );
      const simulated = this.simulate(set, fixed, limits);
      if (!simulated) return undefined;
      const { next, factors } = simulated;
      const leaders: Literal[] = [];
      const functions = this.distinct(next.entries(), leaders);
      const images: PackedBdd[] = [];
      for (const pending = this.groupsOf({ functions, factors }); pending.length > 0; ) {
        this.environment.budget.check();
        const group = pending.pop() as Group;
        const image = this.imageOf(group, limits);
        if (image === FALSE) return undefined;
        if (image !== undefined) images.push(...this.factorsOf(image, leaders, limits));
        else {
          const simpler = this.withControlFixed(group);
          pending.push(...this.groupsOf({ ...simpler, functions: this.distinct(simpler.functions, leaders) }));
        }
      }
      const find = (literal: Literal): Literal => {
        const leader = literal > 1 ? leaders[latchOf(circuit, literal)] ^ (literal & 1) : literal;
        return leader === literal ? literal : find(leader);
      };
      return { leaders: leaders.map(find), factors: images };
    });
  }

  private shapeOf(f: Bdd): { support: number[]; nodes: number } {
    const shape = this.shapes.get(f & ~1) ?? this.bdd.supportAndSize(f);
    this.shapes.set(f & ~1, shape);
    return shape;
  }

  /** A gate that grows too large has a negative value, which names a variable to blame. If a latch gets one, that is fixed. */
  private simulate(
    set: ProductSet,
    fixed: Map<number, number>,
    limits: Limits,
  ): { next: Bdd[]; factors: Bdd[] } | undefined {
    const { bdd, values, random } = this;
    const { circuit, budget } = this.environment;
    const { gates, latches, inputs, constraints } = circuit;
    const functionOf = (literal: Literal): number => values[literal >> 1] ^ (literal & 1);
    const variable = (one: number): Bdd => fixed.get(one) ?? bdd.variable(one);
    const factors = set.factors.map((factor) => bdd.unpack(factor));
    for (;;) {
      budget.check();
      for (const input of inputs.keys()) values[1 + input] = variable(inputVariable(circuit, input));
      for (const [latch, leader] of set.leaders.entries())
        values[firstLatchNode(circuit) + latch] =
          leader <= 1 ? leader : variable(presentVariable(latchOf(circuit, leader))) ^ (leader & 1);
      for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
        const f = functionOf(gates[at]);
        const g = functionOf(gates[at + 1]);
        if (f === FALSE || g === FALSE) values[node] = FALSE;
        else if (f === TRUE || g === TRUE) values[node] = f === TRUE ? g : f;
        else values[node] = f < 0 || g < 0 ? Math.min(f, g) : this.and(f, g, limits);
      }
      this.gates += gates.length / 2 + 40 * latches.length;
      const next = latches.map((latch) => functionOf(latch.next));
      const required = constraints.map(({ literal }) => functionOf(literal));
      const blamed = new Set([...next, ...required].filter((f) => f < 0).map((f) => ~f >> 1));
      if (blamed.size === 0) return required.includes(FALSE) ? undefined : { next, factors: [...factors, ...required] };
      for (const one of blamed) {
        const at = factors.findIndex((factor) => this.shapeOf(factor).support.includes(one));
        let bit = random.chance(0.9) ? (this.choices.get(one) ?? random.bit()) : random.bit();
        if (at >= 0 && bdd.cofactor(factors[at], one, bit) === FALSE) bit = 1 - bit;
        if (at >= 0) factors[at] = bdd.cofactor(factors[at], one, bit);
        fixed.set(one, bit);
        this.choices.set(one, bit);
      }
    }
  }

  private and(f: Bdd, g: Bdd, limits: Limits): number {
    const product = this.bdd.and(f, g);
    if (product <= TRUE) return product;
    this.gates += 16;
    const { support, nodes } = this.shapeOf(product);
    if (nodes <= limits.gate) return product;
    const controls = support.filter((one) => this.choices.has(one));
    return ~(2 * this.random.pick(controls.length > 0 ? controls : support));
  }

  /** Sets the leader of each latch, and returns the functions of those that lead. */
  private distinct(functions: Iterable<[number, Bdd]>, leaders: Literal[]): Map<number, Bdd> {
    const { latches } = this.environment.circuit;
    const literals = new Map<Bdd, Literal>([[FALSE, 0]]);
    const kept = new Map<number, Bdd>();
    for (const [latch, f] of functions) {
      if (!literals.has(f & ~1)) {
        literals.set(f & ~1, latches[latch].literal ^ (f & 1));
        kept.set(latch, f);
      }
      leaders[latch] = (literals.get(f & ~1) ?? 0) ^ (f & 1);
    }
    return kept;
  }

  private groupsOf({ functions, factors }: Group): Group[] {
    const terms = [...functions, ...factors.filter((f) => f !== TRUE).map((f): [number, Bdd] => [-1, f])];
    return linkedGroups(terms, ([, f]) => this.shapeOf(f).support).map((group) => ({
      functions: new Map(group.filter(([latch]) => latch >= 0)),
      factors: group.flatMap(([latch, f]) => (latch < 0 ? f : [])),
    }));
  }

  /** Over next-state variables. Undefined if the group is too large. */
  private imageOf({ functions, factors }: Group, limits: Limits): Bdd | undefined {
    const { bdd } = this;
    if (factors.includes(FALSE)) return FALSE;
    if (functions.size === 1 && factors.length === 0) return TRUE;
    if (sum([...functions.values()].map((f) => this.shapeOf(f).nodes)) > limits.group && functions.size > 1)
      return undefined;
    const terms = [...functions].map(([latch, f]) => ({ f, latch, level: bdd.levelOf(nextVariable(latch)) }));
    const inTurn = [...factors.map((f) => ({ f, latch: -1 })), ...terms.sort((one, other) => other.level - one.level)];
    const lastUse = new Map(inTurn.flatMap(({ f }, at) => this.shapeOf(f).support.map((variable) => [variable, at])));
    return bdd.bounded({ work: WORK_PER_NODE * limits.factor }, () =>
      bdd.fold(inTurn.entries(), TRUE, (product, [at, { f, latch }]) => {
        const done = this.shapeOf(f).support.filter((variable) => lastUse.get(variable) === at);
        return bdd.andExists(product, latch < 0 ? f : bdd.xnor(bdd.variable(nextVariable(latch)), f), bdd.cube(done));
      }),
    );
  }

  private withControlFixed({ functions, factors }: Group): Group {
    const { bdd, random } = this;
    const firstInput = inputVariable(this.environment.circuit, 0);
    const degrees = new Map<number, number>();
    for (const f of [...functions.values(), ...factors])
      for (const one of this.shapeOf(f).support) degrees.set(one, (degrees.get(one) ?? 0) + 1);
    let [control, most] = [0, 0];
    for (const [variable, degree] of degrees) {
      // Fixing an input loses nothing that the set holds.
      const weight = degree * (variable >= firstInput ? 2 : 1) * (1 + random.fraction());
      if (weight > most) [control, most] = [variable, weight];
    }
    const [low, high] = [0, 1].map((bit) => {
      const fix = (f: Bdd): Bdd => (this.shapeOf(f).support.includes(control) ? bdd.cofactor(f, control, bit) : f);
      const group = {
        functions: new Map([...functions].map(([latch, f]) => [latch, fix(f)])),
        factors: factors.map(fix),
      };
      const share = sum(
        group.factors.map((f, at) => (f === factors[at] ? 0 : bdd.log2Count(f, 0) - bdd.log2Count(factors[at], 0))),
      );
      return { group, bit, score: this.bitsKept(group) + share + NOISE * random.fraction() };
    });
    const { group, bit } = high.score > low.score ? high : low;
    this.choices.set(control, bit);
    return {
      ...group,
      factors: group.factors.flatMap((f, at) =>
        f === factors[at] || f === FALSE ? f : independentFactors(bdd, f, random),
      ),
    };
  }

  /** A guess: the size of a greedy matching between the functions and their variables. */
  private bitsKept({ functions }: Group): number {
    const distinct = new Set(Array.from(functions.values(), (f) => f & ~1));
    const supports = Array.from(distinct, (f) => this.shapeOf(f).support).sort(
      (one, other) => one.length - other.length,
    );
    const matched = new Set<number>();
    for (const support of supports) {
      const free = support.find((variable) => !matched.has(variable));
      if (free !== undefined) matched.add(free);
    }
    return matched.size;
  }

  /** Over present-state variables, with the constant and equal ones moved into `leaders`. */
  private factorsOf(image: Bdd, leaders: Literal[], limits: Limits): PackedBdd[] {
    const { bdd, random } = this;
    if (image === TRUE) return [];
    const { latches } = this.environment.circuit;
    const equal = equalVariables(bdd, image, random);
    for (const [variable, same] of equal) {
      const other = same <= TRUE ? -1 : bdd.topVariable(same);
      leaders[latchOfVariable(variable)] =
        other < 0 ? same : latches[latchOfVariable(other)].literal ^ (same === not(bdd.variable(other)) ? 1 : 0);
    }
    return independentFactors(bdd, bdd.exists(image, bdd.cube(equal.keys())), random).flatMap((factor) => {
      const dense =
        bdd.size(factor) > limits.factor ? subset(bdd, factor, 'remap', { threshold: limits.factor / 2 }) : factor;
      if (dense !== factor) return this.factorsOf(dense, leaders, { ...limits, factor: Infinity });
      const renaming = new Map(bdd.support(factor).map((one) => [one, presentVariable(latchOfVariable(one))]));
      return [bdd.pack(bdd.rename(factor, renaming))];
    });
  }
}
