import { type FormEvent, type ReactNode, useState } from 'react';
import { stateText } from '../../../circuit/bus-values.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Grade } from '../../../engine/expressions/exercises.ts';
import { variableName } from '../../../machine/variables.ts';
import { Button, LinkButton } from '../../design/button.tsx';
import { TextField } from '../../design/fields.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { engine } from '../../engine/engine.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { selectState, selectValue } from '../../stores/selection.ts';
import { changeSettings, useBddSettings } from '../bdd/settings.ts';
import styles from './lesson.module.css';
import type { Exercise } from './lesson.ts';
import { noteAnswer, useAnswerTo } from './player.ts';
import { RightOrWrong } from './prediction-card.tsx';
import { Prose } from './prose.tsx';
import { showScene } from './show-scene.ts';
import { sceneFor, submissionOf } from './submission.ts';

const PLACEHOLDERS: Record<Exercise['kind'], string> = {
  set: 'A formula over the latches',
  invariant: 'A formula over the latches',
  order: 'The latches, top first',
  blocks: 'Blocks, as in  a b; b c',
};

type Graded = Grade & { readonly circuit: Circuit };

export function ExerciseCard({ exercise }: { exercise: Exercise }): ReactNode {
  const kept = useAnswerTo(exercise);
  const [text, setText] = useState(kept?.guess ?? '');
  const [outcome, setOutcome] = useState<Graded | Error | 'working'>();
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setOutcome('working');
    grade(exercise, text).then(setOutcome, setOutcome);
  };
  const graded = typeof outcome === 'object' && 'isRight' in outcome ? outcome : undefined;
  const isRight = outcome ? graded?.isRight : kept?.isRight || undefined;
  return (
    <section className={styles.prediction} aria-label="Exercise">
      <h4>Exercise</h4>
      <Prose>{exercise.ask}</Prose>
      <form className={styles.answer} onSubmit={submit}>
        <TextField
          label="Your answer"
          placeholder={PLACEHOLDERS[exercise.kind]}
          autoCapitalize="off"
          value={text}
          onChange={setText}
        />
        <Button type="submit" disabled={text.trim() === '' || outcome === 'working'}>
          Check
        </Button>
      </form>
      {exercise.kind === 'order' && <DraggedOrder onTake={setText} />}
      <div role="status" className={styles.prose}>
        {outcome === 'working' && <Spinner />}
        {outcome instanceof Error && <p className={styles.mistake}>Not checked: {outcome.message}</p>}
        {isRight !== undefined && (
          <RightOrWrong isRight={isRight}>{graded?.says ?? 'You have solved this.'}</RightOrWrong>
        )}
        {graded?.states?.map(({ label, state }) => (
          <p key={label}>
            {label}:{' '}
            <LinkButton onClick={() => selectState(state)}>
              <code>{stateText(graded.circuit, state)}</code>
            </LinkButton>
          </p>
        ))}
        {isRight && exercise.why && <Prose>{exercise.why}</Prose>}
      </div>
    </section>
  );
}

function DraggedOrder({ onTake }: { onTake(text: string): void }): ReactNode {
  const order = useBddSettings((settings) => settings.order);
  const circuit = useCircuit((state) => state.circuit);
  if (!order || !circuit) return null;
  return (
    <LinkButton onClick={() => onTake(order.map((variable) => variableName(circuit, variable)).join(' '))}>
      Take the order of the BDD view
    </LinkButton>
  );
}

/** Also shows the answer, and the state that refutes it, in the views. */
async function grade(exercise: Exercise, text: string): Promise<Graded | undefined> {
  const entry = await showScene(sceneFor(exercise, text));
  if (!entry?.run.result) return undefined;
  const { circuit } = entry;
  const submission = submissionOf(exercise, text, entry.run.result);
  const found = await engine.query('gradeExercise', { circuit, submission }, { lane: 'scratchpad' });
  const { isRight, shown, order, states } = found;
  noteAnswer(exercise, { guess: text, isRight });
  if (shown) selectValue(circuit, order ? 'the set' : 'your set', shown);
  if (order) changeSettings({ circuit, order });
  selectState(states?.[0]?.state);
  return { ...found, circuit };
}
