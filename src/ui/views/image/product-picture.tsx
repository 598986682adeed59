/** One product as an equation of BDDs. All share their levels, so that one sees which variables go. */

import { type ReactNode, type RefObject, useMemo } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { toDiagram } from '../../../engine/diagram/diagram.ts';
import { layOut } from '../../../engine/diagram/layout.ts';
import type { Drawing } from '../../../engine/queries/sets/draw-bdd.ts';
import { variableName } from '../../../machine/variables.ts';
import { counted } from '../../../support/format-count.ts';
import { SCROLL_BAR, useSize } from '../../design/use-size.ts';
import { DiagramMarks } from '../bdd/diagram-marks.tsx';
import common from '../charts/picture.module.css';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import type { Operand } from './rows.ts';

export interface Equation {
  readonly operands: readonly Operand[];
  readonly result: Operand;
  readonly quantified: readonly number[];
  /** Over the arrow. */
  readonly operation: string;
}

interface ProductPictureProps {
  readonly circuit: Circuit;
  readonly order: readonly number[];
  readonly equation: Equation;
  readonly svgRef?: RefObject<SVGSVGElement | null>;
}

const TOP = 36;
const BOTTOM = 14;
const SIGN_WIDTH = 36;
const LEAST_ROW = 11;
const MOST_ROW = 48;
const LONGEST_NAME = 12;

export function ProductPicture({ circuit, order, equation, svgRef }: ProductPictureProps): ReactNode {
  const [sizeRef, size] = useSize();
  const { terms, levels } = useMemo(() => drawTerms(equation, order), [equation, order]);
  const names = levels.map((variable) => shortened(variableName(circuit, variable), LONGEST_NAME));
  const gutter = 24 + CHARACTER_WIDTH * Math.max(0, ...names.map(({ length }) => length));
  const row = Math.min(MOST_ROW, Math.max(LEAST_ROW, (size.height - TOP - BOTTOM) / Math.max(1, levels.length)));
  const height = Math.max(size.height, Math.floor(TOP + levels.length * row + BOTTOM));
  const width = Math.max(260, size.width - (height > size.height ? SCROLL_BAR : 0));
  const room = (width - gutter - SIGN_WIDTH * (terms.length - 1)) / terms.length;
  const signs = [...equation.operands.slice(1).map(() => '∧'), '⟶'];
  return (
    <div ref={sizeRef} className={common.fill}>
      <div className={common.scroller}>
        <svg
          ref={svgRef}
          className={common.picture}
          width={width}
          height={height}
          role="img"
          aria-label={`The BDDs that make ${equation.result.name}`}
        >
          {levels.map((variable, level) => {
            const goes = equation.quantified.includes(variable);
            return (
              <g key={variable} transform={`translate(0 ${TOP + level * row})`}>
                <path
                  d={`M${gutter},0H${width}`}
                  {...(goes
                    ? { stroke: 'var(--lit-soft)', strokeOpacity: 0.5, strokeWidth: Math.min(row - 2, 10) }
                    : { className: common.grid })}
                />
                <text x={6} dy="0.35em" fill="var(--lit)" fontWeight={700}>
                  {goes && '∃'}
                </text>
                <text x={17} dy="0.35em" fill="var(--text)" className={common.name}>
                  {names[level]}
                </text>
              </g>
            );
          })}
          {terms.map(({ name, nodes, drawing }, at) => {
            const middle = gutter + at * (room + SIGN_WIDTH) + room / 2;
            const column = Math.min(44, (room - 24) / Math.max(1, drawing?.layout.width ?? 0));
            return (
              <g key={name} textAnchor="middle">
                <text x={middle} y={16}>
                  <tspan className={common.title}>{name}</tspan>, {counted(nodes, 'node')}
                </text>
                {drawing ? (
                  <DiagramMarks
                    drawing={drawing}
                    names={names}
                    left={middle - (column * drawing.layout.width) / 2}
                    top={TOP}
                    column={column}
                    row={row}
                  />
                ) : (
                  <text x={middle} y={Math.min(height, size.height) / 2 + 8} className={common.overprint}>
                    too large to draw
                  </text>
                )}
                {at + 1 < terms.length && (
                  <g
                    transform={`translate(${middle + (room + SIGN_WIDTH) / 2} ${Math.min(height, size.height) / 2 + 10})`}
                    fill="var(--text)"
                  >
                    <text fontSize={18} className={common.overprint}>
                      {signs[at]}
                    </text>
                    <text y={-16} className={common.overprint}>
                      {at + 2 === terms.length && equation.operation}
                    </text>
                  </g>
                )}
              </g>
            );
          })}
        </svg>
      </div>
    </div>
  );
}

function drawTerms(
  { operands, result }: Equation,
  order: readonly number[],
): { terms: (Operand & { drawing?: Drawing })[]; levels: number[] } {
  const all = [...operands, result];
  const tested = new Set(all.flatMap(({ bdd }) => Array.from(bdd?.order ?? [])));
  const levels = [...new Set([...order, ...tested])].filter((variable) => tested.has(variable));
  const terms = all.map((term) => {
    if (!term.bdd) return term;
    const diagram = toDiagram(term.bdd, false, levels);
    // The table may have been reordered in the middle of the image.
    const fitsLevels = diagram.nodes.every(({ level, arcs }) =>
      arcs.every(({ to }) => diagram.nodes[to].level > level),
    );
    const showsZero = term.nodes <= 12;
    const layout = fitsLevels ? layOut(diagram, showsZero) : undefined;
    return { ...term, drawing: layout && { diagram, layout, showsZero } };
  });
  return { terms, levels };
}
