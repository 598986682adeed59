import type { OptionValues } from '../../strategies/options.ts';
import type { Verb } from '../../strategies/strategy.ts';
import type { Layout, LayoutName } from '../panes/layout.ts';
import type { UserProperty } from '../workspace/workspace.ts';

export interface Example {
  readonly title: string;
  /** What it is there to show. */
  readonly sentence: string;
  /** In `public/examples`, the main one first. */
  readonly files: readonly string[];
  readonly verb?: Verb;
  readonly strategy: string;
  readonly options?: OptionValues;
  readonly properties?: readonly UserProperty[];
  readonly layout: LayoutName | Layout;
}

/** A first visit opens the first. */
export const EXAMPLES: readonly Example[] = [
  {
    title: 'Queue pointers',
    sentence: 'A queue is full only when its pointers meet, so 20 of 32 states are reachable.',
    files: ['queue.bench'],
    strategy: 'bfs',
    layout: 'explore',
  },
  {
    title: 'Decade counter',
    sentence: 'Ten states in a row, one to a ring, written in BLIF.',
    files: ['decade.blif'],
    strategy: 'bfs',
    layout: 'explore',
  },
  {
    title: 'Token ring with a bug',
    sentence: 'One wrong gate copies the token, and two clients get the bus at once.',
    files: ['token-ring.bench'],
    verb: 'check',
    strategy: 'bfs',
    properties: [{ kind: 'invariant', text: '!clash' }],
    layout: 'debug',
  },
  {
    title: 'Queue with a bug, in Verilog',
    sentence: 'An assertion fails, and "why" leads to the comparison that is off by one.',
    files: ['leaky-queue.sv'],
    verb: 'check',
    strategy: 'bfs',
    layout: 'debug',
  },
];
