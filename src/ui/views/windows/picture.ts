/** What the four pictures of the windows have in common. */
import type { RefObject } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { WindowRecord, WindowsRecord } from '../../../strategies/pobdd/windows-detail.ts';
import { seriesColour } from '../../design/tones.ts';
import type { Size } from '../../design/use-size.ts';

export interface PictureProps {
  readonly circuit: Circuit;
  readonly record: WindowsRecord;
  readonly selected?: WindowRecord;
  /** Of the pane. A picture that needs more scrolls. */
  readonly room: Size;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  select(window: WindowRecord): void;
}

export const colourOf = (windowId: number): string => seriesColour(windowId - 1);
