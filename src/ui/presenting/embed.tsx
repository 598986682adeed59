/** One scene inside another page. */
import { ExternalLink } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { IconButton } from '../design/button.tsx';
import { RunOrStop, useBarState } from '../frame/bar.tsx';
import { ResultLine } from '../frame/result-line.tsx';
import { Timeline } from '../frame/timeline.tsx';
import { UnsharedNote } from '../offline/unshared-note.tsx';
import { PaneTabs } from '../panes/pane-tabs.tsx';
import { findPane } from '../panes/registry.ts';
import { useCurrentRun } from '../stores/runs.ts';
import { useScreen } from '../stores/screen.ts';
import { selectSet } from '../stores/selection.ts';
import { showStep } from '../stores/timeline.ts';
import { embeddedSceneOf, withoutEmbedding } from './embed-address.ts';
import { PaneRow } from './pane-row.tsx';
import { PlayButton } from './playback-controls.tsx';
import styles from './presenting.module.css';
import { useFewPanes } from './use-few-panes.ts';

const SCENE = embeddedSceneOf(location.href);

export default function Embed(): ReactNode {
  const [panes] = useFewPanes(SCENE.panes.filter((id) => findPane(id)));
  const isPhone = useScreen((screen) => screen.isPhone);
  const entry = useCurrentRun();
  // Only the first run is the scene's own.
  const isReady = entry?.id === 1 && (entry.status === 'ended' || entry.stepCount > (SCENE.step ?? Infinity) + 1);
  useEffect(() => {
    if (isReady && SCENE.step !== undefined) showStep(SCENE.step);
    if (isReady && SCENE.set !== undefined) selectSet({ kind: 'published', name: SCENE.set });
  }, [isReady]);

  return (
    <div className={styles.screen}>
      <header className={styles.bar} {...useBarState()}>
        <ResultLine />
        <span className={styles.controls}>
          <PlayButton />
          <Timeline />
          <RunOrStop />
          <UnsharedNote isBrief />
          <IconButton
            icon={ExternalLink}
            label="Open in Ringside"
            onClick={() => open(withoutEmbedding(location.href), '_blank', 'noopener')}
          />
        </span>
      </header>
      {isPhone ? <PaneTabs panes={panes} /> : <PaneRow panes={panes} />}
    </div>
  );
}
