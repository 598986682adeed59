/**
 * Reachability with partitioned BDDs (Narayan, Isles, Jain, Brayton and Sangiovanni-Vincentelli, "Reachability Analysis
 * Using Partitioned-ROBDDs"; Iyer, Sahoo, Stangier, Narayan and Jain, "Improved Symbolic Verification Using Partitioning
 * Techniques"). The state space is cut into windows, each with a variable order of its own, which can be exponentially
 * smaller than any one order for all. Passing states between orders is dear, so a window first runs to its own fixpoint.
 */

import { coneLatches } from '../../checking/cone.ts';
import { asSupersets, beginning, reachedOn } from '../../checking/search.ts';
import { TemporalChecker } from '../../checking/temporal/decide.ts';
import type { Finding } from '../../evidence/finding.ts';
import type { Step, Steps } from '../../framework/step.ts';
import { type CheckContext, type Context, defineStrategy } from '../../framework/strategy.ts';
import { counted } from '../../support/format-count.ts';
import { range, sum } from '../../support/numbers.ts';
import { orderedMachine } from '../../traversal/options.ts';
import { windowRole } from './checking-window.ts';
import { pobddOptions } from './options.ts';
import { WindowAlgebra } from './window-algebra.ts';
import { Frame, nameOf, type Pane, type Round } from './window-set.ts';
import { WindowWatch } from './window-traces.ts';
import { windowsDetail } from './windows-detail.ts';

const AT_FIXPOINT = 'Every window is at its fixpoint, and none has states to send.';

/** Ends at the fixpoint, or as soon as `isEnough`. */
async function* traverse(
  context: Context<typeof pobddOptions>,
  frame: Frame,
  inspect?: (round: Round) => Promise<Finding[]>,
  isEnough = (): boolean => false,
): Steps<void> {
  const { circuit } = context;
  const { latches } = frame;
  const machine = orderedMachine(context, latches);
  yield beginning(reachedOn(latches, circuit.latches.length, machine.publish(machine.initial), 'under'));

  await frame.open(machine);
  const sets: Step['sets'] = () => frame.published();
  while (!frame.isAtFixpoint && !isEnough()) {
    const round = await frame.round();
    const findings = await inspect?.(round);
    const halved = await frame.repartition();
    yield {
      ...describe(round, halved),
      reached: reachedOn(latches, circuit.latches.length, frame.reached(), 'under'),
      findings: findings?.length ? findings : undefined,
      metrics: { windows: frame.panes.length, 'local images': imagesIn(round) },
      sets: latches.length < circuit.latches.length ? asSupersets(sets) : sets,
      details: () => [windowsDetail.of(frame.record(round))],
    };
  }
}

async function* reach(context: Context<typeof pobddOptions>): Steps {
  const frame = new Frame(context, range(context.circuit.latches.length), false);
  yield* traverse(context, frame);
  return { says: AT_FIXPOINT, reached: { set: frame.reached(), bound: 'exact' } };
}

async function* check(context: CheckContext<typeof pobddOptions>): Steps {
  const { circuit, properties } = context;
  const kinds = new Set(properties.map(({ kind }) => kind));
  const isTemporal = kinds.has('ctl') || kinds.has('justice');
  // A loop must close on every latch.
  const latches = kinds.has('justice') ? range(circuit.latches.length) : coneLatches(circuit, properties);
  const frame = new Frame(context, latches, kinds.has('safety'));
  const watch = new WindowWatch(circuit, frame, properties);
  yield* traverse(
    context,
    frame,
    (round) => watch.inspect(round),
    () => watch.isDone && !isTemporal,
  );
  if (!frame.isAtFixpoint) return { says: 'A bad state was reached for every property.' };

  const reached = reachedOn(latches, circuit.latches.length, frame.reached(), 'exact');
  const fixpoint = { says: AT_FIXPOINT, reached, findings: watch.proved() };
  if (!isTemporal) return fixpoint;
  yield fixpoint;
  const checker = new TemporalChecker(context, await WindowAlgebra.over(frame));
  yield* checker.findFairStates();
  for (const [index, property] of properties.entries())
    if (property.kind !== 'safety') yield* checker.decide(property, index);
  return { says: 'Every property has been decided.' };
}

const imagesIn = ({ turns }: Round): number => sum(turns.map(({ turn }) => turn.images));

function describe(round: Round, halved: readonly Pane[]): Pick<Step, 'says' | 'mark' | 'line'> {
  const { turns, letters, isScouting } = round;
  const worked = `${counted(turns.length, 'window')} ${isScouting ? 'scouted with' : 'took'} ${counted(imagesIn(round), 'local image')} and sent ${counted(letters, 'set')}`;
  if (halved.length > 0)
    return { says: `${worked}; split again: ${halved.map(nameOf).join(', ')}.`, mark: 'split', line: 6 };
  const isSplit = turns.some(({ turn }) => turn.temporarySplits > 0);
  return { says: `${worked}.`, mark: isSplit ? 'temporary split' : undefined, line: letters > 0 ? 5 : 4 };
}

export const pobdd = defineStrategy({
  id: 'pobdd',
  title: 'Partitioned BDDs',
  summary:
    'Cuts the state space into windows, each with its own table and variable order, which run side by side and pass states on.',
  source:
    'Narayan, Isles, Jain, Brayton and Sangiovanni-Vincentelli, "Reachability Analysis Using Partitioned-ROBDDs"; Iyer, Sahoo, Stangier, Narayan and Jain, "Improved Symbolic Verification Using Partitioning Techniques"',
  family: 'exact',
  options: pobddOptions,
  decides: ['safety', 'justice', 'ctl'],
  roles: [windowRole],
  pseudocode: [
    'cut the states into windows, and send each its initial states',
    'while a window has work:',
    '  in each window, on its worker:',
    '    add the states that it was sent to its part of `reached`',
    '    take images that stay in the window, towards its local fixpoint',
    '    there, send each other window the successors that lie in it',
    '  halve each window that has grown too large',
  ],
  reach,
  check,
});
