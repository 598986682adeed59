/**
 * The windows of a run, as its leader sees them. They work in rounds, and read each other's tables only between
 * rounds, when all rest. So what a window does in a round depends on no other's speed, nor on how many workers there are.
 */
import { countPacked, type PackedBdd, packedConstant, packedSize } from '../../bdd/packed.ts';
import type { PublishedSet } from '../../framework/step.ts';
import type { Context } from '../../framework/strategy.ts';
import type { RemoteObject } from '../../framework/worker-group.ts';
import type { Machine } from '../../machine/machine.ts';
import { bddSet, type StateSet } from '../../machine/state-set.ts';
import { firstSpareVariable } from '../../machine/variables.ts';
import { together } from '../../parallel/together.ts';
import { range } from '../../support/numbers.ts';
import { halvesOf, type Splits } from '../../traversal/splits.ts';
import { type CheckingWindow, windowRole } from './checking-window.ts';
import { firstWindows } from './first-windows.ts';
import { MOST_WINDOWS, type pobddOptions } from './options.ts';
import { Scouting } from './scouting.ts';
import { type Heritage, now, type Turn } from './window.ts';
import type { Span, Transfer, WindowsRecord } from './windows-detail.ts';

export interface Pane {
  readonly id: number;
  readonly splits: Splits;
  readonly worker: number;
  readonly window: RemoteObject<CheckingWindow>;
  reached: PackedBdd;
  /** The same, counted once for all the steps that publish it. */
  set: StateSet;
  order: readonly number[];
  images: number;
  isActive: boolean;
}

export interface Round {
  readonly turns: readonly { readonly pane: Pane; readonly turn: Turn }[];
  readonly letters: number;
  readonly isScouting: boolean;
}

const EMPTY = packedConstant(false);
export const nameOf = ({ id }: Pane): string => `window ${id}`;

export class Frame {
  panes: Pane[] = [];
  private readonly transfers = new Map<string, Transfer>();
  private readonly began = now();
  private readonly scouting: Scouting;
  private opened = 0;

  constructor(
    private readonly context: Context<typeof pobddOptions>,
    readonly latches: readonly number[],
    private readonly keepsLayers: boolean,
  ) {
    this.scouting = new Scouting(context.options.scout);
  }

  get isAtFixpoint(): boolean {
    return !this.panes.some(({ isActive }) => isActive);
  }

  get splits(): Splits[] {
    return this.panes.map(({ splits }) => splits);
  }

  /** Uses up the machine. Each window is sent the initial states, and keeps its own. */
  async open(machine: Machine): Promise<void> {
    const { bdd, circuit } = machine;
    const windows = firstWindows(machine, this.context.options);
    const order = bdd.groups().filter(([variable]) => variable < firstSpareVariable(circuit));
    const heritage = { order, reached: EMPTY, unexpanded: EMPTY, unsent: EMPTY, inbox: [bdd.pack(machine.initial)] };
    machine.dispose();
    this.panes = await together(
      windows.map((splits, at) => this.spawn(splits, at % this.context.workers.size, heritage, EMPTY)),
    );
  }

  /** Each active window takes a turn, and then reads what the others have for it. */
  async round(): Promise<Round> {
    const { panes, splits } = this;
    const active = panes.filter(({ isActive }) => isActive);
    const isScouting = this.scouting.isOn;
    const turns = await together(
      active.map(async (pane) => ({ pane, turn: await pane.window.takeTurn(splits, isScouting) })),
    );
    for (const { pane, turn } of turns) {
      if (turn.reached) Object.assign(pane, this.holding(turn.reached));
      Object.assign(pane, { order: turn.order, images: pane.images + turn.images, isActive: turn.isBusy });
    }
    const letters = turns.flatMap(({ pane, turn }) => turn.letters.map((letter) => ({ ...letter, from: pane })));
    for (const { from, to, count } of letters) this.noteTransfer(from.id, panes[to].id, count);
    await together(
      [...new Set(letters.map(({ to }) => to))].map((to) => {
        panes[to].isActive = true;
        return panes[to].window.read(letters.filter((letter) => letter.to === to).map(({ states }) => states));
      }),
    );
    const busy = turns.filter(({ turn }) => turn.isBusy).map(({ pane }) => packedSize(pane.reached));
    const states = panes.reduce((total, { set }) => total + (set.size?.states ?? 0n), 0n);
    this.scouting.review(states, Math.max(0, ...busy), letters.length);
    return { turns, letters: letters.length, isScouting };
  }

  /** Halves each window that has blown up, until none is left that can be. Gives the windows that are gone. */
  async repartition(): Promise<Pane[]> {
    const { options, workers } = this.context;
    const gone: Pane[] = [];
    for (let at = 0; options.dynamic && at < this.panes.length && this.panes.length < MOST_WINDOWS; ) {
      const pane = this.panes[at];
      const will = packedSize(pane.reached) > options.threshold && (await pane.window.bequeath());
      if (!will) {
        at++;
        continue;
      }
      await pane.window.dispose();
      const load = (worker: number): number => this.panes.filter((other) => other.worker === worker).length;
      const homes = [pane.worker, range(workers.size).sort((one, other) => load(one) - load(other))[0]];
      const halves = halvesOf(pane.splits, will.variable).map((splits, half) =>
        this.spawn(splits, homes[half], will.heritage, will.halves[half]),
      );
      this.panes = this.panes.toSpliced(at, 1, ...(await together(halves)));
      gone.push(pane);
    }
    return gone;
  }

  reached(): StateSet {
    return { kind: 'union', parts: this.panes.map((pane) => ({ name: nameOf(pane), set: pane.set })), disjoint: true };
  }

  published(): PublishedSet[] {
    return this.panes.map((pane) => ({ name: nameOf(pane), role: 'part', bound: 'exact', set: pane.set }));
  }

  record({ turns }: Round): WindowsRecord {
    const seconds = (time: number): number => (time - this.began) / 1000;
    const spans = turns.map(({ pane, turn }): Span => {
      return {
        window: pane.id,
        worker: pane.worker,
        began: seconds(turn.began),
        ended: seconds(turn.ended),
        images: turn.images,
      };
    });
    const windows = this.panes.map((pane) => {
      const { id, splits, worker, order, images, isActive, reached, set } = pane;
      return {
        id,
        name: nameOf(pane),
        splits,
        worker,
        order,
        images,
        isActive,
        nodes: packedSize(reached),
        states: set.size?.states ?? 0n,
      };
    });
    return { workers: this.context.workers.size, windows, transfers: [...this.transfers.values()], spans };
  }

  private async spawn(splits: Splits, worker: number, heritage: Heritage, reached: PackedBdd): Promise<Pane> {
    const { workers, options } = this.context;
    const { latches, keepsLayers } = this;
    const id = ++this.opened;
    const window = await workers.spawn(windowRole, worker, { ...heritage, splits, latches, options, keepsLayers });
    return {
      id,
      splits,
      worker,
      window,
      ...this.holding(reached),
      order: heritage.order.flat(),
      images: 0,
      isActive: true,
    };
  }

  private holding(reached: PackedBdd): Pick<Pane, 'reached' | 'set'> {
    const states = countPacked(reached, this.context.circuit.latches.length);
    return { reached, set: { ...bddSet(reached), size: { states, is: 'exact' } } };
  }

  private noteTransfer(from: number, to: number, states: bigint): void {
    const key = `${from} ${to}`;
    this.transfers.set(key, { from, to, states: states + (this.transfers.get(key)?.states ?? 0n) });
  }
}
