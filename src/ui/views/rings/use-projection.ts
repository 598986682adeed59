/** The dots of a projection: each stands for all the states with those values of the chosen latches. */
import { useMemo, useRef } from 'react';
import type { Circuit, State } from '../../../circuit/circuit.ts';
import { initialStates, nodesOf, type StateSet } from '../../../machine/state-set.ts';
import { sum } from '../../../support/numbers.ts';
import { engine } from '../../engine/engine.ts';
import { useAnswer } from '../../engine/use-answer.ts';
import { evenly } from '../charts/thin-line.ts';
import { placeDots } from './dot-layout.ts';
import { type KeptRing, keptRings } from './layers.ts';
import type { Scene } from './scene.ts';
import { type Dots, MOST_DOTS } from './use-dots.ts';

const MOST_RINGS = 400;
const MOST_NODES_SENT = 1_000_000;
const NO_STATES: StateSet = { kind: 'clauses', clauses: [[]] };

/** While a new projection is computed, the last picture stays. */
export function useProjection(
  circuit: Circuit,
  scene: Scene,
  latches: readonly number[],
): { dots?: Dots; error?: Error; isLoading: boolean } {
  const { layers, regions } = scene.forward;
  const [layer, outer] = layers;
  const halo = regions.filter(({ role }) => role === 'halo').sort((a, b) => a.extent - b.extent)[0];
  const rim = halo?.set ?? (outer && keptRings(outer).findLast(({ index }) => index < outer.shown)?.set);
  const isWanted = latches.length > 0;
  // A series grows in place, and its rings do not depend on the step shown.
  const { rings, sets, from } = useMemo(() => {
    const kept = layer && isWanted ? sample(keptRings(layer)) : [];
    const inside = kept.length > 0 ? kept.map(({ set }) => set) : [initialStates(circuit)];
    const all: StateSet = { kind: 'union', parts: inside.map((set) => ({ name: '', set })), disjoint: false };
    const whole = layer?.series.isNested ? inside[inside.length - 1] : all;
    return {
      rings: kept,
      sets: [...inside, ...(rim ? [rim] : [])],
      from: layer?.kind === 'forward' ? whole : (rim ?? whole),
    };
  }, [circuit, isWanted, rim, layer?.series, layer?.series.rings.length, layer?.source.history.all.length]);
  const overlays = useMemo(() => scene.overlays.filter(({ role }) => role !== 'backward-ring'), [scene]);
  const request = {
    circuit,
    latches,
    rings: sets,
    from,
    overlays: overlays.map(({ set }) => set),
    mostStates: MOST_DOTS,
  };
  const { data, error, isLoading } = useAnswer('projectStates', isWanted ? request : undefined, { lane: 'slow' });

  const placed = useMemo(() => {
    if (!data) return undefined;
    // The rings after the last that brings something new would only be empty.
    const ringCount = 1 + Math.max(-1, ...data.places.map((place) => rings[place]?.index ?? -1));
    const ringOf = data.places.map((place) => rings[place]?.index ?? ringCount);
    const reachable = new Set([...data.places.keys()].filter((state) => data.places[state] === 0 && !layer));
    const witnessOf = (state: number): Promise<State | undefined> =>
      someState(circuit, sets[data.places[state]], latches, data.states[state]);
    const isSampled = rings.slice(0, ringCount).some(({ index }, place) => index !== place);
    return {
      ...data,
      ringCount,
      ringOf,
      reachable,
      isClosed: false,
      projection: { latches, witnessOf, isRough: isSampled || data.isCoarse },
      ...placeDots(ringOf, ringCount + Number(ringOf.includes(ringCount)), data.successors),
    };
  }, [circuit, data, rings, sets, latches, layer === undefined]);
  const dots = useMemo(() => {
    const projected = overlays.map((region, at) => ({ ...region, set: placed?.overlays[at] ?? NO_STATES }));
    return placed && { ...placed, circuit, layer, scene: { ...scene, overlays: projected } };
  }, [placed, circuit, scene, overlays, layer]);

  const last = useRef(dots);
  last.current = dots ?? (isWanted && !error && last.current?.circuit === circuit ? last.current : undefined);
  return { dots: last.current, error, isLoading };
}

/** The first rings are small and bring most that is new, so they stay when the rest are thinned. */
function sample(rings: readonly KeptRing[]): KeptRing[] {
  let kept = [...rings];
  while (kept.length > MOST_RINGS || (kept.length > 4 && sum(kept.map(({ set }) => nodesOf(set))) > MOST_NODES_SENT)) {
    const half = Math.ceil(kept.length / 3);
    kept = [...kept.slice(0, half), ...evenly(kept.slice(half), half)];
  }
  return kept;
}

async function someState(
  circuit: Circuit,
  set: StateSet,
  latches: readonly number[],
  values: State,
): Promise<State | undefined> {
  const cube: StateSet = {
    kind: 'clauses',
    clauses: latches.map((latch) => [circuit.latches[latch].literal ^ (1 - values[latch])]),
  };
  const inside: StateSet = { kind: 'conjunction', parts: [set, cube].map((part) => ({ name: '', set: part })) };
  return (await engine.query('setDifference', { circuit, inside, outside: NO_STATES, samples: 1 })).samples[0];
}
