import { Gauge } from 'lucide-react';
import type { ReactNode } from 'react';
import { DEFAULT_MEGABYTES, type Limits } from '../../engine/protocol.ts';
import { number } from '../../framework/options.ts';
import { canShareMemory } from '../../support/shared-memory.ts';
import { Button } from '../design/button.tsx';
import { Popover } from '../design/popover.tsx';
import { defaultWorkers } from '../stores/start-run.ts';
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import { MOST_WORKERS } from '../workspace/workspace.ts';
import barStyles from './bar.module.css';
import styles from './form.module.css';
import { OptionRow } from './option-row.tsx';

const SECONDS = number({
  default: Infinity,
  min: 0.001,
  max: 1e6,
  fractional: true,
  help: 'In seconds. A run that is cut short reports what it has.',
});
const STEPS = number({ default: Infinity, min: 0, max: 1e9, help: 'Not counting the step where the run begins.' });
const MEGABYTES = number({
  default: DEFAULT_MEGABYTES,
  min: 1,
  max: 4096,
  help: 'In MB, for the node tables of all workers together.',
});
const WORKERS = number({
  default: defaultWorkers(),
  min: 1,
  max: MOST_WORKERS,
  help: 'For the strategies that can use several.',
});
const SEED = number({
  default: 0,
  min: 0,
  max: 2 ** 32 - 1,
  help: 'With one worker and no time limit, the same seed gives the same run.',
});

export function LimitsPopover(): ReactNode {
  const set = useWorkspace(({ limits }) => Object.values(limits).filter((limit) => limit !== undefined).length);
  const trigger = (
    <Button icon={Gauge} aria-label="Limits">
      Limits
      {set > 0 && <span className={barStyles.tally}>{set}</span>}
    </Button>
  );
  return (
    <Popover label="Limits" trigger={trigger}>
      <LimitsForm />
    </Popover>
  );
}

function LimitsForm(): ReactNode {
  const { limits, workers, seed } = useWorkspace();
  const limit = (name: keyof Limits) => ({
    value: limits[name],
    onChange: (value: unknown) => updateWorkspace({ limits: { ...limits, [name]: value } }),
  });
  return (
    <div className={styles.form}>
      <OptionRow name="Time limit" option={SECONDS} placeholder="none" {...limit('seconds')} />
      <OptionRow name="Step limit" option={STEPS} placeholder="none" {...limit('steps')} />
      <OptionRow name="Memory limit" option={MEGABYTES} {...limit('megabytes')} />
      {canShareMemory ? (
        <OptionRow
          name="Workers"
          option={WORKERS}
          value={workers}
          onChange={(value) => updateWorkspace({ workers: value as number | undefined })}
        />
      ) : (
        <p className={styles.help}>A run has one worker, as this page has no shared memory.</p>
      )}
      <OptionRow
        name="Seed"
        option={SEED}
        value={seed || undefined}
        onChange={(value) => updateWorkspace({ seed: Number(value ?? 0) })}
      />
    </div>
  );
}
