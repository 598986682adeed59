import type { OptionValues } from '../../framework/options.ts';
import { range } from '../../support/numbers.ts';
import type { Layout } from '../panes/layout.ts';
import type { UserProperty } from '../workspace/workspace.ts';
import type { Example } from './example.ts';

const counters = (): Promise<typeof import('./circuits/counters.ts')> => import('./circuits/counters.ts');
const protocols = (): Promise<typeof import('./circuits/protocols.ts')> => import('./circuits/protocols.ts');
const datapaths = (): Promise<typeof import('./circuits/datapaths.ts')> => import('./circuits/datapaths.ts');
const large = (): Promise<typeof import('./circuits/large.ts')> => import('./circuits/large.ts');

const TEETH = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

const bus = (name: string, bits: number): string[] => range(bits).map((bit) => `${name}[${bit}]`);
const invariant = (text: string): UserProperty => ({ kind: 'invariant', text });
const ctl = (text: string): UserProperty => ({ kind: 'ctl', text });

/** The editor, two views side by side, and Steps below them. */
const beside = (left: string, right: string): Layout => [
  { size: 30, panes: ['editor', 'schematic', 'algorithm'] },
  {
    size: 70,
    parts: [
      { size: 64, parts: [left, right].map((pane) => ({ size: 50, panes: [pane] })) },
      { size: 36, panes: ['steps'] },
    ],
  },
];

const tall = (pane: string): Layout => [
  { size: 30, panes: ['editor', 'schematic', 'algorithm'] },
  { size: 70, panes: [pane, 'steps'] },
];

const comparator = {
  group: 'Rings and orders',
  source: async (bits: number) => (await datapaths()).comparator(bits),
  size: { label: 'bits', min: 2, default: 4, max: 16 },
  strategy: 'bfs',
  layout: tall('bdd'),
} as const;

const inOrder = (names: readonly string[]): OptionValues => ({
  order: names.join(' '),
  reorder: 'none',
  'equal-latches': false,
});

const peterson = {
  group: 'Properties',
  verb: 'check',
  strategy: 'bfs',
  properties: [invariant('!(crit0 & crit1)')],
  layout: 'debug',
} as const;

/** A model's gates say little, so its source and its trace get the room. */
const smvModel: Pick<Example, 'verb' | 'strategy' | 'layout'> = {
  verb: 'check',
  strategy: 'bfs',
  layout: [
    { size: 42, panes: ['editor'] },
    {
      size: 58,
      parts: [
        { size: 42, panes: ['properties', 'rings'] },
        { size: 58, panes: ['trace'] },
      ],
    },
  ],
};

