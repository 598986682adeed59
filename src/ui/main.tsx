import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './design/base.css';
import { createRoot } from 'react-dom/client';
import { engine } from './engine/engine.ts';
import { App } from './frame/app.tsx';
import { keepForOffline, reloadIsolated } from './offline/service-worker-client.ts';
import { useUnsharedCause } from './offline/unshared-note.tsx';
import { runOnChange } from './stores/auto-run.ts';
import { readOnChange } from './stores/circuit.ts';
import { keepRuns } from './stores/kept-runs.ts';
import { attempt } from './stores/notices.ts';
import { isEmbedded } from './stores/screen.ts';
import { advanceAfterFirstResult, STAGE, useStage } from './stores/start-up.ts';
import { loadStrategies } from './stores/strategies.ts';
import { saveOnChange } from './workspace/autosave.ts';
import { openFirstWorkspace } from './workspace/first-workspace.ts';
import { remember } from './workspace/tab-memory.ts';

const root = createRoot(document.getElementById('root') as HTMLElement);

function start(): void {
  remember('reloaded', '');
  attempt(loadStrategies);
  engine.warmUp();
  readOnChange();
  runOnChange();
  keepRuns();
  if (!isEmbedded) saveOnChange();
  advanceAfterFirstResult();
  // Where there can be no service worker, the IDE works all the same while there is a network.
  useStage.subscribe((stage) => stage === STAGE.offline && !isEmbedded && keepForOffline().catch(() => {}));
  attempt(openFirstWorkspace);
  root.render(<App />);
}

if (crossOriginIsolated) start();
else
  void reloadIsolated().then((cause) => {
    if (!cause) return;
    useUnsharedCause.setState(cause, true);
    start();
  });
