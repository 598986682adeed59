/** A line in which to type a property, with its names completed and its error underlined. */
import { Plus } from 'lucide-react';
import { type FormEvent, type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { TextError } from '../../../evidence/prepare.ts';
import { Button } from '../../design/button.tsx';
import { Select } from '../../design/choices.tsx';
import { TextField } from '../../design/fields.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { engine } from '../../engine/engine.ts';
import { useQuery } from '../../engine/use-query.ts';
import { attempt } from '../../stores/notices.ts';
import type { UserProperty } from '../../workspace/workspace.ts';
import styles from './properties.module.css';

interface PropertyInputProps {
  readonly circuit: Circuit;
  /** The property being changed; a new one is typed if absent. */
  readonly initial?: UserProperty;
  onSubmit(property: UserProperty): void;
  onCancel?(): void;
}

const KINDS = [
  { value: 'invariant', label: 'Invariant', hint: GLOSSARY.invariant },
  { value: 'ctl', label: 'CTL', hint: GLOSSARY.CTL },
  { value: 'ltl', label: 'LTL', hint: GLOSSARY.LTL },
] as const;
const EXAMPLES = {
  invariant: 'such as  !(a & b)  or  count < 10',
  ctl: 'such as  AG (req -> AF ack)',
  ltl: 'such as  G (req -> F ack)',
};

export function PropertyInput({ circuit, initial, onSubmit, onCancel }: PropertyInputProps): ReactNode {
  const [kind, setKind] = useState(initial?.kind ?? 'invariant');
  const [{ text, caret }, setTyped] = useState({ text: initial?.text ?? '', caret: initial?.text.length ?? 0 });
  const [isOffering, setOffering] = useState(false);
  const [wasRefused, setRefused] = useState(false);
  const [active, setActive] = useState(0);
  const field = useRef<HTMLInputElement>(null);
  const id = useId();
  const { data, input, isLoading } = useQuery(
    'assistProperty',
    text.trim() === '' ? undefined : { circuit, kind, text, caret },
  );
  useLayoutEffect(() => field.current?.setSelectionRange(caret, caret), [caret]);

  const { start = 0, end = 0, choices: found = [] } = data?.completions ?? {};
  const isComplete = found[0] === input?.text.slice(start, end);
  const choices = isOffering && !(isComplete && found.length === 1) ? found : [];
  // What is only unfinished is no error until the user says that it is finished.
  const isUnfinished = choices.length > 0 || data?.error?.start === input?.text.length;
  const error = wasRefused || !isUnfinished ? data?.error : undefined;

  const type = (next: string, at: number, offers: boolean): void => {
    setTyped({ text: next, caret: at });
    setOffering(offers);
    setRefused(false);
    setActive(0);
  };
  const accept = (choice: string): void => {
    if (!isLoading) type(text.slice(0, start) + choice + text.slice(end), start + choice.length, false);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setOffering(false);
    if (text.trim() === '') return;
    attempt(async () => {
      const answer = await engine.query('assistProperty', { circuit, kind, text, caret });
      if (answer.error) return setRefused(true);
      onSubmit({ kind, text: text.trim() });
      type('', 0, false);
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (key === 'Escape' && choices.length === 0) onCancel?.();
    if (key === 'Escape') setOffering(false);
    if (choices.length === 0 || isLoading) return;
    if (key === 'ArrowDown' || key === 'ArrowUp')
      setActive((active + (key === 'ArrowDown' ? 1 : choices.length - 1)) % choices.length);
    else if ((key === 'Tab' || key === 'Enter') && choices[active] !== text.slice(start, end)) accept(choices[active]);
    else return;
    event.preventDefault();
  };

  return (
    <form className={styles.form} onSubmit={submit}>
      <Select label="Kind of property" value={kind} options={KINDS} onChange={(chosen) => setKind(chosen)} />
      <span className={styles.field}>
        <TextField
          ref={field}
          label={initial ? 'Changed property' : 'New property'}
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={choices.length > 0}
          aria-controls={choices.length > 0 ? id : undefined}
          aria-activedescendant={choices.length > 0 ? `${id}-${active}` : undefined}
          aria-invalid={error !== undefined}
          autoFocus={initial !== undefined}
          placeholder={EXAMPLES[kind]}
          value={text}
          onChange={(next) => type(next, field.current?.selectionStart ?? next.length, true)}
          onKeyDown={onKeyDown}
          onBlur={() => setOffering(false)}
        />
        {choices.length > 0 && (
          <div id={id} className={styles.choices} role="listbox" aria-label="Completions">
            {choices.map((choice, at) => (
              <div
                key={choice}
                id={`${id}-${at}`}
                role="option"
                tabIndex={-1}
                aria-selected={at === active}
                onMouseDown={(event) => {
                  event.preventDefault();
                  accept(choice);
                }}
              >
                {choice}
              </div>
            ))}
          </div>
        )}
      </span>
      <Button type="submit" icon={initial ? undefined : Plus} disabled={text.trim() === ''}>
        {initial ? 'Save' : 'Add'}
      </Button>
      {error && input && (
        <p className={styles.error} role="alert">
          <Underlined text={input.text} error={error} /> {error.message}
        </p>
      )}
    </form>
  );
}

const CONTEXT = 40;

/** The text around an error, with its place marked. */
export function Underlined({
  text,
  error: { start, end },
}: {
  text: string;
  error: Omit<TextError, 'index'>;
}): ReactNode {
  return (
    <code>
      {start > CONTEXT && '…'}
      {text.slice(Math.max(0, start - CONTEXT), start)}
      <mark>{text.slice(start, Math.min(end, start + 2 * CONTEXT)) || '\u00a0'}</mark>
      {text.slice(end, end + CONTEXT)}
      {end + CONTEXT < text.length && '…'}
    </code>
  );
}
