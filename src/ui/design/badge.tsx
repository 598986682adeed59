import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './figures.module.css';
import { GLOSSARY } from './glossary.ts';
import { TONES, type Tone } from './tones.ts';
import { Tooltip } from './tooltip.tsx';

interface BadgeProps {
  /** Grey without one. */
  readonly tone?: Tone;
  readonly icon?: LucideIcon;
  readonly hint?: string;
  readonly children: ReactNode;
}

export function Badge({ tone, icon: Icon, hint, children }: BadgeProps): ReactNode {
  return (
    <Tooltip content={hint}>
      <span className={styles.badge} style={tone && { color: TONES[tone].colour, background: TONES[tone].soft }}>
        {Icon && <Icon size={11} strokeWidth={2.75} />}
        {children}
      </span>
    </Tooltip>
  );
}

export function BoundBadge({ bound }: { bound: Tone }): ReactNode {
  return (
    <Badge tone={bound} icon={TONES[bound].icon} hint={GLOSSARY[bound]}>
      {bound}
    </Badge>
  );
}
