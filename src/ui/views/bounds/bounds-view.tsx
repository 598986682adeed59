import { type ReactNode, useState } from 'react';
import { Segmented } from '../../design/choices.tsx';
import { ComparisonPane } from './comparison-pane.tsx';
import { useHoldings } from './holdings.ts';
import { IntervalPane } from './interval-pane.tsx';

type Form = 'interval' | 'compare';

const FORMS = [
  { value: 'interval', label: 'Interval', hint: 'The bounds of the ticked runs, or of all, over time' },
  { value: 'compare', label: 'Compare', hint: 'Two results as sets of states' },
] as const;

export default function BoundsView(): ReactNode {
  const [form, setForm] = useState<Form>('interval');
  const holdings = useHoldings();
  const Pane = form === 'interval' ? IntervalPane : ComparisonPane;
  return (
    <Pane
      holdings={holdings}
      formSwitch={<Segmented<Form> label="Form" value={form} options={FORMS} onChange={setForm} />}
    />
  );
}
