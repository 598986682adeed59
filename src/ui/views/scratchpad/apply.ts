/** Bryant's Apply on two drawn diagrams, call by call. */
import { type Diagram, type DiagramNode, isLeaf, ONE, ZERO } from '../../../engine/diagram/diagram.ts';
import type { Connective } from '../../../engine/expressions/program.ts';

export interface ApplyEvent {
  readonly kind: 'split' | 'terminal' | 'hit' | 'skip' | 'found' | 'made';
  /** A node of each operand. */
  readonly pair: readonly [number, number];
  /** The branches taken on the way to this call. */
  readonly path: readonly (readonly [level: number, value: number])[];
  readonly level: number;
  /** A node of the result, once the call has one. */
  readonly result?: number;
  /** How many nodes the result has so far, with its leaves. */
  readonly built: number;
}

const TRUTH: Record<Connective, (a: number, b: number) => boolean> = {
  '&': (a, b) => a + b === 2,
  '|': (a, b) => a + b > 0,
  '^': (a, b) => a !== b,
  '->': (a, b) => a <= b,
  '<->': (a, b) => a === b,
};

/** The operands share their levels, and have no complement edges. */
export function traceApply(connective: Connective, f: Diagram, g: Diagram): { events: ApplyEvent[]; result: Diagram } {
  const events: ApplyEvent[] = [];
  const nodes: DiagramNode[] = [f.nodes[ZERO], f.nodes[ONE]];
  const unique = new Map<string, number>();
  const cache = new Map<string, number>();

  const apply = (pair: readonly [number, number], path: ApplyEvent['path']): number => {
    const [u, v] = pair;
    const level = Math.min(f.nodes[u].level, g.nodes[v].level);
    const note = (kind: ApplyEvent['kind'], result?: number): number => {
      events.push({ kind, pair, path, level, result, built: nodes.length });
      return result ?? ZERO;
    };
    const possible = (node: number): number[] => (isLeaf(node) ? [node] : [ZERO, ONE]);
    const outcomes = new Set(possible(u).flatMap((a) => possible(v).map((b) => Number(TRUTH[connective](a, b)))));
    if (outcomes.size === 1) return note('terminal', [...outcomes][0]);
    if (cache.has(pair.join())) return note('hit', cache.get(pair.join()));

    note('split');
    const cofactor = ({ nodes: own }: Diagram, node: number, value: number): number =>
      own[node].level === level ? own[node].arcs[value].to : node;
    const [low, high] = [0, 1].map((value) =>
      apply([cofactor(f, u, value), cofactor(g, v, value)], [...path, [level, value]]),
    );
    const key = [level, low, high].join();
    const kind = low === high ? 'skip' : unique.has(key) ? 'found' : 'made';
    if (kind === 'made')
      unique.set(key, nodes.push({ level, arcs: [low, high].map((to) => ({ to, isComplemented: false })) }) - 1);
    cache.set(pair.join(), unique.get(key) ?? low);
    return note(kind, unique.get(key) ?? low);
  };

  const root = { to: apply([f.root.to, g.root.to], []), isComplemented: false };
  return { events, result: { variables: f.variables, nodes, root } };
}
