/** Controls that pick among given values. The native ones are kept where they serve, as every keyboard knows them. */
import { ChevronDown } from 'lucide-react';
import { ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { ICON_SIZE } from './button.tsx';
import { classes } from './classes.ts';
import styles from './controls.module.css';
import { Tooltip } from './tooltip.tsx';

export interface Choice<Value extends string> {
  readonly value: Value;
  readonly label?: string;
  readonly hint?: string;
  /** In a `Select`, the heading that it stands under. */
  readonly group?: string;
  readonly disabled?: boolean;
}

interface ChoiceProps<Value extends string> {
  /** The accessible name. */
  readonly label: string;
  readonly value: Value | undefined;
  readonly options: readonly (Value | Choice<Value>)[];
  readonly disabled?: boolean;
  readonly className?: string;
  onChange(value: Value): void;
}

const asChoice = <Value extends string>(option: Value | Choice<Value>): Choice<Value> =>
  typeof option === 'string' ? { value: option } : option;

export function Select<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const choices = props.options.map(asChoice);
  const groups = [...new Set(choices.flatMap(({ group }) => group ?? []))];
  const optionsUnder = (heading?: string): ReactNode =>
    choices
      .filter(({ group }) => group === heading)
      .map(({ value, label, hint, disabled }) => (
        <option key={value} value={value} title={hint} disabled={disabled}>
          {label ?? value}
        </option>
      ));
  return (
    <span className={classes(styles.adorned, styles.select, props.className)}>
      <select
        className={styles.input}
        aria-label={props.label}
        value={props.value ?? ''}
        disabled={props.disabled}
        onChange={({ target }) => props.onChange(target.value as Value)}
      >
        {props.value === undefined && (
          <option value="" hidden>
            {props.label}
          </option>
        )}
        {optionsUnder(undefined)}
        {groups.map((group) => (
          <optgroup key={group} label={group}>
            {optionsUnder(group)}
          </optgroup>
        ))}
      </select>
      <ChevronDown size={ICON_SIZE} />
    </span>
  );
}

export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      className={classes(styles.segmented, props.className)}
      aria-label={props.label}
      value={props.value ?? ''}
      disabled={props.disabled}
    >
      {props.options.map(asChoice).map(({ value, label, hint, disabled }) => (
        <Tooltip key={value} content={hint}>
          <ToggleGroup.Item
            className={styles.segment}
            value={value}
            disabled={disabled}
            onClick={() => props.onChange(value)}
          >
            {label ?? value}
          </ToggleGroup.Item>
        </Tooltip>
      ))}
    </ToggleGroup.Root>
  );
}

interface CheckboxProps {
  readonly label: ReactNode;
  readonly checked: boolean;
  readonly disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, onChange, ...rest }: CheckboxProps): ReactNode {
  return (
    <label className={styles.labelled}>
      <input type="checkbox" onChange={({ target }) => onChange(target.checked)} {...rest} />
      {label}
    </label>
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  /** The value as it is shown and read out. */
  readonly valueText?: string;
  readonly disabled?: boolean;
  onChange(value: number): void;
}

export function Slider({ label, valueText, onChange, ...rest }: SliderProps): ReactNode {
  return (
    <span className={styles.labelled}>
      <span className={styles.caption}>{label}</span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={valueText}
        onChange={({ target }) => onChange(target.valueAsNumber)}
        {...rest}
      />
      {valueText ?? rest.value}
    </span>
  );
}
