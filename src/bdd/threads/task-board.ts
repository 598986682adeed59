/**
 * What the threads of one and-exists share besides the table: its tasks, and the nodes that are free.
 *
 * A task is a stack of frames. The first is the whole operation; each other is a high branch that a task gave
 * away. All of a task's state is in its stack, so any thread can carry it on, and a task that must wait for a
 * gift holds up no thread. Tasks change hands a few hundred times in an operation, so one lock guards them all.
 */
import { Interrupted } from '../../support/budget.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import { PhaseGate } from './phase-gate.ts';
import { acquire, release } from './shared-lock.ts';

export const Word = {
  lock: 0,
  /** Changes whenever an idle thread should look again. */
  news: 1,
  readyTasks: 2,
  steps: 3,
  /** The table's fields of these names, while a phase is open. */
  freeList: 4,
  spareNodes: 5,
  untouched: 6,
  isTableFull: 7,
} as const;
const FIRST_TASK_WORD = 16;

export const State = { unused: 0, ready: 1, running: 2, waiting: 3, done: 4, cancelled: 5 } as const;

/** The words of a task. `frameEnd` is where its frame ends in its giver's stack; a giver's gifts form a list, latest first. */
const Field = { state: 0, top: 1, giver: 2, frameEnd: 3, lastGift: 4, earlierGift: 5, hasStarted: 6 } as const;
const TASK_WORDS = 8;
export const NO_TASK = -1;
export const FIRST_TASK = 0;

const MOST_TASKS = 128;
const LEAST_TASKS = 16;
const MOST_STACK_WORDS = 1 << 22;

export interface BoardMemory {
  readonly words: Int32Array;
  readonly stacks: Int32Array;
  readonly gate: Int32Array;
}

export function newBoardMemory(stackWords: number): BoardMemory {
  const tasks = Math.max(LEAST_TASKS, Math.min(MOST_TASKS, Math.floor(MOST_STACK_WORDS / stackWords)));
  return {
    words: new Int32Array(sharedBuffer(4 * (FIRST_TASK_WORD + tasks * TASK_WORDS))),
    stacks: new Int32Array(sharedBuffer(4 * tasks * stackWords)),
    gate: new PhaseGate().words,
  };
}

/** Methods that change a task are for the holder of the lock, or for the leader between phases. */
export class TaskBoard {
  readonly words: Int32Array;
  readonly gate: PhaseGate;
  readonly stackWords: number;
  private readonly taskCount: number;

  constructor(readonly memory: BoardMemory) {
    this.words = memory.words;
    this.gate = new PhaseGate(memory.gate);
    this.taskCount = (this.words.length - FIRST_TASK_WORD) / TASK_WORDS;
    this.stackWords = memory.stacks.length / this.taskCount;
  }

  read(word: keyof typeof Word): number {
    return Atomics.load(this.words, Word[word]);
  }

  write(word: keyof typeof Word, value: number): void {
    Atomics.store(this.words, Word[word], value);
  }

  locked<Value>(body: () => Value): Value {
    if (!acquire(this.words, Word.lock)) this.giveUp();
    try {
      return body();
    } finally {
      release(this.words, Word.lock);
    }
  }

  giveUp(): never {
    this.gate.markBroken();
    throw new Interrupted('worker-lost');
  }

  announce(): void {
    Atomics.add(this.words, Word.news, 1);
    Atomics.notify(this.words, Word.news);
  }

  closePhase(): void {
    this.gate.close();
    this.announce();
  }

  stackOf(task: number): Int32Array {
    return this.memory.stacks.subarray(task * this.stackWords, (task + 1) * this.stackWords);
  }

  get(task: number, field: keyof typeof Field): number {
    return Atomics.load(this.words, FIRST_TASK_WORD + task * TASK_WORDS + Field[field]);
  }

  set(task: number, field: keyof typeof Field, value: number): void {
    Atomics.store(this.words, FIRST_TASK_WORD + task * TASK_WORDS + Field[field], value);
  }

  /** Where the frames begin whose high branches a task still has. */
  baseOf(task: number): number {
    const gift = this.get(task, 'lastGift');
    return gift === NO_TASK ? 0 : this.get(gift, 'frameEnd');
  }

  clearTasks(): void {
    this.words.fill(0, FIRST_TASK_WORD);
    this.write('readyTasks', 0);
  }

  /** Adds a ready task with this stack, and tells whether there was room for one. */
  add(stack: ArrayLike<number>, giver = NO_TASK, frameEnd = 0): boolean {
    const task = this.find(State.unused);
    if (task === NO_TASK) return false;
    this.memory.stacks.set(stack, task * this.stackWords);
    this.set(task, 'top', stack.length);
    this.set(task, 'giver', giver);
    this.set(task, 'frameEnd', frameEnd);
    this.set(task, 'lastGift', NO_TASK);
    this.set(task, 'hasStarted', 0);
    if (giver !== NO_TASK) {
      this.set(task, 'earlierGift', this.get(giver, 'lastGift'));
      this.set(giver, 'lastGift', task);
    }
    this.setState(task, State.ready);
    return true;
  }

  /** A ready task, which is now running, or `NO_TASK`. */
  take(): number {
    const task = this.read('readyTasks') > 0 ? this.find(State.ready) : NO_TASK;
    if (task === NO_TASK) return task;
    this.setState(task, State.running);
    this.set(task, 'hasStarted', 1);
    return task;
  }

  setState(task: number, state: number): void {
    const change = Number(state === State.ready) - Number(this.get(task, 'state') === State.ready);
    Atomics.add(this.words, Word.readyTasks, change);
    this.set(task, 'state', state);
    if (change > 0) this.announce();
  }

  /** Ends a task's latest gift, and the gifts that that one made. One that is running is freed by its thread. */
  dropLastGift(giver: number): void {
    const gift = this.get(giver, 'lastGift');
    this.set(giver, 'lastGift', this.get(gift, 'earlierGift'));
    if (this.get(gift, 'state') === State.running) this.setState(gift, State.cancelled);
    else this.discard(gift);
  }

  discard(task: number): void {
    while (this.get(task, 'lastGift') !== NO_TASK) this.dropLastGift(task);
    this.setState(task, State.unused);
  }

  /** For the collector. */
  forEachEdge(visit: (edge: number) => void): void {
    for (let task = 0; task < this.taskCount; task++) {
      if (this.get(task, 'state') === State.unused) continue;
      for (const word of this.stackOf(task).subarray(0, this.get(task, 'top'))) if (word > 1) visit(word);
    }
  }

  private find(state: number): number {
    for (let task = 0; task < this.taskCount; task++) if (this.get(task, 'state') === state) return task;
    return NO_TASK;
  }
}
