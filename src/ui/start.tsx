import { createRoot } from 'react-dom/client';
import { engine } from './engine/engine.ts';
import { EXAMPLES } from './examples/catalogue.ts';
import { openExample } from './examples/open-example.ts';
import { App } from './frame/app.tsx';
import { runOnChange } from './stores/auto-run.ts';
import { readOnChange } from './stores/circuit.ts';
import { attempt } from './stores/notices.ts';
import { settleAfterFirstResult } from './stores/start-up.ts';
import { loadStrategies } from './stores/strategies.ts';

export function start(root: HTMLElement): void {
  attempt(loadStrategies);
  engine.warmUp();
  readOnChange();
  runOnChange();
  settleAfterFirstResult();
  attempt(() => openExample(EXAMPLES[0]));
  createRoot(root).render(<App />);
}
