/**
 * Every row of verdicts.tsv under some checkers, with one process for all the properties of a file.
 * `--strategy` (`all` for every checker) and `--seconds` choose them and their limit.
 */
import { sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { type CheckJson, checkersNamed, expectRight, ringside, type Suite, table } from '../harness.ts';

/** The strategies that promise a shortest trace. */
const SHORTEST = ['bfs', 'backward'];
const GRACE_SECONDS = 30;

/** How many of a file's rows are decided, after checking each against the list. */
async function decide(rows: readonly Record<string, string>[], strategy: string, limit: number): Promise<number> {
  const flags = ['--strategy', strategy, '--time-limit', String(limit)];
  const { json } = await ringside<CheckJson>(
    ['check', sharedPath('circuits', rows[0].file), ...flags],
    limit + GRACE_SECONDS,
  );
  let decided = 0;
  for (const row of rows) {
    const { verdict, traceLength = 0 } = json.properties[Number(row.property)];
    if (verdict === 'unknown') continue;
    decided++;
    const what = `${row.file} property ${row.property} under ${strategy}`;
    expectRight(row.verdict === 'open' || verdict === row.verdict, `${what} ${verdict}`);
    if (verdict !== 'fails' || !row.traceLength) continue;
    const excess = traceLength - Number(row.traceLength);
    expectRight(SHORTEST.includes(strategy) ? excess === 0 : excess >= 0, `${what} has a trace of ${traceLength}`);
  }
  return decided;
}

export const suite: Suite = {
  title: 'Verdicts',
  async run({ wants, seconds: limit = 10, strategies = ['bfs'] }) {
    const rows = sharedTable('circuits/verdicts.tsv').filter(({ file }) => wants(file));
    const files = [...new Set(rows.map(({ file }) => file))];
    const print = table('Strategy', `Decided of ${rows.length}, in ${limit} s a file`);
    for (const strategy of checkersNamed(strategies)) {
      let decided = 0;
      for (const name of files)
        decided += await decide(
          rows.filter(({ file }) => file === name),
          strategy,
          limit,
        );
      print(strategy, decided);
    }
  },
};
