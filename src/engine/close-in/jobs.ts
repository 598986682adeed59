/** What a worker can do for one side of the bracket, in the order in which each is first tried. */
import type { Circuit } from '../../circuit/circuit.ts';
import type { LowerBound, SearchMemory } from '../../explain/lower/lower-search.ts';
import type { UpperBound } from '../../explain/upper.ts';
import type { OptionValues } from '../../framework/options.ts';
import { allStates } from '../../machine/state-set.ts';
import { log2, powerOfTwo, range } from '../../support/numbers.ts';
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
  run(turn: Turn): Promise<void>;
}

/** A traversal is stopped if it is so many bits behind after a share of the time, or has gained nothing for another. */
const STRAGGLING = { bits: 3, after: 0.1, idle: 0.35 };
/** Within so many bits, the exact set may be near. */
const NARROW_GAP = 3;
const WATCH_MILLISECONDS = 200;

export function jobsFor(workers: number): Job[] {
  const sets: UpperBound[] = [];
  const isAlone = workers === 1;
  return [
    { name: 'auto', side: 'lower', share: 0.025, run: (turn) => traverse(turn, 'auto', false) },
    approximation('tmbm', {}, isAlone ? 0.45 : 0.85, sets),
    simulation(),
    { ...exactSearch(), isDue: (bracket) => gapBits(bracket) < NARROW_GAP },
    { name: 'pobdd', side: 'lower', share: isAlone ? 0.35 : 1, run: (turn) => traverse(turn, 'pobdd', true) },
    losses(sets),
    ...range(workers - 1).map(simulation),
    {
      ...approximation('tmbm', { 'block-size': 48, effort: 10, refine: 2 }, 0.5, sets),
      name: 'tmbm with larger blocks',
    },
    { name: 'high-density', side: 'lower', share: 1, run: (turn) => traverse(turn, 'high-density', true) },
  ];
}

const exactSearch = (): Job => ({
  name: 'auto',
  side: 'lower',
  share: 1,
  run: (turn) => traverse(turn, 'auto', false),
});

async function traverse(turn: Turn, strategy: string, mayStraggle: boolean): Promise<void> {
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
    if (size.states > own.states) own = { states: size.states, seconds: turn.bracket().seconds };
    turn.proveLower(size.states, strategy);
    if (bound === 'exact' && size.is === 'exact') turn.proveUpper({ size }, strategy);
  });
  const stop = (): void => run.stop();
  const watch = setInterval(() => {
    const { lower, seconds: now } = turn.bracket();
    const isBehind = now - began > STRAGGLING.after * allSeconds && log2(lower) - log2(own.states) > STRAGGLING.bits;
    if (mayStraggle && (isBehind || now - own.seconds > STRAGGLING.idle * allSeconds)) stop();
  }, WATCH_MILLISECONDS);
  signal.addEventListener('abort', stop);
  try {
    await run.done;
  } finally {
    clearInterval(watch);
    signal.removeEventListener('abort', stop);
  }
}

function simulation(): Job {
  let memory: SearchMemory | undefined;
  return {
    name: 'symbolic simulation',
    side: 'lower',
    share: 0.06,
    repeats: true,
    async run(turn) {
      const hear = ({ states, by }: LowerBound): void => turn.proveLower(states, by);
      const result = await turn.engine.query('lowerBySimulation', { ...limitsOf(turn), memory }, hearing(turn, hear));
      if (result.answer) hear(result.answer);
      memory = result.memory;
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
      if (!answer) return;
      hear(answer);
      sets.push(answer);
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
      const input = { ...limitsOf(turn), bounds: taken > 0 ? [...sets] : [everything], effort: effort++ };
      const hear = (bound: UpperBound): void => turn.proveUpper(bound, 'proved losses');
      const { answer } = await turn.engine.query('upperByLosses', input, hearing(turn, hear));
      if (!answer) return;
      hear(answer);
      sets.splice(0, taken, answer);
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
