/** Where the boxes and arrows go: premises to the left of what they imply, and groups side by side. */

import { max, mean, pairs, sum } from 'd3';
import { type Literal, negate } from '../../../circuit/circuit.ts';
import type { Implication } from '../../../strategies/implications/details.ts';
import { shortened } from '../charts/text.ts';
import type { NetGraph } from './net-graph.ts';
import type { NetNames } from './net-names.ts';

export const BOX_HEIGHT = 20;
const ROW = 26;
const COLUMN_GAP = 44;
const GROUP_GAP = 36;
const CHARACTER_WIDTH = 7.2;
const BOX_PADDING = 14;
const LABEL_LENGTH = { least: 9, most: 26 };
/** A drawing may be shrunk this far to fit the pane's width. */
export const LEAST_SCALE = 0.72;
/** Larger groups, and any past the total, are drawn as a heading and the neighbourhoods of their best-connected classes. */
const MOST_EDGES = { group: 64, total: 400 };
const HUBS = { count: 9, neighbours: 4 };
const MOST_GROUPS = 150;

export interface NetBox {
  /** A class, a group that is too large to draw, the neighbours that a column leaves out, or a place for an arrow. */
  readonly kind: 'class' | 'group' | 'more' | 'bend';
  readonly literal: Literal;
  readonly label: string;
  width: number;
  /** The middle of the left side. */
  x: number;
  y: number;
}

export interface Drawing {
  readonly boxes: readonly NetBox[];
  /** Each from its premise, through its bends, to its conclusion. */
  readonly arrows: readonly (readonly NetBox[])[];
  readonly fillsRow?: boolean;
  readonly width: number;
  readonly height: number;
}

export class Drafter {
  /** So that a neighbourhood's three columns fit the width. */
  private readonly longestLabel: number;

  constructor(
    private readonly graph: NetGraph,
    private readonly names: NetNames,
    private readonly width: number,
  ) {
    const fitting = ((width / LEAST_SCALE - 2 * COLUMN_GAP) / 3 - BOX_PADDING) / CHARACTER_WIDTH;
    this.longestLabel = Math.max(LABEL_LENGTH.least, Math.min(LABEL_LENGTH.most, Math.floor(fitting)));
  }

  /** Every group, in rows that fill the width. */
  overview(): Drawing {
    const { graph, width } = this;
    const groups = graph.groups();
    let edgesLeft = MOST_EDGES.total;
    const drawings = groups.slice(0, MOST_GROUPS).flatMap((group) => {
      const edgeCount = sum(group, (vertex) => graph.degree(vertex)) / 2;
      const whole = edgeCount <= Math.min(MOST_EDGES.group, edgesLeft) ? this.layered(group) : undefined;
      const fits = whole && (whole.width <= width / LEAST_SCALE || group.length <= 3);
      const hubs = fits ? [] : group.slice(0, Math.max(0, Math.min(HUBS.count, edgesLeft / HUBS.count)));
      edgesLeft -= fits ? edgeCount : 2 * HUBS.neighbours * hubs.length;
      if (fits) return [whole];
      const label = `${group.length} classes with ${edgeCount} edges`;
      const heading = arranged([[box('group', group[0], label)]], []);
      return [{ ...heading, fillsRow: true }, ...hubs.map((hub) => this.neighbourhood(hub, HUBS.neighbours))];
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
    // An arrow that skips a column has a place of its own there, so that it passes behind no box.
    const arrows = edges.map(([from, to]) => {
      const bends = columns.slice(layerOf(from) + 1, layerOf(to)).map((column) => {
        column.push(box('bend', from, ''));
        return column[column.length - 1];
      });
      return [boxes.get(from), ...bends, boxes.get(to)] as NetBox[];
    });
    const links = arrows.flatMap((arrow) => pairs(arrow));
    // Sorting each column by where its neighbours are untangles most crossings.
    for (const column of [...columns, ...columns.toReversed(), ...columns]) {
      arranged(columns, arrows);
      const pull = (one: NetBox): number =>
        mean(links, ([from, to]) => (from === one ? to.y : to === one ? from.y : undefined)) ?? 0;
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
    const [first, others] = [labels[0], labels.length - 1];
    const suffix = others > 0 ? ` +${others}` : '';
    const label = [labels.join(' = '), `${first} = ${others} more`].find(({ length }) => length <= this.longestLabel);
    return box('class', literal, label ?? shortened(first, this.longestLabel - suffix.length) + suffix);
  }
}

function box(kind: NetBox['kind'], literal: Literal, label: string): NetBox {
  return { kind, literal, label, width: BOX_PADDING + CHARACTER_WIDTH * label.length, x: 0, y: 0 };
}

function arranged(columns: readonly NetBox[][], arrows: Drawing['arrows']): Drawing {
  const height = ROW * (max(columns, ({ length }) => length) ?? 0);
  let left = 0;
  for (const [at, column] of columns.entries()) {
    const width = max(column, (one) => one.width) ?? 0;
    // Outer columns line up on the side where their arrows are.
    const indent = at === 0 ? 1 : at === columns.length - 1 ? 0 : 0.5;
    for (const [row, one] of column.entries()) {
      if (one.kind === 'bend') one.width = width;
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
    if (left > 0 && (drawing.fillsRow || left + drawing.width > limit)) [left, top] = [0, height + GROUP_GAP / 2];
    for (const one of drawing.boxes) [one.x, one.y] = [one.x + left, one.y + top];
    width = Math.max(width, left + drawing.width);
    height = Math.max(height, top + drawing.height);
    left += drawing.fillsRow ? limit : drawing.width + GROUP_GAP;
  }
  return {
    boxes: drawings.flatMap(({ boxes }) => boxes),
    arrows: drawings.flatMap(({ arrows }) => arrows),
    width,
    height,
  };
}
