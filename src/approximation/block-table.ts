/** One block's step in a node table of its own, which holds only the variables that the block sees, in its own order. */
import { type Bdd, TRUE } from '../bdd/edge.ts';
import { BddManager, type Held } from '../bdd/manager.ts';
import { type Circuit, latchOf } from '../circuit/circuit.ts';
import type { Environment } from '../machine/environment.ts';
import { packClause } from '../machine/factoring/conjuncts.ts';
import { addSpareVariable, buildGates } from '../machine/gate-functions.ts';
import { type Factor, factorOf } from '../machine/images/factor.ts';
import { nextVariable, presentVariable } from '../machine/variables.ts';
import { type Conjunction, loadProjected } from './conjunction.ts';
import { type Block, latchesBehind } from './plan.ts';

const CUT_SIZE = 300;
/** What reading one conjunct may cost, per node and at least. One that costs more is left out, which only adds states. */
const LOADING_WORK = { perNode: 30, least: 20_000 };

export class BlockTable {
  readonly bdd: BddManager;
  readonly circuit: Circuit;
  /** For each member, the variable of its next value, and its function of the present state. */
  readonly meanings = new Map<number, Bdd>();
  private step?: Held[];

  constructor(
    { circuit, arena, budget }: Environment,
    private readonly block: Block,
    order: number[][],
  ) {
    this.circuit = circuit;
    this.bdd = new BddManager(arena, { order, budget });
  }

  /** "Next value ≡ function" for each member, the definitions of cut points, and the circuit's constraints. */
  relation(): Factor[] {
    const { bdd } = this;
    this.step ??= bdd.scope(() => this.buildStep().map((f) => bdd.hold(f)));
    return this.step.map(({ value }) => factorOf(bdd, value));
  }

  /** From a set of the members' next values to the states in which they have those values. */
  toStates(nextValues: Bdd): Bdd {
    return this.bdd.composeAll(nextValues, this.meanings);
  }

  /** The states that agree on every member with some state of a set. */
  project(states: Bdd): Bdd {
    const { bdd } = this;
    if (this.block.auxiliary.length === 0) {
      const own = new Set(this.block.latches.map(presentVariable));
      return bdd.exists(states, bdd.cube(bdd.support(states).filter((variable) => !own.has(variable))));
    }
    this.relation();
    const tagged = bdd.fold(this.meanings, states, (product, [variable, f]) =>
      bdd.and(product, bdd.xnor(bdd.variable(variable), f)),
    );
    const hidden = bdd.support(tagged).filter((variable) => !this.meanings.has(variable));
    return this.toStates(bdd.exists(tagged, bdd.cube(hidden)));
  }

  /** What each conjunct says of the latches in this table. Rooted in the caller's scope. */
  load({ projections, clauses }: Conjunction): Factor[] {
    const { bdd, circuit } = this;
    const visible = clauses.filter((clause) =>
      clause.every((literal) => bdd.hasVariable(presentVariable(latchOf(circuit, literal)))),
    );
    const loaded = new Set<Bdd>();
    for (const packed of [...projections, ...visible.map((clause) => packClause(circuit, clause))]) {
      if (packed.root > TRUE && !packed.order.some((variable) => bdd.hasVariable(variable))) continue;
      const work = LOADING_WORK.least + (LOADING_WORK.perNode * packed.nodes.length) / 3;
      loaded.add(bdd.bounded({ work }, () => loadProjected(bdd, packed)) ?? TRUE);
    }
    loaded.delete(TRUE);
    return Array.from(loaded, (f) => factorOf(bdd, f));
  }

  /** Restricted to a care set, if that is cheap and makes it no larger. */
  simplify(factor: Factor, care: Bdd): Factor {
    const { bdd } = this;
    const f = bdd.bounded({ work: 20 * factor.nodes + 1000 }, () => bdd.restrict(factor.f, care)) ?? factor.f;
    const simplified = f === factor.f ? factor : factorOf(bdd, f);
    return simplified.nodes <= factor.nodes ? simplified : factor;
  }

  private buildStep(): Bdd[] {
    const { bdd, circuit, block, meanings } = this;
    const behind = latchesBehind(circuit, block);
    const roots = [...behind.map((latch) => circuit.latches[latch].next), ...circuit.constraints.map((c) => c.literal)];
    const { functions, cuts } = buildGates(this, roots, { cutSize: CUT_SIZE });
    // The next value of an auxiliary variable is its gate, read over the latches' next values.
    const substitutes = new Map(behind.map((latch, at) => [presentVariable(latch), functions[at]]));
    const auxiliary = buildGates(this, block.auxiliary, { cutSize: CUT_SIZE, substitutes });
    const definitions = [...cuts, ...auxiliary.cuts].map((cut) => [cut.variable, cut.function]);
    const define = (variable: number, meaning: Bdd, next: Bdd): void => {
      meanings.set(variable, bdd.hold(meaning).value);
      definitions.push([variable, next]);
    };
    meanings.clear();
    for (const [at, latch] of block.latches.entries())
      define(nextVariable(latch), bdd.variable(presentVariable(latch)), functions[at]);
    for (const [at, gate] of buildGates(this, block.auxiliary).functions.entries())
      define(addSpareVariable(this, bdd.support(gate).at(-1)), gate, auxiliary.functions[at]);
    return [
      ...definitions.map(([variable, f]) => bdd.xnor(bdd.variable(variable), f)),
      ...functions.slice(behind.length),
    ];
  }
}
