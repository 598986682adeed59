/** The queries that come before the first result. A worker loads the others when it is first asked one. */
import { type LoadHost, type LoadOptions, type LoadResult, loadCircuit, type SourceFile } from '../../circuit/load.ts';
import { describeStrategy, type StrategyDescription } from '../../framework/description.ts';
import { strategies } from '../../strategies/registry.ts';
import type { QueryContext } from './query-context.ts';

function listStrategies(_desk: QueryContext, _input: object): StrategyDescription[] {
  return strategies.map(describeStrategy);
}

/** Reports `{ done, total }` while Yosys loads. */
function load(
  context: QueryContext,
  input: { files: readonly SourceFile[]; options?: LoadOptions },
): Promise<LoadResult> {
  const host: LoadHost = { onProgress: (done, total) => context.report({ done, total }) };
  return loadCircuit(input.files, input.options, host);
}

export const firstQueries = { listStrategies, load };
