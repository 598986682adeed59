/** One column for a phone: one pane at a time, chosen by a tab or a swipe. */
import { type ReactNode, useEffect, useState } from 'react';
import { useSwipe } from '../design/gestures.ts';
import styles from './dock.module.css';
import { PaneView } from './pane-host.tsx';
import { findPane } from './registry.ts';
import { useAskedPane } from './show-pane.ts';

export function PaneTabs({ panes, first = panes[0] }: { panes: readonly string[]; first?: string }): ReactNode {
  const [chosen, choose] = useState<string>();
  const front = chosen && panes.includes(chosen) ? chosen : first;
  useEffect(() => useAskedPane.subscribe(({ id }) => choose(id)), []);
  const swipe = useSwipe((direction) => choose(panes[panes.indexOf(front) + direction] ?? front));
  return (
    <main className={styles.column}>
      <div className={styles.front} {...swipe}>
        {panes.map((id) => (
          <PaneView key={id} id={id} isVisible={id === front} />
        ))}
      </div>
      <div className={styles.tabs} role="tablist" aria-label="Panes" hidden={panes.length < 2}>
        {panes
          .flatMap((id) => findPane(id) ?? [])
          .map(({ id, title, icon: Icon }) => (
            <button
              key={id}
              type="button"
              role="tab"
              aria-selected={id === front}
              ref={id === front ? scrollIntoSight : undefined}
              onClick={() => choose(id)}
            >
              <Icon size={18} />
              {title}
            </button>
          ))}
      </div>
    </main>
  );
}

/** Not `scrollIntoView`, which would also scroll a page that embeds this one. */
function scrollIntoSight(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft - (tab.parentElement.clientWidth - tab.clientWidth) / 2 });
}
