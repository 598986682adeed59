/** The reduction of a decision tree, stage by stage. Nodes and edges keep their elements, so they move. */
import { type ReactNode, type RefObject, useMemo, useState } from 'react';
import { evaluatePacked, type PackedBdd } from '../../../bdd/packed.ts';
import { range } from '../../../support/numbers.ts';
import { useSize } from '../../design/use-size.ts';
import { LOW_DASH } from '../bdd/diagram-marks.tsx';
import common from '../charts/picture.module.css';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import { LevelLines, levelGutter } from './level-lines.tsx';
import { reductionStages, type TreeNode } from './reduction.ts';
import styles from './scratchpad.module.css';
import { Stepper } from './stepper.tsx';

export const MOST_TREE_VARIABLES = 5;

interface TreePictureProps {
  readonly bdd: PackedBdd;
  /** Top first, with their names. */
  readonly variables: readonly number[];
  readonly names: readonly string[];
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const MARGIN = 24;
const MOST_ROW = 90;
const MOST_WIDTH = 760;

export function TreePicture({ bdd, variables, names, svgRef }: TreePictureProps): ReactNode {
  const [sizeRef, size] = useSize();
  const [wanted, move] = useState(0);
  const stages = useMemo(() => {
    const bitIn = (code: number, variable: number): number =>
      (code >> (variables.length - 1 - variables.indexOf(variable))) & 1;
    return reductionStages(
      names,
      range(2 ** variables.length).map((code) => evaluatePacked(bdd, (variable) => bitIn(code, variable))),
    );
  }, [bdd, variables, names]);
  const at = Math.min(wanted, stages.length - 1);
  const { nodes, marked, says } = stages[at];

  const gutter = levelGutter(names);
  const width = Math.max(0, Math.min(MOST_WIDTH, size.width - gutter - 8));
  const row = Math.max(0, Math.min(MOST_ROW, (size.height - 2 * MARGIN) / names.length));
  const [left, top] = [(gutter + size.width - width) / 2, (size.height - row * names.length) / 2];
  const pointOf = ({ x, level }: TreeNode): number[] => [left + x * width, top + level * row];
  const radiusOf = ({ level }: TreeNode): number => {
    const beside = [...nodes.values()].filter((node) => node.level === level && !node.replacedBy).length;
    return Math.min(14, 0.35 * row, (0.46 * width) / beside);
  };
  const edgeOf = (node: TreeNode, branch: number): string => {
    const child = nodes.get(node.replacedBy ?? node.children[branch]) ?? node;
    const [[x1, y1], [x2, y2]] = [pointOf(node), pointOf(child)];
    // An edge bows to its own side where it would hide its twin or cross a level.
    const isCrowded = node.children[0] === node.children[1] || child.level > node.level + 1;
    return `M${x1},${y1}Q${(x1 + x2) / 2 + (isCrowded ? (branch - 0.5) * 0.7 * (y2 - y1) : 0)},${(y1 + y2) / 2} ${x2},${y2}`;
  };

  return (
    <div className={common.column}>
      <div ref={sizeRef} className={common.stage}>
        {size.width > 0 && (
          <svg
            ref={svgRef}
            className={`${common.picture} ${common.fill}`}
            {...size}
            role="img"
            aria-label="Decision tree"
          >
            <LevelLines names={names} top={top} row={row} width={size.width} />
            {[...nodes.values()].flatMap((node) =>
              [...node.children.keys()].map((branch) => (
                <path
                  key={2 * node.id + branch}
                  className={styles.moves}
                  d={edgeOf(node, branch)}
                  opacity={node.replacedBy ? 0 : 1}
                  fill="none"
                  stroke="var(--text)"
                  strokeWidth={1.2}
                  strokeDasharray={branch === 0 ? LOW_DASH : undefined}
                />
              )),
            )}
            {[...nodes.values()].map((node) => {
              const [radius, [x, y], isMarked] = [radiusOf(node), pointOf(node), marked.includes(node.id)];
              const plainFill = node.children.length > 0 ? 'var(--surface)' : 'var(--surface-sunken)';
              return (
                <g
                  key={node.id}
                  className={styles.moves}
                  style={{ transform: `translate(${x}px, ${y}px)` }}
                  opacity={node.replacedBy ? 0 : 1}
                  data-live={node.replacedBy ? undefined : node.label}
                >
                  <rect
                    x={-radius}
                    y={-radius}
                    width={2 * radius}
                    height={2 * radius}
                    rx={node.children.length > 0 ? radius : 2}
                    fill={isMarked ? 'var(--lit-soft)' : plainFill}
                    stroke={isMarked ? 'var(--lit)' : 'var(--text)'}
                    strokeWidth={isMarked ? 2.2 : 1.2}
                  />
                  {node.label.length * CHARACTER_WIDTH <= 2 * radius + 1 && (
                    <text dy="0.35em" textAnchor="middle" fill="var(--text)" className={common.name}>
                      {node.label}
                    </text>
                  )}
                </g>
              );
            })}
          </svg>
        )}
      </div>
      <Stepper noun="reduction" at={at} count={stages.length} onMove={move}>
        {says}
      </Stepper>
    </div>
  );
}
