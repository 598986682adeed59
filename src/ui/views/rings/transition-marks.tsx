/** The transitions among dots. Where there are many, the one that first reached each state stands out. */
import { type ReactNode, useMemo } from 'react';
import type { Point } from '../charts/thin-line.ts';
import { type Arrows, arrowsBetween, radialLinks } from './arrows.ts';
import { MOST_RELAXED } from './dot-layout.ts';
import type { Dots } from './use-dots.ts';

interface TransitionMarksProps {
  readonly dots: Dots;
  readonly points: readonly Point[];
  readonly radius: number;
  /** The state whose own transitions are lit. */
  readonly focus?: number;
  isShown(state: number): boolean;
}

type Transition = readonly [from: number, to: number];

const FEW_TRANSITIONS = 100;
const MOST_TRANSITIONS = 3000;
const HEAD = 6;

export function TransitionMarks({ dots, points, radius, focus, isShown }: TransitionMarksProps): ReactNode {
  const { successors, ringOf, parents } = dots;
  const transitions = useMemo(
    () =>
      (successors ?? []).flatMap((nexts, from) =>
        isShown(from) ? nexts.filter(isShown).map((to): Transition => [from, to]) : [],
      ),
    [successors, isShown],
  );
  const isTree = points.length > MOST_RELAXED;
  const isSparse = !isTree && transitions.length <= FEW_TRANSITIONS;
  const ends = (some: readonly Transition[]): [Point, Point][] => some.map(([from, to]) => [points[from], points[to]]);
  const [strong, faint] = useMemo(() => {
    const isStrong = ([from, to]: Transition): boolean => (isSparse ? ringOf[to] > ringOf[from] : parents[to] === from);
    const [first, rest] = [transitions.filter(isStrong), transitions.filter((transition) => !isStrong(transition))];
    const head = Math.min(HEAD, 2 + radius);
    return [
      isTree ? radialLinks(ends(first)) : arrowsBetween(ends(first), radius, head),
      arrowsBetween(rest.length > MOST_TRANSITIONS ? [] : ends(rest), radius, head),
    ];
  }, [transitions, ringOf, parents, points, radius]);
  const around = (end: number): Arrows =>
    arrowsBetween(ends(transitions.filter((transition) => transition[end] === focus)), radius, HEAD);
  return (
    <g pointerEvents="none">
      <ArrowMarks
        arrows={isSparse ? faint : { ...faint, heads: '' }}
        colour="var(--text-muted)"
        opacity={isSparse ? 0.5 : Math.min(0.4, Math.max(0.06, 40 / transitions.length))}
      />
      <ArrowMarks arrows={strong} colour={isTree ? 'var(--text-muted)' : 'var(--text)'} opacity={isTree ? 0.55 : 0.8} />
      <ArrowMarks arrows={around(1)} colour="var(--accent)" opacity={0.45} width={1.3} />
      <ArrowMarks arrows={around(0)} colour="var(--accent)" opacity={1} width={1.7} />
    </g>
  );
}

function ArrowMarks({
  arrows,
  colour,
  opacity,
  width = 0.9,
}: {
  arrows: Arrows;
  colour: string;
  opacity: number;
  width?: number;
}): ReactNode {
  return (
    <g opacity={opacity}>
      <path d={arrows.shafts} fill="none" stroke={colour} strokeWidth={width} />
      <path d={arrows.heads} fill={colour} />
    </g>
  );
}
