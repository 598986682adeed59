/**
 * Every strategy on every shared circuit, on two real workers, for a moment. It finds crashes that depend on threads
 * or on a circuit's size, and holds each count against reachable.tsv. `--strategy`, `--only` and `--seconds` narrow it.
 */
import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Engine, prepareProperties, strategies as registered } from '../../src/index.ts';
import { matchesCount, projectPath, sharedCircuit, sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { expectRight, type Suite, table } from '../harness.ts';

export const suite: Suite = {
  title: 'Every strategy on every circuit, on two workers',
  async run({ wants, seconds = 0.3, strategies: ids }) {
    const counts = new Map(sharedTable('circuits/reachable.tsv').map(({ file, states }) => [file, states]));
    const files = readdirSync(sharedPath('circuits'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.(bench|blif|aig|aag)$/.test(file) && wants(file))
      .sort();
    const chosen = registered.filter(({ id }) => !ids || ids.includes(id) || ids.includes('all'));
    // The built module, as its threads start from the built worker.
    const built: typeof import('../../src/node.ts') = await import(
      pathToFileURL(projectPath('dist/node/node.js')).href
    );
    const engine = new Engine(built.startNodeThread);
    const tallies = new Map(chosen.map(({ id }) => [id, { runs: 0, finished: 0 }]));
    for (const file of files) {
      const { circuit, properties } = prepareProperties({
        circuit: await sharedCircuit(file, counts.has(file) ? { init: 0 } : {}),
        texts: [],
      });
      for (const strategy of chosen) {
        const verb = properties.length > 0 && strategy.check ? 'check' : 'reach';
        const tally = tallies.get(strategy.id);
        if (!strategy[verb] || !tally) continue;
        const request = { circuit, verb, strategy: strategy.id, properties, workers: 2, wantsSet: false } as const;
        const result = await engine.start({ ...request, limits: { seconds } }).done.catch((error: Error) => error);
        const what = `${strategy.id} on ${file}`;
        tally.runs++;
        if (result instanceof Error) {
          expectRight(false, `${what}: ${result.message}`);
          continue;
        }
        const fault = result.warnings.find((warning) => /worker died|fault in Ringside/.test(warning));
        expectRight(!fault, `${what}: ${fault}`);
        const [count, { answer }] = [counts.get(file), result];
        if (count && answer?.bound === 'exact')
          expectRight(matchesCount(answer.size.states, count), `${what} counts ${answer.size.states}`);
        if (result.stopped === 'done') tally.finished++;
      }
    }
    engine.close();
    const row = table('Strategy', 'Runs', `Finished in ${seconds} s`);
    for (const [id, { runs, finished }] of tallies) row(id, runs, finished);
  },
};
