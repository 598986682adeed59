/**
 * Running under `ulimit -v`, as on many clusters. V8 claims 10 GB of address space for each WebAssembly memory, to
 * check its bounds for free, and that can be turned off only when Node starts.
 */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { MOST_BYTES, PAGE_BYTES } from '../bdd/memory.ts';

const NO_GUARD_REGIONS = '--disable-wasm-trap-handler';
const MEGABYTE = 2 ** 20;
/** What Node itself takes, and then each worker, before any node table. */
const OVERHEAD = { process: 1200 * MEGABYTE, worker: 160 * MEGABYTE };
const LEAST_TABLE_BYTES = 16 * MEGABYTE;

/** In bytes; undefined if there is none, or the system does not tell. */
export const addressLimit: number | undefined = readLimit();

function readLimit(): number | undefined {
  try {
    const [, bytes] = /^Max address space\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1')) ?? [];
    return bytes === undefined ? undefined : Number(bytes);
  } catch {
    return undefined;
  }
}

/** Runs the same command in a Node that fits the limit, if this one does not. True if it did. */
export function restartWithinLimit(): boolean {
  const { execPath, execArgv, argv, allowedNodeEnvironmentFlags } = process;
  if (
    addressLimit === undefined ||
    execArgv.includes(NO_GUARD_REGIONS) ||
    !allowedNodeEnvironmentFlags.has(NO_GUARD_REGIONS)
  )
    return false;
  // The C library claims 64 MB for each thread's own heap.
  const env = { MALLOC_ARENA_MAX: '1', ...process.env };
  // Yosys's memory states no maximum, so it would claim all that is left.
  const pages = Math.min(
    Math.floor(Math.max((addressLimit - OVERHEAD.process) / 4, 4 * LEAST_TABLE_BYTES) / PAGE_BYTES),
    MOST_BYTES / PAGE_BYTES,
  );
  const child = spawn(execPath, [NO_GUARD_REGIONS, `--wasm-max-mem-pages=${pages}`, ...execArgv, ...argv.slice(1)], {
    stdio: 'inherit',
    env,
  });
  // A terminal sends Ctrl-C to both processes, and a second one would end the child before it reports.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    const isCrash = signal === 'SIGABRT' || signal === 'SIGTRAP' || signal === 'SIGSEGV' || signal === 'SIGILL';
    if (isCrash) process.stderr.write(`ringside: error: Node ran out of memory${limitNote()}\n`);
    if (signal && !isCrash) process.removeAllListeners(signal).kill(process.pid, signal);
    else process.exit(status ?? 3);
  });
  return true;
}

/** For the end of a message about a lack of memory. */
export function limitNote(): string {
  if (addressLimit === undefined) return '';
  return `; this process has a limit of ${Math.round(addressLimit / MEGABYTE)} MB on its address space (ulimit -v)`;
}

/** The most that node tables may take, so that Node keeps room for its own heap. */
export function tableMegabytes(wanted: number, workers: number): number {
  if (addressLimit === undefined) return wanted;
  // An arena claims twice the limit on its tables, and any worker may come to hold most of them.
  const room = (addressLimit - OVERHEAD.process - workers * OVERHEAD.worker) / (2 * workers + 1);
  return Math.min(wanted, Math.floor(Math.max(room, LEAST_TABLE_BYTES) / MEGABYTE));
}

/** The address space that a worker claims at first, where it must be frugal. */
export const firstArenaBytes: number | undefined = addressLimit === undefined ? undefined : LEAST_TABLE_BYTES;
