import { type ReactNode, useMemo, useState } from 'react';
import { latchValues } from '../../circuit/bus-values.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { selectNets, useSelection } from '../stores/selection.ts';
import styles from './figures.module.css';

const MORE_PER_CLICK = 200;

interface StateValuesProps {
  readonly circuit: Circuit;
  /** One for each latch. Anything but 0 and 1 leaves the latch open, so a cube can be shown too. */
  readonly state: ArrayLike<number | undefined>;
  /** How many buses to show before "more". */
  readonly limit?: number;
}

/** A state by buses, in the user's names. Picking a bus selects its latches. */
export function StateValues({ circuit, state, limit = 24 }: StateValuesProps): ReactNode {
  const [more, setMore] = useState(0);
  const selected = useSelection(({ nets }) => nets);
  const buses = useMemo(() => latchValues(circuit, state), [circuit, state]);
  const hidden = buses.length - limit - more;
  return (
    <span className={styles.state}>
      {buses.slice(0, limit + more).map(({ name, nets, binary, text }) => (
        <button
          key={nets[0]}
          type="button"
          className={styles.bus}
          title={`${name} = ${binary}`}
          aria-pressed={nets.some((net) => selected.includes(net))}
          onClick={() => selectNets(nets)}
        >
          {name}&nbsp;=&nbsp;<b>{text}</b>
        </button>
      ))}
      {hidden > 0 && (
        <button type="button" className={styles.bus} onClick={() => setMore(more + MORE_PER_CLICK)}>
          {hidden} more
        </button>
      )}
    </span>
  );
}
