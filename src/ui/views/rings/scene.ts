/** What the Rings view shows at one step, before any geometry: a forward system of rings, and perhaps a backward one. */

import { type Circuit, HIGH } from '../../../circuit/circuit.ts';
import { stateSpaceSize } from '../../../circuit/variables.ts';
import type { History } from '../../../engine/history.ts';
import type { MeasuredSet } from '../../../engine/protocol.ts';
import type { SetRole } from '../../../framework/step.ts';
import { contains, initialStates, type SetSize, type StateSet } from '../../../machine/state-set.ts';
import { log10, powerOfTwo } from '../../../support/numbers.ts';
import { borrowedRings, keptRings, type Layer, layerOf, type RingSource } from './layers.ts';
import { type Mark, ringsOfRun } from './series.ts';

/** A set that is drawn as one disc. */
export interface Region {
  readonly name: string;
  readonly role: SetRole;
  readonly set: StateSet;
  readonly size: SetSize;
  readonly extent: number;
}

/** Layers go from the inside out. */
export interface System {
  readonly layers: readonly Layer[];
  readonly regions: readonly Region[];
}

export interface Scene {
  readonly forward: System;
  readonly backward: System;
  /** Sets whose share of each forward ring is shaded. */
  readonly overlays: readonly Region[];
  readonly marks: readonly Mark[];
}

export function sceneAt(circuit: Circuit, run: RingSource, step: number, other?: RingSource): Scene {
  const own = (['forward', 'approximate'] as const).flatMap((kind) => layerOf(run, kind, step) ?? []);
  const isGrowing = run.steps[step].reached?.provisional === true && step < run.steps.length - 1;
  const layers = [...borrowedRings(own, other, isGrowing), ...own];
  // A bound of all states says nothing, and is drawn only for want of anything else.
  const halos = [haloOf(run, step), other && haloOf(other, Infinity, 'the other run’s bound')]
    .flatMap((halo) => halo ?? [])
    .filter(({ size }) => own.length === 0 || size.states < stateSpaceSize(circuit));
  const backwardLayer = layerOf(run, 'backward', step);
  const lasting = (role: SetRole): Region[] => latestWith(run.history, step, role).map(toRegion);
  const present = (run.history.at(step)?.sets ?? []).map(toRegion);
  const starts = lasting('target').filter(({ set }) => contains(circuit, set, someInitialState(circuit)));
  const goals = [
    ...lasting('target').filter(({ name }) => starts.every((start) => start.name !== name)),
    ...lasting('bad'),
  ];
  const pruned = present
    .filter(({ role, size }) => role === 'pruned' && size.states > 0n)
    .map((region) => beyond(region, backwardLayer ?? layers[0]));
  const forwardRegions = [...halos, ...starts, ...(backwardLayer ? [] : pruned)];
  if (layers.length === 0) forwardRegions.push(initialRegion(circuit));
  const passing = ['formula', 'subset'].flatMap((role) => present.findLast((region) => region.role === role) ?? []);
  return {
    forward: { layers, regions: forwardRegions },
    backward: {
      layers: backwardLayer ? [backwardLayer] : [],
      regions: [...(backwardLayer ? pruned : []), ...goals.filter((goal) => !hides(goal, backwardLayer))],
    },
    overlays: [...(backwardLayer ? [unionOf(backwardLayer)] : []), ...goals, ...passing],
    marks: ringsOfRun(run.steps).marks.filter((mark) => mark.step <= step),
  };
}

export function withBadStates(scene: Scene, bad: MeasuredSet | undefined): Scene {
  if (!bad) return scene;
  const region = toRegion(bad);
  const { layers, regions } = scene.backward;
  const backward = { layers, regions: hides(region, layers[0]) ? regions : [...regions, region] };
  return { ...scene, backward, overlays: [...scene.overlays, region] };
}

/** A search may start from only some of the bad states, and a disc of them all would cover its rings. */
function hides({ role, size }: Region, backward?: Layer): boolean {
  return role === 'bad' && backward !== undefined && size.states > backward.series.rings[0].size.states;
}

/** Also shades a set that the user has selected, unless the scene is made of it anyway. */
export function withOverlay(scene: Scene, selected: Omit<MeasuredSet, 'nodes'> | undefined): Scene {
  const roles: readonly SetRole[] = ['frontier', 'part', 'formula', 'before-subset'];
  if (!selected || !roles.includes(selected.role)) return scene;
  const others = scene.overlays.filter(({ role }) => role !== 'formula' && role !== 'subset');
  return { ...scene, overlays: [toRegion(selected), ...others] };
}

/** It has nothing but the initial states, which every circuit has. */
export function isBlank({ forward, backward, overlays }: Scene): boolean {
  return (
    forward.layers.length + backward.layers.length + overlays.length === 0 &&
    forward.regions.every(({ role }) => role === 'ring')
  );
}

const toRegion = ({ name, role, set, size }: Omit<MeasuredSet, 'nodes' | 'bound'>): Region => ({
  name,
  role,
  set,
  size,
  extent: Math.max(0, log10(size.states)),
});

function haloOf({ steps, history, answer }: RingSource, step: number, name = 'over-approximation'): Region | undefined {
  if (step >= steps.length - 1 && answer?.bound === 'over' && answer.set) {
    return toRegion({ name, role: 'halo', set: answer.set, size: answer.size });
  }
  const isBound = (at: number): boolean => steps[at]?.reached?.bound === 'over' && !steps[at].reached.provisional;
  const reached = history.all.findLast((snapshot) => snapshot.step <= step && isBound(snapshot.step))?.sets[0];
  if (reached) return toRegion({ ...reached, name, role: 'halo' });
  return latestWith(history, step, 'halo').map(toRegion)[0];
}

function latestWith(history: History, step: number, role: SetRole): MeasuredSet[] {
  const hasRole = (set: MeasuredSet): boolean => set.role === role;
  return (
    history.all.findLast((snapshot) => snapshot.step <= step && snapshot.sets.some(hasRole))?.sets.filter(hasRole) ?? []
  );
}

/** Pruned states are drawn as a rim round the rings that they were left out of. */
function beyond(region: Region, layer?: Layer): Region {
  const inner = layer?.series.rings[layer.shown - 1].extent ?? -Infinity;
  return { ...region, extent: Math.max(inner, region.extent) + Math.log10(1 + 10 ** -Math.abs(inner - region.extent)) };
}

function unionOf(layer: Layer): Region {
  const parts = keptRings(layer)
    .filter(({ index }) => index < layer.shown)
    .map(({ index, set }) => ({ name: `${index}`, set }));
  const { size, extent } = layer.series.rings[layer.shown - 1];
  return {
    name: 'backward rings',
    role: 'backward-ring',
    set: { kind: 'union', parts, disjoint: false },
    size,
    extent,
  };
}

const initialRegions = new WeakMap<Circuit, Region>();

/** The same object each time, so that what is computed from it is kept. */
function initialRegion(circuit: Circuit): Region {
  const known = initialRegions.get(circuit);
  if (known) return known;
  const free = circuit.latches.filter(({ reset }) => reset === 'free').length;
  const size: SetSize = {
    states: powerOfTwo(free),
    is: (circuit.model?.isNotVoid ?? HIGH) === HIGH ? 'exact' : 'at-most',
  };
  const region = toRegion({ name: 'initial states', role: 'ring', set: initialStates(circuit), size });
  initialRegions.set(circuit, region);
  return region;
}

const someInitialState = ({ latches }: Circuit): Uint8Array =>
  Uint8Array.from(latches, ({ reset }) => Number(reset === 1));
