/**
 * Runs the built command line with the arguments given, and saves the bytecode of the functions that it called.
 * Loading the bytecode of all functions would take longer than compiling those in use.
 */
const { writeFileSync } = require('node:fs');
const { resolve } = require('node:path');
const threads = require('node:worker_threads');

// Bytecode can be saved only on the thread that compiled it, so a port on this thread stands in for the worker.
const { port1, port2 } = new threads.MessageChannel();
Object.assign(threads, { parentPort: port2, Worker: new Proxy(threads.Worker, { construct: () => port1 }) });
const launchers = ['worker', 'ringside'].map((name) => require(resolve(`dist/cli/${name}.js`)));

process.on('exit', () => {
  for (const { scripts } of launchers) {
    for (const [path, script] of scripts) writeFileSync(path, script.createCachedData());
  }
});
