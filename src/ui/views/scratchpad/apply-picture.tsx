/** Apply at work: the pair of nodes in hand, and the result as far as it is built. */
import { type ReactNode, type RefObject, useMemo, useState } from 'react';
import { toDiagram } from '../../../engine/diagram/diagram.ts';
import { layOut } from '../../../engine/diagram/layout.ts';
import type { Evaluated } from '../../../engine/expressions/evaluate.ts';
import { counted } from '../../../support/format-count.ts';
import { useSize } from '../../design/use-size.ts';
import { DiagramMarks } from '../bdd/diagram-marks.tsx';
import common from '../charts/picture.module.css';
import { type ApplyEvent, traceApply } from './apply.ts';
import { LevelLines, levelGutter } from './level-lines.tsx';
import { Stepper } from './stepper.tsx';

interface ApplyPictureProps {
  readonly applied: NonNullable<Evaluated['applied']>;
  readonly variables: readonly number[];
  readonly names: readonly string[];
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const TOP = 46;
const BOTTOM = 22;
const MOST_ROW = 90;
const MOST_COLUMN = 64;

export function ApplyPicture({
  applied: { connective, operands },
  variables,
  names,
  svgRef,
}: ApplyPictureProps): ReactNode {
  const [sizeRef, size] = useSize();
  const [wanted, move] = useState(0);
  const { events, drawings } = useMemo(() => {
    const [f, g] = operands.map((operand) => toDiagram(operand, false, variables));
    const trace = traceApply(connective, f, g);
    const draw = [f, g, trace.result].flatMap((diagram) => {
      const layout = layOut(diagram, true);
      return layout ? { diagram, layout, showsZero: true } : [];
    });
    return { events: trace.events, drawings: draw };
  }, [connective, operands, variables]);
  const at = Math.min(wanted, events.length - 1);
  const event = events[at];
  const hits = events.slice(0, at + 1).filter(({ kind }) => kind === 'hit').length;

  const gutter = levelGutter(names);
  const room = (size.width - gutter) / drawings.length;
  const row = Math.max(0, Math.min(MOST_ROW, (size.height - TOP - BOTTOM) / Math.max(1, names.length)));
  const top = TOP + (size.height - TOP - BOTTOM - row * names.length) / 2;
  const titles = ['f', 'g', `f ${connective} g`];
  return (
    <div className={common.column}>
      <div ref={sizeRef} className={common.stage}>
        {size.width > 0 && (
          <svg ref={svgRef} className={`${common.picture} ${common.fill}`} {...size} role="img" aria-label="Apply">
            <LevelLines names={names} top={top} row={row} width={size.width} />
            {drawings.map((drawing, place) => {
              const column = Math.min(MOST_COLUMN, (room - 40) / Math.max(1, drawing.layout.width));
              const middle = gutter + (place + 0.5) * room;
              return (
                <g key={titles[place]}>
                  <text x={middle} y={top - 28} textAnchor="middle" className={common.title}>
                    {titles[place]}
                  </text>
                  <DiagramMarks
                    drawing={drawing}
                    names={names}
                    left={middle - (column * drawing.layout.width) / 2}
                    top={top}
                    column={column}
                    row={row}
                    litNode={event.pair[place] ?? event.result}
                    nodeCount={place === 2 ? event.built : undefined}
                  />
                </g>
              );
            })}
          </svg>
        )}
      </div>
      <Stepper noun="call" at={at} count={events.length} onMove={move}>
        <code>{event.path.map(([level, value]) => `${names[level]}=${value}`).join(' ') || 'at the roots'}</code>:{' '}
        {sentenceOn(event, names[event.level])}{' '}
        <span className={common.muted}>{counted(hits, 'cache hit')} so far.</span>
      </Stepper>
    </div>
  );
}

function sentenceOn({ kind, result }: ApplyEvent, name: string): string {
  return {
    split: `this pair is new, so split on ${name}, its top variable.`,
    terminal: `a leaf decides the result, ${result}.`,
    hit: 'cache hit. This pair was done before, and its result is used again.',
    skip: `both halves gave the same node, so ${name} needs no test.`,
    found: `the unique table already has this test of ${name}.`,
    made: `both halves are done, and make a new node for ${name}.`,
  }[kind];
}
