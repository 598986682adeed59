import { exportSet } from '../export/set.ts';
import { blockQueries } from './blocks.ts';
import { explainQueries } from './explain.ts';
import { expressionQueries } from './expressions.ts';
import { firstQueries } from './first.ts';
import { implicationQueries } from './implications.ts';
import { kernelQueries } from './kernel.ts';
import { optimizeQueries } from './optimize.ts';
import { propertyQueries } from './properties.ts';
import { setQueries } from './sets.ts';
import { sourceQueries } from './source.ts';

export const queries = {
  ...firstQueries,
  exportSet,
  ...sourceQueries,
  ...setQueries,
  ...propertyQueries,
  ...blockQueries,
  ...implicationQueries,
  ...explainQueries,
  ...expressionQueries,
  ...optimizeQueries,
  ...kernelQueries,
};

export type QueryName = keyof typeof queries;
export type QueryInput<Name extends QueryName> = Parameters<(typeof queries)[Name]>[1];
export type QueryOutput<Name extends QueryName> = Awaited<ReturnType<(typeof queries)[Name]>>;
