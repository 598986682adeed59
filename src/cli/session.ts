/** One command's use of the engine: its workers, its progress line and Ctrl-C. */
import { setTimeout } from 'node:timers/promises';
import { withoutMonitors } from '../circuit/assertions/without-monitors.ts';
import type { Circuit } from '../circuit/circuit.ts';
import type { YosysJob, YosysRun } from '../circuit/sources.ts';
import { Engine } from '../engine/engine.ts';
import type { History } from '../engine/history.ts';
import type { RunRequest, RunResult } from '../engine/protocol.ts';
import type { Run } from '../engine/run.ts';
import type { WorkerApi } from '../engine/worker-api.ts';
import { formatCount } from '../support/format-count.ts';
import { addressLimit, limitNote, tableMegabytes } from './address-space.ts';
import { OutOfTime } from './exit-status.ts';
import { openCircuit } from './files.ts';
import type { RunFlags } from './flags.ts';
import { warn } from './output.ts';
import { startNodeThread } from './threads.ts';

const PROGRESS_MILLISECONDS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Even a shorter time limit gives Yosys this long, as without a circuit there is nothing true to report. */
const LEAST_YOSYS_SECONDS = 10;
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

export type Job = Pick<
  RunRequest,
  'circuit' | 'verb' | 'properties' | 'comparison' | 'wantsCertificate' | 'wantsSet' | 'history'
>;

export class Session {
  readonly engine = new Engine(startNodeThread);
  private readonly interrupt = new AbortController();
  /** Aborted by the first Ctrl-C once a run has begun; a second one ends the process. */
  readonly interrupted: AbortSignal = this.interrupt.signal;

  constructor(private readonly flags: RunFlags) {}

  /** The time limit counts from the start of the process. */
  get secondsLeft(): number | undefined {
    const { timeLimit } = this.flags;
    return timeLimit === undefined ? undefined : Math.max(0, timeLimit - process.uptime());
  }

  /** The design alone, whose states are the ones to count. */
  async open(file: string): Promise<Circuit> {
    return withoutMonitors(await this.openWithMonitors(file));
  }

  /** Under a time limit Yosys works on another thread, which leaves this one free to give up on it. */
  openWithMonitors(file: string): Promise<Circuit> {
    const { engine, flags, secondsLeft } = this;
    if (secondsLeft === undefined) return openCircuit(file, flags);
    const giveUp = async (): Promise<never> => {
      await setTimeout(
        Math.min(1000 * Math.max(this.secondsLeft ?? 0, LEAST_YOSYS_SECONDS), LONGEST_TIMER_MILLISECONDS),
      );
      throw new OutOfTime(
        `the time ran out while Yosys was reading ${file}; it may be very large, or have a loop that never ends`,
      );
    };
    let deadline: Promise<never> | undefined;
    const runYosys = async (job: YosysJob): Promise<YosysRun> => {
      // On a busy machine Yosys takes long to start, whatever the design, so its time counts from then.
      if (!deadline) await engine.query('runYosys', { script: '', files: {} });
      deadline ??= giveUp();
      return Promise.race([engine.query('runYosys', job), deadline]);
    };
    return openCircuit(file, flags, { runYosys });
  }

  /** Prints the run's warnings. `onChange` hears of each report, after the progress line has been cleared. */
  async run(job: Job, onChange?: (run: Run) => void): Promise<RunResult> {
    return (await this.finished(job, onChange)).done;
  }

  /**
   * As `run`, on this thread where that loses nothing: `bfs` checks its budget all the time, but a progress line, and
   * a time limit that holds to the second, need a thread that is free. So does a report after memory has failed.
   */
  async runSoonest(job: Job): Promise<RunResult> {
    const { strategy, timeLimit } = this.flags;
    if (strategy !== 'bfs' || timeLimit !== undefined || process.stderr.isTTY || addressLimit) return this.run(job);
    const here = (await import('./this-thread.ts')).openThisThread(() => this.interrupt.abort());
    try {
      return await (await this.finished(job, undefined, here?.api)).done;
    } finally {
      here?.close();
    }
  }

  /** For a command that goes on to look into the run's sets. */
  async runWithHistory(job: Job): Promise<{ result: RunResult; history: History }> {
    const run = await this.finished({ ...job, history: true, wantsSet: true });
    return { result: await run.done, history: run.history };
  }

  /** Until this is called Ctrl-C ends the process, as it must while a reader holds the thread. */
  catchInterrupt(): AbortSignal {
    process.once('SIGINT', () => this.interrupt.abort());
    return this.interrupted;
  }

  private async finished(job: Job, onChange?: (run: Run) => void, here?: WorkerApi): Promise<Run> {
    if (!here) this.catchInterrupt();
    const { strategy, set, maxSteps, memory, workers, seed } = this.flags;
    const limits = { seconds: this.secondsLeft, steps: maxSteps, megabytes: tableMegabytes(memory, workers) };
    const run = this.engine.start({ wantsSet: false, ...job, strategy, options: set, limits, workers, seed }, here);
    const stop = (): void => run.stop();
    const ticker = setInterval(() => showProgress(progressLine(run)), PROGRESS_MILLISECONDS);
    if (onChange) {
      run.subscribe(() => {
        showProgress('');
        onChange(run);
      });
    }
    this.interrupted.addEventListener('abort', stop);
    if (this.interrupted.aborted) stop();
    try {
      await run.done;
      return run;
    } finally {
      this.interrupted.removeEventListener('abort', stop);
      clearInterval(ticker);
      showProgress('');
      for (const warning of run.warnings) warn(warning);
      if (limits.megabytes < memory && run.result?.stopped === 'memory-limit')
        warn(`the node tables were held to ${limits.megabytes} MB${limitNote()}`);
    }
  }
}

/** In place of the last such line, and only on a terminal. */
export function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

function progressLine({ progress, steps }: Run): string {
  const states = steps.at(-1)?.reached?.size.states;
  const parts = [`step ${Math.max(0, progress.steps - 1)}`, `peak ${formatCount(BigInt(progress.peakNodes))} nodes`];
  if (states !== undefined) parts.splice(1, 0, `${formatCount(states)} states`);
  return `${process.uptime().toFixed(1)} s: ${parts.join(', ')}`;
}
