import { ChevronLeft, ChevronRight, Pause, Play } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from '../../design/button.tsx';
import { useClicker } from '../../presenting/clicker.ts';
import styles from './scratchpad.module.css';

interface StepperProps {
  /** What one position is called. */
  readonly noun: string;
  readonly at: number;
  readonly count: number;
  /** What happens at this position. */
  readonly children: ReactNode;
  onMove(at: number): void;
}

const PLAY_MILLISECONDS = 1400;
/** A long series is played faster, to end in about this time. */
const LONGEST_PLAY_MILLISECONDS = 40_000;

export function Stepper({ noun, at, count, children, onMove }: StepperProps): ReactNode {
  const [wantsPlay, setPlaying] = useState(false);
  const isAtEnd = at >= count - 1;
  if (wantsPlay && isAtEnd) setPlaying(false);
  useEffect(() => {
    if (!wantsPlay) return undefined;
    const timer = setTimeout(() => onMove(at + 1), Math.min(PLAY_MILLISECONDS, LONGEST_PLAY_MILLISECONDS / count));
    return () => clearTimeout(timer);
  }, [wantsPlay, at, count, onMove]);
  useClicker('animation', (direction) => {
    const isWithin = at + direction >= 0 && at + direction < count;
    if (isWithin) onMove(at + direction);
    return isWithin;
  });
  const toggle = (): void => {
    if (!wantsPlay && isAtEnd) onMove(0);
    setPlaying(!wantsPlay);
  };
  return (
    <div className={styles.stepper}>
      <span className={styles.transport}>
        <IconButton icon={ChevronLeft} label={`Previous ${noun}`} disabled={at === 0} onClick={() => onMove(at - 1)} />
        <IconButton
          icon={wantsPlay ? Pause : Play}
          label={wantsPlay ? 'Pause the animation' : 'Play the animation'}
          onClick={toggle}
        />
        <IconButton icon={ChevronRight} label={`Next ${noun}`} disabled={isAtEnd} onClick={() => onMove(at + 1)} />
        <input
          type="range"
          aria-label={noun}
          min={0}
          max={count - 1}
          value={at}
          onChange={({ target }) => onMove(target.valueAsNumber)}
        />
      </span>
      <p role="status">{children}</p>
    </div>
  );
}
