import { Check, X } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { formatCount } from '../../../support/format-count.ts';
import { Badge } from '../../design/badge.tsx';
import { Button, LinkButton } from '../../design/button.tsx';
import { TextField } from '../../design/fields.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { attempt } from '../../stores/notices.ts';
import styles from './lesson.module.css';
import type { Prediction } from './lesson.ts';
import { noteAnswer, useAnswerTo } from './player.ts';
import { Prose } from './prose.tsx';
import { answerTo, choicesOf } from './scene.ts';
import { showScene } from './show-scene.ts';

export function PredictionCard({ prediction }: { prediction: Prediction }): ReactNode {
  const made = useAnswerTo(prediction);
  // An answer from an earlier visit comes without the scene that its words speak of.
  const [progress, setProgress] = useState<'working' | 'shown'>();
  const check = (guess: string): void => {
    setProgress('working');
    attempt(() => checkPrediction(prediction, guess).finally(() => setProgress('shown')));
  };
  const { found = '' } = made ?? {};
  return (
    <section className={styles.prediction} aria-label="Prediction">
      <h4>Predict</h4>
      <Prose>{prediction.ask}</Prose>
      {!made && progress !== 'working' && <Guess prediction={prediction} onGuess={check} />}
      <div role="status" className={styles.prose}>
        {made && (
          <RightOrWrong isRight={made.isRight}>
            You said {made.guess}; the engine says{' '}
            <strong>{/^\d+$/.test(found) ? formatCount(BigInt(found)) : found}</strong>.
          </RightOrWrong>
        )}
        {made && prediction.why && <Prose>{prediction.why}</Prose>}
        {made && !progress && <LinkButton onClick={() => check(made.guess)}>Show it in the views</LinkButton>}
        {progress === 'working' && <Spinner />}
      </div>
    </section>
  );
}

async function checkPrediction(prediction: Prediction, guess: string): Promise<void> {
  const { run } = (await showScene(prediction.scene)) ?? {};
  if (!run?.result || run.result.stopped === 'cancelled') return;
  const found = answerTo(prediction, run.result, run.history);
  const choice = choicesOf(prediction).find(({ label }) => label === guess);
  noteAnswer(prediction, {
    guess,
    found: String(found),
    isRight: choice ? choice.fits(found) : BigInt(guess) === found,
  });
}

function Guess({ prediction, onGuess }: { prediction: Prediction; onGuess(guess: string): void }): ReactNode {
  const [typed, setTyped] = useState('');
  const digits = typed.replace(/[\s,]/g, '');
  const choices = choicesOf(prediction);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onGuess(digits);
  };
  if (choices.length > 0)
    return (
      <div className={styles.guess}>
        {choices.map(({ label }) => (
          <Button key={label} onClick={() => onGuess(label)}>
            {label}
          </Button>
        ))}
      </div>
    );
  return (
    <form className={styles.guess} onSubmit={submit}>
      <TextField label="Your prediction" placeholder="A number" inputMode="numeric" value={typed} onChange={setTyped} />
      <Button type="submit" disabled={!/^\d+$/.test(digits)}>
        Ask the engine
      </Button>
    </form>
  );
}

export function RightOrWrong({ isRight, children }: { isRight: boolean; children: ReactNode }): ReactNode {
  return (
    <p className={styles.outcome}>
      <Badge tone={isRight ? 'exact' : 'bad'} icon={isRight ? Check : X}>
        {isRight ? 'Right' : 'Not quite'}
      </Badge>
      <span>{children}</span>
    </p>
  );
}
