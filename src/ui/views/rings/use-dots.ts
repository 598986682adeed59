/** The states of a small scene, each with its ring and its place. */
import { useMemo, useRef } from 'react';
import { type Circuit, isInitial, type State } from '../../../circuit/circuit.ts';
import type { StateGraph } from '../../../engine/queries/sets/state-graph.ts';
import { contains, type StateSet } from '../../../machine/state-set.ts';
import type { Tone } from '../../design/tones.ts';
import { useAnswer } from '../../engine/use-answer.ts';
import { type DotLayout, placeDots } from './dot-layout.ts';
import { keptRings, type Layer } from './layers.ts';
import { toneOf } from './looks.ts';
import type { Scene } from './scene.ts';

export const MOST_DOTS = 512;

export interface Dots extends DotLayout, StateGraph {
  readonly circuit: Circuit;
  readonly scene: Scene;
  /** Whose rings they lie on. Past its rings lies one more, for the states that only an approximation holds. */
  readonly layer?: Layer;
  readonly ringCount: number;
  readonly ringOf: readonly number[];
  /** The states that the drawn transitions lead to from an initial state. */
  readonly reachable: ReadonlySet<number>;
  /** The dots include every reachable state, so all the others are spurious. */
  readonly isClosed: boolean;
  /** If the states have values for these latches alone. */
  readonly projection?: {
    readonly latches: readonly number[];
    /** Rings were left out, or a set was projected part by part. */
    readonly isRough: boolean;
    /** A whole state that a dot stands for. */
    witnessOf(state: number): Promise<State | undefined>;
  };
}

interface DotSets {
  readonly layer?: Layer;
  readonly rim?: { readonly set: StateSet; readonly isSmall: boolean; readonly isBound: boolean };
}

/** Undefined if the scene has too many states. */
export function dotSetsOf({ forward }: Scene): DotSets | undefined {
  const [layer, outer] = forward.layers;
  const approximation = outer && keptRings(outer).findLast(({ index }) => index < outer.shown);
  const halo = forward.regions.filter(({ role }) => role === 'halo').sort((a, b) => b.extent - a.extent)[0];
  const rim = halo ?? (approximation && { set: approximation.set, size: outer.series.rings[approximation.index].size });
  const isSmall = rim !== undefined && rim.size.states <= MOST_DOTS;
  const fits = layer ? 10 ** (layer.series.rings.at(-1)?.extent ?? 0) < MOST_DOTS + 0.5 : isSmall;
  return fits ? { layer, rim: rim && { set: rim.set, isSmall, isBound: rim === halo } } : undefined;
}

/** While the states of a new scene are being listed, the last picture stays. `isRefused` if they could not be. */
export function useDots(
  circuit: Circuit,
  scene: Scene,
  sets: DotSets | undefined,
): { dots?: Dots; isRefused: boolean } {
  const { layer, rim } = sets ?? {};
  const ringCount = layer?.series.rings.length ?? 0;
  // A series grows in place, and its rings do not depend on the step shown.
  const rings = useMemo(
    () => (layer ? keptRings(layer) : []),
    [layer?.series, ringCount, layer?.source.history.all.length],
  );
  const rimSet = rim?.isSmall ? rim.set : undefined;
  const set = useMemo((): StateSet => {
    const parts = [...rings, ...(rimSet ? [{ set: rimSet }] : [])].map(({ set }) => ({ name: '', set }));
    return { kind: 'union', parts, disjoint: false };
  }, [rings, rimSet]);
  const answer = useAnswer('stateGraph', sets && { circuit, set, mostStates: 2 * MOST_DOTS });
  const graph = answer.data;

  const hasBlankRim = rim?.isSmall === false;
  const holdsAll = (rimSet && rim?.isBound) || graph?.states.length === 2 ** circuit.latches.length;
  const isClosed = Boolean(holdsAll && graph?.successors);
  const placed = useMemo(() => {
    if (!graph) return undefined;
    const ringOf = graph.states.map(
      (state) => rings.find((ring) => contains(circuit, ring.set, state))?.index ?? ringCount,
    );
    return {
      ...graph,
      ringCount,
      ringOf,
      reachable: reachableIn(circuit, graph),
      isClosed,
      ...placeDots(ringOf, ringCount + Number(hasBlankRim || ringOf.includes(ringCount)), graph.successors),
    };
  }, [circuit, graph, rings, ringCount, hasBlankRim, isClosed]);
  const dots = useMemo(() => placed && { ...placed, circuit, scene, layer }, [placed, circuit, scene, layer]);
  const last = useRef(dots);
  last.current = dots ?? last.current;
  const isRefused = sets !== undefined && !answer.isLoading && !graph;
  return { dots: sets && !isRefused ? last.current : undefined, isRefused };
}

function reachableIn(circuit: Circuit, { states, successors = [] }: StateGraph): Set<number> {
  const reachable = new Set([...states.keys()].filter((at) => isInitial(circuit, states[at])));
  for (const state of reachable) for (const next of successors[state] ?? []) reachable.add(next);
  return reachable;
}

/** A state of an approximation that a drawn path reaches is real, and looks it. */
export function toneOfDot({ layer, ringOf, ringCount, reachable }: Dots, state: number): Tone {
  const ofRing = layer && ringOf[state] < ringCount ? toneOf(layer, ringOf[state]) : 'over';
  return ofRing === 'over' && reachable.has(state) ? 'exact' : ofRing;
}

/** The bits of a state that its dot shows. */
export const bitsOf = ({ projection }: Dots, state: State): string =>
  (projection?.latches.map((latch) => state[latch]) ?? state).join('');
