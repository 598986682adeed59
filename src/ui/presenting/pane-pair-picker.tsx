import type { ReactNode } from 'react';
import { Select } from '../design/choices.tsx';
import type { Pane } from '../panes/pane.ts';

interface PanePairPickerProps {
  readonly offered: readonly Pane[];
  /** One or two. */
  readonly chosen: readonly string[];
  readonly className?: string;
  onChange(panes: readonly string[]): void;
}

/** The panes of a lecture or of an embedded scene. */
export function PanePairPicker({ offered, chosen, className, onChange }: PanePairPickerProps): ReactNode {
  const options = offered.map(({ id, title }) => ({ value: id as string, label: title }));
  const [first, second = ''] = chosen;
  const choose = (...ids: string[]): void => onChange([...new Set(ids.filter(Boolean))]);
  return (
    <>
      <Select
        className={className}
        label="First pane"
        value={first}
        options={options}
        onChange={(id) => choose(id, second)}
      />
      <Select
        className={className}
        label="Second pane"
        value={second}
        options={[{ value: '', label: 'No second pane' }, ...options]}
        onChange={(id) => choose(first, id)}
      />
    </>
  );
}
