import { useEffect } from 'react';
import { type Circuit, nodeOf, type State } from '../../../circuit/circuit.ts';
import type { Simulation } from '../../../engine/queries/traces.ts';
import { bitAt, frameOf, type Grid } from '../../../evidence/causes/grid.ts';
import { lightNets, selectState, showValues, useSelection } from '../../stores/selection.ts';
import { useTrace } from '../../stores/trace.ts';

/** The other views know the design alone, without the monitors of its assertions. */
function stateOfDesign(circuit: Circuit, state: State): State {
  const design = circuit.monitors && useTrace.getState().netlist;
  if (!design) return state;
  const kept = new Set(design.latches.map(({ name }) => name));
  return state.filter((_, latch) => kept.has(circuit.latches[latch].name));
}

/** The cursor's cycle is the selected state, with its values and its lit causes, for as long as the trace is in sight and not stale. */
export function useLinkedViews(
  circuit: Circuit,
  { values, states }: Simulation,
  causes: Grid | undefined,
  isStale: boolean,
): void {
  const cursor = useTrace(({ cursor }) => cursor);

  useEffect(() => {
    if (!isStale)
      selectState(stateOfDesign(circuit, states[cursor]), {
        label: `trace cycle ${cursor}`,
        circuit,
        values: frameOf(values, cursor),
      });
  }, [circuit, values, states, cursor, isStale]);

  useEffect(() => () => void (useSelection.getState().values?.circuit === circuit && showValues(undefined)), [circuit]);

  useEffect(() => {
    if (!causes || isStale) return;
    const nets = circuit.nets.filter(({ literal }) => bitAt(causes, nodeOf(literal), cursor)).map(({ name }) => name);
    lightNets({ nets, reason: `causes at cycle ${cursor}` });
    return () => lightNets(undefined);
  }, [circuit, causes, cursor, isStale]);
}
