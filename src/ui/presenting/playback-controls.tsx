import { Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../design/button.tsx';
import { Select } from '../design/choices.tsx';
import { SPEEDS, togglePlayback, usePlayback } from './playback.ts';

const CHOICES = SPEEDS.map((speed) => ({
  value: String(speed),
  label: speed < 1 ? `1 in ${1 / speed} s` : `${speed} a second`,
}));

export function PlayButton(): ReactNode {
  const { isPlaying } = usePlayback();
  return (
    <IconButton
      icon={isPlaying ? Pause : Play}
      label={isPlaying ? 'Pause the timeline' : 'Play the timeline'}
      onClick={togglePlayback}
    />
  );
}

export function SpeedPicker(): ReactNode {
  const { stepsPerSecond } = usePlayback();
  return (
    <Select
      label="Steps a second"
      value={String(stepsPerSecond)}
      options={CHOICES}
      onChange={(speed) => usePlayback.setState({ stepsPerSecond: Number(speed) })}
    />
  );
}
