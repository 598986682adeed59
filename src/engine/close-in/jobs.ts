/** What a worker can do for one side of the bracket, in the order in which each is first tried. */
import type { Circuit } from '../../circuit/circuit.ts';
import type { LowerMethod, SearchMemory } from '../../explain/lower/lower-search.ts';
import type { UpperBound } from '../../explain/upper.ts';
import type { OptionValues } from '../../framework/options.ts';
import { allStates } from '../../machine/state-set.ts';
import { log2, powerOfTwo } from '../../support/numbers.ts';
import type { Engine } from '../engine.ts';
import type { QueryOptions } from '../lane.ts';
import { type Bracket, gapBits, type Side } from './bracket.ts';

/** One turn of a job on a worker. */
export interface Turn {
  readonly engine: Engine;
  readonly circuit: Circuit;
  readonly lane: string;
  readonly seconds: number;
  /** The time for closing in as a whole. */
  readonly allSeconds: number;
  readonly megabytes: number;
  readonly seed: number;
  readonly signal: AbortSignal;
  bracket(): Bracket;
  proveLower(states: bigint, by: string): void;
  proveUpper(bound: Omit<UpperBound, 'set'> & Partial<UpperBound>, by: string): void;
}

export interface Job {
  readonly name: string;
  readonly side: Side;
  /** The longest turn, as a share of all the time. */
  readonly share: number;
  /** It can take further turns, and those are given by what its last one gained. */
  readonly repeats?: boolean;
  /** Whether it is worth a turn now; always, if absent. */
  isDue?(bracket: Bracket): boolean;
  /** It may return the bits a second that another turn promises, where the gain of this one does not tell. */
  run(turn: Turn): Promise<number | undefined>;
}

/** A traversal is stopped if it is so many bits behind after a share of the time, or has not gained so many in another. */
const STRAGGLING = { behind: 3, after: 0.06, gain: 0.5, within: 0.3 };
/** Within so many bits, the exact set may be near. */
const NARROW_GAP = 3;
/** Larger blocks are of use only if the usual ones took no more than this share of the time. */
const QUICK_RUN = 0.3;
/** Even a search that has not gained of late promises so many bits a second. */
const LEAST_PROMISE = 0.03;
/** For proving losses, as every simulated state is kept. */
const MOST_EFFORT = 8;
const WATCH_MILLISECONDS = 200;

export function jobsFor(circuit: Circuit, workers: number, allSeconds: number): Job[] {
  const sets: UpperBound[] = [];
  const shared: { memory?: SearchMemory } = {};
  const isAlone = workers === 1;
  const lastBy = ({ gains }: Bracket, by: string): number =>
    gains.findLast((gain) => gain.by === by)?.seconds ?? Infinity;
  return [
    traversal('auto', 0.025, false),
    approximation('tmbm', {}, isAlone ? 0.45 : 0.7, sets),
    simulation('product sets', shared),
    { ...traversal('auto', 1, false), isDue: (bracket) => gapBits(bracket) < NARROW_GAP },
    traversal('pobdd', isAlone ? 0.35 : 1, true),
    losses(sets),
    ...(hasFreeBits(circuit) ? [simulation('free input bits', shared)] : []),
    {
      ...approximation('tmbm', { 'block-size': 48, effort: 10, refine: 2 }, 0.5, sets),
      name: 'tmbm with larger blocks',
      isDue: (bracket) => !bracket.working.includes('tmbm') && lastBy(bracket, 'tmbm') < QUICK_RUN * allSeconds,
    },
    { ...traversal('high-density', 1, true), isDue: (bracket) => lastBy(bracket, 'pobdd') < Infinity },
  ];
}

/** The last states of a path may be no states of a model that the circuit encodes. */
const hasFreeBits = ({ inputs, model }: Circuit): boolean => inputs.length > 0 && !model?.valid?.length;

function traversal(strategy: string, share: number, mayStraggle: boolean): Job {
  return { name: strategy, side: 'lower', share, run: (turn) => traverse(turn, strategy, mayStraggle) };
}

