/** Tightening on up to two workers, each on a track of its own. */
import type { Literal } from '../circuit/circuit.ts';
import type { Tightening, Track } from '../explain/tighten.ts';
import type { Engine } from './engine.ts';
import type { QueryOptions } from './lane.ts';
import type { Inquired, Inquiry } from './queries/explain.ts';

export interface TighteningRequest extends Inquiry {
  readonly seconds: number;
  readonly workers: number;
  readonly bad?: readonly Literal[];
}

const isDecided = ({ ending }: Tightening): boolean => ending !== undefined && ending !== 'stuck';

/** Reports the best so far. Like a query, it rejects if the signal aborts it. */
export async function tightenOnWorkers(
  engine: Engine,
  { workers, megabytes, ...request }: TighteningRequest,
  { signal, onProgress }: QueryOptions = {},
): Promise<Inquired<Tightening>> {
  const tracks: Track[] = workers > 1 ? ['losses', 'defaults'] : ['both'];
  const { strategy, size } = request.subject;
  let best: Tightening = { applied: [], strategy, set: {}, size };
  const decided = new AbortController();
  const hear = (progress: unknown): void => {
    const found = progress as Tightening;
    if (isDecided(best) || !(isDecided(found) || found.size.states <= best.size.states)) return;
    best = isDecided(found) ? found : { ...found, ending: undefined };
    onProgress?.(best);
    if (isDecided(best)) decided.abort();
  };
  const follow = async (track: Track, at: number): Promise<Inquired<Tightening>['stopped']> => {
    const options = {
      lane: at === 0 ? 'explain' : 'tighten',
      signal: AbortSignal.any([decided.signal, ...(signal ? [signal] : [])]),
      onProgress: hear,
    };
    try {
      const input = { ...request, track, megabytes: megabytes && megabytes / tracks.length };
      const { answer, stopped } = await engine.query('tightenBound', input, options);
      if (answer) hear(answer);
      return stopped;
    } catch (error) {
      if (decided.signal.aborted) return 'done';
      throw error;
    }
  };
  const stops = await Promise.all(tracks.map(follow));
  const stopped = isDecided(best) ? 'done' : (stops.find((stop) => stop !== 'done') ?? 'done');
  return { answer: stopped === 'done' ? { ...best, ending: best.ending ?? 'stuck' } : best, stopped };
}
