import { Engine } from '../../engine/engine.ts';
import type { StartThread } from '../../engine/pool.ts';

const startWorker: StartThread = (onDeath) => {
  const worker = new Worker(new URL('../../../workers/engine.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => {
    // The engine reports the death in its own words.
    event.preventDefault();
    onDeath(event.message ?? 'its script could not be loaded');
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
};

/** The page's one engine. Strategies stay in its workers, and the page knows them by their descriptions. */
export const engine = new Engine(startWorker);
