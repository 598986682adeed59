/**
 * Quantification distributed over a conjunction (Cabodi and Camurati, "Advancements in Symbolic
 * Traversal Techniques"): ∃x. a·b = (∃x. a) · ∃x. (b ↓ a). Each term is constrained by all the terms
 * before it, and is then quantified alone.
 *
 * The theorem holds for plain constrain only when every kept variable lies above every quantified
 * one. So the terms live in a table of their own with such an order, which is never changed.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import type { Quantifies } from './factor.ts';
import type { ImageRecorder, Product } from './recorder.ts';

export class ExistsCofactor {
  private readonly side: BddManager;
  private readonly terms: Bdd[];
  private readonly quantified: number[];
  private readonly cube: Bdd;

  constructor(
    private readonly home: BddManager,
    conjuncts: readonly Bdd[],
    quantifies: Quantifies,
  ) {
    this.quantified = home.order().filter(quantifies);
    const kept = home.order().filter((variable) => !quantifies(variable));
    const order = [...kept, ...this.quantified].map((variable) => [variable]);
    this.side = new BddManager(home.arena, { order, budget: home.budget, reorder: 'none' });
    this.terms = conjuncts.map((f) => this.side.copyFrom(home, f));
    this.cube = this.side.cube(this.quantified);
  }

  /** Algorithm A: the relation's terms are cofactored and quantified once, and each set is the last term. */
  algorithmA(): Product {
    const { side } = this;
    const chain = side.buildAll(() => this.cofactorInTurn(this.terms));
    const relation = this.quantifyEach(chain);
    return this.onSide((set, recorder) => {
      recorder?.begin(side, [set, ...chain]);
      const last = side.fold(chain.entries(), set, (term, [at, earlier]) => {
        const cofactor = side.constrain(term, earlier);
        recorder?.product(
          side,
          at === 0 ? 0 : chain.length + at,
          at + 1,
          at + 1 === chain.length ? this.quantified : [],
          cofactor,
        );
        return cofactor;
      });
      return side.and(relation, side.exists(last, this.cube));
    });
  }

  /** Algorithm B: the set is the first term, so the relation is built anew and simpler for each set. */
  algorithmB(): Product {
    return this.onSide((set, recorder) => {
      const chain = this.cofactorInTurn([set, ...this.terms]);
      recorder?.begin(this.side, chain);
      return this.quantifyEach(chain, recorder);
    });
  }

  dispose(): void {
    this.side.dispose();
  }

  private cofactorInTurn(terms: readonly Bdd[]): Bdd[] {
    const { side } = this;
    const chain: Bdd[] = [];
    for (const term of terms) chain.push(side.fold(chain, term, (later, earlier) => side.constrain(later, earlier)));
    return chain;
  }

  private quantifyEach(chain: readonly Bdd[], recorder?: ImageRecorder): Bdd {
    const { side } = this;
    return side.fold(chain.entries(), TRUE, (product, [at, term]) => {
      const next = side.and(product, side.exists(term, this.cube));
      if (at > 0) recorder?.product(side, at === 1 ? 0 : chain.length + at - 2, at, this.quantifiedIn(term), next);
      return next;
    });
  }

  private quantifiedIn(term: Bdd): number[] {
    const support = new Set(this.side.support(term));
    return this.quantified.filter((variable) => support.has(variable));
  }

  private onSide(product: Product): Product {
    const { home, side } = this;
    return (start, recorder) => {
      if (start === FALSE) return FALSE;
      side.budget = home.budget;
      return side.scope(() => home.copyFrom(side, product(side.copyFrom(home, start), recorder)));
    };
  }
}
