/** Running a process, with its wall time and its peak of memory. */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Measured {
  /** Null if a signal ended it. */
  readonly status: number | null;
  readonly signal: string | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  /** The resident peak, where the system tells it. */
  readonly megabytes?: number;
  readonly timedOut: boolean;
}

const MEMORY_POLL_MILLISECONDS = 25;
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

/** Runs a process to its end. It is killed after `limitSeconds`, or when `stop` is aborted. */
export function measure(
  command: string,
  args: readonly string[],
  limitSeconds = Infinity,
  stop?: AbortSignal,
): Promise<Measured> {
  return new Promise((resolve, reject) => {
    const began = performance.now();
    const limit = Math.ceil(1000 * limitSeconds);
    const child = spawn(command, args, {
      timeout: limit > LONGEST_TIMER_MILLISECONDS ? undefined : limit,
      signal: stop,
      killSignal: 'SIGKILL',
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = { stdout: '', stderr: '' };
    let megabytes: number | undefined;
    const poll = setInterval(() => {
      megabytes = residentPeak(child.pid) ?? megabytes;
    }, MEMORY_POLL_MILLISECONDS);
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        output[stream] += text;
      });
    }
    child.on('error', (error) => stop?.aborted || reject(error));
    child.on('close', (status, signal) => {
      clearInterval(poll);
      const seconds = (performance.now() - began) / 1000;
      resolve({ status, signal, ...output, seconds, megabytes, timedOut: child.killed && !stop?.aborted });
    });
  });
}

function residentPeak(pid?: number): number | undefined {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kilobytes ? Number(kilobytes) / 1024 : undefined;
  } catch {
    return undefined;
  }
}
