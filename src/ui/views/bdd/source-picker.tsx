import { type ReactNode, useMemo } from 'react';
import type { Circuit, Literal } from '../../../circuit/circuit.ts';
import { ownLatchCount } from '../../../circuit/variables.ts';
import { type Choice, Select } from '../../design/choices.tsx';
import { selectSet, useSelection } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import type { ShownSet } from './shown-set.ts';

/** A function of the circuit, by name so that it outlives an edit. */
export interface FunctionChoice {
  readonly kind: 'next' | 'net';
  readonly name: string;
}

export function literalOfChoice(circuit: Circuit, { kind, name }: FunctionChoice): Literal | undefined {
  if (kind === 'next') return circuit.latches.find((latch) => latch.name === name)?.next;
  return circuit.nets.find((net) => net.name === name)?.literal;
}

interface SourcePickerProps {
  readonly circuit: Circuit;
  readonly shown?: ShownSet;
  readonly chosen?: FunctionChoice;
  onChoose(chosen?: FunctionChoice): void;
}

/** Beyond these, a latch's function is offered once the latch is selected. */
const MOST_LATCHES_LISTED = 200;

export function SourcePicker({ circuit, shown, chosen, onChoose }: SourcePickerProps): ReactNode {
  const { nets, set: selected } = useSelection();
  const functions = useMemo(() => {
    const names = new Set([...nets.slice(0, 8), ...(chosen ? [chosen.name] : [])]);
    const latches = circuit.latches
      .slice(0, ownLatchCount(circuit))
      .filter(({ name }, latch) => latch < MOST_LATCHES_LISTED || names.has(name));
    const wires = [...names].filter(
      (name) =>
        circuit.nets.some((net) => net.name === name && net.driver) && !latches.some((latch) => latch.name === name),
    );
    return [
      ...wires.map((name) => ({ value: `net:${name}`, label: name, group: 'Selected nets' })),
      ...latches.map(({ name }) => ({ value: `next:${name}`, label: `${name}′`, group: 'Next-state functions' })),
    ];
  }, [circuit, nets, chosen]);
  const names = new Set(shown?.siblings.map(({ name }) => name));
  const sets: Choice<string>[] = [...names].map((name) => ({
    value: `set:${name}`,
    label: name,
    group: 'Sets of this step',
  }));
  if (selected?.kind === 'given') sets.unshift({ value: 'given:', label: selected.label });
  const ofSet = selected?.kind === 'given' ? 'given:' : shown && `set:${shown.name}`;

  const choose = (value: string): void => {
    const [kind, name] = [value.slice(0, value.indexOf(':')), value.slice(value.indexOf(':') + 1)];
    onChoose(kind === 'next' || kind === 'net' ? { kind, name } : undefined);
    if (kind === 'set')
      selectSet({ kind: 'published', name, step: selected?.kind === 'published' ? selected.step : undefined });
  };
  return (
    <Select
      label="Set or function"
      className={common.narrow}
      value={chosen ? `${chosen.kind}:${chosen.name}` : ofSet}
      options={[...sets, ...functions]}
      onChange={choose}
    />
  );
}
