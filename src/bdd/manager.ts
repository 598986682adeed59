/** Boolean functions as reduced, ordered BDDs in one table. See docs/kernel.md. */
import type { Random } from '../support/random.ts';
import { type Bdd, FALSE, isConstant, not, TRUE } from './edge.ts';
import { countPacked, log2CountPacked, type PackedBdd, packedSize, samplePacked } from './packed.ts';
import { type Cube, cubes, pickCube } from './paths.ts';
import { andExists } from './rules/and-exists.ts';
import { intersects } from './rules/intersects.ts';
import { ite } from './rules/ite.ts';
import { rebuild } from './rules/rebuild.ts';
import { constrain, restrict } from './rules/simplify.ts';
import { ScopedTable } from './scoped-table.ts';
import { readShared, type SharedBdd, share } from './shared.ts';
import { Flattener } from './storage/flatten.ts';
import { Measurer } from './storage/measure.ts';
import { checkTable } from './storage/self-check.ts';

export type { ReorderMethod } from './reordering/policy.ts';
export type { SharedBdd } from './shared.ts';
export type { Held } from './storage/roots.ts';

export class BddManager extends ScopedTable {
  private readonly measurer = new Measurer(this.table);
  private readonly flattener = new Flattener(this.table, this.measurer);

  variable(variable: number): Bdd {
    const { table, collector } = this;
    const index = table.order.indexOf(variable);
    if (table.spareNodes > 0 && !collector.stress) return this.keep(table.spareNode(index, FALSE, TRUE));
    return this.keep(collector.run(() => table.node(index, FALSE, TRUE), FALSE, FALSE, FALSE));
  }

  literal(variable: number, value: number | boolean): Bdd {
    return value ? this.variable(variable) : not(this.variable(variable));
  }

  /** The conjunction of some variables: the form in which quantifiers take them. */
  cube(variables: Iterable<number>): Bdd {
    const list = [...variables];
    return this.assignment(list, new Uint8Array(list.length).fill(1));
  }

  /** True just where each variable has the value at its position. */
  assignment(variables: ArrayLike<number>, values: ArrayLike<number | boolean>): Bdd {
    const { order } = this.table;
    const literals = Array.from(variables, (variable, at) => 2 * order.indexOf(variable) + (values[at] ? 1 : 0));
    const conjoin = (): Bdd => {
      literals.sort((a, b) => order.levels[b >> 1] - order.levels[a >> 1]);
      let cube = TRUE;
      for (const [at, literal] of literals.entries()) {
        if (at > 0 && literals[at - 1] === (literal ^ 1)) return FALSE;
        if (at > 0 && literals[at - 1] === literal) continue;
        cube = literal & 1 ? this.table.node(literal >> 1, FALSE, cube) : this.table.node(literal >> 1, cube, FALSE);
      }
      return cube;
    };
    return this.keep(this.collector.run(conjoin, FALSE, FALSE, FALSE));
  }

  /** "If the variable then `high` else `low`": one look-up when the variable is above both. */
  node(variable: number, low: Bdd, high: Bdd): Bdd {
    const { table } = this;
    const index = table.order.indexOf(variable);
    const make = (): Bdd => {
      table.spend(table.top);
      const isAbove = table.order.levels[index] < Math.min(table.levelOf(low), table.levelOf(high));
      return isAbove ? table.node(index, low, high) : ite(table, table.node(index, FALSE, TRUE), high, low);
    };
    return this.keep(this.collector.run(make, low, high, FALSE));
  }

  ite(f: Bdd, g: Bdd, h: Bdd): Bdd {
    return this.keep(this.collector.run(ite, f, g, h));
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.keep(this.collector.run(andExists, f, g, TRUE));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return not(this.and(not(f), not(g)));
  }

  xor(f: Bdd, g: Bdd): Bdd {
    return this.ite(f, not(g), g);
  }

  xnor(f: Bdd, g: Bdd): Bdd {
    return this.ite(f, g, not(g));
  }

  without(f: Bdd, g: Bdd): Bdd {
    return this.and(f, not(g));
  }

  /** From the bottom up, so that a conjunction of functions on separate levels takes linear time. */
  andAll(functions: Iterable<Bdd>): Bdd {
    return this.build(() => {
      const lowestFirst = Array.from(functions, (f) => this.keep(f));
      lowestFirst.sort((f, g) => this.table.levelOf(g) - this.table.levelOf(f));
      return this.fold(lowestFirst, TRUE, (product, f) => this.and(product, f));
    });
  }

  orAll(functions: Iterable<Bdd>): Bdd {
    return not(this.andAll(Array.from(functions, not)));
  }

  intersects(f: Bdd, g: Bdd): boolean {
    return this.collector.run((table) => (intersects(table, f, g) ? TRUE : FALSE), f, g, FALSE) === TRUE;
  }

  implies(f: Bdd, g: Bdd): boolean {
    return !this.intersects(f, not(g));
  }

  exists(f: Bdd, cube: Bdd): Bdd {
    return this.andExists(TRUE, f, cube);
  }

  forall(f: Bdd, cube: Bdd): Bdd {
    return not(this.exists(not(f), cube));
  }

  andExists(f: Bdd, g: Bdd, cube: Bdd): Bdd {
    if (cube === FALSE) throw new Error('The cube of no variables is TRUE, not FALSE');
    return this.keep(this.collector.run(andExists, f, g, cube));
  }

  cofactor(f: Bdd, variable: number, value: number | boolean): Bdd {
    return this.build(() => this.constrain(this.keep(f), this.literal(variable, value)));
  }

