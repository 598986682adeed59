/** Where the boxes and arrows go: premises to the left of what they imply, and groups side by side. */
import { max, mean, sum } from 'd3';
import { type Literal, negate } from '../../../circuit/circuit.ts';
import type { Implication } from '../../../strategies/over/implications/details.ts';
import type { NetGraph } from './net-graph.ts';
import type { NetNames } from './net-names.ts';

export const BOX_HEIGHT = 20;
const ROW = 26;
const COLUMN_GAP = 56;
const GROUP_GAP = 20;
const CHARACTER_WIDTH = 7.2;
const LONGEST_LABEL = 26;
/** Larger groups, and any past the total, are drawn as one box that opens their neighbourhood. */
const MOST_EDGES = { group: 64, total: 400 };
const MOST_GROUPS = 150;

export interface NetBox {
  /** A class, a group that is too large to draw, or the neighbours that a column leaves out. */
  readonly kind: 'class' | 'group' | 'more';
  readonly literal: Literal;
  readonly label: string;
  readonly width: number;
  /** The middle of the left side. */
  x: number;
  y: number;
}

export interface Drawing {
  readonly boxes: readonly NetBox[];
  readonly arrows: readonly (readonly [NetBox, NetBox])[];
  readonly width: number;
  readonly height: number;
}

export class Drafter {
  constructor(
    private readonly graph: NetGraph,
    private readonly names: NetNames,
  ) {}

  /** Every group, in rows that fill a width. */
  overview(width: number): Drawing {
    const { graph, names } = this;
    const groups = graph.groups();
    let edgesLeft = MOST_EDGES.total;
    const drawings = groups.slice(0, MOST_GROUPS).map((group) => {
      const edgeCount = sum(group, (vertex) => graph.degree(vertex)) / 2;
      if (edgeCount > Math.min(MOST_EDGES.group, edgesLeft)) {
        const label = `${group.length} nets and ${edgeCount} edges around ${shortened(names.label(group[0]))}`;
        return arranged([[box('group', group[0], label)]], []);
      }
      edgesLeft -= edgeCount;
      return this.layered(group);
    });
    const rest = groups.length - MOST_GROUPS;
    if (rest > 0)
      drawings.push(arranged([[box('group', groups[MOST_GROUPS][0], `${rest} more groups: use the search`)]], []));
    return packed(drawings, width);
  }

  /** What implies a literal, and what it implies. With their contrapositives, those are all the edges of its net. */
  neighbourhood(focus: Literal, most: number): Drawing {
    const centre = this.classBox(focus);
    const column = (literals: readonly Literal[]): NetBox[] => {
      const sorted = literals.toSorted((one, other) => this.names.rank(one) - this.names.rank(other) || one - other);
      const shown = sorted.slice(0, sorted.length > most ? most - 1 : most).map((literal) => this.classBox(literal));
      return sorted.length > most ? [...shown, box('more', focus, `${sorted.length - shown.length} more`)] : shown;
    };
    const [before, after] = [column(this.graph.implying(focus)), column(this.graph.implied(focus))];
    const arrows = [...before.map((from) => [from, centre] as const), ...after.map((to) => [centre, to] as const)];
    return arranged(
      [before, [centre], after].filter(({ length }) => length > 0),
      arrows,
    );
  }

  private layered(group: readonly Literal[]): Drawing {
    const edges = this.oriented(group);
    const boxes = new Map([group[0], ...edges.flat()].map((literal) => [literal, this.classBox(literal)]));
    const layers = new Map<Literal, number>();
    const layerOf = (literal: Literal): number => layers.get(literal) ?? 0;
    for (const _ of edges) for (const [from, to] of edges) layers.set(to, Math.max(layerOf(to), layerOf(from) + 1));
    const columns: NetBox[][] = [];
    for (const [literal, one] of boxes) {
      while (columns.length <= layerOf(literal)) columns.push([]);
      columns[layerOf(literal)].push(one);
    }
    const arrows = edges.map(([from, to]) => [boxes.get(from), boxes.get(to)] as [NetBox, NetBox]);
    // Sorting each column by where its neighbours are untangles most crossings.
    for (const column of [...columns, ...columns.toReversed(), ...columns]) {
      arranged(columns, arrows);
      const pull = (one: NetBox): number =>
        mean(arrows, ([from, to]) => (from === one ? to.y : to === one ? from.y : undefined)) ?? 0;
      column.sort((one, other) => pull(one) - pull(other));
    }
    return arranged(columns, arrows);
  }

