import type { Circuit } from '../circuit/circuit.ts';
import { sizeOf } from '../circuit/observed.ts';
import type { Budget } from '../support/budget.ts';
import type { Optimization } from './optimization.ts';
import { type Move, proveMove } from './proof.ts';

export class ProofFailed extends Error {
  constructor(cause: string) {
    super(`the result could not be proved equal to the input: ${cause} (this is a fault in Ringside)`);
  }
}

/** The moves from an input to a result. A move enters only with its proof. */
export class MoveHistory {
  summary: Optimization;

  constructor(
    input: Circuit,
    private readonly onChange?: (summary: Optimization) => void,
  ) {
    const size = sizeOf(input);
    this.summary = { circuit: input, before: size, after: size, moves: [], savings: [], warnings: [] };
  }

  get circuit(): Circuit {
    return this.summary.circuit;
  }

  /** Throws `ProofFailed` at a move that changes the behaviour. */
  make(moves: Iterable<Move>, budget: Budget): void {
    for (const move of moves) {
      const { summary } = this;
      if (!proveMove(summary.circuit, move, budget)) {
        throw new ProofFailed(`move ${summary.moves.length + 1}, ${move.kind}, changes its behaviour`);
      }
      const after = sizeOf(move.after);
      const usesDontCares = 'care' in move && move.care !== undefined;
      this.note({
        circuit: move.after,
        after,
        moves: [...summary.moves, { kind: move.kind, usesDontCares, ...after }],
        savings: [...summary.savings, ...(('savings' in move && move.savings) || [])],
      });
    }
  }

  warn(warning: string): void {
    this.note({ warnings: [...this.summary.warnings, warning] });
  }

  note(changes: Partial<Optimization>): void {
    this.summary = { ...this.summary, ...changes };
    this.onChange?.(this.summary);
  }
}
