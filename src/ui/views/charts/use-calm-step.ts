import { useEffect, useEffectEvent, useState } from 'react';
import { type ShownStep, useShownStep } from '../../stores/timeline.ts';

const CALM_MILLISECONDS = 500;

/** The shown step, which lags a little while a run races ahead, so that drawing it does not take the run's processor. */
export function useCalmStep(): ShownStep | undefined {
  const shown = useShownStep();
  const racing = shown?.isHead && shown.entry.status === 'running' ? shown.entry.id : undefined;
  const [sampled, setSampled] = useState<ShownStep>();
  const sample = useEffectEvent(() => setSampled(shown));
  useEffect(() => {
    if (racing === undefined) return undefined;
    const timer = setInterval(() => sample(), CALM_MILLISECONDS);
    sample();
    return () => {
      clearInterval(timer);
      setSampled(undefined);
    };
  }, [racing]);
  return racing !== undefined && sampled?.entry.id === racing ? sampled : shown;
}
