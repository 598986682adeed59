import { type FormEvent, type ReactNode, useId, useMemo, useState } from 'react';
import { splitBitName } from '../../../circuit/buses.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { SearchField } from '../../design/fields.tsx';
import { notify } from '../../stores/notices.ts';
import { selectNets } from '../../stores/selection.ts';
import styles from './schematic.module.css';

const MOST_SUGGESTIONS = 20;

/** Selects a net, or a bus by its stem. */
export function NetSearch({ circuit }: { circuit: Circuit }): ReactNode {
  const [typed, setTyped] = useState('');
  const listId = useId();
  const matching = useMemo(() => {
    const names = typed === '' ? [] : circuit.nets.filter(({ name }) => name.includes(typed)).map(({ name }) => name);
    const exact = names.filter((name) => name === typed || splitBitName(name)?.stem === typed);
    return { exact, near: names.slice(0, MOST_SUGGESTIONS) };
  }, [circuit, typed]);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (matching.near.length > 0) selectNets(matching.exact.length > 0 ? matching.exact : matching.near.slice(0, 1));
    else if (typed !== '') notify(`No net has ${typed} in its name.`);
  };
  return (
    <form className={styles.search} onSubmit={submit}>
      <SearchField label="Find a net" list={listId} value={typed} onChange={setTyped} />
      <datalist id={listId}>
        {matching.near.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </form>
  );
}
