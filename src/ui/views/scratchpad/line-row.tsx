import type { KeyboardEvent, ReactNode } from 'react';
import { packedSize } from '../../../bdd/packed.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { nodesPerLevel } from '../../../engine/diagram/diagram.ts';
import type { Evaluated } from '../../../engine/expressions/evaluate.ts';
import { variableName } from '../../../machine/variables.ts';
import { counted } from '../../../support/format-count.ts';
import { powerOfTwo, sum } from '../../../support/numbers.ts';
import { LinkButton } from '../../design/button.tsx';
import { Count, statesNoun } from '../../design/count.tsx';
import { TextField } from '../../design/fields.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { startRun } from '../../stores/start-run.ts';
import { Underlined } from '../properties/property-input.tsx';
import { withFreeNames } from './line-picture.tsx';
import type { LineResult } from './lines.ts';
import styles from './scratchpad.module.css';

interface LineRowProps {
  readonly circuit: Circuit;
  readonly number: number;
  readonly text: string;
  readonly result?: LineResult;
  readonly isActive: boolean;
  onChange(text: string): void;
  onFocus(): void;
  onKeyDown(event: KeyboardEvent<HTMLInputElement>): void;
}

const MOST_NAMES = 6;
/** Counting the nodes as they are drawn takes a pass over them. */
const MOST_NODES_RECOUNTED = 20_000;

export function LineRow({ circuit, number, text, result, isActive, ...field }: LineRowProps): ReactNode {
  const isCurrent = result?.text === text;
  const { value, error, needs } = text.trim() === '' ? ({} as Partial<LineResult>) : (result ?? {});
  return (
    <li className={styles.line} aria-current={isActive} aria-busy={!isCurrent && text !== ''}>
      <TextField
        label={`Line ${number}`}
        value={text}
        placeholder={number === 1 ? 'such as  a & b | c' : undefined}
        autoCapitalize="off"
        aria-invalid={isCurrent && error !== undefined}
        {...field}
      />
      <p className={error ? styles.error : styles.figures}>
        {value && <Figures circuit={circuit} value={value} />}
        {error && result && (
          <>
            {error.end - error.start < result.text.trim().length && <Underlined text={result.text} error={error} />}{' '}
            {error.message}.{' '}
            {needs && (
              <LinkButton onClick={() => void startRun({ verb: 'reach', strategy: needs })}>Run {needs}</LinkButton>
            )}
          </>
        )}
        {!isCurrent && text !== '' && <Spinner />}
      </p>
    </li>
  );
}

function Figures({ circuit, value }: { circuit: Circuit; value: Evaluated }): ReactNode {
  const { drawn: bdd, count, variables } = value;
  const isLarge = packedSize(bdd) > MOST_NODES_RECOUNTED;
  const nodes = isLarge ? counted(packedSize(bdd), 'stored node') : counted(sum(nodesPerLevel(bdd, false)), 'node');
  if (!variables) {
    return (
      <span>
        <strong>
          <Count value={count} /> {statesNoun(count)}
        </strong>
        , {nodes}
      </span>
    );
  }
  const named = withFreeNames(circuit, value);
  const names =
    variables.length > MOST_NAMES
      ? counted(variables.length, 'variable')
      : variables.map((variable) => variableName(named, variable)).join(', ');
  return (
    <span>
      <strong>
        <Count value={count} /> of <Count value={powerOfTwo(variables.length)} />
      </strong>{' '}
      assignments{names && ` to ${names}`}; {nodes}
    </span>
  );
}
