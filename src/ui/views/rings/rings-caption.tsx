import type { ReactNode } from 'react';
import { groupIntoBuses } from '../../../circuit/buses.ts';
import { valueCount } from '../../../circuit/variables.ts';
import { contains } from '../../../machine/state-set.ts';
import { counted } from '../../../support/format-count.ts';
import { Count, sizeText, statesNoun } from '../../design/count.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Term } from '../../design/term.tsx';
import { shortened } from '../charts/text.ts';
import type { DotLabels } from './dot-labels.ts';
import type { Layer } from './layers.ts';
import { nounOf, regionLooks, ringName } from './looks.ts';
import type { PickedRing } from './picking.ts';
import styles from './rings.module.css';
import type { Region, Scene } from './scene.ts';
import { type Dots, toneOfDot } from './use-dots.ts';
import type { Shading } from './use-shares.ts';

/** What is known of one ring, in a line. */
export function RingFigures({ layer, index }: PickedRing): ReactNode {
  const { rings, isNested } = layer.series;
  const { size, distance } = rings[index];
  const before = rings[index - 1]?.size ?? { states: 0n, is: 'exact' };
  const added =
    isNested && layer.kind === 'forward' && size.is === 'exact' && before.is === 'exact'
      ? size.states - before.states
      : undefined;
  const name = ringName(layer, index);
  const title = <strong>{name[0].toUpperCase() + name.slice(1)}:</strong>;
  if (distance === 0 && added !== undefined)
    return (
      <span data-testid="ring-figures">
        {title} <Count value={added} /> initial {statesNoun(added)}
      </span>
    );
  const sofar =
    layer.kind === 'approximate'
      ? 'in the approximation'
      : distance === undefined
        ? 'so far'
        : `within ${counted(distance, 'transition')}`;
  return (
    <span data-testid="ring-figures">
      {title}{' '}
      {added !== undefined && (
        <>
          <Count value={added} /> new {statesNoun(added)},{' '}
        </>
      )}
      <Count value={size} /> {isNested ? sofar : statesNoun(size.states)}
    </span>
  );
}

export function ProjectionFigures({ dots: { circuit, states, projection } }: { dots: Dots }): ReactNode {
  const names = (projection?.latches ?? []).map((latch) => circuit.latches[latch].name);
  const combinations = groupIntoBuses(names, circuit).reduce(
    (product, { bits, variable }) => product * valueCount(variable?.type, bits.length),
    1n,
  );
  return (
    <span data-testid="projection-figures">
      <strong>
        <Term name="projection">Projection</Term>:
      </strong>{' '}
      {states.length} of <Count value={combinations} /> combinations, each on the ring where it first occurs
      {projection?.isRough && (
        <>
          {' '}
          <Term meaning="The run was too long or its sets too large. A dot may lie further out than it should, and an approximation may show too many.">
            (roughly)
          </Term>
        </>
      )}
    </span>
  );
}

interface RingsLegendProps {
  readonly scene: Scene;
  readonly shadings: readonly Shading[];
  readonly dots?: Dots;
  readonly hasPath: boolean;
}

export function RingsLegend({ scene, shadings, dots, hasPath }: RingsLegendProps): ReactNode {
  const { forward, backward, overlays } = scene;
  const layers = dots ? [dots.layer ?? []].flat() : [...forward.layers, ...backward.layers];
  const regions = new Set([
    ...forward.regions.filter(({ role }) => !dots || role !== 'ring'),
    ...(dots ? [] : backward.regions),
    ...overlays.filter(({ role }) => dots || role !== 'backward-ring'),
  ]);
  const noteOn = (region: Region): string => {
    if (dots)
      return region.role === 'bad' && !dots.states.some((state) => contains(dots.circuit, region.set, state))
        ? ', none here'
        : '';
    const shading = forward.layers.length > 0 ? shadings.find((one) => one.region === region) : undefined;
    if (shading?.isPartial) return ', not all rings searched';
    return shading?.shares.length === 0 ? ', none in the rings' : '';
  };
  const items = [...layers.flatMap(layerItems), ...[...regions].map((region) => regionItem(region, noteOn(region)))];
  if (dots) {
    items.push(...dotItems(dots));
    items.push(
      dots.successors
        ? { label: 'transition', shape: 'line', colour: 'var(--text-muted)' }
        : { label: 'too much logic to find the transitions', swatch: <g /> },
    );
  } else if (shadings.some(({ shares }) => shares.some(({ isDrawn }) => isDrawn))) {
    items.push({
      label: 'share of a ring',
      hint: 'A sector is as large as the part of its ring that lies in the set',
      swatch: <path d="M2 6L16 1V11z" fill="var(--ink-faint)" />,
    });
  }
  if (hasPath) items.push({ label: 'trace', shape: 'line', colour: 'var(--text)' });
  return <Legend items={[...new Map(items.map((item) => [item.label, item])).values()]} />;
}

/** Only where some dot is not known to be reachable. */
function dotItems(dots: Dots): LegendItem[] {
  const doubtful = [...dots.states.keys()].filter((state) => toneOfDot(dots, state) === 'over').length;
  if (doubtful === 0) return [];
  const hollow = { tone: 'over', shape: 'dot', fill: 'var(--surface)' } as const;
  return [
    {
      label: `${dots.isClosed ? 'reachable' : 'reached'} (${dots.states.length - doubtful})`,
      tone: 'exact',
      shape: 'dot',
      hint: GLOSSARY.reachable,
    },
    dots.isClosed
      ? { ...hollow, label: `spurious (${doubtful})`, hint: GLOSSARY.spurious }
      : { ...hollow, label: `only in the approximation (${doubtful})` },
  ];
}

/** The order of the values in the dots' labels, and what their letters stand for. */
export function LabelKey({ labels: { names, abbreviations, isInside } }: { labels: DotLabels }): ReactNode {
  if (names.length === 0) return null;
  return (
    <p className={styles.labelKey}>
      {isInside ? 'In' : 'At'} a dot: <code>{names.join(', ')}</code>
      {abbreviations.size > 0 && <br />}
      {Array.from(abbreviations, ([name, letters]) => (
        <span key={name}>
          <b>{letters}</b>
          {name.slice(letters.length)}{' '}
        </span>
      ))}
    </p>
  );
}

function layerItems(layer: Layer): LegendItem[] {
  const { kind, series, isBorrowed } = layer;
  if (kind === 'backward') return [{ label: 'backward rings', tone: 'bad', hint: GLOSSARY['backward ring'] }];
  if (kind === 'approximate') return [{ label: `approximate ${nounOf(layer)}s`, tone: 'over', hint: GLOSSARY.over }];
  const whose = isBorrowed ? ', other run' : '';
  const rings: LegendItem = { label: `rings by distance${whose}`, tone: 'exact', hint: GLOSSARY.ring };
  const steps: LegendItem = {
    label: `steps, not distances${whose}`,
    tone: 'under',
    hint: 'Each band is what one step added, at whatever distance from reset.',
  };
  return [...(series.unranked < series.rings.length ? [rings] : []), ...(series.unranked > 0 ? [steps] : [])];
}

function regionItem({ name, role, size }: Region, note: string): LegendItem {
  const { stroke, fill, strokeDasharray } = regionLooks(role);
  const count = role === 'backward-ring' ? '' : ` (${sizeText(size)}${note})`;
  return { label: shortened(name, 40) + count, hint: name, colour: stroke, fill, dash: strokeDasharray };
}
