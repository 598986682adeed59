/**
 * Reachability with partitioned BDDs (Narayan, Isles, Jain, Brayton and Sangiovanni-Vincentelli, "Reachability Analysis
 * Using Partitioned-ROBDDs"; Iyer, Sahoo, Stangier, Narayan and Jain, "Improved Symbolic Verification Using Partitioning
 * Techniques"). The state space is cut into windows, each with a variable order of its own, which can be exponentially
 * smaller than any one order for all. Passing states between orders is costly, so a window first runs to its own fixpoint.
 */

import { verbsOf } from '../../checking/verbs.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext } from '../../framework/search.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import { type ForwardModel, type ForwardSteps, forwardSearch } from '../../traversal/forward-search.ts';
import { windowRole } from './checking-window.ts';
import { pobddOptions } from './options.ts';
import { describeRound } from './round-steps.ts';
import { WindowAlgebra } from './window-algebra.ts';
import { WindowSet } from './window-set.ts';
import { WindowTraces } from './window-traces.ts';

const code = new Pseudocode({
  start: '`reached` = initial states',
  cut: 'cut the states into windows, and send each its initial states',
  repeat: 'while a window has work:',
  window: '  in each such window, on its worker:',
  receive: '    add the states that it was sent to its `part` of `reached`',
  local: '    take images that stay in the window, towards its local fixpoint',
  send: '    there, send each other window the `successors` that lie in it',
  halve: '  halve each window that has grown too large',
});

async function* search(
  context: SearchContext<typeof pobddOptions>,
  { machine, at }: ForwardModel<typeof code>,
): ForwardSteps {
  const windows = new WindowSet(context, machine);
  const traces = new WindowTraces(context.circuit, windows);
  await windows.open();
  at('cut');
  while (!windows.isAtFixpoint) {
    at('repeat');
    const round = await windows.round();
    // The windows have run side by side (see `Window.takeTurn`); their lines are shown one window after another.
    for (const { handle, turn, before } of round.turns) {
      at('window', { part: before });
      at('receive');
      at('local', { part: handle.set, reached: () => windows.reached() });
      if (turn.transfers.length > 0) at('send', { successors: () => windows.statesOf(turn.transfers) });
    }
    const halved = await windows.repartition();
    at('halve');
    traces.addLayers(round);
    yield { ...describeRound(windows, round, halved), traces: (bad) => traces.find(bad) };
  }
  at('repeat');
  const says = 'Every window is at its fixpoint, and none has states to send.';
  return { says, reached: windows.reached(), algebra: () => WindowAlgebra.over(windows) };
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
  pseudocode: code.lines,
  ...verbsOf<typeof pobddOptions>(forwardSearch(code, search), 'all'),
});
