/**
 * Some consecutive levels of a breadth-first kernel, in a memory of their own; all of them, on one worker. A sweep
 * goes down the levels with APPLY and comes back up with REDUCE (Ranjan, 3.1.4), and visits only those with requests.
 *
 * A request for a level below the band is a *shadow* (4.3.2). At the foot of the band the shadows go to their owners,
 * one batch for each, and the sweep waits for their answers. All that enters or leaves a band is plain data.
 */
import type { Budget } from '../../support/budget.ts';
import type { Arena } from '../arena.ts';
import { COUNT, Kind, type LevelEdge, LevelMemory, NODE_WORDS, START, storeOf, TAKEN } from './level-memory.ts';
import { type Cofactors, FORWARDED, LevelRules, type Stretch } from './level-rules.ts';
import type { LevelThreads } from './level-threads.ts';
import { PendingLevels } from './pending-levels.ts';

/** The heights from `lowest` to `highest`, of so many in all. */
export interface BandLayout {
  readonly heights: number;
  readonly lowest: number;
  readonly highest: number;
}

export interface Operation {
  /** The heights that a product quantifies. */
  readonly quantified?: readonly number[];
  /** Whether high cofactors wait for the low ones at those heights. */
  readonly prunes?: boolean;
  /** (height, the function that takes its variable's place) for a substitution. */
  readonly substitutes?: readonly (readonly [number, LevelEdge])[];
}

/** Three operands for each request. An operand `~(2 * n)` is the result of the nth, and `^ 1` complements it. */
export type Requests = number[];

/** A sweep either needs the answers to some requests, or has ended with the answers to each batch that it was given. */
export type Reply = { readonly kind: Kind; readonly needs: Requests } | { readonly answers: LevelEdge[][] };

/** One level's turn in a sweep. */
export interface Visit extends Stretch {
  readonly phase: 'apply' | 'reduce';
}

export interface BandOptions {
  readonly threads?: LevelThreads;
  readonly onVisit?: (visit: Visit) => void;
}

type Sweep<Result> = Generator<Reply, Result, LevelEdge[]>;

const REQUESTS_BETWEEN_CHECKS = 4096;
/** The leader splits this share of a queue alone, to learn how much room the queues below will need. */
const SAMPLE_SHARE = 1 / 16;

export class Band {
  readonly memory: LevelMemory;
  private readonly rules: LevelRules;
  private readonly pending: PendingLevels;
  /** By kind. A sweep of one kind may wait for one of another. */
  private readonly sweeps: Sweep<LevelEdge[][]>[] = [];
  private quantified = new Set<number>();
  private prunes = false;
  private substitutes = new Map<number, LevelEdge>();
  private requestsMade = 0;
  private sinceCheck = 0;

