/** A sweep's folder. A file appears whole or not at all, so a sweep may be killed at any moment. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stemOf } from '../../circuit/paths.ts';
import { identityOf, type Job } from '../../experiments/jobs.ts';
import { type JobResult, RESULT_HEADER, readResults } from '../../experiments/results.ts';
import { isUsageError } from '../../support/usage-error.ts';
import { attempt } from '../files.ts';
import { warn } from '../output.ts';

/** A job, with where its circuit is. */
export interface Task {
  /** Only letters, digits, `_`, `.` and `-`. */
  readonly id: string;
  readonly path: string;
  readonly job: Job;
}

export function idOf(job: Job): string {
  const hash = createHash('sha256').update(identityOf(job)).digest('hex');
  const stem = stemOf(job.circuit)
    .replace(/^\W|[^\w.-]/g, '_')
    .slice(0, 40);
  return `${stem}-${job.strategy ?? job.verb}-${hash.slice(0, 12)}`;
}

export class SweepFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
  }

  create(): void {
    attempt('write', this.path, () => mkdirSync(join(this.path, 'results'), { recursive: true }));
  }

  write(name: string, content: string): void {
    const path = join(this.path, name);
    const temporary = `${path}.${randomUUID()}.part`;
    attempt('write', path, () => {
      try {
        writeFileSync(temporary, content, { flush: true });
        renameSync(temporary, path);
      } finally {
        rmSync(temporary, { force: true });
      }
    });
  }

  /** For another process to run. */
  saveTask(task: Task): void {
    mkdirSync(join(this.path, 'jobs'), { recursive: true });
    this.write(`jobs/${task.id}.job`, JSON.stringify(task));
  }

  task(id: string): Task {
    const path = join(this.path, `jobs/${id}.job`);
    return attempt('read', path, () => JSON.parse(readFileSync(path, 'utf8')));
  }

  saveResult(id: string, result: JobResult): void {
    this.write(`results/${id}.json`, `${JSON.stringify({ ...RESULT_HEADER, ...result })}\n`);
  }

  /** Undefined if there is none for the circuit as it is now. */
  result(id: string, hash: string | undefined): JobResult | undefined {
    const path = this.resultPath(id);
    if (!existsSync(path)) return undefined;
    try {
      const [result] = readResults(readFileSync(path, 'utf8'), path).jobs;
      return result?.hash === hash ? result : undefined;
    } catch (error) {
      if (!isUsageError(error)) throw error;
      warn(`${error.message} Its job counts as not run.`);
      return undefined;
    }
  }

  removeResult(id: string): void {
    rmSync(this.resultPath(id), { force: true });
  }

  idsWithResults(): string[] {
    return readdirSync(join(this.path, 'results')).flatMap((name) => (name.endsWith('.json') ? stemOf(name) : []));
  }

  private resultPath(id: string): string {
    return join(this.path, 'results', `${id}.json`);
  }
}
