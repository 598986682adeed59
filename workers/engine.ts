import { expose } from 'comlink';
import { WorkerApi } from '../src/engine/worker-api.ts';

/** A page has several workers, and a phone has little address space for all of them. */
const FIRST_BYTES = 128 * 2 ** 20;

expose(new WorkerApi(FIRST_BYTES));
