/** `bfs` against the better of ABC's two BDD traversals, as whole processes on one thread. */
import { matchesCount, sharedPath, sharedTable } from '../../src/testing/shared.ts';
import {
  abc,
  expectRight,
  geometricMean,
  type Measured,
  measure,
  ringside,
  type Settings,
  type Suite,
  table,
} from '../harness.ts';

const ABC_SECONDS = 60;
/** Short runs are noisy, so each program runs again while its total is below this, and its best time counts. */
const REPEAT_SECONDS = 4;
const MOST_RUNS = 3;

const ABC_ENGINES: Record<string, (steps: string) => string> = {
  '&reachy': (steps) => `&get; &reachy -y -F ${steps}`,
  reach: (steps) => `reach -y -B 100000000 -F ${steps}`,
};

async function bestOf<Run extends Measured>(run: () => Promise<Run>): Promise<Run> {
  const runs = [await run()];
  while (runs.length < MOST_RUNS && runs.length * runs[0].seconds < REPEAT_SECONDS) runs.push(await run());
  return runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));
}

/** An engine is stopped once it has lost to the other. */
async function betterAbc(
  file: string,
  steps: string,
  limit: number,
): Promise<(Measured & { engine: string }) | undefined> {
  let best: (Measured & { engine: string }) | undefined;
  for (const [engine, command] of Object.entries(ABC_ENGINES)) {
    const script = `read ${file}; strash; init -z; ${command(steps || '10000000')}`;
    const run = await bestOf(() => measure(abc ?? 'abc', ['-c', script], Math.ceil(best?.seconds ?? limit)));
    const finished = /proved unreachable|Verified only for|Reached limit on the number of timeframes/.test(run.stdout);
    if (finished && run.seconds < (best?.seconds ?? Infinity)) best = { ...run, engine };
  }
  return best;
}

export const suite: Suite = {
  title: 'Exact reachability against ABC',
  run: (settings) => againstAbc(sharedTable('circuits/speed.tsv'), settings),
};

export async function againstAbc(
  rows: readonly Record<string, string>[],
  { wants, seconds = ABC_SECONDS, strategies = ['bfs'] }: Settings,
): Promise<void> {
  if (!abc) console.log('ABC is not installed, so only Ringside is timed.');
  const row = table('Circuit', 'Steps', 'States', 'Ringside s', 'MB', 'ABC s', 'MB', 'Engine', 'Ratio');
  const ratios: number[] = [];
  for (const { file, steps, states } of rows.filter(({ file }) => wants(file))) {
    const path = sharedPath('circuits', file);
    const args = ['reach', path, '--init', '0', '--workers', '1', '--strategy', strategies[0]];
    const ours = await bestOf(() => ringside([...args, ...(steps ? ['--max-steps', steps] : [])]));
    expectRight(ours.json.stopped === (steps ? 'step-limit' : 'done'), `${file} ended with ${ours.json.stopped}`);
    // Where no count is published, a run that shares neither schedule nor reductions must agree.
    const otherWay = ['--set', 'schedule=dynamic', '--set', 'constant-latches=false', '--set', 'equal-latches=false'];
    const expected =
      states ||
      (await ringside(['reach', path, '--init', '0', '--max-steps', steps || '10000000', ...otherWay])).json.states;
    expectRight(matchesCount(ours.json.states, expected), `${file} has ${expected} states, not ${ours.json.states}`);

    const theirs = abc ? await betterAbc(path, steps, seconds) : undefined;
    if (theirs) ratios.push(theirs.seconds / ours.seconds);
    const costs = [ours, theirs].flatMap((run) => [run?.seconds.toFixed(2), run?.megabytes?.toFixed(0)]);
    row(file, steps || 'all', ours.json.states, ...costs, theirs?.engine, theirs && ratios.at(-1)?.toFixed(1));
  }
  if (ratios.length === 0) return;
  const lowest = Math.min(...ratios).toFixed(1);
  console.log(`\nGeometric mean of ${ratios.length} ratios: ${geometricMean(ratios).toFixed(2)}; lowest: ${lowest}.`);
}
