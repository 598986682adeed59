import { Check, X } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { formatCount } from '../../../support/format-count.ts';
import { Badge } from '../../design/badge.tsx';
import { Button } from '../../design/button.tsx';
import { TextField } from '../../design/fields.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { attempt } from '../../stores/notices.ts';
import styles from './lesson.module.css';
import type { Prediction } from './lesson.ts';
import { checkPrediction, usePlayer } from './player.ts';
import { Prose } from './prose.tsx';
import { choicesOf } from './scene.ts';

export function PredictionCard({ prediction }: { prediction: Prediction }): ReactNode {
  const made = usePlayer(({ playing }) => playing?.attempts.get(prediction));
  return (
    <section className={styles.prediction} aria-label="Prediction">
      <h4>Predict</h4>
      <Prose>{prediction.ask}</Prose>
      {!made && <Guess prediction={prediction} />}
      <div role="status">
        {made &&
          (made.found === undefined ? (
            <Spinner />
          ) : (
            <Outcome prediction={prediction} guess={made.guess} found={made.found} />
          ))}
      </div>
    </section>
  );
}

function Guess({ prediction }: { prediction: Prediction }): ReactNode {
  const [typed, setTyped] = useState('');
  const digits = typed.replace(/[\s,]/g, '');
  const choices = choicesOf(prediction);
  const check = (guess: string): void => attempt(() => checkPrediction(prediction, guess));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    check(digits);
  };
  if (choices.length > 0)
    return (
      <div className={styles.guess}>
        {choices.map(({ label }) => (
          <Button key={label} onClick={() => check(label)}>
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

function Outcome({
  prediction,
  guess,
  found,
}: {
  prediction: Prediction;
  guess: string;
  found: bigint | string;
}): ReactNode {
  const choice = choicesOf(prediction).find(({ label }) => label === guess);
  const isRight = choice ? choice.fits(found) : BigInt(guess) === found;
  return (
    <>
      <p className={styles.outcome}>
        <Badge tone={isRight ? 'exact' : 'bad'} icon={isRight ? Check : X}>
          {isRight ? 'Right' : 'Not quite'}
        </Badge>
        <span>
          You said {guess}; the engine says <strong>{typeof found === 'string' ? found : formatCount(found)}</strong>.
        </span>
      </p>
      {prediction.why && <Prose>{prediction.why}</Prose>}
    </>
  );
}