  /** Each edge or its contrapositive, whichever needs fewer new boxes. */
  private oriented(group: readonly Literal[]): Implication[] {
    const drawn = new Set([group[0]]);
    const done = new Set<Literal>();
    const edges: Implication[] = [];
    for (const literal of drawn) {
      if (done.has(literal & ~1)) continue;
      const around = [
        ...this.graph.implied(literal).map((to): Implication => [literal, to]),
        ...this.graph.implying(literal).map((from): Implication => [from, literal]),
      ];
      for (const edge of around.filter((ends) => !ends.some((end) => done.has(end & ~1)))) {
        const mirrored: Implication = [negate(edge[1]), negate(edge[0])];
        const chosen = mirrored.every((end) => drawn.has(end)) ? mirrored : edge;
        edges.push(chosen);
        drawn.add(chosen[0]).add(chosen[1]);
      }
      done.add(literal & ~1);
    }
    return edges;
  }

  private classBox(literal: Literal): NetBox {
    const labels = this.graph.membersOf(literal).map((member) => this.names.label(member));
    const whole = labels.join(' = ');
    const others = labels.length > 1 ? ` = ${labels.length - 1} more` : '';
    return box('class', literal, whole.length <= LONGEST_LABEL ? whole : shortened(labels[0]) + others);
  }
}

/** The ends of names differ more than their starts. */
const shortened = (label: string): string =>
  label.length <= LONGEST_LABEL ? label : `${label.slice(0, 8)}…${label.slice(9 - LONGEST_LABEL)}`;

function box(kind: NetBox['kind'], literal: Literal, label: string): NetBox {
  return { kind, literal, label, width: 14 + CHARACTER_WIDTH * label.length, x: 0, y: 0 };
}

function arranged(columns: readonly NetBox[][], arrows: Drawing['arrows']): Drawing {
  const height = ROW * (max(columns, ({ length }) => length) ?? 0);
  let left = 0;
  for (const [at, column] of columns.entries()) {
    const width = max(column, (one) => one.width) ?? 0;
    // Outer columns line up on the side where their arrows are.
    const indent = at === 0 ? 1 : at === columns.length - 1 ? 0 : 0.5;
    for (const [row, one] of column.entries()) {
      one.x = left + indent * (width - one.width);
      one.y = height / 2 + ROW * (row - (column.length - 1) / 2);
    }
    left += width + COLUMN_GAP;
  }
  return { boxes: columns.flat(), arrows, width: left - COLUMN_GAP, height };
}

function packed(drawings: readonly Drawing[], room: number): Drawing {
  const limit = Math.max(room, max(drawings, (drawing) => drawing.width) ?? 0);
  let [left, top, width, height] = [0, 0, 0, 0];
  for (const drawing of drawings) {
    if (left > 0 && left + drawing.width > limit) [left, top] = [0, height + GROUP_GAP / 2];
    for (const one of drawing.boxes) [one.x, one.y] = [one.x + left, one.y + top];
    width = Math.max(width, left + drawing.width);
    height = Math.max(height, top + drawing.height);
    left += drawing.width + GROUP_GAP;
  }
  return {
    boxes: drawings.flatMap(({ boxes }) => boxes),
    arrows: drawings.flatMap(({ arrows }) => arrows),
    width,
    height,
  };
}
