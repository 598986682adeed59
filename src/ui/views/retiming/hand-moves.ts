/** The moves that the user has made on the open circuit. */
import { create } from 'zustand';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Lags } from '../../../machine/retiming/graph.ts';
import type { HandMove } from '../../../optimize/by-hand.ts';
import { engine } from '../../engine/engine.ts';
import { attempt } from '../../stores/notices.ts';

export const LANE = 'retiming';

interface HandMoves {
  readonly circuit?: Circuit;
  /** The lags after each move. */
  readonly made: readonly Lags[];
  /** Why the last move that was tried could not be made. */
  readonly refused?: string;
  readonly isMoving?: boolean;
}

const NO_MOVES: HandMoves = { made: [] };
const useHandMoves = create<HandMoves>(() => NO_MOVES);

const movesOn = (circuit: Circuit, moves: HandMoves): HandMoves => (moves.circuit === circuit ? moves : NO_MOVES);

/** An edit of the netlist starts afresh. */
export const useMovesOn = (circuit: Circuit): HandMoves => useHandMoves((moves) => movesOn(circuit, moves));

export function makeMove(circuit: Circuit, move: HandMove): void {
  const { made, isMoving } = movesOn(circuit, useHandMoves.getState());
  if (isMoving) return;
  useHandMoves.setState({ circuit, made, isMoving: true }, true);
  attempt(async () => {
    try {
      const result = await engine.query('moveLatches', { circuit, lags: made.at(-1), move }, { lane: LANE });
      if (useHandMoves.getState().made !== made) return;
      useHandMoves.setState('lags' in result ? { made: [...made, result.lags] } : result);
    } finally {
      useHandMoves.setState({ isMoving: false });
    }
  });
}

/** Keeps the first so many moves. */
export function keepMoves(count: number): void {
  useHandMoves.setState(({ made }) => ({ made: made.slice(0, count), refused: undefined }));
}
