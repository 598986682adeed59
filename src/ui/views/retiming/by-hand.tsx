import { ArrowLeftToLine, ArrowRightToLine, Undo2, Waypoints } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { HandMove } from '../../../optimize/by-hand.ts';
import { allDigits } from '../../../support/format-count.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { download } from '../../design/download.ts';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Menu, MenuItem } from '../../design/menu.tsx';
import { Banner, EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { standaloneSvg } from '../../design/svg-export.ts';
import { Term } from '../../design/term.tsx';
import { useSize } from '../../design/use-size.ts';
import common from '../charts/picture.module.css';
import { keepMoves, makeMove, useMovesOn } from './hand-moves.ts';
import { LatchCanvas } from './latch-canvas.tsx';
import { ResultMenu } from './result-menu.tsx';
import styles from './retiming.module.css';
import { StateChangePicture } from './state-change-picture.tsx';
import { type Picture, useRetimingPicture } from './use-retiming-picture.ts';

/** In a narrower pane the states would crowd out the circuit. */
const LEAST_WIDTH_FOR_STATES = 620;

const LEGEND: LegendItem[] = [
  {
    label: 'critical path',
    shape: 'line',
    colour: 'var(--series-4)',
    hint: 'A gate’s number is its place on the longest path to it that has no latch',
  },
  { label: 'latch, ↺ its reset', colour: 'var(--text)', fill: 'var(--grid)' },
];

export function ByHand({ circuit, tabs }: { circuit: Circuit; tabs: ReactNode }): ReactNode {
  const svgRef = useRef<SVGSVGElement>(null);
  const { made, refused, isMoving } = useMovesOn(circuit);
  const { picture, error, isLoading } = useRetimingPicture(circuit, made);
  const [picked, pick] = useState<number>();
  const [sizeRef, { width }] = useSize();
  const [wantsStates, wantStates] = useState<boolean>();
  const showsStates = wantsStates ?? width >= LEAST_WIDTH_FOR_STATES;
  const statesRef = useRef<SVGSVGElement>(null);
  const saveStates = (): void => {
    if (statesRef.current) download(`${circuit.name}-states.svg`, standaloneSvg(statesRef.current), 'image/svg+xml');
  };
  const gate = picture?.parts.find(({ part }) => part.key === picked && part.moves)?.part;
  // A part's key means something only in the picture of the present lags.
  const move = (wanted: HandMove): void => void (isLoading || makeMove(circuit, wanted));

  const toolbar = (
    <>
      {tabs}
      {(['backward', 'forward'] as const).map((direction) => (
        <IconButton
          key={direction}
          icon={direction === 'forward' ? ArrowRightToLine : ArrowLeftToLine}
          label={`Move latches ${direction} across the picked gate`}
          disabled={!gate?.moves?.includes(direction)}
          onClick={() => gate && move({ gate: gate.key, direction })}
        />
      ))}
      <IconButton
        icon={Undo2}
        label="Undo the last move"
        disabled={made.length === 0}
        onClick={() => keepMoves(made.length - 1)}
      />
      <Spacer />
      {(isLoading || isMoving) && <Spinner label="Retiming" />}
      <Menu trigger={<Button>Retime…</Button>}>
        <MenuItem label="For the least period" onSelect={() => move({ goal: 'period' })} />
        <MenuItem label="For the fewest latches" onSelect={() => move({ goal: 'latches' })} />
        <MenuItem label="Undo all moves" disabled={made.length === 0} onSelect={() => keepMoves(0)} />
      </Menu>
      {picture?.states && (
        <IconButton
          icon={Waypoints}
          label="Show the states"
          aria-pressed={showsStates}
          onClick={() => wantStates(!showsStates)}
        />
      )}
      {picture && (
        <ResultMenu circuit={circuit} result={picture.retimed} suffix="retimed" svgRef={svgRef}>
          {picture.states && showsStates && <MenuItem label="States as SVG" onSelect={saveStates} />}
        </ResultMenu>
      )}
    </>
  );
  const footer = picture && (
    <>
      <Figures {...picture} />
      <Spacer />
      <Legend items={LEGEND} />
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      <div className={common.column}>
        {error && <Banner severity="error">{error.message}</Banner>}
        {picture && (
          <Banner severity={refused ? 'warning' : 'info'}>
            <span role="status">{refused ?? adviceOn(picture)}</span>
          </Banner>
        )}
        <div ref={sizeRef} className={styles.sideBySide}>
          <div className={common.stage}>
            {!picture && !error && (
              <EmptyState title="Laying out the gates">The critical path is drawn here.</EmptyState>
            )}
            {picture && (
              <LatchCanvas
                picture={picture}
                fitKey={made}
                picked={picked}
                svgRef={svgRef}
                onPick={pick}
                onMove={move}
              />
            )}
          </div>
          {picture?.states && showsStates && <StateChangePicture change={picture.states} svgRef={statesRef} />}
        </div>
      </div>
    </PaneFrame>
  );
}

function adviceOn({ isWhole, now, leastPeriod }: Picture): string {
  if (now.latches === 0) return 'The outputs depend on no latch, so there is nothing to move.';
  const shown = isWhole ? '' : 'One critical path is drawn. ';
  if (now.levels === leastPeriod)
    return `${shown}No retiming with reset values has a shorter period than ${leastPeriod}.`;
  return `${shown}Drag a latch onto the gate after it or before it. The period can be as short as ${leastPeriod}.`;
}

function Figures({ before, now }: Picture): ReactNode {
  const change = (from: number, to: number): ReactNode => (
    <b>{from === to ? allDigits(to) : `${allDigits(from)} → ${allDigits(to)}`}</b>
  );
  return (
    <>
      <span>
        <Term name="period">Period</Term> {change(before.levels, now.levels)}
      </span>
      <span>Latches {change(before.latches, now.latches)}</span>
      <span>And-gates {change(before.gates, now.gates)}</span>
    </>
  );
}
