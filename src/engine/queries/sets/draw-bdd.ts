/** What the BDD view asks of a worker. */

import { type Bdd, FALSE, isConstant } from '../../../bdd/edge.ts';
import type { BddManager } from '../../../bdd/manager.ts';
import { childOf, countPacked, log2CountPacked, type PackedBdd, packedSize, variableOf } from '../../../bdd/packed.ts';
import { type Cube, cubes } from '../../../bdd/paths.ts';
import { type SubsetMethod, subset } from '../../../bdd/subsetting/subset.ts';
import type { State } from '../../../circuit/circuit.ts';
import { ownLatchCount } from '../../../circuit/variables.ts';
import { withoutEncoding } from '../../../machine/model-states.ts';
import { latchOfVariable } from '../../../machine/variables.ts';
import { sum } from '../../../support/numbers.ts';
import { cubeOf } from '../../../traversal/splits.ts';
import { type Diagram, nodesPerLevel, toDiagram } from '../../diagram/diagram.ts';
import { edgesKeptBy } from '../../diagram/kept-edges.ts';
import { type Layout, layOut } from '../../diagram/layout.ts';
import { bddToDot } from '../../export/dot.ts';
import type { QueryContext } from '../query-context.ts';
import { type BddSubject, type Fixing, packSubject, withSubject } from './bdd-subject.ts';

export interface SubsetChoice {
  readonly method: SubsetMethod;
  readonly threshold?: number;
  readonly alpha?: number;
}

export interface DrawRequest extends BddSubject {
  readonly complementEdges: boolean;
  /** Left to the diagram's size if absent. */
  readonly showsZero?: boolean;
  /** A subset to show against the whole: one that a run made, or one to make now. */
  readonly cut?: PackedBdd | SubsetChoice;
}

export interface BddMeasures {
  /** With complement edges, as tables count them. */
  readonly storedNodes: number;
  /** As drawn, by level of the picture. */
  readonly profile: readonly number[];
  /** States for a set; for a function, assignments to its variables. */
  readonly count: bigint;
}

export interface Drawing {
  readonly diagram: Diagram;
  readonly layout: Layout;
  readonly showsZero: boolean;
  /** The edges that survive the cut, each as twice its node plus its branch. */
  readonly keptEdges?: ReadonlySet<number>;
}

export interface BddPicture extends BddMeasures {
  readonly variables: readonly number[];
  /** How many variables `count` is over. */
  readonly width: number;
  /** Absent where only the profile can be read. */
  readonly drawing?: Drawing;
  readonly cubes: readonly Cube[];
  readonly hasMoreCubes: boolean;
  readonly subset?: BddMeasures;
}

const MOST_NODES_DRAWN = 2000;
/** Each level is several elements of the page, and more than this cannot be read anyway. */
const MOST_LEVELS_DRAWN = 256;
/** In a larger diagram the edges to 0 hide the rest. */
const MOST_NODES_WITH_ZERO = 40;
const MOST_CUBES = 200;
const NODES_AFTER_ZOOM = 120;

export function drawBdd(context: QueryContext, request: DrawRequest): BddPicture {
  const { circuit, source, complementEdges, fixed = [] } = request;
  const [packed, kept] = request.cut
    ? withSubject(context, request, (bdd, f) => [bdd.pack(f), cutOf(bdd, f, request)] as const)
    : [packSubject(context, request)];
  const variables = Array.from(packed.order);
  const width = 'set' in source ? ownLatchCount(circuit) - fixed.length : variables.length;
  const measure = (part: PackedBdd): BddMeasures => {
    const counts = new Map(nodesPerLevel(part, complementEdges).map((nodes, level) => [part.order[level], nodes]));
    const profile = variables.map((variable) => counts.get(variable) ?? 0);
    return { storedNodes: packedSize(part), profile, count: countPacked(part, width) };
  };
  const whole = measure(packed);
  const isDrawn = sum(whole.profile) <= MOST_NODES_DRAWN && variables.length <= MOST_LEVELS_DRAWN;
  const drawing = isDrawn ? draw(packed, kept, request) : undefined;
  return { ...whole, variables, width, drawing, subset: kept && measure(kept), ...firstCubes(packed) };
}

/** The order that sifting finds, from the subject's. */
export function siftBdd(context: QueryContext, subject: BddSubject): number[] {
  return withSubject(context, subject, (bdd) => {
    bdd.sift();
    return bdd.order();
  });
}

export function bddAsDot(context: QueryContext, request: DrawRequest): string {
  return bddToDot(request.circuit, packSubject(context, request), request.complementEdges);
}

/** Values for the top variables that leave a readable cofactor: those of a state, or else those that keep most solutions. */
export function zoomBdd(context: QueryContext, request: BddSubject & { readonly state?: State }): Fixing[] {
  const packed = packSubject(context, request);
  const weight = (root: number): number => log2CountPacked({ ...packed, root }, packed.order.length);
  const path: Fixing[] = [];
  for (let root = packed.root; !isConstant(root); ) {
    context.budget.check();
    if (sum(nodesPerLevel({ ...packed, root }, false)) <= NODES_AFTER_ZOOM) break;
    const variable = variableOf(packed, root);
    const children = [childOf(packed, root, 0), childOf(packed, root, 1)];
    let value = request.state?.[latchOfVariable(variable)] ?? Number(weight(children[1]) > weight(children[0]));
    if (isConstant(children[value]) && !isConstant(children[1 - value])) value = 1 - value;
    path.push([variable, value]);
    root = children[value];
  }
  return path;
}

function cutOf(bdd: BddManager, f: Bdd, { cut, circuit, fixed = [] }: DrawRequest): PackedBdd | undefined {
  if (!cut || f === FALSE) return undefined;
  if ('method' in cut) return bdd.pack(subset(bdd, f, cut.method, { ...cut, variableCount: circuit.latches.length }));
  for (const variable of cut.order) if (!bdd.hasVariable(variable)) bdd.addVariable(variable);
  const known = fixed.filter(([variable]) => bdd.hasVariable(variable));
  return bdd.pack(bdd.constrain(withoutEncoding(bdd, circuit, bdd.unpack(cut)), cubeOf(bdd, known)));
}

function draw(packed: PackedBdd, kept: PackedBdd | undefined, request: DrawRequest): Drawing | undefined {
  const diagram = toDiagram(packed, request.complementEdges);
  const showsZero = request.showsZero ?? diagram.nodes.length <= MOST_NODES_WITH_ZERO;
  const layout = layOut(diagram, showsZero);
  return layout && { diagram, layout, showsZero, keptEdges: kept && edgesKeptBy(diagram, kept) };
}

function firstCubes(packed: PackedBdd): Pick<BddPicture, 'cubes' | 'hasMoreCubes'> {
  const found: Cube[] = [];
  for (const cube of cubes(packed)) {
    if (found.length === MOST_CUBES) return { cubes: found, hasMoreCubes: true };
    found.push(cube);
  }
  return { cubes: found, hasMoreCubes: false };
}
