/**
 * One thread's part in a phase of an and-exists. It runs the loop of rules/and-exists.ts on a task for a slice of
 * steps at a time. Between slices, if no task is ready, it gives away the oldest high branch that it has not begun.
 */
import {
  advance,
  FRAME,
  highBranchOf,
  isDecidedBy,
  keepLowResult,
  oldestOpenFrame,
  resumeWith,
} from '../rules/and-exists.ts';
import { MOST_WAITS, waitForChange } from './shared-lock.ts';
import { type BoardMemory, FIRST_TASK, NO_TASK, State, TaskBoard, Word } from './task-board.ts';
import { type TableMemory, ThreadTable } from './thread-table.ts';
import { recordSpan, type SpanLog } from './timeline.ts';

/** All that a thread needs to join a phase. It can be posted. */
export interface BranchPhase {
  readonly number: number;
  readonly table: TableMemory;
  readonly board: BoardMemory;
  readonly sliceSteps: number;
  /** How many free nodes a thread takes at a time. */
  readonly chunkNodes: number;
  readonly log: SpanLog;
}

export function helpWithBranches(phase: BranchPhase, thread: number): void {
  const board = new TaskBoard(phase.board);
  board.gate.enter(phase.number, () => new TaskRunner(phase, board, thread).run());
}

export class TaskRunner {
  private readonly table: ThreadTable;

  /** The leader's `poll` is called between slices and while it waits. */
  constructor(
    private readonly phase: BranchPhase,
    private readonly board: TaskBoard,
    private readonly thread: number,
    private readonly poll?: () => void,
  ) {
    this.table = new ThreadTable(phase.table, board);
  }

  /** Until the phase closes. */
  run(): void {
    const { board } = this;
    try {
      for (let task = this.nextTask(); task !== NO_TASK; task = this.nextTask()) {
        recordSpan(this.phase.log, this.thread, () => this.carryOn(task));
      }
    } finally {
      if (!board.gate.isBroken) this.table.returnNodes();
    }
  }

  private get isOpen(): boolean {
    return this.board.gate.isOpen(this.phase.number);
  }

  private nextTask(): number {
    const { board } = this;
    for (let waits = 0; ; ) {
      const news = board.read('news');
      const steps = board.read('steps');
      if (!this.isOpen) return NO_TASK;
      const task = board.read('readyTasks') > 0 ? board.locked(() => board.take()) : NO_TASK;
      if (task !== NO_TASK) return task;
      const hasNews = waitForChange(board.words, Word.news, news);
      waits = hasNews || board.read('steps') !== steps ? 0 : waits + 1;
      if (waits > MOST_WAITS) board.giveUp();
      this.poll?.();
    }
  }

  /** Until the task is done, must wait or is cancelled, or the phase closes. */
  private carryOn(task: number): void {
    const { board, table } = this;
    table.stack = board.stackOf(task);
    table.top = board.get(task, 'top');
    for (let base = board.baseOf(task); ; base = board.baseOf(task)) {
      if (table.top === base && !board.locked(() => this.join(task))) return;
      const openFrames = Math.floor(table.top / FRAME);
      if (!this.hasRoom(openFrames) || !this.isOpen || board.get(task, 'state') === State.cancelled) {
        board.locked(() => this.leave(task, State.ready));
        return;
      }
      table.stepsUntilCheck = 0;
      const steps = Math.min(this.phase.sliceSteps, table.spareNodes - openFrames);
      const result = advance(table, board.baseOf(task), steps);
      Atomics.sub(board.words, Word.steps, table.stepsUntilCheck);
      if (result >= 0 && !board.locked(() => this.accept(task, result))) return;
      // Only after a whole slice: a branch that was just taken back would else be given again at once, for ever.
      if (result < 0 && board.read('readyTasks') === 0) this.give(task);
      this.poll?.();
    }
  }

  /** Each frame, open or yet to come, makes at most one node. A full table closes the phase. */
  private hasRoom(openFrames: number): boolean {
    const { table, board } = this;
    if (table.spareNodes < openFrames + this.phase.sliceSteps) table.takeNodes(openFrames + this.phase.chunkNodes);
    if (table.spareNodes > openFrames) return true;
    board.write('isTableFull', 1);
    board.closePhase();
    return false;
  }

  private give(task: number): void {
    const { board, table } = this;
    const frameEnd = oldestOpenFrame(table, board.baseOf(task));
    if (frameEnd > 0) board.locked(() => board.add(highBranchOf(table.stack, frameEnd), task, frameEnd));
  }

  /** Takes the result of the task, or of the low branch of its latest gift's frame. Tells whether to go on. */
  private accept(task: number, result: number): boolean {
    const { board, table } = this;
    if (table.top === 0) {
      table.stack[table.top++] = result;
      this.leave(task, State.done);
      return false;
    }
    const gift = board.get(task, 'lastGift');
    if (board.get(gift, 'hasStarted') && !isDecidedBy(table.stack, table.top, result)) {
      keepLowResult(table.stack, table.top, result);
    } else {
      // The loop itself sees that the high branch is not needed, or takes it.
      board.dropLastGift(task);
      resumeWith(table, result);
    }
    return true;
  }

  /** The task needs its latest gift's result. Tells whether that is there. */
  private join(task: number): boolean {
    const { board } = this;
    const gift = board.get(task, 'lastGift');
    if (board.get(gift, 'state') !== State.done) {
      this.leave(task, State.waiting);
      return false;
    }
    resumeWith(this.table, board.stackOf(gift)[0]);
    board.dropLastGift(task);
    return true;
  }

  private leave(task: number, state: number): void {
    const { board } = this;
    if (board.get(task, 'state') === State.cancelled) {
      board.discard(task);
      return;
    }
    board.set(task, 'top', this.table.top);
    board.setState(task, state);
    if (state !== State.done) return;
    const giver = board.get(task, 'giver');
    if (task === FIRST_TASK) board.closePhase();
    else if (board.get(giver, 'state') === State.waiting && board.get(giver, 'lastGift') === task) {
      board.setState(giver, State.ready);
    }
  }
}