async function traverse(turn: Turn, strategy: string, mayStraggle: boolean): Promise<undefined> {
  const { engine, circuit, seconds, allSeconds, megabytes, seed, signal } = turn;
  const run = engine.start({
    circuit,
    verb: 'reach',
    strategy,
    workers: 1,
    seed,
    wantsSet: false,
    limits: { seconds, megabytes },
  });
  const began = turn.bracket().seconds;
  let own = { states: 0n, seconds: began };
  run.subscribe(() => {
    const { answer } = run;
    if (!answer || answer.bound === 'over' || answer.size.is === 'at-most') return;
    const { size, bound } = answer;
    if (log2(size.states) >= log2(own.states) + STRAGGLING.gain)
      own = { states: size.states, seconds: turn.bracket().seconds };
    turn.proveLower(size.states, strategy);
    if (bound === 'exact' && size.is === 'exact') turn.proveUpper({ size }, strategy);
  });
  const stop = (): void => run.stop();
  const watch = setInterval(() => {
    const { lower, seconds: now } = turn.bracket();
    const isBehind = now - began > STRAGGLING.after * allSeconds && log2(lower) - log2(own.states) > STRAGGLING.behind;
    if (mayStraggle && (isBehind || now - own.seconds > STRAGGLING.within * allSeconds)) stop();
  }, WATCH_MILLISECONDS);
  signal.addEventListener('abort', stop);
  try {
    await run.done;
  } finally {
    clearInterval(watch);
    signal.removeEventListener('abort', stop);
  }
}

/** The two methods share a memory, in which each keeps its own part. */
function simulation(method: LowerMethod, shared: { memory?: SearchMemory }): Job {
  return {
    name: method,
    side: 'lower',
    share: 0.05,
    repeats: true,
    async run(turn) {
      // The start of a turn only regains what the method had, or what comes easily.
      const middle = turn.bracket().seconds + turn.seconds / 3;
      let [early, last] = [0, 0];
      const hear = (states: bigint): void => {
        last = Math.max(last, log2(states));
        if (turn.bracket().seconds < middle || early === 0) early = last;
        turn.proveLower(states, method);
      };
      const input = { ...limitsOf(turn), method, memory: shared.memory };
      const { answer, memory } = await turn.engine.query('lowerBySimulation', input, hearing(turn, hear));
      if (answer) hear(answer);
      const [products, paths] = method === 'product sets' ? [memory, shared.memory] : [shared.memory ?? memory, memory];
      shared.memory = products && { ...products, path: paths?.path };
      // What a method gains while it is behind counts for less: half, for each quarter of the bound.
      const best = Math.max(1, log2(turn.bracket().lower));
      return ((1.5 * (last - early)) / turn.seconds + LEAST_PROMISE) * 2 ** ((-4 * (best - last)) / best);
    },
  };
}

/** Its last set joins `sets`. */
function approximation(strategy: string, options: OptionValues, share: number, sets: UpperBound[]): Job {
  return {
    name: strategy,
    side: 'upper',
    share,
    async run(turn) {
      const hear = (bound: UpperBound): void => turn.proveUpper(bound, strategy);
      const { answer } = await turn.engine.query(
        'upperByRun',
        { ...limitsOf(turn), strategy, options },
        hearing(turn, hear),
      );
      if (!answer) return undefined;
      hear(answer);
      sets.push(answer);
      return undefined;
    },
  };
}

/** It replaces `sets` by their conjunction, less the losses that it proves. */
function losses(sets: UpperBound[]): Job {
  let effort = 1;
  return {
    name: 'proving losses',
    side: 'upper',
    share: 0.15,
    repeats: true,
    isDue: ({ working }) => !working.includes('tmbm'),
    async run(turn) {
      const taken = sets.length;
      const everything: UpperBound = {
        set: allStates(),
        size: { states: powerOfTwo(turn.circuit.latches.length), is: 'exact' },
      };
      const input = { ...limitsOf(turn), bounds: taken > 0 ? [...sets] : [everything], effort };
      const hear = (bound: UpperBound): void => turn.proveUpper(bound, 'proved losses');
      const { answer, stopped } = await turn.engine.query('upperByLosses', input, hearing(turn, hear));
      if (stopped === 'done') effort = Math.min(MOST_EFFORT, 2 * effort);
      if (!answer) return undefined;
      hear(answer);
      sets.splice(0, taken, answer);
      return undefined;
    },
  };
}

function limitsOf({
  circuit,
  seconds,
  megabytes,
  seed,
}: Turn): Pick<Turn, 'circuit' | 'seconds' | 'megabytes' | 'seed'> {
  return { circuit, seconds, megabytes, seed };
}

function hearing<Answer>({ lane, signal }: Turn, hear: (answer: Answer) => void): QueryOptions {
  return { lane, signal, onProgress: (progress) => hear(progress as Answer) };
}
