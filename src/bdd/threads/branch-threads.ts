/**
 * The leader's side of threads on one table. An and-exists that has proved large goes on in phases. In a phase the
 * helpers and the leader run its tasks; between two, the leader alone collects, grows or reorders the table, with
 * every task's stack as roots.
 */
import { Interrupted } from '../../support/budget.ts';
import type { Bdd } from '../edge.ts';
import type { GarbageCollector } from '../garbage-collector.ts';
import { NEVER } from '../rules/and-exists.ts';
import type { SharedProduct } from '../storage/node-table.ts';
import type { Team } from './phase-gate.ts';
import { FIRST_TASK, newBoardMemory, State, TaskBoard } from './task-board.ts';
import { type BranchPhase, TaskRunner } from './task-runner.ts';

/** Fewer would leave no frame to give away. */
const LEAST_STEPS_ALONE = 4;
const SLICE_STEPS = 256;
const CHUNK_NODES = 2048;
/** A phase ends after this many steps, or a quarter of the table's capacity, so that reordering gets its turn. */
const LEAST_PHASE_STEPS = 1 << 17;
const STRESS = { sliceSteps: 2, chunkNodes: 4, phaseSteps: 2000 };

export class BranchThreads implements SharedProduct {
  private board?: TaskBoard;
  private isBroken = false;

  constructor(
    private readonly collector: GarbageCollector,
    private readonly team: Team<BranchPhase>,
  ) {}

  /** A bounded operation must stop at the same step in every run, so it is not shared. */
  get stepsAlone(): number {
    const { collector, team } = this;
    if (team.helpers.length === 0 || collector.workLimit < Infinity || collector.nodeLimit < Infinity) return NEVER;
    return this.isBroken ? NEVER : Math.max(team.leastWork, LEAST_STEPS_ALONE);
  }

  finish(base: number): Bdd {
    const { collector } = this;
    const { table, roots } = collector;
    if (!this.board || this.board.stackWords < table.stack.length) {
      this.board = new TaskBoard(newBoardMemory(table.stack.length));
    }
    const { board } = this;
    board.clearTasks();
    board.add(table.stack.subarray(base, table.top));
    table.top = base;
    roots.tasks = board;
    try {
      for (;;) {
        this.runPhase(board);
        if (board.get(FIRST_TASK, 'state') === State.done) return board.stackOf(FIRST_TASK)[0];
        if (board.read('isTableFull')) collector.makeRoom(this.nodesForAll);
        collector.periodicCheck();
      }
    } finally {
      roots.tasks = undefined;
      this.isBroken = board.gate.isBroken;
      if (this.isBroken) collector.repair();
    }
  }

  /** With so many free, some thread can go on, whatever the others take. */
  private get nodesForAll(): number {
    const { table, stress } = this.collector;
    return (this.team.helpers.length + 1) * 2 * (table.order.count + (stress ? STRESS.chunkNodes : CHUNK_NODES));
  }

  private runPhase(board: TaskBoard): void {
    const { collector, team } = this;
    const { table, stress } = collector;
    const { nodes, buckets, cache } = table;
    const { sliceSteps, chunkNodes, phaseSteps } = stress
      ? STRESS
      : {
          sliceSteps: SLICE_STEPS,
          chunkNodes: CHUNK_NODES,
          phaseSteps: Math.max(LEAST_PHASE_STEPS, table.capacity >> 2),
        };
    for (const field of ['freeList', 'spareNodes', 'untouched'] as const) board.write(field, table[field]);
    board.write('steps', 0);
    board.write('isTableFull', 0);
    const phase: BranchPhase = {
      number: board.gate.open(),
      table: { nodes, buckets, cache, levels: table.order.levels },
      board: board.memory,
      sliceSteps,
      chunkNodes,
      log: team.log,
    };
    const poll = (): void => {
      if (board.read('steps') >= phaseSteps) board.closePhase();
      collector.budget.check();
    };

    try {
      for (const helper of team.helpers) helper(phase);
      new TaskRunner(phase, board, 0, poll).run();
    } finally {
      board.closePhase();
      board.gate.waitForHelpers(collector.budget);
      for (const field of ['freeList', 'spareNodes', 'untouched'] as const) table[field] = board.read(field);
      table.newest = -1;
      table.stepsUntilCheck -= board.read('steps');
    }
    if (board.gate.isBroken) throw new Interrupted('worker-lost');
  }
}
