/** Every property of verdicts.tsv, one process each. `--strategy` and `--seconds` choose the checkers and their limit. */
import { sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

interface CheckJson {
  readonly properties: readonly { readonly verdict: string; readonly traceLength?: number }[];
}

/** The strategies that promise a shortest trace. */
const SHORTEST = ['bfs', 'backward'];
const GRACE_SECONDS = 30;

/** The verdict and the time that it took, after checking it against the row. */
async function decide(
  row: Record<string, string>,
  strategy: string,
  limit: number,
): Promise<{ verdict: string; seconds: number }> {
  const flags = ['--property', row.property, '--strategy', strategy, '--time-limit', String(limit)];
  const { json, seconds } = await ringside<CheckJson>(
    ['check', sharedPath('circuits', row.file), ...flags],
    limit + GRACE_SECONDS,
  );
  const [{ verdict, traceLength = 0 }] = json.properties;
  const what = `${row.file} property ${row.property} under ${strategy}`;
  expectRight(verdict === 'unknown' || row.verdict === 'open' || verdict === row.verdict, `${what} ${verdict}`);
  if (verdict === 'fails' && row.traceLength) {
    const excess = traceLength - Number(row.traceLength);
    expectRight(SHORTEST.includes(strategy) ? excess === 0 : excess >= 0, `${what} has a trace of ${traceLength}`);
  }
  return { verdict, seconds };
}

export const suite: Suite = {
  title: 'Verdicts',
  async run({ wants, seconds: limit = 10, strategies = ['bfs'] }) {
    const rows = sharedTable('circuits/verdicts.tsv').filter(({ file }) => wants(file));
    const decided = strategies.map(() => 0);
    const print = table('Model', 'Property', 'Listed', ...strategies.map((strategy) => `\`${strategy}\``));
    for (const row of rows) {
      const cells: string[] = [];
      for (const [column, strategy] of strategies.entries()) {
        const { verdict, seconds } = await decide(row, strategy, limit);
        if (verdict !== 'unknown') decided[column]++;
        cells.push(verdict === 'unknown' ? '–' : `${verdict}, ${seconds.toFixed(2)} s`);
      }
      print(row.file, row.property, row.verdict, ...cells);
    }
    print(
      `Decided in ${limit} s`,
      `of ${rows.length}`,
      rows.filter(({ verdict }) => verdict !== 'open').length,
      ...decided,
    );
  },
};
