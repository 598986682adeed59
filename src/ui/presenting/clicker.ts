/** What a presenter's forward and back keys move: an animation in sight, else the lesson, else the timeline. */
import { useEffect } from 'react';
import { shownStep, showStep } from '../stores/timeline.ts';
import { stepForward } from './playback.ts';

const KINDS = ['animation', 'lesson'] as const;
/** Returns false at its end, which passes the key on. */
type Move = (direction: 1 | -1) => boolean;

const targets = new Map<(typeof KINDS)[number], Move>();

/** For as long as the caller is in sight. */
export function useClicker(kind: (typeof KINDS)[number], move: Move): void {
  useEffect(() => {
    targets.set(kind, move);
    return () => void targets.delete(kind);
  });
}

export function movePresentation(direction: 1 | -1): void {
  if (KINDS.some((kind) => targets.get(kind)?.(direction))) return;
  if (direction > 0) stepForward();
  else showStep((shownStep()?.index ?? 0) - 1);
}
