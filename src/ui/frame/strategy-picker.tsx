import { SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { StrategyDescription } from '../../framework/description.ts';
import type { OptionValue, OptionValues } from '../../framework/options.ts';
import type { Family, Verb } from '../../framework/strategy.ts';
import { Button } from '../design/button.tsx';
import { type Choice, Segmented, Select } from '../design/choices.tsx';
import { Popover } from '../design/popover.tsx';
import { chooseVerb, useStrategies, useStrategy } from '../stores/strategies.ts';
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import barStyles from './bar.module.css';
import styles from './form.module.css';
import { OptionRow } from './option-row.tsx';

const VERBS: Choice<Verb>[] = [
  { value: 'reach', label: 'Reach', hint: 'Compute or bound the reachable states' },
  { value: 'check', label: 'Check', hint: 'Decide the properties' },
];

const FAMILIES: Record<Family, string> = {
  exact: 'Exact',
  under: 'From below',
  over: 'From above',
  hybrid: 'Checking only',
};

export function StrategyPicker(): ReactNode {
  const verb = useWorkspace((workspace) => workspace.verb);
  const id = useWorkspace(({ strategy }) => strategy);
  const given = useWorkspace(({ options }) => options[id]);
  const strategy = useStrategy(id);
  const strategies = useStrategies().filter(({ verbs }) => verbs.includes(verb));
  const choices: Choice<string>[] = Object.entries(FAMILIES).flatMap(([family, group]) =>
    strategies
      .filter((each) => each.family === family)
      .map(({ id: value, title, summary }) => ({ value, label: `${value} · ${title}`, hint: summary, group })),
  );
  if (!choices.some(({ value }) => value === id)) choices.push({ value: id });
  const changed = strategy?.options.filter(
    (option) => (given?.[option.name] ?? option.default) !== option.default,
  ).length;
  const trigger = (
    <Button icon={SlidersHorizontal} aria-label="Options" disabled={!strategy}>
      Options
      {changed ? <span className={barStyles.tally}>{changed}</span> : null}
    </Button>
  );
  return (
    <>
      <Segmented label="Task" value={verb} options={VERBS} onChange={chooseVerb} />
      <Select
        className={barStyles.strategy}
        label="Strategy"
        value={id}
        options={choices}
        onChange={(chosen) => updateWorkspace({ strategy: chosen })}
      />
      <Popover label="Options" trigger={trigger}>
        {strategy && <OptionsForm strategy={strategy} given={given ?? {}} />}
      </Popover>
    </>
  );
}

function OptionsForm({ strategy, given }: { strategy: StrategyDescription; given: OptionValues }): ReactNode {
  // Restoring the defaults also clears what was mistyped.
  const [restorations, setRestorations] = useState(0);
  // An option's older name has a row only where a stored workspace has set it.
  const shown = strategy.options.filter((option) => !('aliasOf' in option) || option.name in given);
  const replace = (values: OptionValues): void =>
    updateWorkspace({ options: { ...useWorkspace.getState().options, [strategy.id]: values } });
  const change = (name: string, value: OptionValue | undefined): void => {
    const { [name]: _, ...others } = given;
    replace(value === undefined ? others : { ...others, [name]: value });
  };
  const restore = (): void => {
    replace({});
    setRestorations(restorations + 1);
  };
  return (
    <div className={styles.form}>
      <div>
        <h2>{strategy.title}</h2>
        <p className={styles.summary}>{strategy.summary}</p>
      </div>
      {shown.map((option) => (
        <OptionRow
          key={`${option.name} ${restorations}`}
          name={option.name}
          option={option}
          value={given[option.name]}
          onChange={(value) => change(option.name, value)}
        />
      ))}
      <div className={styles.foot}>
        <p className={styles.help}>{strategy.source}</p>
        <Button onClick={restore}>Restore defaults</Button>
      </div>
    </div>
  );
}
