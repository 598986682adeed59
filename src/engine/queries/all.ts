import { type LoadHost, type LoadOptions, type LoadResult, loadCircuit, type SourceFile } from '../../circuit/load.ts';
import { describeStrategy, type StrategyDescription } from '../../strategies/description.ts';
import { strategies } from '../../strategies/registry.ts';
import { exportSet } from '../export/set.ts';
import { blockQueries } from './blocks.ts';
import type { Desk } from './desk.ts';
import { explainQueries } from './explain.ts';
import { implicationQueries } from './implications.ts';
import { partQueries } from './parts.ts';
import { propertyQueries } from './properties.ts';
import { setQueries } from './sets.ts';
import { sourceQueries } from './source.ts';

function listStrategies(_desk: Desk, _input: object): StrategyDescription[] {
  return strategies.map(describeStrategy);
}

/** Reports `{ done, total }` while Yosys loads. */
function load(desk: Desk, input: { files: readonly SourceFile[]; options?: LoadOptions }): Promise<LoadResult> {
  const host: LoadHost = { onProgress: (done, total) => desk.report({ done, total }) };
  return loadCircuit(input.files, input.options, host);
}

export const queries = {
  listStrategies,
  load,
  exportSet,
  ...sourceQueries,
  ...setQueries,
  ...propertyQueries,
  ...partQueries,
  ...blockQueries,
  ...implicationQueries,
  ...explainQueries,
};

export type QueryName = keyof typeof queries;
export type QueryInput<Name extends QueryName> = Parameters<(typeof queries)[Name]>[1];
export type QueryOutput<Name extends QueryName> = Awaited<ReturnType<(typeof queries)[Name]>>;
