/** How the user is looking at the trace. Rows go by name, so they stay through an edit of the netlist. */
import { create } from 'zustand';
import { nodeOf } from '../../../circuit/circuit.ts';
import type { Cause } from '../../../evidence/causes/why.ts';
import { attempt } from '../../stores/notices.ts';
import { revealSource, selectNets } from '../../stores/selection.ts';
import { forkTrace, moveCursor, useTrace } from '../../stores/trace.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import type { Radix } from './radix.ts';
import type { Row } from './rows.ts';

export interface ViewState {
  readonly radix: Radix;
  readonly search: string;
  /** Names of nets and buses. */
  readonly added: readonly string[];
  /** Keys of rows. */
  readonly opened: readonly string[];
  readonly picked?: string;
  /** Pixels to a cycle; if absent, the whole trace fits. */
  readonly scale?: number;
  /** The questions asked, each about a cause of the one before. */
  readonly trail: readonly Cause[];
}

const FRESH: ViewState = { radix: 'decimal', search: '', added: [], opened: [], trail: [] };

export const useTraceView = create<ViewState>(() => FRESH);

export function toggle(list: 'added' | 'opened', item: string): void {
  const items = useTraceView.getState()[list];
  useTraceView.setState({ [list]: items.includes(item) ? items.filter((other) => other !== item) : [...items, item] });
}

export function pickRow({ key, kind, nets }: Row): void {
  useTraceView.setState({ picked: key });
  selectNets(kind === 'condition' ? [] : nets.map(({ name }) => name));
}

export function askWhy({ nets, isTemporal }: Pick<Row, 'nets' | 'isTemporal'>): void {
  if (!isTemporal) useTraceView.setState({ trail: [{ nets, frame: useTrace.getState().cursor }] });
}

/** Makes a cause the question, after the first `depth` of the trail, and shows it everywhere. */
export function followCause(cause: Cause, depth: number): void {
  const [{ position }] = cause.nets;
  useTraceView.setState(({ trail }) => ({ trail: [...trail.slice(0, depth), cause], picked: undefined }));
  moveCursor(cause.frame);
  selectNets(cause.nets.map(({ name }) => name));
  if (position) revealSource(position);
}

/** At the cursor. `bits` go with the row's nets, which are inputs. */
export function changeInput({ nets }: Row, bits: readonly number[]): void {
  const values = new Map(nets.map(({ literal }, bit) => [nodeOf(literal) - 1, bits[bit]]));
  attempt(() => forkTrace(useTrace.getState().cursor, values));
}

useWorkspace.subscribe((now, before) => now.id !== before.id && useTraceView.setState(FRESH, true));
useTrace.subscribe((now, before) => {
  if (now.shown !== before.shown) useTraceView.setState({ trail: [], scale: undefined, picked: undefined });
  // In a fork the first question may have other answers.
  else if (now.fork !== before.fork) useTraceView.setState(({ trail }) => ({ trail: trail.slice(0, 1) }));
});
