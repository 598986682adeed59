/** An image distributes over union, so one that is too large can be taken half by half, and so on. */
import { type Bdd, FALSE } from '../bdd/edge.ts';
import type { BddManager, Held } from '../bdd/manager.ts';
import { balancedRanking } from '../bdd/splitting/balanced-ranking.ts';
import { halve, type Ranking } from '../bdd/splitting/split.ts';

export class PiecewiseImage {
  /** How often a piece has had to be halved. */
  splits = 0;
  private readonly pieces: Held[] = [];

  /** `mostNodes` limits the new nodes that the image of a piece may make, unless the piece is a single path. */
  constructor(
    private readonly bdd: BddManager,
    private readonly image: (piece: Bdd) => Bdd,
    private readonly mostNodes: number,
    private readonly ranking: Ranking = balancedRanking,
  ) {}

  get piecesLeft(): number {
    return this.pieces.length;
  }

  add(states: Bdd): void {
    this.pieces.push(this.bdd.hold(states));
  }

  /** The image of one piece, rooted in the caller's scope. */
  next(): Bdd {
    const { bdd, pieces } = this;
    for (let piece = pieces.at(-1); piece; piece = pieces.at(-1)) {
      const { value } = piece;
      const image = bdd.bounded({ nodes: this.mostNodes }, () => this.image(value));
      if (image === undefined && bdd.scope(() => this.halve(piece))) continue;
      const whole = image ?? this.image(value);
      pieces.pop()?.release();
      return whole;
    }
    return FALSE;
  }

  /** All the pieces' images together. */
  of(states: Bdd): Bdd {
    const { bdd } = this;
    this.add(states);
    return bdd.fold(this.whilePiecesLast(), FALSE, (union) => bdd.or(union, this.next()));
  }

  private *whilePiecesLast(): Generator<void> {
    while (this.pieces.length > 0) yield;
  }

  private halve(piece: Held): boolean {
    const halves = halve(this.bdd, piece.value, this.ranking);
    if (!halves) return false;
    piece.value = halves.parts[1];
    this.add(halves.parts[0]);
    this.splits++;
    return true;
  }
}
