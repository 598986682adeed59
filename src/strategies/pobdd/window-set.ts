/**
 * The windows of a run, as its leader sees them. They work in rounds, and read each other's tables only between
 * rounds, when all rest. So what a window does in a round depends on no other's speed, nor on how many workers there are.
 */

import { countPacked, type PackedBdd, packedConstant } from '../../bdd/packed.ts';
import { now } from '../../bdd/threads/timeline.ts';
import type { SearchContext } from '../../framework/search.ts';
import type { RemoteObject } from '../../framework/worker-group.ts';
import { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { bddSet, type CountedSet, nodesOf, type StateSet } from '../../machine/state-set.ts';
import { firstSpareVariable } from '../../machine/variables.ts';
import { together } from '../../parallel/together.ts';
import { log2, range } from '../../support/numbers.ts';
import { halvesOf, type Splits } from '../../traversal/splits.ts';
import { type CheckingWindow, windowRole } from './checking-window.ts';
import { firstWindows } from './first-windows.ts';
import { MOST_WINDOWS, type pobddOptions } from './options.ts';
import { Probing } from './probing.ts';
import type { Transfer, Turn, WindowState } from './window.ts';
import type { Traffic } from './windows-detail.ts';

export interface WindowHandle {
  readonly id: number;
  readonly splits: Splits;
  readonly worker: number;
  readonly window: RemoteObject<CheckingWindow>;
  /** Its reached states, counted once for all the steps that publish them. */
  set: CountedSet;
  order: readonly number[];
  images: number;
  isActive: boolean;
}

export interface Round {
  readonly turns: readonly { readonly handle: WindowHandle; readonly turn: Turn; readonly before: StateSet }[];
  readonly transfers: number;
  readonly isProbing: boolean;
}

const EMPTY = packedConstant(false);
export const nameOf = ({ id }: WindowHandle): string => `window ${id}`;

export class WindowSet {
  handles: WindowHandle[] = [];
  /** By sender and receiver. */
  readonly traffic = new Map<string, Traffic>();
  readonly began = now();
  readonly workerCount: number;
  private readonly probing: Probing;
  private opened = 0;

  constructor(
    private readonly context: SearchContext<typeof pobddOptions>,
    private readonly machine: ReducedMachine,
  ) {
    this.workerCount = context.workers.size;
    this.probing = new Probing(context.options['probe-size']);
    context.defer(() => Promise.allSettled(this.handles.map(({ window }) => window.dispose())));
  }

  get isAtFixpoint(): boolean {
    return !this.handles.some(({ isActive }) => isActive);
  }

  get splits(): Splits[] {
    return this.handles.map(({ splits }) => splits);
  }

  /** Each window is sent the initial states, and keeps its own. */
  async open(): Promise<void> {
    // The whole relation is built only to choose the windows, in a table that is freed before they begin.
    const whole = new ReducedMachine(this.context, this.machine.plan);
    const { bdd, circuit, initial } = whole;
    const windows = firstWindows(whole, this.context.options);
    const order = bdd.groups().filter(([variable]) => variable < firstSpareVariable(circuit));
    const state = { order, reached: EMPTY, unexpanded: EMPTY, unsent: EMPTY, inbox: [bdd.pack(initial)] };
    whole.dispose();
    this.handles = await together(windows.map((splits, at) => this.spawn(splits, at % this.workerCount, state, EMPTY)));
  }

  /** Each active window takes a turn, and then reads what the others have for it. */
  async round(): Promise<Round> {
    const { handles, splits } = this;
    const isProbing = this.probing.isOn;
    const turns = await together(
      handles
        .filter(({ isActive }) => isActive)
        .map(async (handle) => ({ handle, before: handle.set, turn: await handle.window.takeTurn(splits, isProbing) })),
    );
    for (const { handle, turn } of turns) {
      if (turn.reached) handle.set = this.counted(turn.reached);
      Object.assign(handle, { order: turn.order, images: handle.images + turn.images, isActive: turn.isBusy });
      for (const { to, count } of turn.transfers) this.noteTraffic(handle.id, handles[to].id, count);
    }
    const transfers = turns.flatMap(({ turn }) => turn.transfers);
    await together(
      [...new Set(transfers.map(({ to }) => to))].map((to) => {
        handles[to].isActive = true;
        return handles[to].window.read(transfers.filter((transfer) => transfer.to === to).map(({ states }) => states));
      }),
    );
    const busy = turns.filter(({ turn }) => turn.isBusy).map(({ handle }) => nodesOf(handle.set));
    const states = handles.reduce((total, { set }) => total + set.size.states, 0n);
    this.probing.review(log2(states), Math.max(0, ...busy), transfers.length);
    return { turns, transfers: transfers.length, isProbing };
  }

  /** Halves each window that has blown up, until none is left that can be. Gives the windows that are gone. */
  async repartition(): Promise<WindowHandle[]> {
    const { dynamic, threshold } = this.context.options;
    const gone: WindowHandle[] = [];
    for (let at = 0; dynamic && at < this.handles.length && this.handles.length < MOST_WINDOWS; ) {
      const handle = this.handles[at];
      const split = nodesOf(handle.set) > threshold && (await handle.window.split());
      if (!split) {
        at++;
        continue;
      }
      await handle.window.dispose();
      const load = (worker: number): number => this.handles.filter((other) => other.worker === worker).length;
      const workers = [handle.worker, range(this.workerCount).sort((one, other) => load(one) - load(other))[0]];
      const halves = halvesOf(handle.splits, split.variable).map((splits, half) =>
        this.spawn(splits, workers[half], split.state, split.halves[half]),
      );
      this.handles = this.handles.toSpliced(at, 1, ...(await together(halves)));
      gone.push(handle);
    }
    return gone;
  }

  reached(): StateSet {
    return {
      kind: 'union',
      parts: this.handles.map((handle) => ({ name: nameOf(handle), set: handle.set })),
      disjoint: true,
    };
  }

  /** Only until the sender's next turn. */
  statesOf(transfers: readonly Transfer[]): StateSet {
    const { bdd } = this.machine;
    return bdd.scope(() => this.machine.publish(bdd.orAll(transfers.map(({ states }) => bdd.importShared(states)))));
  }

  private async spawn(splits: Splits, worker: number, state: WindowState, reached: PackedBdd): Promise<WindowHandle> {
    const { workers, options, bad } = this.context;
    const id = ++this.opened;
    const setup = { ...state, splits, plan: this.machine.plan, options, keepsLayers: bad.length > 0 };
    const window = await workers.spawn(windowRole, worker, setup);
    return {
      id,
      splits,
      worker,
      window,
      set: this.counted(reached),
      order: state.order.flat(),
      images: 0,
      isActive: true,
    };
  }

  private counted(reached: PackedBdd): CountedSet {
    return {
      ...bddSet(reached),
      size: { states: countPacked(reached, this.context.circuit.latches.length), is: 'exact' },
    };
  }

  private noteTraffic(from: number, to: number, states: bigint): void {
    const key = `${from} ${to}`;
    this.traffic.set(key, { from, to, states: states + (this.traffic.get(key)?.states ?? 0n) });
  }
}
