/** From a strategy's options to its machine. An option that the strategy does not have takes its default. */
import { nodeOf } from '../circuit/circuit.ts';
import type { OptionValues } from '../framework/options.ts';
import type { SearchContext } from '../framework/search.ts';
import type { Environment } from '../machine/environment.ts';
import { applyOrderText, parseOrder } from '../machine/order-text.ts';
import { findLeaders } from '../machine/reduce/correspondence.ts';
import { besideLeaders, lambdaLatchesOf, type MachinePlan, ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { staticOrder } from '../machine/static-order.ts';
import type { bfsOptions } from './options.ts';

type Request = Environment & { readonly latches: readonly number[]; readonly options?: OptionValues };
type MachineSettings = Partial<OptionValues<typeof bfsOptions>>;

/** In checks of the budget: about a second. */
const CORRESPONDENCE_CHECKS = 2000;

export function firstOrder({ circuit, latches, options }: Request): number[][] {
  const { order = '' }: MachineSettings = options ?? {};
  const automatic = staticOrder(circuit, latches);
  return order.trim() === '' ? automatic : applyOrderText(circuit, order, automatic);
}

export function planMachine(request: Request, order = firstOrder(request)): MachinePlan {
  const { circuit } = request;
  const options: MachineSettings = request.options ?? {};
  const {
    'constant-latches': constant = true,
    'equal-latches': equal = true,
    'lambda-latches': lambda = true,
  } = options;
  const leaders = findLeaders(request, request.latches, CORRESPONDENCE_CHECKS, { constant, equal });
  const followers = new Map<number, number>();
  for (const latch of request.latches) {
    const { literal } = circuit.latches[latch];
    if (leaders[nodeOf(literal)] !== literal) followers.set(latch, leaders[nodeOf(literal)]);
  }
  const latches = request.latches.filter((latch) => !followers.has(latch));
  const { image: method, schedule, 'cluster-size': clusterSize, 'cut-size': cutSize, reorder = 'sift' } = options;
  return {
    latches,
    followers,
    lambdaLatches: lambda ? lambdaLatchesOf(circuit, latches, leaders) : [],
    order: besideLeaders(circuit, order, followers, new Set(parseOrder(circuit, options.order ?? '').flat())),
    reorder,
    relation: { method, schedule, clusterSize, cutSize, simplify: options.simplify },
  };
}

/** A search's machine, which is freed when the search ends. */
export function machineFor(context: SearchContext, order?: number[][]): ReducedMachine {
  const machine = new ReducedMachine(context, planMachine(context, order));
  context.defer(() => machine.dispose());
  return machine;
}