/** A first visit opens the first. catalogue.test.ts checks what each sentence claims. */
export const EXAMPLES: readonly Example[] = [
  {
    id: 'queue',
    title: 'Queue pointers',
    group: 'Rings and orders',
    sentence: 'A queue is full only when its pointers meet, so 20 of 32 states are reachable.',
    source: 'queue.bench',
    strategy: 'bfs',
    layout: 'explore',
  },
  {
    id: 'decade',
    title: 'Decade counter',
    group: 'Rings and orders',
    sentence: 'Ten states in a row, one to a ring, written in BLIF.',
    source: 'decade.blif',
    strategy: 'bfs',
    layout: 'explore',
  },
  {
    id: 'johnson',
    title: 'Johnson counter',
    group: 'Rings and orders',
    sentence: 'Only 2n of the 2ⁿ states of n latches are reachable.',
    source: async (bits) => (await counters()).johnsonCounter(bits),
    size: { label: 'bits', min: 2, default: 5, max: 200 },
    strategy: 'bfs',
    layout: 'explore',
  },
  {
    ...comparator,
    id: 'comparator',
    title: 'Comparator, good order',
    sentence: 'With the bits interleaved, a == b takes about three nodes a bit.',
    options: (bits) => inOrder(range(bits).flatMap((bit) => [`a[${bit}]`, `b[${bit}]`])),
  },
  {
    ...comparator,
    id: 'comparator-bad',
    title: 'Comparator, bad order',
    sentence: 'With all of a above b, the same set doubles in nodes with every bit.',
    options: (bits) => inOrder([...bus('a', bits), ...bus('b', bits)]),
  },
  {
    id: 'traffic-light',
    title: 'Traffic light',
    group: 'Properties',
    sentence: 'Never two greens, and a waiting car gets through; but the main road can starve.',
    source: 'traffic-light.bench',
    verb: 'check',
    strategy: 'bfs',
    properties: [
      invariant('!(main_green & side_green)'),
      ctl('AG (waiting -> AF side_green)'),
      ctl('AG AF main_green'),
    ],
    layout: 'debug',
  },
  {
    ...peterson,
    id: 'peterson',
    title: "Peterson's algorithm",
    sentence: 'Two processes are never both in their critical sections.',
    source: async () => (await protocols()).peterson(true),
  },
  {
    ...peterson,
    id: 'peterson-bug',
    title: 'Peterson with a bug',
    sentence: 'Each process takes the turn for itself, and both are inside after six cycles.',
    source: async () => (await protocols()).peterson(false),
  },
  {
    id: 'philosophers',
    title: 'Dining philosophers',
    group: 'Properties',
    sentence: 'Neighbours never eat together, but CTL finds the deadlock.',
    source: async (seats) => (await protocols()).philosophers(seats),
    size: { label: 'seats', min: 2, default: 3, max: 40 },
    verb: 'check',
    strategy: 'bfs',
    properties: [invariant('!(eats[0] & eats[1])'), ctl('AG EF eats[0]')],
    layout: 'debug',
  },
  {
    id: 'token-ring',
    title: 'Token ring with a bug',
    group: 'Properties',
    sentence: 'One wrong gate copies the token, and two clients get the bus at once.',
    source: 'token-ring.bench',
    verb: 'check',
    strategy: 'bfs',
    properties: [invariant('!clash')],
    layout: 'debug',
  },
  {
    id: 'leaky-queue',
    title: 'Queue with a bug, in Verilog',
    group: 'Properties',
    sentence: 'An assertion fails, and "why" leads to the comparison that is off by one.',
    source: 'leaky-queue.sv',
    verb: 'check',
    strategy: 'bfs',
    layout: 'debug',
  },
  {
    id: 'river',
    title: 'River crossing, in Verilog',
    group: 'Properties',
    sentence: 'The shortest trace to a cover goal solves the puzzle in seven crossings.',
    source: 'river.sv',
    verb: 'check',
    strategy: 'bfs',
    layout: 'debug',
  },
  {
    id: 'mutex',
    title: 'Mutual exclusion',
    group: 'SMV models',
    sentence: 'Two processes never meet in the critical section, and under fairness neither starves.',
    source: 'mutex.smv',
    ...smvModel,
  },
  {
    id: 'lift',
    title: 'A lift',
    group: 'SMV models',
    sentence: 'Calls from the top floor are answered, but a lasso starves the ground floor.',
    source: 'lift.smv',
    ...smvModel,
  },
  {
    id: 'crossing',
    title: 'Keepers and lions',
    group: 'SMV models',
    sentence: 'The counterexample to “never across” solves the puzzle in eleven crossings.',
    source: 'crossing.smv',
    ...smvModel,
  },
  {
    id: 'alternating-bit',
    title: 'Alternating bit protocol',
    group: 'SMV models',
    sentence: 'Over wires that lose messages, but not all of them, each message arrives once and in order.',
    source: 'alternating-bit.smv',
    ...smvModel,
  },
  {
    id: 'counter',
    title: 'Binary counter, squared',
    group: 'Beyond breadth-first',
    sentence: 'Rings take one step for each count; squaring takes under 200 in all.',
    source: async (bits) => (await counters()).binaryCounter(bits),
    size: { label: 'bits', min: 2, default: 12, max: 32 },
    strategy: 'disjunctive',
    layout: beside('rings', 'bdd'),
  },
  {
    id: 'fifos',
    title: 'FIFO as shift register and ring',
    group: 'Beyond breadth-first',
    sentence: 'Each pointer value wants its own order, so windows take fewer nodes than one BDD.',
    source: async (addressBits) => (await datapaths()).twoFifos(addressBits),
    size: { label: 'address bits', min: 2, default: 3, max: 4 },
    strategy: 'pobdd',
    options: (addressBits) => ({ split: bus('slot', addressBits).join(' '), windows: 2 ** addressBits }),
    layout: beside('windows', 'bdd'),
  },
  {
    id: 'rotator',
    title: 'Rotator',
    group: 'Beyond breadth-first',
    sentence: 'Two images reach every state, through products far larger than any ring.',
    source: async (stages) => (await datapaths()).rotator(stages),
    size: { label: 'stages', min: 2, default: 3, max: 4 },
    strategy: 'bfs',
    options: () => ({ 'cluster-size': 100 }),
    layout: tall('image'),
  },
  {
    id: 'arbiter',
    title: 'Arbiter in disjoint blocks',
    group: 'Beyond breadth-first',
    sentence: 'A block for each client cannot prove mutual exclusion. Explain says why, and mends it.',
    source: async (clients) => (await protocols()).arbiter(clients),
    size: { label: 'clients', min: 2, default: 3, max: 12 },
    verb: 'check',
    strategy: 'fbf',
    options: (clients) => ({
      blocks: range(clients)
        .map((at) => `token${at} grant${at}`)
        .join('; '),
    }),
    properties: [invariant('!(grant0 & grant1)')],
    layout: 'approximate',
  },
  {
    id: 'router',
    title: 'Router in blocks of eight',
    group: 'Beyond breadth-first',
    sentence: 'Small blocks lose what ties its 124 latches together. Looseness says where, in bits.',
    source: async (ports) => (await import('./circuits/router.ts')).router(ports),
    size: { label: 'ports', min: 2, default: 4, max: 8 },
    strategy: 'fbf',
    options: () => ({ 'block-size': 8, overlap: 0 }),
    layout: [
      { size: 50, panes: ['looseness'] },
      {
        size: 50,
        parts: [
          { size: 55, panes: ['blocks', 'editor'] },
          { size: 45, panes: ['bounds', 'explain'] },
        ],
      },
    ],
  },
  {
    id: 'one-hot',
    title: 'One-hot ring',
    group: 'Beyond breadth-first',
    sentence: 'Implications exclude every spurious state but one: all zeros.',
    source: async (places) => (await counters()).oneHotRing(places),
    size: { label: 'places', min: 3, default: 4, max: 64 },
    strategy: 'implications',
    layout: beside('implications', 'rings'),
  },
  {
    id: 'gears',
    title: 'Gears',
    group: 'Larger circuits',
    sentence:
      'Rings would take a step for every alignment. A block for each gear finds them all in one turn of the largest.',
    source: async (count) => (await large()).gears(TEETH.slice(0, count)),
    size: { label: 'gears', min: 2, default: 5, max: TEETH.length },
    strategy: 'fbf',
    options: (count) => ({
      blocks: TEETH.slice(0, count)
        .map((teeth) => `gear${teeth}`)
        .join('; '),
    }),
    layout: beside('variables', 'rings'),
  },
  {
    id: 'products',
    title: 'Product register',
    group: 'Larger circuits',
    sentence:
      'No order gives a multiplier small BDDs. In a small memory, breadth-first has a fraction of the page faults.',
    source: async (bits) => (await import('./circuits/multiplier.ts')).multiplier(bits),
    size: { label: 'bits', min: 2, default: 6, max: 10 },
    strategy: 'bfs',
    layout: tall('kernel'),
  },
  {
    id: 'multiplier',
    title: 'Multiplier with a controller',
    group: 'Larger circuits',
    sentence: 'The product has no small BDD, but PDR proves the property from the controller alone.',
    source: async (bits) => (await large()).multiplier(bits),
    size: { label: 'bits', min: 2, default: 24, max: 48 },
    verb: 'check',
    strategy: 'pdr',
    properties: [invariant('!(load & send)')],
    layout: beside('properties', 'variables'),
  },
  {
    id: 'scrambler',
    title: 'Scrambler',
    group: 'Larger circuits',
    sentence:
      'The rings outgrow their BDDs within a few cycles. Bounded model checking finds the key that spells a word.',
    source: async (bytes) => (await large()).scrambler(bytes),
    size: { label: 'bytes', min: 2, default: 32, max: 62 },
    verb: 'check',
    strategy: 'bmc',
    properties: [invariant('s[15:0] != 0xbeef')],
    layout: 'debug',
  },
  {
    id: 'lockstep',
    title: 'Two scramblers in lockstep',
    group: 'Larger circuits',
    sentence: 'Rings run out of memory. Induction over the equalities of all the bits proves that the two agree.',
    source: async (bytes) => (await large()).lockstep(bytes),
    size: { label: 'bytes', min: 2, default: 8, max: 30 },
    verb: 'check',
    strategy: 'implications',
    properties: [invariant('!alarm')],
    layout: beside('implications', 'properties'),
  },
];

export const EXAMPLE_GROUPS = [...new Set(EXAMPLES.map(({ group }) => group))].map((group) => ({
  group,
  examples: EXAMPLES.filter((example) => example.group === group),
}));
