import { useEffect, useMemo, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Lags } from '../../../machine/retiming/graph.ts';
import type { RetimingPicture } from '../../../optimize/by-hand.ts';
import type { RetimingPart } from '../../../optimize/retiming-parts.ts';
import { engine } from '../../engine/engine.ts';
import { LatestOnly, type Outcome } from '../../engine/latest-only.ts';
import { layOut, type PlacedPart, type Placement } from '../schematic/layout.ts';
import { LANE } from './hand-moves.ts';

interface Request {
  readonly circuit: Circuit;
  readonly made: readonly Lags[];
}

export type Placed = PlacedPart & { readonly part: RetimingPart };
export type Picture = Omit<RetimingPicture, 'parts'> & Omit<Placement, 'parts'> & { readonly parts: readonly Placed[] };

async function pictureFor({ circuit, made }: Request, signal: AbortSignal): Promise<Picture> {
  const input = { circuit, lags: made.at(-1), previous: made.at(-2) };
  const drawn = await engine.query('drawRetiming', input, { lane: LANE, signal });
  // The parts come in the order of the signals already, with the latches among the gates.
  return { ...drawn, ...(await layOut(drawn.parts, signal, (parts) => parts)) };
}

/** The last picture stays while the next is being laid out. */
export function useRetimingPicture(
  circuit: Circuit,
  made: readonly Lags[],
): { picture?: Picture; error?: Error; isLoading: boolean } {
  const request = useMemo(() => ({ circuit, made }), [circuit, made]);
  const [outcome, setOutcome] = useState<Outcome<Request, Picture>>();
  const pictures = useMemo(() => new LatestOnly(pictureFor, setOutcome), []);
  useEffect(() => pictures.want(request), [pictures, request]);
  useEffect(() => () => pictures.cancel(), [pictures]);
  const isLoading = outcome?.input !== request;
  if (!outcome) return { isLoading };
  return 'error' in outcome ? { error: outcome.error, isLoading } : { picture: outcome.data, isLoading };
}
