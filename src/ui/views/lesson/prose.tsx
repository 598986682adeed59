/** A lesson's Markdown. HTML in it stays text, and it loads no pictures, so it asks no other host for anything. */
import { LinkButton } from '../../design/button.tsx';
import 'katex/dist/katex.min.css';
import { render } from 'katex';
import { type ComponentProps, type ReactNode, useLayoutEffect, useRef } from 'react';
import Markdown, { type Components, defaultUrlTransform } from 'react-markdown';
import remarkMath from 'remark-math';
import { PANE_IDS } from '../../panes/pane.ts';
import { showPane } from '../../panes/show-pane.ts';
import { selectNets, selectSet } from '../../stores/selection.ts';
import { showStep } from '../../stores/timeline.ts';
import styles from './lesson.module.css';

const POINTER = /^(pane|net|set|step):(.+)$/;
const FLASH = [{ opacity: 0.35 }, { opacity: 1 }];
const FLASH_MILLISECONDS = 700;

const ACTIONS: Record<string, (target: string) => void> = {
  pane: (target) => {
    const id = PANE_IDS.find((pane) => pane === target);
    if (!id) return;
    showPane(id, { beside: 'lesson' });
    document.querySelector(`[data-pane="${id}"]`)?.animate(FLASH, FLASH_MILLISECONDS);
  },
  net: (names) => selectNets(names.split(',')),
  set: (name) => selectSet({ kind: 'published', name }),
  step: (step) => showStep(Number(step) || 0),
};

const components: Components = { a: Link, code: Code };

export function Prose({ children }: { children: string }): ReactNode {
  return (
    <div className={styles.prose}>
      <Markdown
        remarkPlugins={[remarkMath]}
        components={components}
        disallowedElements={['img']}
        urlTransform={(url) => (POINTER.test(url) ? url : defaultUrlTransform(url))}
      >
        {children}
      </Markdown>
    </div>
  );
}

function Link({ href = '', children }: ComponentProps<'a'>): ReactNode {
  const [, kind, target] = POINTER.exec(href) ?? [];
  if (!kind)
    return (
      <a href={href} target="_blank" rel="noreferrer">
        {children}
      </a>
    );
  return <LinkButton onClick={() => ACTIONS[kind](decodeURIComponent(target))}>{children}</LinkButton>;
}

function Code({ className = '', children }: ComponentProps<'code'>): ReactNode {
  if (!className.includes('language-math')) return <code>{children}</code>;
  return <Formula tex={String(children)} isInline={className.includes('math-inline')} />;
}

function Formula({ tex, isInline }: { tex: string; isInline: boolean }): ReactNode {
  const holder = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (holder.current) render(tex, holder.current, { displayMode: !isInline, throwOnError: false });
  }, [tex, isInline]);
  return <span ref={holder} />;
}