  /** The generalised cofactor. Its result depends on the order. FALSE for an empty care set. */
  constrain(f: Bdd, care: Bdd): Bdd {
    return this.keep(this.collector.run(constrain, f, care, FALSE));
  }

  /** Agrees with `f` on the care set, has no new variables, and is usually smaller. FALSE for an empty care set. */
  restrict(f: Bdd, care: Bdd): Bdd {
    return this.keep(this.collector.run(restrict, f, care, FALSE));
  }

  compose(f: Bdd, variable: number, g: Bdd): Bdd {
    return this.build(() => this.ite(this.keep(g), this.cofactor(f, variable, 1), this.cofactor(f, variable, 0)));
  }

  /** Replaces all the variables at once. */
  composeAll(f: Bdd, substitution: ReadonlyMap<number, Bdd>): Bdd {
    return this.build(() => {
      for (const g of substitution.values()) this.keep(g);
      return this.substitute(f, (variable) => substitution.get(variable) ?? ~this.table.order.indexOf(variable));
    });
  }

  /** Linear in the size of `f` when the new variables are in the order of the old. */
  rename(f: Bdd, renaming: ReadonlyMap<number, number>): Bdd {
    const { order } = this.table;
    return this.build(() => this.substitute(f, (variable) => ~order.indexOf(renaming.get(variable) ?? variable)));
  }

  /** The variables that `f` depends on, from top to bottom. */
  support(f: Bdd): number[] {
    return this.supportAndSize(f).support;
  }

  /** The nodes that the functions have between them, without the constant. */
  size(...functions: Bdd[]): number {
    return this.sizeOfAll(functions);
  }

  /** For lists too long to spread. */
  sizeOfAll(functions: readonly Bdd[]): number {
    this.collector.checkOperands(functions);
    return this.measurer.size(functions);
  }

  /** Both in one walk. */
  supportAndSize(f: Bdd): { support: number[]; nodes: number } {
    this.collector.checkOperands([f]);
    const { support, nodes } = this.measurer.measure(f);
    return { support: this.variablesOf(support), nodes };
  }

  count(f: Bdd, variableCount: number): bigint {
    return countPacked(this.pack(f), variableCount);
  }

  log2Count(f: Bdd, variableCount: number): number {
    return log2CountPacked(this.pack(f), variableCount);
  }

  /** A uniformly random solution: the value of each of `variables`, by position. */
  sample(f: Bdd, variables: ArrayLike<number>, random: Random): Uint8Array {
    return samplePacked(this.pack(f), variables, random);
  }

  evaluate(f: Bdd, bitOf: (variable: number) => number): boolean {
    let edge = f;
    while (!isConstant(edge)) edge = bitOf(this.topVariable(edge)) ? this.high(edge) : this.low(edge);
    return edge === TRUE;
  }

  /** One path to true, which takes 0 wherever it can. */
  pickCube(f: Bdd): Cube {
    this.collector.checkOperands([f]);
    return pickCube(this.table, f);
  }

  /** Every path to true. The table may be used while they are read. */
  cubes(f: Bdd): Iterable<Cube> {
    return cubes(this.pack(f));
  }

  /** -1 for a constant. */
  topVariable(f: Bdd): number {
    return this.table.order.variables[this.table.indexOf(f)];
  }

  /** Not rooted by itself: it is good while `f` lives, and until the next reordering. */
  low(f: Bdd): Bdd {
    return this.table.low(f);
  }

  high(f: Bdd): Bdd {
    return this.table.high(f);
  }

  pack(f: Bdd): PackedBdd {
    this.collector.checkOperands([f]);
    return this.flattener.pack(f);
  }

  /** Linear when the orders agree. */
  unpack(packed: PackedBdd): Bdd {
    return this.build(() => {
      const variables: Bdd[] = [];
      for (const variable of packed.order) variables[variable] = ~this.table.order.indexOf(variable);
      return this.rebuild(packed.nodes, packedSize(packed), packed.root, variables);
    });
  }

  copyFrom(other: BddManager, f: Bdd): Bdd {
    return other === this ? this.keep(f) : this.unpack(other.pack(f));
  }

  /** For another thread to read in place. This table must rest until it has. */
  share(f: Bdd): SharedBdd {
    this.collector.checkOperands([f]);
    return share(this.table, f);
  }

  /** Throws `StaleShare` if the owner has changed its table since. */
  importShared(shared: SharedBdd): Bdd {
    return this.unpack(readShared(shared));
  }

  /** Throws if the table breaks any of its invariants. */
  checkTable(): void {
    checkTable(this.table, this.collector.roots);
  }

  /** A substitute is as `rebuild` takes it. */
  private substitute(f: Bdd, substituteOf: (variable: number) => Bdd): Bdd {
    this.collector.checkOperands([this.keep(f)]);
    const { triples, count, root, support } = this.flattener.flatten(f);
    const { variables } = this.table.order;
    const substitutes: Bdd[] = [];
    for (const index of support) substitutes[index] = substituteOf(variables[index]);
    return this.rebuild(triples, count, root, substitutes);
  }

  private rebuild(triples: Int32Array, count: number, root: number, substitutes: readonly Bdd[]): Bdd {
    const { roots } = this.collector;
    const copy = roots.beginCopy(count);
    try {
      this.collector.run((table) => rebuild(table, triples, count, substitutes, copy), FALSE, FALSE, FALSE);
      return copy.edges[root >> 1] ^ (root & 1);
    } finally {
      roots.endCopy();
    }
  }
}
