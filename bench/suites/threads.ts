/** `bfs` on one thread and on two that share branches, timed within the engine. */
import { Worker } from 'node:worker_threads';
import { threadOf } from '../../src/cli/threads.ts';
import { Engine } from '../../src/engine/engine.ts';
import { projectPath, sharedCircuit } from '../../src/testing/shared.ts';
import { expectRight, type Suite, table } from '../harness.ts';

const ROWS = [
  { file: 'iscas/s1269.bench', steps: undefined, states: 1_131_342_921n },
  { file: 'iscas/s1423.bench', steps: 11, states: undefined },
];

export const suite: Suite = {
  title: 'Threads on one table',
  async run({ wants, seconds }) {
    const row = table(
      'Circuit',
      'Steps',
      'One thread s',
      'Two s',
      'Speed-up',
      'Longest step, one s',
      'Two s',
      'Speed-up',
    );
    for (const { file, steps, states } of ROWS.filter(({ file }) => wants(file))) {
      const circuit = await sharedCircuit(file, { init: 0 });
      const timed = async (workers: number) => {
        const engine = new Engine((onDeath) => threadOf(new Worker(projectPath('dist/cli/worker.js')), onDeath));
        const request = { circuit, verb: 'reach', strategy: 'bfs', options: { parallel: 'branches' } } as const;
        const result = await engine.start({ ...request, workers, limits: { steps, seconds }, wantsSet: false }).done;
        engine.close();
        const ends = [...result.steps.map((step) => step.seconds), result.seconds];
        return { ...result, durations: ends.map((end, at) => end - (ends[at - 1] ?? 0)) };
      };
      const [one, two] = [await timed(1), await timed(2)];
      const counts = [one, two].map(({ answer }) => answer?.size.states);
      expectRight(
        counts[0] === counts[1] && counts[0] === (states ?? counts[0]),
        `${file} has ${counts.join(' or ')} states`,
      );
      const longest = one.durations.indexOf(Math.max(...one.durations));
      const compared = (a: number, b: number): string[] => [a, b, a / b].map((figure) => figure.toFixed(2));
      row(
        file,
        steps ?? 'all',
        ...compared(one.seconds, two.seconds),
        ...compared(one.durations[longest], two.durations[longest]),
      );
    }
  },
};
