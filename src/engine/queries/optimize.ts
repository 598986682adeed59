/** Optimisation and retiming. Their code is loaded when it is first asked for. */
import type { Circuit } from '../../circuit/circuit.ts';
import type { WritableFormat, Written } from '../../circuit/save.ts';
import { createContext } from '../../framework/strategy.ts';
import type { Lags } from '../../machine/retiming/graph.ts';
import type { HandMove, HandResult, HandRetiming, RetimingPicture } from '../../optimize/by-hand.ts';
import type { Optimization, OptimizeOptions, OptimizeResult } from '../../optimize/optimization.ts';
import { Random } from '../../support/random.ts';
import type { QueryContext } from './query-context.ts';

export interface OptimizeRequest extends OptimizeOptions {
  readonly circuit: Circuit;
  readonly seconds?: number;
  readonly megabytes?: number;
  readonly seed?: number;
}

const REPORT_MILLISECONDS = 200;

/** Its progress is an `Optimization`: the last circuit proved, which a caller who aborts may use. */
async function optimize({ arena, budget, report }: QueryContext, request: OptimizeRequest): Promise<OptimizeResult> {
  const { circuit, seconds = Infinity, megabytes, seed = 0 } = request;
  if (megabytes) arena.limitBytes = megabytes * 2 ** 20;
  const context = createContext({ circuit, arena, budget: budget.within(seconds) }, { random: new Random(seed) });
  let lastReport = 0;
  const onProgress = (optimization: Optimization): void => {
    if (Date.now() - lastReport < REPORT_MILLISECONDS) return;
    lastReport = Date.now();
    report(optimization);
  };
  return (await import('../../optimize/optimize.ts')).optimize(context, request, onProgress);
}

const byHand = (): Promise<typeof import('../../optimize/by-hand.ts')> => import('../../optimize/by-hand.ts');

async function moveLatches({ budget }: QueryContext, input: HandRetiming & { move: HandMove }): Promise<HandResult> {
  return (await byHand()).moveLatches(input, input.move, budget);
}

async function drawRetiming(
  { budget }: QueryContext,
  input: HandRetiming & { previous?: Lags },
): Promise<RetimingPicture> {
  return (await byHand()).drawRetiming(input, input.previous, budget);
}

async function writeOptimized(
  _: QueryContext,
  { circuit, result, format }: { circuit: Circuit; result: Circuit; format: WritableFormat },
): Promise<Written> {
  return (await import('../../optimize/save.ts')).writeOptimized(circuit, result, format);
}

export const optimizeQueries = { optimize, moveLatches, drawRetiming, writeOptimized };
