/** Picking a ring selects its set, and a state of it can be drawn at random. */
import { useRef } from 'react';
import { create } from 'zustand';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { engine } from '../../engine/engine.ts';
import { attempt, notify } from '../../stores/notices.ts';
import { type SelectedSet, selectSet, selectState, useSelection } from '../../stores/selection.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { keptRings, type Layer, ringAtStep } from './layers.ts';
import { ringName } from './looks.ts';
import type { Scene } from './scene.ts';
import type { SeriesKind } from './series.ts';

export interface PickedRing {
  readonly layer: Layer;
  readonly index: number;
}

export interface Picking {
  readonly picked?: PickedRing;
  pick(ring?: PickedRing): void;
  /** Selects a state of the picked ring, or of the outermost. */
  sample(): void;
}

/** It holds for as long as the selection is the one that it made. */
interface OwnPick {
  readonly selection?: SelectedSet;
  readonly kind?: SeriesKind;
  readonly index: number;
}

const NO_STATES: StateSet = { kind: 'clauses', clauses: [[]] };

const usePick = create<OwnPick>(() => ({ index: 0 }));

// Whoever moves the timeline wants to see that step's sets.
useTimeline.subscribe(() => {
  const { selection } = usePick.getState();
  if (selection && selection === useSelection.getState().set) selectSet(undefined);
});

/** The run's own rings. */
export function mainLayer({ forward, backward }: Scene): Layer | undefined {
  return [...backward.layers, ...forward.layers].find(({ isBorrowed }) => !isBorrowed) ?? forward.layers[0];
}

export function usePicking(circuit: Circuit, scene: Scene): Picking {
  const selected = useSelection(({ set }) => set);
  const own = usePick();
  const seed = useRef(0);
  const main = mainLayer(scene);
  const wanted = ringOfSelection(scene, selected, own);
  const picked = wanted && wanted.index >= 0 && wanted.index < wanted.layer.shown ? wanted : undefined;

  const pick = (ring?: PickedRing): void => {
    const selection = ring && selectionOf(circuit, ring);
    usePick.setState({ selection, kind: ring?.layer.kind, index: ring?.index ?? 0 });
    if (ring || picked) selectSet(selection);
  };
  const sample = async (): Promise<void> => {
    const ring = picked ?? (main && { layer: main, index: main.shown - 1 });
    const sets = ring ? setsOf(ring) : { inside: scene.forward.regions[0].set, outside: NO_STATES };
    if (ring && 'index' in sets && sets.index !== ring.index) pick({ ...ring, index: sets.index });
    const { samples } = await engine.query('setDifference', {
      circuit,
      inside: sets.inside,
      outside: sets.outside,
      samples: 1,
      seed: seed.current++,
    });
    if (samples.length > 0) selectState(samples[0]);
    else notify('No state was found that is new in this ring.');
  };
  return { picked, pick, sample: () => attempt(sample) };
}

/** The ring that was picked here, or that of a step whose set was picked elsewhere. */
function ringOfSelection(scene: Scene, selected: SelectedSet | undefined, own: OwnPick): PickedRing | undefined {
  if (selected && selected === own.selection) {
    const layer = [...scene.forward.layers, ...scene.backward.layers].find(({ kind }) => kind === own.kind);
    return layer && { layer, index: own.index };
  }
  const layer = mainLayer(scene);
  const step = selected?.kind === 'published' ? selected.step : undefined;
  return layer && !layer.isBorrowed && step !== undefined
    ? { layer, index: ringAtStep(layer.series, step) }
    : undefined;
}

/** A ring as a difference. Where the history was thinned, the nearest ring that it kept stands in. */
function setsOf({ layer, index }: PickedRing): { index: number; inside: StateSet; outside: StateSet } {
  const kept = keptRings(layer).filter((ring) => ring.index <= index);
  const [previous, ring] = [kept.at(-2), kept.at(-1)];
  if (!ring) return { index, inside: NO_STATES, outside: NO_STATES };
  const alone = layer.kind === 'forward' ? publishedRing(layer, ring.index) : undefined;
  return {
    index: ring.index,
    inside: alone?.set ?? ring.set,
    outside: (alone ? undefined : previous?.set) ?? NO_STATES,
  };
}

function publishedRing({ series, source }: Layer, index: number): { name: string; set: StateSet } | undefined {
  const sets = source.history.at(series.rings[index].step)?.sets;
  return series.isNested ? sets?.find(({ role }) => role === 'ring') : undefined;
}

function selectionOf(circuit: Circuit, { layer, index }: PickedRing): SelectedSet | undefined {
  const { step, setName } = layer.series.rings[index];
  if (!layer.isBorrowed) return { kind: 'published', name: publishedRing(layer, index)?.name ?? setName, step };
  const kept = keptRings(layer).findLast((other) => other.index <= index);
  return (
    kept && {
      kind: 'given',
      label: `other run, up to ${ringName(layer, kept.index)}`,
      circuit,
      set: kept.set,
      bound: 'under',
    }
  );
}
