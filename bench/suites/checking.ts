/**
 * The safety models of hwmcc08 and hwmcc20, with `auto` beside ABC's `pdr`, at 10 s a model.
 * `--strategy ID` takes others in their place: `abc`, `all` for every checker, or `ID:NAME=VALUE` for options.
 */
import { sum } from '../../src/support/numbers.ts';
import { sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { abc, type CheckJson, checkersNamed, expectRight, measure, ringside, type Suite, table } from '../harness.ts';

interface Result {
  readonly verdict: string;
  readonly seconds: number;
  readonly traceLength?: number;
  readonly by?: string;
}

const ABC = 'abc';
const GRACE_SECONDS = 10;

/** The limit is on the wall time of the whole process, for both. */
async function run(checker: string, file: string, limit: number): Promise<Result> {
  if (checker === ABC) {
    if (!abc) throw new Error('ABC is not installed');
    const script = `read "${file}"; logic; undc; strash; zero; fold; pdr`;
    const { stdout, seconds } = await measure(abc, ['-c', script], limit);
    const verdict = stdout.includes('Property proved')
      ? 'holds'
      : stdout.includes('was asserted')
        ? 'fails'
        : 'unknown';
    return { verdict, seconds };
  }
  const [id, ...settings] = checker.split(':');
  const args = [
    'check',
    file,
    '--strategy',
    id,
    '--time-limit',
    String(limit),
    ...settings.flatMap((one) => ['--set', one]),
  ];
  const { json, seconds } = await ringside<CheckJson>(args, limit + GRACE_SECONDS);
  return seconds > limit ? { verdict: 'unknown', seconds } : { ...json.properties[0], seconds };
}

function judge(checker: string, row: Record<string, string>, result: Result, others: readonly Result[]): void {
  if (result.verdict === 'unknown') return;
  const known = [row.verdict, ...others.map(({ verdict }) => verdict)];
  const opposite = result.verdict === 'holds' ? 'fails' : 'holds';
  expectRight(!known.includes(opposite), `${checker} says that ${row.file} ${result.verdict}`);
  const isPossible = (result.traceLength ?? Infinity) >= Number(row.traceLength);
  expectRight(isPossible, `${checker} has a trace of ${row.file} that is shorter than the shortest`);
}

function cell({ verdict, seconds, by, traceLength }: Result): string {
  if (verdict === 'unknown') return '–';
  return `${verdict}${traceLength === undefined ? '' : ` at ${traceLength}`}, ${seconds.toFixed(2)} s${by ? ` (${by})` : ''}`;
}

export const suite: Suite = {
  title: 'Checking the competition models',
  async run({ wants, seconds: limit = 10, strategies: chosen = ['auto', ABC] }) {
    const checkers = checkersNamed(chosen);
    const rows = sharedTable('circuits/verdicts.tsv').filter(({ file }) => /^hwmcc(08|20)\//.test(file) && wants(file));
    const results: Result[][] = [];
    const printModel = table('Model', ...checkers);
    for (const row of rows) {
      const own: Result[] = [];
      for (const checker of checkers) {
        const result = await run(checker, sharedPath('circuits', row.file), limit);
        judge(checker, row, result, own);
        own.push(result);
      }
      results.push(own);
      printModel(row.file, ...own.map(cell));
    }

    const printTotal = table(
      'Checker',
      `Decided of ${rows.length} in ${limit} s`,
      'Hold',
      'Fail',
      'Traces longer than the shortest',
      'Seconds for those decided',
    );
    for (const [at, checker] of checkers.entries()) {
      const decided = results.map((own) => own[at]).filter(({ verdict }) => verdict !== 'unknown');
      const holding = decided.filter(({ verdict }) => verdict === 'holds').length;
      const longer = rows.filter(
        (row, model) => (results[model][at].traceLength ?? 0) > Number(row.traceLength || Infinity),
      );
      const seconds = sum(decided.map((result) => result.seconds)).toFixed(1);
      printTotal(
        checker,
        decided.length,
        holding,
        decided.length - holding,
        checker === ABC ? '' : longer.length,
        seconds,
      );
    }
  },
};
