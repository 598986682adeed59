import type { ReactNode } from 'react';
import type { BddPicture } from '../../../engine/queries/sets/draw-bdd.ts';
import { contains, nodesOf } from '../../../machine/state-set.ts';
import { variableName } from '../../../machine/variables.ts';
import { counted } from '../../../support/format-count.ts';
import { sum } from '../../../support/numbers.ts';
import { Badge } from '../../design/badge.tsx';
import { Button } from '../../design/button.tsx';
import { Count } from '../../design/count.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Term } from '../../design/term.tsx';
import { useSelection } from '../../stores/selection.ts';
import { shortened, statesNoun } from '../charts/text.ts';
import { netOfVariable } from '../charts/variables.ts';
import styles from './bdd.module.css';
import { LOW_DASH } from './diagram-marks.tsx';
import type { LevelActions } from './level-names.tsx';
import type { Form } from './settings.ts';
import type { Subject } from './subject.ts';

interface BddFooterProps extends Pick<LevelActions, 'fix'> {
  readonly subject: Subject;
  readonly form: Form;
  readonly picture?: BddPicture;
}

export function BddFooter({ subject, form, picture, fix }: BddFooterProps): ReactNode {
  const { circuit, set } = subject;
  const { state, nets } = useSelection();
  const picked =
    nets.length === 1 ? picture?.variables.find((variable) => netOfVariable(circuit, variable) === nets[0]) : undefined;
  const isIn = set && state?.length === circuit.latches.length ? contains(circuit, set, state) : undefined;
  return (
    <>
      <span className={styles.figures} data-testid="bdd-figures">
        {picture ? <PictureFigures picture={picture} isSet={set !== undefined} /> : <SetFigures subject={subject} />}
      </span>
      {isIn !== undefined && <Badge>{isIn ? 'holds the state' : 'lacks the state'}</Badge>}
      {picked !== undefined &&
        [0, 1].map((value) => (
          <Button key={value} variant="quiet" hint="Show this cofactor" onClick={() => fix(picked, value)}>
            {shortened(variableName(circuit, picked), 12)}={value}
          </Button>
        ))}
      {picture && form !== 'cubes' && <Legend items={legendOf(subject, form, picture)} />}
    </>
  );
}

function PictureFigures({ picture, isSet }: { picture: BddPicture; isSet: boolean }): ReactNode {
  const { profile, storedNodes, count, width } = picture;
  const nodes = sum(profile);
  return (
    <>
      <Term
        meaning={`Leaves are not counted. With complement edges, as the engine stores it, it has ${counted(storedNodes, 'node')}.`}
      >
        <strong>{counted(nodes, 'node')}</strong>
      </Term>
      {', '}
      <strong>
        <Count value={count} /> {isSet ? statesNoun(count) : count === 1n ? 'solution' : 'solutions'}
      </strong>
      {!isSet && ` in ${counted(width, 'variable')}`}
    </>
  );
}

function SetFigures({ subject: { set, shown, opened } }: { subject: Subject }): ReactNode {
  if (!set) return null;
  const size = opened.length > 0 ? set.size : shown?.size;
  const pieces =
    set.kind === 'clauses'
      ? counted(set.clauses.length, 'clause')
      : 'parts' in set && `the ${set.kind} of ${counted(set.parts.length, 'part')}`;
  return (
    <>
      {size && (
        <strong>
          <Count value={size} /> {statesNoun(size.states)}
          {', '}
        </strong>
      )}
      {pieces || counted(nodesOf(set), 'stored node')}
    </>
  );
}

function legendOf({ request }: Subject, form: Form, { drawing, subset }: BddPicture): LegendItem[] {
  const cut: LegendItem[] = subset
    ? [
        { label: 'kept', shape: 'line', colour: 'var(--under)' },
        { label: form === 'graph' ? 'cut' : 'before', shape: 'line', colour: 'var(--border-strong)' },
      ]
    : [];
  if (form !== 'graph') return cut;
  const line = { shape: 'line', colour: 'var(--text)' } as const;
  const items: LegendItem[] = [
    { ...line, label: 'low', hint: 'Followed where the variable is 0', dash: LOW_DASH },
    { ...line, label: 'high', hint: 'Followed where the variable is 1' },
  ];
  if (request.complementEdges) items.push({ label: 'complement', shape: 'dot', colour: 'var(--text)' });
  else if (!drawing?.showsZero)
    items.push({ label: 'edges to 0 left out', swatch: <path d="M5 2L13 10M13 2L5 10" stroke="var(--ink-faint)" /> });
  return [...items, ...cut];
}
