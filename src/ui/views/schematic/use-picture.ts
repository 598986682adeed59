import { useEffect, useMemo, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Centre, Schematic } from '../../../circuit/schematic/schematic.ts';
import { engine } from '../../engine/engine.ts';
import { LatestOnly, type Outcome } from '../../engine/latest-only.ts';
import { layOut, type Placement } from './layout.ts';

export interface Request {
  readonly circuit: Circuit;
  readonly centre: Centre;
  readonly limit: number;
}

/** A picture with the circuit that it is of, which may be older than the one on screen. */
export type Picture = Request & Placement & Omit<Schematic, 'parts'>;

async function pictureFor(request: Request, signal: AbortSignal): Promise<Picture> {
  const schematic = await engine.query('schematic', request, { signal });
  return { ...request, ...schematic, ...(await layOut(schematic.parts, signal)) };
}

/** The last picture stays while the next is being laid out. */
export function usePicture(request: Request | undefined): { picture?: Picture; error?: Error; isLoading: boolean } {
  const [outcome, setOutcome] = useState<Outcome<Request, Picture>>();
  const layouts = useMemo(() => new LatestOnly(pictureFor, setOutcome), []);
  const isLoading = request !== undefined && outcome?.input !== request;
  useEffect(() => {
    if (request && isLoading) layouts.want(request);
  }, [layouts, request, isLoading]);
  useEffect(() => () => layouts.cancel(), [layouts]);
  if (!outcome || !request) return { isLoading };
  return 'error' in outcome ? { error: outcome.error, isLoading } : { picture: outcome.data, isLoading };
}
