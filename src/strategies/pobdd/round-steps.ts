/** What a round's step says and shows. */

import { nodesOf } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { sum } from '../../support/numbers.ts';
import type { ForwardStep } from '../../traversal/forward-search.ts';
import { nameOf, type Round, type WindowHandle, type WindowSet } from './window-set.ts';
import { type WindowsRecord, windowsDetail } from './windows-detail.ts';

export function describeRound(windows: WindowSet, round: Round, halved: readonly WindowHandle[]): ForwardStep {
  const { turns, transfers, isProbing } = round;
  const images = sum(turns.map(({ turn }) => turn.images));
  const worked = `${counted(turns.length, 'window')} ${isProbing ? 'probed with' : 'took'} ${counted(images, 'local image')} and sent ${counted(transfers, 'set')}`;
  const isSplit = turns.some(({ turn }) => turn.temporarySplits > 0);
  return {
    says: halved.length > 0 ? `${worked}; split again: ${halved.map(nameOf).join(', ')}.` : `${worked}.`,
    mark: halved.length > 0 ? 'split' : isSplit ? 'temporary split' : undefined,
    reached: windows.reached(),
    metrics: { windows: windows.handles.length, 'local images': images },
    sets: () =>
      windows.handles.map((handle) => ({ name: nameOf(handle), role: 'part', bound: 'exact', set: handle.set })),
    details: () => [windowsDetail.of(recordOf(windows, round))],
  };
}

function recordOf({ handles, traffic, began, workerCount }: WindowSet, { turns }: Round): WindowsRecord {
  const seconds = (time: number): number => (time - began) / 1000;
  return {
    workers: workerCount,
    windows: handles.map((handle) => {
      const { window, set, ...plain } = handle;
      return { ...plain, name: nameOf(handle), nodes: nodesOf(set), states: set.size.states };
    }),
    transfers: [...traffic.values()],
    spans: turns.map(({ handle: { id, worker }, turn: { images, ...turn } }) => {
      return { window: id, worker, images, began: seconds(turn.began), ended: seconds(turn.ended) };
    }),
  };
}
