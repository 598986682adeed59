/** Real threads for the kernel's tests, which run its source. */
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { projectPath } from './shared.ts';

const SCRIPT = `
  const { parentPort, workerData: { thread, folder, limitBytes, buffer } } = require('node:worker_threads');
  require(folder + '/../../node_modules/tsx/dist/cjs/index.cjs');
  const load = (path) => require(folder + '/' + path + '.ts');
  const { helpWithBranches } = load('threads/task-runner');
  const { helpWithLevel } = load('breadth-first/level-threads');
  const arena = Object.assign(new (load('arena').Arena)(), { limitBytes });
  const bands = buffer && new (load('breadth-first/remote-band').BandServer)(arena, load('../support/budget').Budget.unlimited, buffer);
  parentPort.on('message', (message) => {
    if (message === 'ping') parentPort.postMessage('pong');
    else if ('board' in message) helpWithBranches(message, thread);
    else if ('stretch' in message) helpWithLevel(message, thread);
    else bands.serve(message);
  });
`;

/** It takes phases of either kind, and with a mailbox's buffer the calls of a band. */
export async function startKernelThread(
  thread: number,
  band: { readonly buffer?: SharedArrayBuffer; readonly limitBytes?: number } = {},
): Promise<Worker> {
  const workerData = { thread, folder: projectPath('src/bdd'), limitBytes: Infinity, ...band };
  const worker = new Worker(SCRIPT, { eval: true, workerData });
  await catchUp(worker);
  return worker;
}

/** Resolves when the thread has dealt with all that it was sent. */
export async function catchUp(worker: Worker): Promise<void> {
  worker.postMessage('ping');
  await once(worker, 'message');
}
