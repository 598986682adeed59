/** Places the parts and routes the wires, with ELK's layered algorithm in a worker. */

import ELK, { type ElkExtendedEdge, type ElkNode, type ElkPort } from 'elkjs/lib/elk-api.js';
import ElkWorker from 'elkjs/lib/elk-worker.min.js?worker';
import { evaluationOrder } from '../../../circuit/netlist/evaluation-order.ts';
import type { Part } from '../../../circuit/schematic/part.ts';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import { type PartSymbol, type Point, symbolFor } from './symbols.ts';

export interface PlacedPart extends Point {
  readonly part: Part;
  readonly symbol: PartSymbol;
  /** All the wire that leaves it, as a path. */
  readonly wire: string;
  /** The same, as a path to each part that reads it. */
  readonly branches: readonly { readonly reader: number; readonly path: string }[];
  readonly junctions: readonly Point[];
}

export interface Placement {
  readonly width: number;
  readonly height: number;
  readonly parts: readonly PlacedPart[];
}

const CAPTION_HEIGHT = 12;
const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=4,left=4,bottom=4,right=14]',
  'elk.spacing.nodeNode': '10',
  'elk.spacing.edgeNode': '8',
  'elk.spacing.edgeEdge': '7',
  'elk.spacing.labelNode': '1',
  'elk.spacing.componentComponent': '16',
  'elk.layered.spacing.nodeNodeBetweenLayers': '14',
  'elk.layered.spacing.edgeNodeBetweenLayers': '8',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.cycleBreaking.strategy': 'MODEL_ORDER',
};

let elk: InstanceType<typeof ELK> | undefined;
/** How to fail each layout that the worker has yet to finish. */
const underWay = new Set<(reason: unknown) => void>();

/** A wire runs backwards where it goes against the order that `sort` gives. */
export async function layOut(
  parts: readonly Part[],
  signal: AbortSignal,
  sort: (parts: readonly Part[]) => readonly Part[] = inSignalOrder,
): Promise<Placement> {
  const ordered = sort(parts);
  const symbols = ordered.map(symbolFor);
  const edges = ordered.flatMap(({ key, pins }) =>
    pins.map(
      ({ part }, index): ElkExtendedEdge => ({
        id: `${part}>${key}.${index}`,
        sources: [`${part}.out`],
        targets: [`${key}.${index}`],
      }),
    ),
  );
  const graph = await inWorker(
    { id: 'root', layoutOptions: OPTIONS, children: ordered.map((part, at) => nodeFor(part, symbols[at])), edges },
    signal,
  );
  const origins = (graph.children ?? []).map(({ x = 0, y = 0 }): Point => ({ x, y }));
  // ELK's routes end at a symbol's box, and the wire goes on to its outline.
  const onOutline = (at: number, { x, y }: Point): Point => ({ x: origins[at].x + x, y: origins[at].y + y });
  const pinPoints = new Map(
    ordered.flatMap(({ key }, at) => symbols[at].pins.map((pin, index) => [`${key}.${index}`, onOutline(at, pin)])),
  );
  const placed = ordered.map((part, at): PlacedPart => {
    const { output } = symbols[at];
    const leaving = graph.edges?.filter(({ sources }) => sources[0] === `${part.key}.out`) ?? [];
    const branches = leaving.flatMap(({ sections = [], targets: [target] }) =>
      sections.map(({ startPoint, bendPoints = [], endPoint }) => {
        const route = [output ? onOutline(at, output) : startPoint, ...bendPoints, pinPoints.get(target) ?? endPoint];
        return { reader: Number.parseInt(target, 10), path: `M${route.map(({ x, y }) => `${x} ${y}`).join('L')}` };
      }),
    );
    return {
      part,
      symbol: symbols[at],
      ...origins[at],
      wire: branches.map(({ path }) => path).join(''),
      branches,
      junctions: leaving.flatMap(({ junctionPoints = [] }) => junctionPoints),
    };
  });
  return { width: graph.width ?? 0, height: graph.height ?? 0, parts: placed };
}

/** ELK cannot be interrupted, so its worker is ended when none of its layouts is wanted any more. */
function inWorker(graph: ElkNode, signal: AbortSignal): Promise<ElkNode> {
  return new Promise((resolve, reject) => {
    const abandon = (reason: unknown): void => {
      elk?.terminateWorker();
      elk = undefined;
      for (const fail of underWay) fail(reason);
      underWay.clear();
    };
    const onAbort = (): void => {
      reject(signal.reason);
      if (underWay.delete(reject) && underWay.size === 0) abandon(signal.reason);
    };
    underWay.add(reject);
    const workerFactory = (): Worker =>
      Object.assign(new ElkWorker(), { onerror: () => abandon(new Error('The layout worker could not be started.')) });
    elk ??= new ELK({ workerFactory, algorithms: ['layered'] });
    signal.addEventListener('abort', onAbort);
    elk
      .layout(graph)
      .then(resolve, reject)
      .finally(() => {
        underWay.delete(reject);
        signal.removeEventListener('abort', onAbort);
      });
  });
}

/**
 * ELK runs a wire backwards where it goes against this order: the next-state logic, the latches, and then
 * the logic that only feeds outputs. So the wires that run backwards are those that leave a latch.
 */
function inSignalOrder(given: readonly Part[]): Part[] {
  const isLatch = ({ type }: Part): boolean => type === 'DFF';
  const parts = [...given.filter(isLatch), ...given.filter((part) => !isLatch(part))];
  const indices = new Map(parts.map(({ key }, index) => [key, index]));
  const operands = parts.map(({ pins }) =>
    pins.map(({ part }) => indices.get(part) ?? 0).filter((at) => !isLatch(parts[at])),
  );
  const order = evaluationOrder({ size: parts.length, operand: (at, place) => operands[at][place] ?? -1 }, () => {});
  const ordered = Array.from(order, (at) => parts[at]);
  const nextStateLogic = ordered.splice(0, ordered.findLastIndex(isLatch) + 1);
  return [...nextStateLogic.filter((part) => !isLatch(part)), ...nextStateLogic.filter(isLatch), ...ordered];
}

function nodeFor(part: Part, { width, height, pins, output, caption }: PartSymbol): ElkNode {
  const port = (name: string | number, x: number, y: number, side: string): ElkPort => ({
    id: `${part.key}.${name}`,
    x,
    y,
    width: 0,
    height: 0,
    layoutOptions: { 'elk.port.side': side },
  });
  const ports = pins.map(({ x, y, below }, index) =>
    below ? port(index, x, height, 'SOUTH') : port(index, 0, y, 'WEST'),
  );
  return {
    id: String(part.key),
    width,
    height,
    ports: output ? [...ports, port('out', width, output.y, 'EAST')] : ports,
    labels: caption ? [{ text: 'caption', width: caption.length * CHARACTER_WIDTH, height: CAPTION_HEIGHT }] : [],
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.nodeLabels.placement': 'OUTSIDE V_TOP H_CENTER' },
  };
}
