import { FolderOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { decodeText } from '../../circuit/text.ts';
import { type Option, type OptionValue, resolveOptions } from '../../framework/options.ts';
import { IconButton } from '../design/button.tsx';
import { Checkbox, Select } from '../design/choices.tsx';
import { chooseFiles } from '../design/download.ts';
import { type FieldProps, TextArea, TextField } from '../design/fields.tsx';
import { attempt } from '../stores/notices.ts';
import { withinLimit } from '../workspace/open-files.ts';
import styles from './form.module.css';

interface OptionRowProps {
  readonly name: string;
  readonly option: Option;
  /** Undefined for the default. */
  readonly value: OptionValue | undefined;
  /** What the default is called, where it is no value, such as "none". */
  readonly placeholder?: string;
  onChange(value: OptionValue | undefined): void;
}

/** One line of a form, made from a line of an option table. What is typed takes effect once it is valid. */
export function OptionRow({ name, option, value, placeholder, onChange }: OptionRowProps): ReactNode {
  const [mistake, setMistake] = useState<{ typed: string; problem: string }>();
  const [typed, setTyped] = useState<string>();
  const choose = (given: OptionValue): void => {
    setMistake(undefined);
    try {
      const parsed = given === '' ? option.default : resolveOptions({ [name]: option }, { [name]: given })[name];
      onChange(parsed === option.default ? undefined : parsed);
    } catch (error) {
      setMistake({ typed: String(given), problem: (error as Error).message });
    }
  };
  const shown = value ?? option.default;
  const field: FieldProps = {
    label: name,
    value: mistake?.typed ?? typed ?? String(value ?? ''),
    placeholder: placeholder ?? String(option.default),
    onBlur: () => setTyped(undefined),
    onChange: (text) => {
      setTyped(text);
      choose(text);
    },
  };
  return (
    <div className={styles.row}>
      <span className={styles.name}>
        {name}
        {value !== undefined && value !== option.default && <span className={styles.changed}>changed</span>}
      </span>
      {option.type === 'choice' && (
        <Select label={name} value={String(shown)} options={option.values} onChange={choose} />
      )}
      {option.type === 'boolean' && (
        <Checkbox label={<span className="visually-hidden">{name}</span>} checked={shown === true} onChange={choose} />
      )}
      {option.type === 'text' && <LongText {...field} />}
      {option.type === 'number' && <TextField {...field} aria-invalid={mistake !== undefined} />}
      <p className={styles.help}>{option.help}</p>
      {mistake && (
        <p className={styles.problem} role="alert">
          {mistake.problem}
        </p>
      )}
    </div>
  );
}

/** An order or a list of blocks: often many lines, and often kept in a file. */
function LongText(field: FieldProps): ReactNode {
  const read = async (): Promise<void> => {
    const [file] = await chooseFiles();
    if (file) field.onChange(decodeText(new Uint8Array(await withinLimit(file).arrayBuffer())));
  };
  return (
    <span className={styles.longText}>
      <TextArea {...field} />
      <IconButton icon={FolderOpen} label={`Read ${field.label} from a file`} onClick={() => attempt(read)} />
    </span>
  );
}
