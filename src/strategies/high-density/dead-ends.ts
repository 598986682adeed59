/**
 * Finds again the states that subsetting dropped. Each is a successor of a reached state, so the image of all
 * that was reached has it. That image may be too large to take whole; then it is taken piece by piece, and no
 * further than the first piece that yields something (Ravi and Somenzi, "Efficient Fixpoint Computation for
 * Invariant Checking"). The other pieces wait for the next dead end.
 */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import type { Relation } from '../../machine/relation.ts';
import { PiecewiseImage } from '../../traversal/piecewise-image.ts';

export class DeadEnds {
  readonly images: PiecewiseImage;
  /** Until a state is dropped, the rings are those of breadth-first search. */
  hasLostAny = false;
  /** The last piece's image, which lasts until subsets have taken all of it. */
  private readonly successors: Held;
  /** Whether a state that none of the pieces covers has lost successors. */
  private isUncovered = false;

  constructor(
    private readonly bdd: BddManager,
    relation: Relation,
    mostNodes: number,
  ) {
    this.images = new PiecewiseImage(bdd, (piece) => relation.image(piece), mostNodes);
    this.successors = bdd.hold(FALSE);
  }

  /** False once every successor of a reached state has been reached. */
  get mayHideStates(): boolean {
    return this.isUncovered || this.images.piecesLeft > 0 || this.successors.value !== FALSE;
  }

  /** A subset has dropped part of a frontier's image. */
  noteLoss(): void {
    this.isUncovered = this.hasLostAny = true;
  }

  /** New successors of reached states, rooted until the next call; none only at the fixpoint. */
  recover(reached: Bdd): Bdd {
    const { bdd, images, successors } = this;
    bdd.scope(() => {
      successors.value = bdd.without(successors.value, reached);
    });
    while (successors.value === FALSE && this.mayHideStates) {
      if (images.piecesLeft === 0) {
        images.add(reached);
        this.isUncovered = false;
      }
      bdd.scope(() => {
        successors.value = bdd.without(images.next(), reached);
      });
    }
    return successors.value;
  }
}
