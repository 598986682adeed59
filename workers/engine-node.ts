import { parentPort, workerData } from 'node:worker_threads';
import { type Endpoint, expose } from 'comlink';
import { WorkerApi } from '../src/engine/worker-api.ts';

// Node's ports are event targets, as comlink needs, though its types do not say so.
expose(new WorkerApi(workerData?.firstArenaBytes), parentPort as unknown as Endpoint);
