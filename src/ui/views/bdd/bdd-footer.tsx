import type { ReactNode } from 'react';
import type { BddPicture } from '../../../engine/queries/sets/draw-bdd.ts';
import { contains, nodesOf } from '../../../machine/state-set.ts';
import { allDigits, counted } from '../../../support/format-count.ts';
import { sum } from '../../../support/numbers.ts';
import { Badge } from '../../design/badge.tsx';
import { Button } from '../../design/button.tsx';
import { Count, statesNoun } from '../../design/count.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Spacer } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { useSelection } from '../../stores/selection.ts';
import { netOfVariable } from '../../stores/variables.ts';
import common from '../charts/picture.module.css';
import { shortened } from '../charts/text.ts';
import { EDGE_LEGEND } from './diagram-marks.tsx';
import { fixingText } from './level-label.ts';
import type { LevelActions } from './level-names.tsx';
import type { Form } from './settings.ts';
import type { Subject } from './subject.ts';

interface BddFooterProps extends Pick<LevelActions, 'fix'> {
  readonly subject: Subject;
  readonly form: Form;
  readonly picture?: BddPicture;
}

const LONGEST_FIXING = 20;

export function BddFooter({ subject, form, picture, fix }: BddFooterProps): ReactNode {
  const { circuit, set } = subject;
  const { state, nets } = useSelection();
  const picked =
    nets.length === 1 ? picture?.variables.find((variable) => netOfVariable(circuit, variable) === nets[0]) : undefined;
  const isIn = set && state?.length === circuit.latches.length ? contains(circuit, set, state) : undefined;
  return (
    <>
      <span data-testid="bdd-figures">
        {picture ? <PictureFigures picture={picture} isSet={set !== undefined} /> : <SetFigures subject={subject} />}
      </span>
      {picture && picture.storedNodes !== sum(picture.profile) && (
        <span className={common.muted}>
          <Term meaning="The engine stores BDDs with complement edges, which saves nodes. The other views give that count.">
            {allDigits(picture.storedNodes)} stored
          </Term>
        </span>
      )}
      <Spacer />
      {isIn !== undefined && <Badge>{isIn ? 'holds the state' : 'lacks the state'}</Badge>}
      {picked !== undefined &&
        [0, 1].map((value) => (
          <Button key={value} variant="quiet" hint="Show this cofactor" onClick={() => fix(picked, value)}>
            {shortened(fixingText(circuit, [picked, value]), LONGEST_FIXING)}
          </Button>
        ))}
      {picture && form !== 'cubes' && <Legend items={legendOf(subject, form, picture)} />}
    </>
  );
}

function PictureFigures({ picture, isSet }: { picture: BddPicture; isSet: boolean }): ReactNode {
  const { profile, count, width } = picture;
  const nodes = sum(profile);
  return (
    <>
      <Term meaning="The size of the picture, without its leaves.">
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
  const items = [...EDGE_LEGEND];
  if (request.complementEdges) items.push({ label: 'complement', shape: 'dot', colour: 'var(--text)' });
  else if (!drawing?.showsZero)
    items.push({
      label: 'no edges to 0',
      hint: 'An edge that is not drawn leads to 0',
      swatch: <path d="M5 2L13 10M13 2L5 10" stroke="var(--ink-faint)" />,
    });
  return [...items, ...cut];
}
