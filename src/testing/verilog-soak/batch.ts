import type { LoadHost, YosysJob, YosysRun } from '../../circuit/sources.ts';
import { LISTING_FILE } from '../../circuit/verilog/listing.ts';
import { runYosys } from '../../circuit/verilog/yosys.ts';

interface Waiting {
  readonly job: YosysJob;
  resolve(run: YosysRun): void;
}

const SEPARATOR = 'end-of-job';

/** A host that gives one start of Yosys all the jobs that come together, since the start costs more than a small design. */
export function batchingHost(): LoadHost {
  const waiting: Waiting[] = [];
  return {
    runYosys: (job) =>
      new Promise((resolve) => {
        if (waiting.push({ job, resolve }) === 1) setTimeout(() => void runTogether(waiting.splice(0)));
      }),
  };
}

async function runTogether(all: readonly Waiting[]): Promise<void> {
  const files = Object.fromEntries(all.map(({ job }, at) => [`${at}.sv`, job.files[LISTING_FILE]]));
  const scripts = all.map(
    ({ job }, at) => `${job.script.replace(LISTING_FILE, `${at}.sv`)}\nlog ${SEPARATOR}\ndesign -reset`,
  );
  const logs = (await runYosys({ script: scripts.join('\n'), files })).log.split(SEPARATOR).slice(0, -1);
  // An error ends the batch, so the jobs from there on run alone.
  for (const [at, { job, resolve }] of all.entries())
    resolve(at < logs.length ? { output: undefined, log: logs[at] } : await runYosys(job));
}
