/** From disjoint blocks of eight: what the first repair and the report gain, and how near tightening comes to the truth. */
import { log2 } from '../../src/support/numbers.ts';
import { sharedPath } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

interface Repeatable {
  readonly set: Record<string, string | number | boolean>;
  readonly states: string;
}

interface ExplainJson {
  readonly states: string;
  readonly repairs: readonly Repeatable[];
  readonly report: Repeatable & { readonly estimate: string | null };
  readonly tightened: Repeatable & { readonly strategy: string };
}

/** To five digits. The last two were not looked at while the search was written. */
const REACHABLE: Record<string, number> = {
  'iscas/s1269.bench': 1.1313e9,
  'iscas/s1512.bench': 1.6574e12,
  'iscas/s3271.bench': 1.3177e31,
  'iscas/s3330.bench': 7.2778e17,
  'iscas/s4863.bench': 2.1904e19,
  'blif/mm30a.blif': 2.06323e26,
  'blif/sbc.blif': 154593,
};

const flagsOf = (set: Repeatable['set']): string[] =>
  Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
const DISJOINT = flagsOf({ 'block-size': 8, overlap: 0 });
const bitsOf = (states: string): number => log2(BigInt(states));

async function expectRepeated(run: readonly string[], { set, states }: Repeatable, strategy: string): Promise<void> {
  const { json } = await ringside(['reach', ...run, '--strategy', strategy, ...flagsOf(set)]);
  expectRight(json.states === states, `${run[0]} gave ${json.states} states where ${states} were stated`);
}

export const suite: Suite = {
  title: 'The approximation debugger',
  async run({ wants, seconds = 30 }) {
    const cases = [
      ...Object.keys(REACHABLE).map((file) => ({ file, strategy: 'fbf', flags: DISJOINT })),
      ...['mbm', 'fbf'].map((strategy) => ({ file: 'iscas/s5378.bench', strategy, flags: [] })),
    ];
    let row = table(
      'Circuit',
      'Strategy',
      'Excess',
      'First repair',
      'Process (s)',
      'All losses',
      'Process (s)',
      'Estimate less truth',
    );
    for (const { file, strategy, flags } of cases.filter((one) => wants(`report ${one.file}`))) {
      const run = [sharedPath('circuits', file), ...flags];
      const one = await ringside<ExplainJson>(['explain', ...run, '--strategy', strategy]);
      const all = await ringside<ExplainJson>(['explain', ...run, '--strategy', strategy, '--report']);
      const [{ states, report }, [first]] = [all.json, one.json.repairs];
      for (const stated of [first, report]) await expectRepeated(run, stated, strategy);
      const above = (count: string | null): string =>
        count && REACHABLE[file] ? (bitsOf(count) - Math.log2(REACHABLE[file])).toFixed(1) : '';
      const gain = (after: Repeatable): string => (bitsOf(states) - bitsOf(after.states)).toFixed(1);
      row(
        file,
        strategy,
        above(states),
        gain(first),
        one.seconds.toFixed(1),
        gain(report),
        all.seconds.toFixed(1),
        above(report.estimate),
      );
    }

    row = table('Circuit', `Bits above the truth after ${seconds} s`, 'Strategy');
    for (const file of Object.keys(REACHABLE).filter((one) => wants(`tighten ${one}`))) {
      const run = [sharedPath('circuits', file), ...DISJOINT];
      const { tightened } = (await ringside<ExplainJson>(['explain', ...run, '--tighten', String(seconds)])).json;
      const above = bitsOf(tightened.states) - Math.log2(REACHABLE[file]);
      expectRight(above > -1e-3, `${file} was tightened below its reachable states`);
      await expectRepeated(run, tightened, tightened.strategy);
      row(file, above.toFixed(2), tightened.strategy);
    }
  },
};
