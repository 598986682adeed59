import type { ReactNode } from 'react';
import styles from './figures.module.css';
import { TONES, type Tone } from './tones.ts';

export interface LegendItem {
  readonly label: string;
  /** Gives the colour, the fill and the dash, unless they are given too. */
  readonly tone?: Tone;
  readonly colour?: string;
  readonly fill?: string;
  readonly dash?: string;
  readonly shape?: 'area' | 'line' | 'dot';
  /** A swatch of one's own: SVG shapes in a box of 18 by 12. */
  readonly swatch?: ReactNode;
  readonly hint?: string;
}

/** An exported picture takes the legend of its pane with it. */
export function Legend({ items }: { items: readonly LegendItem[] }): ReactNode {
  return (
    <ul className={styles.legend} aria-label="Legend" data-legend>
      {items.map((item) => (
        <li key={item.label} title={item.hint}>
          <Swatch {...item} />
          {item.label}
        </li>
      ))}
    </ul>
  );
}

export function Swatch({ tone, shape = 'area', swatch, ...given }: Omit<LegendItem, 'label'>): ReactNode {
  const style = tone && TONES[tone];
  const stroke = given.colour ?? style?.colour ?? 'var(--text-muted)';
  const fill = given.fill ?? (shape === 'area' && style ? style.soft : stroke);
  const shapes = {
    area: <rect x={1} y={1} width={16} height={10} rx={2} />,
    line: <path d="M0 6H18" strokeWidth={2} />,
    dot: <circle cx={9} cy={6} r={3.5} strokeDasharray="none" />,
  };
  return (
    <svg width={18} height={12} aria-hidden="true">
      {swatch ?? (
        <g stroke={stroke} fill={fill} strokeDasharray={given.dash ?? style?.dash}>
          {shapes[shape]}
        </g>
      )}
    </svg>
  );
}
