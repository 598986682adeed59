/** Places the parts and routes the wires, with ELK's layered algorithm in a worker. */
import ELK, { type ElkExtendedEdge, type ElkNode, type ElkPort } from 'elkjs/lib/elk-api.js';
import ElkWorker from 'elkjs/lib/elk-worker.min.js?worker';
import { evaluationOrder } from '../../../circuit/netlist/evaluation-order.ts';
import type { Part } from '../../../circuit/schematic/part.ts';
import { CHARACTER_WIDTH, isEnd, type PartSymbol, type Point, symbolFor } from './symbols.ts';

export interface PlacedPart extends Point {
  readonly part: Part;
  readonly symbol: PartSymbol;
  /** All the wire that leaves it, as a path. */
  readonly wire: string;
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

export async function layOut(parts: readonly Part[], signal: AbortSignal): Promise<Placement> {
  const ordered = inSignalOrder(parts);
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
  const placed = ordered.map((part, at): PlacedPart => {
    const { x = 0, y = 0 } = graph.children?.[at] ?? {};
    const leaving = graph.edges?.filter(({ sources }) => sources[0] === `${part.key}.out`) ?? [];
    const routes = leaving
      .flatMap(({ sections = [] }) => sections)
      .map(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]);
    const wire = routes.map((route) => `M${route.map((point) => `${point.x} ${point.y}`).join('L')}`).join('');
    return {
      part,
      symbol: symbols[at],
      x,
      y,
      wire,
      junctions: leaving.flatMap(({ junctionPoints = [] }) => junctionPoints),
    };
  });
  return { width: graph.width ?? 0, height: graph.height ?? 0, parts: placed };
}

/** ELK cannot be interrupted, so a layout that is no longer wanted takes its worker with it. */
function inWorker(graph: ElkNode, signal: AbortSignal): Promise<ElkNode> {
  return new Promise((resolve, reject) => {
    const abandon = (reason: unknown): void => {
      elk?.terminateWorker();
      elk = undefined;
      reject(reason);
    };
    const onAbort = (): void => abandon(signal.reason);
    const workerFactory = (): Worker =>
      Object.assign(new ElkWorker(), { onerror: () => abandon(new Error('The layout worker could not be started.')) });
    elk ??= new ELK({ workerFactory, algorithms: ['layered'] });
    signal.addEventListener('abort', onAbort);
    elk
      .layout(graph)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', onAbort));
  });
}

/**
 * Each part after those that it reads. ELK runs a wire backwards where it goes against this order, and the
 * search begins at the latches so that such wires are, as far as may be, those that leave a latch.
 */
function inSignalOrder(given: readonly Part[]): Part[] {
  const parts = given.toSorted(
    (a, b) => Number(isEnd(a)) - Number(isEnd(b)) || Number(b.type === 'DFF') - Number(a.type === 'DFF'),
  );
  const indices = new Map(parts.map(({ key }, index) => [key, index]));
  const operands = parts.map(({ pins }) => pins.map(({ part }) => indices.get(part) ?? 0));
  const forward = operands.map((all, reader) => all.filter((at) => parts[at].type !== 'DFF' || isEnd(parts[reader])));
  const order = evaluationOrder({ size: parts.length, operand: (at, place) => forward[at][place] ?? -1 }, () => {});
  return Array.from(order, (at) => parts[at]);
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
