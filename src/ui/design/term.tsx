import type { ReactNode } from 'react';
import styles from './figures.module.css';
import { GLOSSARY, type GlossaryTerm } from './glossary.ts';
import { Tooltip } from './tooltip.tsx';

type TermProps = { readonly children?: ReactNode } & (
  | { readonly name: GlossaryTerm; readonly meaning?: undefined }
  | { readonly name?: undefined; readonly meaning: string }
);

/** A word with its explanation in reach: from the glossary by `name`, or given as `meaning`. */
export function Term({ name, meaning, children = name }: TermProps): ReactNode {
  return (
    <Tooltip content={name ? GLOSSARY[name] : meaning}>
      <button type="button" className={styles.term}>
        {children}
      </button>
    </Tooltip>
  );
}
