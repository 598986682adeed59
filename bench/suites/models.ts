/** Every row of models/expected.tsv, with the default strategies: `reach` where states are known, and `check` where verdicts are. */
import { matchesCount, sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { type CheckJson, expectRight, ringside, type Suite, table } from '../harness.ts';

/** In seconds, for each command. */
const TARGETS: Readonly<Record<string, number>> = { smv: 10, kiss2: 10, btor2: 60 };
const GRACE_SECONDS = 30;

/** The time of the slower command; Infinity if one ran out. */
async function timeOf({ file, states, depth, hold, fail }: Record<string, string>, limit: number): Promise<number> {
  const flags = [sharedPath('models', file), '--time-limit', String(limit)];
  let slowest = 0;
  if (states) {
    const { json, seconds } = await ringside(['reach', ...flags], limit + GRACE_SECONDS);
    if (json.stopped !== 'done') return Infinity;
    expectRight(matchesCount(json.states, states) && (!depth || `${json.depth}` === depth), `${file} has other rings`);
    slowest = seconds;
  }
  if (Number(hold) + Number(fail) > 0) {
    const { json, seconds } = await ringside<CheckJson>(['check', ...flags], limit + GRACE_SECONDS);
    const count = (wanted: string): number => json.properties.filter(({ verdict }) => verdict === wanted).length;
    if (count('unknown') > 0) return Infinity;
    expectRight(count('holds') === Number(hold) && count('fails') === Number(fail), `${file} has other verdicts`);
    slowest = Math.max(slowest, seconds);
  }
  return slowest;
}

export const suite: Suite = {
  title: 'Models',
  async run({ wants, seconds }) {
    const print = table('Format', 'Models', 'Done in time', 'Slowest');
    for (const [format, target] of Object.entries(TARGETS)) {
      const rows = sharedTable('models/expected.tsv').filter(
        ({ file, states }) => file.startsWith(format) && states !== 'refused' && wants(file),
      );
      const times: { file: string; time: number }[] = [];
      for (const row of rows) times.push({ file: row.file, time: await timeOf(row, seconds ?? target) });
      const slowest = times.toSorted((one, other) => other.time - one.time).slice(0, 3);
      const done = times.filter(({ time }) => time <= (seconds ?? target)).length;
      print(
        format,
        rows.length,
        done,
        slowest.map(({ file, time }) => `${file.split('/').at(-1)} ${time.toFixed(1)} s`).join(', '),
      );
    }
  },
};
