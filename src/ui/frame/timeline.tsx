import type { CSSProperties, ReactNode } from 'react';
import type { StepRecord } from '../../engine/protocol.ts';
import { allDigits } from '../../support/format-count.ts';
import { CommandButton } from '../commands/command-controls.tsx';
import { RUN_COMMANDS } from '../commands/run-commands.ts';
import { showStep, useShownStep } from '../stores/timeline.ts';
import styles from './timeline.module.css';

/** Marks nearer to each other than this part of the track are drawn as one. */
const MARK_PLACES = 60;

export function Timeline(): ReactNode {
  const shown = useShownStep();
  const index = shown?.index ?? 0;
  const last = (shown?.entry.stepCount ?? 1) - 1;
  const mark = shown?.record.mark ? `, ${shown.record.mark}` : '';
  return (
    <div className={styles.timeline}>
      <CommandButton command={RUN_COMMANDS.previous} />
      <div className={styles.track}>
        <input
          type="range"
          aria-label="Timeline"
          aria-valuetext={`step ${index} of ${last}${mark}`}
          style={{ '--done': `${(100 * index) / (last || 1)}%` } as CSSProperties}
          min={0}
          max={last}
          value={index}
          disabled={last === 0}
          onChange={({ target }) => showStep(target.valueAsNumber)}
        />
        <div className={styles.marks}>
          {marksOf(shown?.entry.run.steps ?? [], last).map(({ step, label }) => (
            <span key={step} style={{ left: `${(100 * step) / (last || 1)}%` }} title={`Step ${step}: ${label}`} />
          ))}
        </div>
      </div>
      <CommandButton command={RUN_COMMANDS.next} />
      <span className={styles.position}>
        step <strong>{allDigits(index)}</strong> of {allDigits(last)}
      </span>
    </div>
  );
}

function marksOf(steps: readonly StepRecord[], last: number): { step: number; label: string }[] {
  const marks = [];
  for (let step = 0; step <= last; step++) {
    const label = steps[step]?.mark;
    if (!label) continue;
    marks.push({ step, label });
    step += Math.floor(last / MARK_PLACES);
  }
  return marks;
}
