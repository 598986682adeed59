/** A stopwatch inside the page, so that the time taken to drive the browser is in no figure. */

export interface Probe {
  /** When each thing last came to be so, on the clock of `performance.now()`. */
  readonly at: Partial<Record<'result' | 'pictures' | 'editor' | 'read' | 'ended' | 'clicked', number>>;
  /** How long each task of over 50 ms took. */
  readonly longTasks: { readonly start: number; readonly duration: number }[];
}

declare global {
  var probe: Probe;
}

/** Runs in the page before its own scripts. */
export function installProbe(): void {
  globalThis.probe = { at: {}, longTasks: [] };
  const selectors = {
    result: 'header[data-status=ended]',
    pictures: 'body:has([data-pane=rings] svg circle):has([data-pane=bdd] svg text)',
    editor: '.monaco-editor .view-line',
  };
  const awaited = new Map(Object.entries(selectors));
  new MutationObserver((changes) => {
    for (const [name, selector] of awaited) {
      if (document.querySelector(selector) && awaited.delete(name))
        Object.assign(probe.at, { [name]: performance.now() });
    }
    for (const { target, attributeName } of changes) {
      const value = attributeName && (target as Element).getAttribute(attributeName);
      if (attributeName === 'data-reading' && value === 'false') probe.at.read = performance.now();
      if (attributeName === 'data-status' && value === 'ended') probe.at.ended = performance.now();
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['data-status', 'data-reading'] });
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) probe.longTasks.push({ start: startTime, duration });
  }).observe({ type: 'longtask' });
  addEventListener('click', ({ timeStamp }) => Object.assign(probe.at, { clicked: timeStamp }), true);
}
