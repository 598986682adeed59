/** How what is drawn differs from the whole set at the timeline's step, with a way back from each difference. */

import { Scissors, X, ZoomIn } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Term } from '../../design/term.tsx';
import { selectSet, useSelection } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import { shortened } from '../charts/text.ts';
import { fixingText } from './level-label.ts';
import { changeSettings, useBddSettings } from './settings.ts';
import type { Subject } from './subject.ts';

const MOST_FIXINGS_LISTED = 3;

/** `onZoom` is given while the BDD is too large to draw. */
export function NarrowingStrip({ subject, onZoom }: { subject: Subject; onZoom?(): void }): ReactNode {
  const { circuit, shown, set, opened, request } = subject;
  const selected = useSelection((selection) => selection.set);
  const partPath = useBddSettings((settings) => settings.partPath);
  const timeline = subject.timelineStep;
  const fixed = request.fixed ?? [];
  const isPinned = selected?.kind === 'published' && selected.step !== undefined;
  const uncut =
    set && shown?.role !== 'before-subset' ? shown?.siblings.find(({ role }) => role === 'before-subset') : undefined;
  const fixings = fixed.map((fixing) => fixingText(circuit, fixing));
  const unlisted = fixings.length - MOST_FIXINGS_LISTED;
  const items = [
    set && isPinned && (
      <Button key="pin" icon={X} hint="Follow the timeline again" onClick={() => selectSet(undefined)}>
        At step {shown?.step}
      </Button>
    ),
    set && !isPinned && shown?.step !== undefined && shown.step !== timeline && (
      <span key="kept" className={common.muted}>
        From step {shown.step}, the nearest with sets.
      </span>
    ),
    ...opened.map(({ name }, depth) => (
      <Button
        key={partPath.slice(0, depth + 1).join()}
        icon={X}
        hint="Back to the list of parts"
        onClick={() => changeSettings({ partPath: partPath.slice(0, depth), form: undefined, fixed: [] })}
      >
        {shortened(name, 32)}
      </Button>
    )),
    fixed.length > 0 && (
      <span key="fixed" title={fixings.join(' ')}>
        <Term name="cofactor">Cofactor</Term>{' '}
        <Button icon={X} hint="Back to the whole BDD" onClick={() => changeSettings({ fixed: [] })}>
          {fixings.slice(0, MOST_FIXINGS_LISTED).join(' ') + (unlisted > 0 ? ` and ${unlisted} more` : '')}
        </Button>
      </span>
    ),
    onZoom && (
      <Button
        key="zoom"
        icon={ZoomIn}
        hint="Too large to draw whole. Fixes the top variables, as in the selected state if there is one."
        onClick={onZoom}
      >
        Zoom into a cofactor
      </Button>
    ),
    uncut && (
      <Button key="cut" icon={Scissors} onClick={() => selectSet({ kind: 'published', name: uncut.name })}>
        See what subsetting cut
      </Button>
    ),
  ].filter(Boolean);
  return items.length > 0 && <div className={common.strip}>{items}</div>;
}
