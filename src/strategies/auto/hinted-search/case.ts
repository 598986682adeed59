import { type Bdd, FALSE, TRUE } from '../../../bdd/edge.ts';
import type { BddManager, Held } from '../../../bdd/manager.ts';

/** The transition relation with some latches and inputs fixed, and how far its images have got. */
export class Case {
  /** The states whose successors in this case have been reached. */
  readonly expanded: Held;
  /** How often its allowance of work has been raised. */
  effort = 0;
  /** It waits until no other case has work. */
  isPostponed = false;
  private readonly held: Held[];

  constructor(
    private readonly bdd: BddManager,
    conjuncts: readonly Bdd[],
  ) {
    this.held = conjuncts.filter((f) => f !== TRUE).map((f) => bdd.hold(f));
    this.expanded = bdd.hold(FALSE);
  }

  get conjuncts(): Bdd[] {
    return this.held.map(({ value }) => value);
  }

  where(variable: number, value: number): Case {
    const { bdd } = this;
    const narrower = bdd.scope(
      () =>
        new Case(
          bdd,
          this.conjuncts.map((f) => bdd.cofactor(f, variable, value)),
        ),
    );
    narrower.expanded.value = this.expanded.value;
    narrower.effort = this.effort;
    narrower.isPostponed = this.isPostponed;
    return narrower;
  }

  release(): void {
    for (const held of [...this.held, this.expanded]) held.release();
  }
}
