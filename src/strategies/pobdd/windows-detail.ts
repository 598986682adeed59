import { DetailKind } from '../../framework/step.ts';
import type { Splits } from '../../traversal/splits.ts';

export interface WindowRecord {
  /** From 1, and never used again after a split. */
  readonly id: number;
  /** Of the published set with its reached states. */
  readonly name: string;
  readonly splits: Splits;
  readonly worker: number;
  /** Its variables from top to bottom, cut points included. */
  readonly order: readonly number[];
  readonly nodes: number;
  readonly states: bigint;
  /** So far, within the window. */
  readonly images: number;
  /** It has not come to its local fixpoint, or has been sent states since. */
  readonly isActive: boolean;
}

/** All that one window has sent another so far. The receiver may have had some of the states before. */
export interface Traffic {
  readonly from: number;
  readonly to: number;
  readonly states: bigint;
}

/** A window's turn on its worker, in seconds since the run began. */
export interface Span {
  readonly window: number;
  readonly worker: number;
  readonly began: number;
  readonly ended: number;
  readonly images: number;
}

export interface WindowsRecord {
  readonly workers: number;
  /** The leaves of the tree of splits, in its order. */
  readonly windows: readonly WindowRecord[];
  readonly transfers: readonly Traffic[];
  /** Of this step alone. */
  readonly spans: readonly Span[];
}

export const windowsDetail = new DetailKind<WindowsRecord>('windows');