  constructor(
    private readonly arena: Arena,
    private readonly budget: Budget,
    private readonly layout: BandLayout,
    private readonly options: BandOptions = {},
  ) {
    const memory = new LevelMemory(arena, layout.heights);
    this.memory = memory;
    this.pending = new PendingLevels(layout.heights);
    this.rules = new LevelRules(memory, {
      locks: false,
      makeRoom: (store) => {
        memory.reserve(store, memory.directory[store + COUNT] + 1);
        return true;
      },
      added: (kind, height) => this.pending.add(kind, height),
    });
    try {
      for (let height = layout.lowest; height <= layout.highest; height++) this.emptyLevel(height, 0);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** Forgets the last operation, also one that was interrupted. */
  begin({ quantified = [], prunes = false, substitutes = [] }: Operation): void {
    this.memory.releaseQueues();
    this.pending.clear();
    this.quantified = new Set(quantified);
    this.prunes = prunes;
    this.substitutes = new Map(substitutes);
    this.rules.lowestQuantified = quantified.reduce((a, b) => Math.min(a, b), Infinity);
  }

  /** Starts a sweep. Requests that several batches have are solved once. */
  solve(kind: Kind, batches: readonly Requests[]): Reply {
    this.sweeps[kind] = this.answer(kind, batches);
    return this.resume(kind, []);
  }

  resume(kind: Kind, answers: LevelEdge[]): Reply {
    const next = this.sweeps[kind].next(answers);
    return next.done ? { answers: next.value } : next.value;
  }

  /** The edge for each pair of a low and a high edge. */
  makeNodes(height: number, children: readonly LevelEdge[]): LevelEdge[] {
    const edges: LevelEdge[] = [];
    this.addingNodes(height, children.length / 2, () => {
      for (let at = 0; at < children.length; at += 2) {
        edges.push(this.rules.node(height, children[at], children[at + 1], true));
      }
    });
    return edges;
  }

  /** For each level from the lowest up, the low and high edges of its nodes. */
  readNodes(): LevelEdge[][] {
    const { words, directory, heights } = this.memory;
    const levels: LevelEdge[][] = [];
    for (let height = this.layout.lowest; height <= this.layout.highest; height++) {
      const store = storeOf(heights, Kind.nodes, height);
      const end = directory[store + START] + NODE_WORDS * directory[store + COUNT];
      const children: LevelEdge[] = [];
      for (let at = directory[store + START]; at < end; at += NODE_WORDS) children.push(words[at], words[at + 1]);
      levels.push(children);
    }
    return levels;
  }

  usage(): { nodes: number; bytes: number; requests: number } {
    return { nodes: this.memory.nodesInUse, bytes: 4 * this.memory.words.length, requests: this.requestsMade };
  }

  dispose(): void {
    this.arena.free(this.memory);
  }

  private *answer(kind: Kind, batches: readonly Requests[]): Sweep<LevelEdge[][]> {
    const { rules } = this;
    const entered = batches.map((requests) => {
      const edges: LevelEdge[] = [];
      const operand = (at: number): LevelEdge =>
        requests[at] < 0 ? edges[~requests[at] >> 1] ^ (~requests[at] & 1) : requests[at];
      for (let at = 0; at < requests.length; at += 3) {
        edges.push(rules.request(kind, operand(at), operand(at + 1), operand(at + 2)));
      }
      return edges;
    });
    yield* this.sweep(kind);
    return entered.map((edges) => edges.map((edge) => rules.resolve(kind, edge)));
  }

  /**
   * At a quantified level the sweep solves all the low cofactors first, and then goes down again for the high ones
   * of those that are not 1 (3.7.2).
   */
  private *sweep(kind: Kind): Sweep<void> {
    const open: { stretch: Stretch; isWhole: boolean }[] = [];
    for (let goesDown = true; goesDown; ) {
      for (let height = this.pending.highest(kind); height >= this.layout.lowest; height = this.pending.highest(kind)) {
        const stretch = this.take(kind, height);
        const isWhole = !(this.prunes && this.joins(stretch));
        this.apply(stretch, isWhole ? 'both' : 'low');
        open.push({ stretch, isWhole });
      }
      yield* this.solveShadows(kind);
      if (kind === Kind.repack) this.emptyAllLevels();

      let level = open.pop();
      for (; level?.isWhole; level = open.pop()) {
        const { stretch } = level;
        this.options.onVisit?.({ ...stretch, phase: 'reduce' });
        if (this.joins(stretch) || kind === Kind.substitute) yield* this.reduceByIte(stretch);
        else this.reduce(stretch);
      }
      goesDown = level !== undefined;
      if (level) {
        this.apply(level.stretch, 'high');
        open.push({ stretch: level.stretch, isWhole: true });
      }
    }
  }

  private joins({ kind, height }: Stretch): boolean {
    return kind === Kind.product && this.quantified.has(height);
  }

  /** The requests of a level that no sweep has had yet. */
  private take(kind: Kind, height: number): Stretch {
    const { directory, heights } = this.memory;
    const store = storeOf(heights, kind, height);
    const stretch = { kind, height, first: directory[store + TAKEN], end: directory[store + COUNT] };
    directory[store + TAKEN] = stretch.end;
    this.pending.delete(kind, height);
    return stretch;
  }

  private apply(stretch: Stretch, cofactors: Cofactors): void {
    this.options.onVisit?.({ ...stretch, phase: 'apply' });
    if (cofactors !== 'high') this.requestsMade += stretch.end - stretch.first;
    if (this.options.threads?.wants(stretch)) this.applyInThreads(this.options.threads, stretch, cofactors);
    for (let first = stretch.first; first < stretch.end; first += REQUESTS_BETWEEN_CHECKS) {
      const end = Math.min(stretch.end, first + REQUESTS_BETWEEN_CHECKS);
      this.sinceCheck += end - first;
      if (this.sinceCheck >= REQUESTS_BETWEEN_CHECKS) {
        this.sinceCheck = 0;
        this.budget.check();
      }
      this.rules.split({ kind: stretch.kind, height: stretch.height, first, end }, cofactors);
    }
  }

  private applyInThreads(threads: LevelThreads, stretch: Stretch, cofactors: Cofactors): void {
    const { memory, rules } = this;
    const { directory } = memory;
    const stores = Array.from({ length: stretch.height }, (_, height) => storeOf(memory.heights, stretch.kind, height));
    const counts = stores.map((store) => directory[store + COUNT]);
    const first = stretch.first + Math.ceil(SAMPLE_SHARE * (stretch.end - stretch.first));
    rules.split({ ...stretch, end: first }, cofactors);
    for (const [height, store] of stores.entries()) {
      memory.reserve(store, counts[height] + (directory[store + COUNT] - counts[height]) / SAMPLE_SHARE);
    }
    const job = { stretch: { ...stretch, first }, work: cofactors, lowestQuantified: rules.lowestQuantified };
    threads.share(memory, job, this.budget);
    for (const [height, store] of stores.entries()) {
      if (directory[store + COUNT] > directory[store + TAKEN]) this.pending.add(stretch.kind, height);
    }
  }

  private reduce(stretch: Stretch): void {
    const { threads } = this.options;
    // Repacking cannot stop half way, and finds no node that is there already.
    if (stretch.kind !== Kind.repack && threads?.wants(stretch)) {
      threads.share(this.memory, { stretch, work: 'reduce', lowestQuantified: 0 }, this.budget);
    }
    this.addingNodes(stretch.height, stretch.end - stretch.first, () => this.rules.reduce(stretch, true));
  }

  /** One batch for the whole level: the "or" of the cofactors (3.7.2), or a choice between them by the substitute (3.7.1). */
  private *reduceByIte(stretch: Stretch): Sweep<void> {
    const { rules, memory } = this;
    const { kind, height } = stretch;
    const substitute = this.substitutes.get(height) ?? height << rules.shift;
    const needs: Requests = [];
    for (let place = stretch.first; place < stretch.end; place++) {
      const at = rules.requestAt(stretch, place);
      const low = rules.resolve(kind, memory.words[at]);
      const high = rules.resolve(kind, memory.words[at + 1]);
      if (kind === Kind.product) needs.push(low, 1, high);
      else needs.push(substitute, high, low);
    }
    this.forward(stretch, yield { kind: Kind.ite, needs }, 0);
  }

  private *solveShadows(kind: Kind): Sweep<void> {
    const { rules, memory } = this;
    const stretches: Stretch[] = [];
    const needs: Requests = [];
    for (let height = this.pending.highest(kind); height > 0; height = this.pending.highest(kind)) {
      const stretch = this.take(kind, height);
      stretches.push(stretch);
      for (let place = stretch.first; place < stretch.end; place++) {
        const at = rules.requestAt(stretch, place);
        needs.push(memory.words[at + 3], memory.words[at + 4], memory.words[at + 5]);
      }
    }
    if (needs.length === 0) return;
    const answers = yield { kind, needs };
    stretches.reduce((used, stretch) => this.forward(stretch, answers, used), 0);
  }

  /** Gives each request the next of the answers, from `first` on, and returns how many are then used. */
  private forward(stretch: Stretch, answers: readonly LevelEdge[], first: number): number {
    const { words } = this.memory;
    let used = first;
    for (let place = stretch.first; place < stretch.end; place++) {
      const at = this.rules.requestAt(stretch, place);
      words[at] = answers[used++];
      words[at + 1] = FORWARDED;
    }
    return used;
  }

  /** Repacking (3.8.4): APPLY has left a request for each live node, from which REDUCE fills the levels afresh. */
  private emptyAllLevels(): void {
    const { directory, heights } = this.memory;
    this.arena.notePeak();
    for (let height = this.layout.lowest; height <= this.layout.highest; height++) {
      this.emptyLevel(height, directory[storeOf(heights, Kind.repack, height) + COUNT]);
    }
  }

  /** A level's first node is always its variable. */
  private emptyLevel(height: number, room: number): void {
    const { memory } = this;
    const store = storeOf(memory.heights, Kind.nodes, height);
    memory.nodesInUse -= memory.directory[store + COUNT];
    memory.release(store);
    this.addingNodes(height, room + 1, () => this.rules.node(height, 0, 1, true));
  }

  private addingNodes(height: number, most: number, add: () => void): void {
    const { memory } = this;
    const store = storeOf(memory.heights, Kind.nodes, height);
    const before = memory.directory[store + COUNT];
    memory.reserve(store, before + most);
    add();
    memory.nodesInUse += memory.directory[store + COUNT] - before;
  }
}
