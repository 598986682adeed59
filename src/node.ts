/** `new Engine(startNodeThread)` is an engine whose workers are Node threads. */
export { startNodeThread } from './cli/threads.ts';
