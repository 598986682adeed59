/** The review of the open model, asked for again whenever it or the typed properties change. */
import { create } from 'zustand';
import type { Remark } from '../../checking/review.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import type { Diagnostic } from '../../circuit/diagnostic.ts';
import { engine } from '../engine/engine.ts';
import { useCircuit } from './circuit.ts';
import { useWorkspace } from './workspace.ts';

interface ReviewState {
  /** The one that the remarks are about. */
  readonly circuit?: Circuit;
  readonly remarks: readonly Remark[];
  readonly isCutShort?: boolean;
}

const NO_REVIEW: ReviewState = { remarks: [] };

export const useReview = create<ReviewState>(() => NO_REVIEW);

/** Those that have a place in the source. */
export const warningsOf = (remarks: readonly Remark[]): Diagnostic[] =>
  remarks.flatMap(({ position, message }) => (position ? { ...position, severity: 'warning', message } : []));

let underWay: AbortController | undefined;

function review(): void {
  const { circuit, isStale, isLoading } = useCircuit.getState();
  underWay?.abort();
  useReview.setState(NO_REVIEW, true);
  if (!circuit?.model || isStale || isLoading) return;
  underWay = new AbortController();
  const { signal } = underWay;
  engine.query('reviewModel', { circuit, texts: useWorkspace.getState().properties }, { lane: 'review', signal }).then(
    ({ remarks, isComplete }) => signal.aborted || useReview.setState({ circuit, remarks, isCutShort: !isComplete }),
    () => signal.aborted || useReview.setState({ isCutShort: true }),
  );
}

useCircuit.subscribe((now, before) => now.isLoading !== before.isLoading && review());
useWorkspace.subscribe((now, before) => now.properties !== before.properties && review());
review();
