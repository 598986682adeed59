/** The kernel that takes a traversal's images, and the workers that help it. See docs/kernel.md. */
import { Band, type BandLayout } from '../bdd/breadth-first/band.ts';
import type { BandPort, BreadthFirstTable } from '../bdd/breadth-first/breadth-first-table.ts';
import { helpWithLevel, type LevelPhase, LevelThreads } from '../bdd/breadth-first/level-threads.ts';
import { type BandCall, BandServer, openRemoteBand } from '../bdd/breadth-first/remote-band.ts';
import type { Bdd } from '../bdd/edge.ts';
import { Mailbox } from '../bdd/threads/mailbox.ts';
import { type BranchPhase, helpWithBranches } from '../bdd/threads/task-runner.ts';
import { newSpanLog, now, recordSpan, takeSpans } from '../bdd/threads/timeline.ts';
import { choice, number } from '../framework/options.ts';
import type { Detail } from '../framework/step.ts';
import type { Context } from '../framework/strategy.ts';
import type { Role } from '../framework/worker-group.ts';
import { levelProduct } from '../machine/images/level-product.ts';
import type { ImageRecorder } from '../machine/images/recorder.ts';
import type { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { range, sum } from '../support/numbers.ts';
import { type BandRecord, kernelDetail, lanesOf } from './kernel-detail.ts';

/** A request, or a node in a band, counts as this many steps towards `share-above`. */
const STEPS_PER_REQUEST = 20;
/** Starting a thread takes about as long as this many operations that are just large enough to share. */
const OPERATIONS_PER_START = 15;

export const kernelOptions = {
  kernel: choice(
    ['depth-first', 'breadth-first', 'banded'],
    'How the products of an image are computed: path by path, level by level, or with the levels divided among the workers. The last two use less of memory at a time, and are slower.',
  ),
  parallel: choice(
    ['off', 'branches', 'levels'],
    'Whether the other workers help on the one table: with branches of large depth-first operations, or with shares of each level, on the breadth-first kernel.',
  ),
  'share-above': number({
    default: 20_000,
    min: 0,
    max: 1e9,
    help: `The least work that is shared with other workers, in steps of an operation. A level's request, or a node to be divided into bands, counts as ${STEPS_PER_REQUEST}.`,
  }),
};

interface KernelHelper {
  branches(phase: BranchPhase): void;
  level(phase: LevelPhase): void;
  band(call: BandCall): void;
}

export const kernelHelperRole: Role<{ thread: number; mailbox: SharedArrayBuffer }, KernelHelper> = {
  id: 'kernel helper',
  start({ arena, budget }, { thread, mailbox }) {
    const bands = new BandServer(arena, budget, mailbox);
    return {
      branches: (phase) => helpWithBranches(phase, thread),
      level: (phase) => helpWithLevel(phase, thread),
      band: (call) => bands.serve(call),
    };
  },
};

export class Kernel {
  /** In place of the relation's own images, if they are not by the depth-first kernel. */
  readonly image?: (states: Bdd, recorder?: ImageRecorder) => Bdd;
  private readonly helpers: { helper: KernelHelper; mailbox: Mailbox }[] = [];
  private readonly branchHelpers: KernelHelper['branches'][] = [];
  private readonly levelHelpers: KernelHelper['level'][] = [];
  private readonly log = newSpanLog();
  private readonly levelThreads?: LevelThreads;
  private lacksHelpers: boolean;
  private workBefore: number;
  private step = { start: 0, sweeps: 0, bands: [] as BandRecord[] };
  private messages: number[][] = [];

  constructor(
    private readonly context: Context<typeof kernelOptions>,
    private readonly machine: ReducedMachine,
  ) {
    const { kernel, parallel, 'share-above': leastWork } = context.options;
    const { bdd, relation } = machine;
    const { log } = this;
    this.lacksHelpers = context.workers.size > 1 && (kernel === 'banded' || parallel !== 'off');
    this.workBefore = bdd.work;
    if (parallel === 'branches') bdd.shareBranches({ helpers: this.branchHelpers, leastWork, log });
    if (parallel === 'levels') {
      const leastRequests = Math.max(1, leastWork / STEPS_PER_REQUEST);
      this.levelThreads = new LevelThreads({ helpers: this.levelHelpers, leastWork: leastRequests, log });
    }
    if (kernel === 'depth-first' && parallel !== 'levels') return;

    if (!['clustered', 'monolithic'].includes(relation.method) || relation.schedule === 'dynamic') {
      context.warn('the breadth-first kernel conjoins clusters in a fixed order, whatever "image" and "schedule" say');
    }
    const supply = {
      countFor: (nodes: number) =>
        kernel === 'banded' && STEPS_PER_REQUEST * nodes >= leastWork ? context.workers.size : 1,
      open: (layout: BandLayout, band: number) => this.openBand(layout, band),
      opened: (table: BreadthFirstTable) => this.countMessages(table),
      closing: context.watched ? (table: BreadthFirstTable) => this.recordBands(table) : undefined,
    };
    this.image = relation.imagesBy(levelProduct(supply, relation.toPresent));
  }

  /** Whether to await `startHelpers` before the step that now begins. */
  beginStep(): boolean {
    const { options, watched } = this.context;
    const lastWork = this.machine.bdd.work - this.workBefore;
    this.workBefore += lastWork;
    if (watched) {
      takeSpans(this.log);
      this.step = { start: now(), sweeps: 0, bands: [] };
    }
    return (
      this.lacksHelpers && (options.kernel === 'banded' || lastWork >= OPERATIONS_PER_START * options['share-above'])
    );
  }

  async startHelpers(): Promise<void> {
    const { workers, options } = this.context;
    this.lacksHelpers = false;
    for (const thread of range(workers.size).slice(1)) {
      const mailbox = new Mailbox();
      const setup = { thread, mailbox: mailbox.buffer };
      const helper = await workers.spawnHelper(kernelHelperRole, thread, setup, options.kernel === 'banded');
      if (!helper) return;
      this.helpers.push({ helper, mailbox });
      this.branchHelpers.push(helper.branches);
      this.levelHelpers.push(helper.level);
    }
  }

  /** Of the step that has just ended. */
  details(): Detail[] {
    const { workers, options } = this.context;
    if (options.kernel === 'depth-first' && options.parallel === 'off') return [];
    const { start, ...counts } = this.step;
    const { spans, isComplete } = takeSpans(this.log);
    const end = now();
    const lanes = lanesOf(spans, workers.size, start, end);
    return [kernelDetail.of({ seconds: (end - start) / 1000, lanes, isComplete, ...counts })];
  }

  /** Where the workers are not real threads, every band is on this one. */
  private openBand(layout: BandLayout, band: number): BandPort {
    const { arena, budget, watched, options } = this.context;
    const remote = this.helpers[band - 1];
    const port = remote
      ? openRemoteBand(layout, remote.mailbox, remote.helper.band, budget)
      : new Band(arena, budget, layout, { threads: this.levelThreads });
    if (watched && options.kernel === 'banded') {
      const [solve, resume] = [port.solve.bind(port), port.resume.bind(port)];
      port.solve = (kind, batches) => recordSpan(this.log, band, () => solve(kind, batches));
      port.resume = (kind, answers) => recordSpan(this.log, band, () => resume(kind, answers));
    }
    return port;
  }

  private countMessages(table: BreadthFirstTable): void {
    this.messages = table.bands.map(() => table.bands.map(() => 0));
    table.onMessage = (from, to) => void this.messages[from][to]++;
  }

  private recordBands(table: BreadthFirstTable): void {
    const { step } = this;
    const bands = table.bands.map((band, at) => ({
      levels: table.bandSizes[at],
      bytes: band.usage().bytes,
      messages: this.messages[at],
    }));
    const bytesOf = (records: readonly BandRecord[]): number => sum(records.map(({ bytes }) => bytes));
    step.sweeps += table.sweeps;
    if (bytesOf(bands) >= bytesOf(step.bands)) step.bands = bands;
  }
}
