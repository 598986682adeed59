/** Large type, one or two panes, and a presenter's keys. */

import { AArrowDown, AArrowUp, Maximize, SlidersHorizontal, X } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useState } from 'react';
import { isTyping } from '../commands/shortcuts.ts';
import { Button, IconButton } from '../design/button.tsx';
import { Captioned } from '../design/fields.tsx';
import { useMagnification } from '../design/magnification.ts';
import { Popover } from '../design/popover.tsx';
import { RunControls, useBarState } from '../frame/bar.tsx';
import { ResultLine } from '../frame/result-line.tsx';
import { StepSentence } from '../frame/status-bar.tsx';
import { Timeline } from '../frame/timeline.tsx';
import { panes as allPanes } from '../panes/registry.ts';
import { attempt } from '../stores/notices.ts';
import { setLecture } from '../stores/screen.ts';
import { movePresentation } from './clicker.ts';
import { PanePairPicker } from './pane-pair-picker.tsx';
import { PaneRow } from './pane-row.tsx';
import { stopPlayback, togglePlayback, usePlayback } from './playback.ts';
import { PlayButton, SpeedPicker } from './playback-controls.tsx';
import styles from './presenting.module.css';
import { useFewPanes } from './use-few-panes.ts';

/** At first the page is enlarged until it is this many of its own pixels wide. */
const FIRST_WIDTH = 900;
const SCALE_FACTOR = 1.12;
const MOST_SCALE = 4;

export default function Lecture(): ReactNode {
  const [scale, setScale] = useState(() => Math.max(1, innerWidth / FIRST_WIDTH));
  const [panes, choosePanes] = useFewPanes();
  const isBlank = usePresenterKeys();
  useLayoutEffect(() => {
    useMagnification.setState(scale, true);
    return () => useMagnification.setState(1, true);
  }, [scale]);
  useEffect(() => stopPlayback, []);

  const size = `${100 / scale}%`;
  return (
    <div className={styles.screen} style={{ width: size, height: size, scale }} data-lecture>
      <header className={styles.bar} {...useBarState()}>
        <ResultLine />
        <span className={styles.controls}>
          <PlayButton />
          <Timeline />
        </span>
      </header>
      <PaneRow panes={panes} />
      <footer className={styles.bar}>
        <StepSentence />
        <RunControls />
        <Popover label="Lecture settings" trigger={<IconButton icon={SlidersHorizontal} label="Lecture settings" />}>
          <div className={styles.settings}>
            <Captioned caption="Panes">
              <PanePairPicker offered={allPanes} chosen={panes} onChange={choosePanes} />
            </Captioned>
            <Captioned caption="Steps">
              <SpeedPicker />
            </Captioned>
            <Captioned caption="Size">
              <IconButton
                icon={AArrowDown}
                label="Smaller type"
                disabled={scale <= 1}
                onClick={() => setScale(Math.max(1, scale / SCALE_FACTOR))}
              />
              <IconButton
                icon={AArrowUp}
                label="Larger type"
                disabled={scale >= MOST_SCALE}
                onClick={() => setScale(scale * SCALE_FACTOR)}
              />
              <Button
                icon={Maximize}
                disabled={!document.fullscreenEnabled}
                onClick={() => attempt(() => document.documentElement.requestFullscreen())}
              >
                Full screen
              </Button>
            </Captioned>
            <p>Page Down and Page Up go forward and back. F5 plays, B blanks the screen, and Esc leaves.</p>
          </div>
        </Popover>
        <IconButton icon={X} label="Leave the lecture" onClick={() => setLecture(false)} />
      </footer>
      {isBlank && <div className={styles.blank} data-blank />}
    </div>
  );
}

/** These have their own use for the arrow keys and the space bar. */
const KEYED = '[role=application], [data-level], [role=dialog], input';

/** Clickers send the page keys or the arrows; F5 and Esc in turn from one button; and B or a full stop. Returns whether the screen is blank. */
function usePresenterKeys(): boolean {
  const [isBlank, setBlank] = useState(false);
  useEffect(() => {
    const actionOf = ({ key, target }: KeyboardEvent): (() => void) | undefined => {
      const isWithin = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
      if (isBlank) return () => setBlank(false);
      if (key === 'PageDown' || key === 'PageUp') return () => movePresentation(key === 'PageDown' ? 1 : -1);
      if (key === 'F5') return togglePlayback;
      if (isTyping(target) || isWithin('[role=dialog]')) return undefined;
      if (key === 'Escape') return usePlayback.getState().isPlaying ? stopPlayback : () => setLecture(false);
      if (key === 'b' || key === 'B' || key === '.') return () => setBlank(true);
      if (isWithin(KEYED) || (key === ' ' && isWithin('button, [role=button]'))) return undefined;
      if (['ArrowRight', 'ArrowDown', ' '].includes(key)) return () => movePresentation(1);
      return ['ArrowLeft', 'ArrowUp'].includes(key) ? () => movePresentation(-1) : undefined;
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOf(event);
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      action();
    };
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, [isBlank]);
  return isBlank;
}
