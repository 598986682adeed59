import { expose } from 'comlink';
import { WorkerApi } from '../src/engine/worker-api.ts';

expose(new WorkerApi());
