import { useMemo, useState } from 'react';
import { type Block, isGate } from '../../../approximation/plan.ts';
import { type Circuit, type Literal, latchOf } from '../../../circuit/circuit.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Marks } from './chart.tsx';
import { type Focus, fitsWhole } from './scene.ts';

export interface Attention {
  readonly search: string;
  readonly found: readonly Literal[];
  readonly marks: Marks;
  readonly picked?: number;
  /** The circuit is small enough to need no focus. */
  readonly isWhole: boolean;
  readonly focus?: Focus;
  find(text: string): void;
  pick(block?: number): void;
  showMap(): void;
}

/** What the user is looking at: the picked block, or else what the search finds, or else the selection. */
export function useAttention(circuit: Circuit, blocks: readonly Block[], blockCount: number): Attention {
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState<number>();
  const picked = chosen !== undefined && chosen < blockCount ? chosen : undefined;
  /** The selection that the user has left for the map. */
  const [left, setLeft] = useState<{ nets: unknown; lit: unknown }>();

  const { nets, lit } = useSelection();
  const found = useMemo(() => latchesMatching(circuit, search), [circuit, search]);
  const marks = useMemo(
    () => ({ selected: new Set([...named(circuit, nets), ...found]), lit: new Set(named(circuit, lit?.nets ?? [])) }),
    [circuit, nets, lit, found],
  );
  const isWhole = fitsWhole(circuit, blocks);
  const hasLeft = found.length === 0 && left?.nets === nets && left.lit === lit;
  const focus = useMemo((): Focus | undefined => {
    if (isWhole) return undefined;
    if (picked !== undefined && blocks[picked]) return { latches: blocks[picked].latches, block: picked };
    const wanted = found.length > 0 ? found : [...marks.lit, ...marks.selected];
    const latches = wanted.filter((member) => !isGate(circuit, member)).map((member) => latchOf(circuit, member));
    return picked !== undefined || (latches.length > 0 && !hasLeft) ? { latches } : undefined;
  }, [isWhole, picked, blocks, found, marks, circuit, hasLeft]);
  const find = (value: string): void => {
    setSearch(value);
    if (!isWhole) setChosen(undefined);
  };
  const showMap = (): void => {
    find('');
    setLeft({ nets, lit });
  };
  return { search, found, marks, picked, isWhole, focus, find, pick: setChosen, showMap };
}

/** The positive literals of the latches and gates that have these names. */
function named(circuit: Circuit, names: readonly string[]): Literal[] {
  const wanted = new Set(names);
  return [...circuit.latches, ...(wanted.size > 0 ? circuit.nets : [])]
    .filter(({ name, literal }) => wanted.has(name) && latchOf(circuit, literal) >= 0)
    .map(({ literal }) => literal & ~1);
}

function latchesMatching({ latches }: Circuit, search: string): Literal[] {
  const part = search.trim().toLowerCase();
  return part === ''
    ? []
    : latches.filter(({ name }) => name.toLowerCase().includes(part)).map(({ literal }) => literal);
}
