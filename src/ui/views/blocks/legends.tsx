import type { LegendItem } from '../../design/legend.tsx';

const CUT = { colour: 'var(--text-muted)', dash: '3 2', shape: 'line' } as const;

export const CHART_LEGEND: LegendItem[] = [
  { label: 'member', hint: "Click on a block's line to add or remove a latch", colour: 'var(--over)', shape: 'dot' },
  {
    label: 'auxiliary',
    hint: 'A net that is tracked like a latch',
    swatch: <path d="M9 1L14 6L9 11L4 6z" fill="var(--over)" />,
  },
  { label: 'reads, in a block', hint: 'The arrow points at the reader', colour: 'var(--over)', shape: 'line' },
  { label: 'reads, across', hint: 'No block has both latches, so what relates them is lost', ...CUT },
];

export const MAP_LEGEND: LegendItem[] = [
  {
    label: 'block keeps few states',
    hint: 'Pick a block to see its latches',
    colour: 'var(--over)',
    shape: 'dot',
  },
  { label: 'keeps all', fill: 'var(--surface)', shape: 'dot' },
  { label: 'overlaps', hint: "Only each block's two strongest ties are drawn", colour: 'var(--over)', shape: 'line' },
  { label: 'reads', ...CUT },
];
