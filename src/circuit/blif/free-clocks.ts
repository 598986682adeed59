import { withSuffix } from '../buses.ts';
import type { Latch, SourcePosition } from '../circuit.ts';
import { SUFFIXES } from '../clocks.ts';
import type { Cell, Netlist } from '../netlist/netlist.ts';
import type { Clocking } from './model.ts';

/**
 * Makes each latch that names a clock act on that clock alone: at its edge with the data of the step before, or while
 * it is at its level. Its net becomes a multiplexer. Returns what each new latch remembers, by its name.
 */
export function freeClocks(netlist: Netlist, clockings: readonly Clocking[]): Map<string, Latch['remembers']> {
  const { names, cells, positions } = netlist;
  const remembered = new Map<string, Latch['remembers']>();
  const places = new Map(netlist.latches.map((net, place) => [net, place]));
  const triggers = new Map<string, number>();

  function add(wanted: string, position: SourcePosition, cell: Cell, remembers: Latch['remembers'] = {}): number {
    let name = wanted;
    while (netlist.find(name) !== undefined) name += '_';
    const net = netlist.enter(name, position);
    netlist.drive(net, position, cell);
    if (cell.type === 'DFF') remembered.set(name, remembers);
    return net;
  }
  const sample = (name: string, position: SourcePosition, net: number, reset: 0 | 1): number =>
    add(name, position, { type: 'DFF', operands: [net], reset, resetIsOpen: false });

  function triggerOf(type: string, control: number): number {
    const [name, position] = [names[control], positions[control]];
    const isHigh = type === 're' || type === 'ah';
    const active = isHigh ? control : add(`${name}$not`, position, { type: 'NOT', operands: [control] });
    if (type === 'ah' || type === 'al') return active;
    const before = sample(name + (isHigh ? SUFFIXES.wasHigh : SUFFIXES.wasLow), position, active, 1);
    return add(`${name}$${isHigh ? 'rose' : 'fell'}`, position, {
      type: 'SOP',
      operands: [active, before],
      rows: ['10'],
      value: 1,
    });
  }

  for (const { latch, type, control } of clockings) {
    const cell = cells[latch];
    if (control === undefined || type === 'as' || cell?.type !== 'DFF') continue;
    const [name, position] = [names[latch], positions[latch]];
    const trigger = triggers.get(`${type} ${control}`) ?? triggerOf(type, control);
    triggers.set(`${type} ${control}`, trigger);
    const held = add(withSuffix(name, SUFFIXES.held), position, { ...cell, operands: [latch] }, { net: name });
    // It takes the latch's place in the order.
    netlist.latches[places.get(latch) ?? -1] = netlist.latches.pop() ?? held;
    const [input] = cell.operands;
    const data = type === 're' || type === 'fe' ? sample(withSuffix(name, SUFFIXES.data), position, input, 0) : input;
    netlist.drive(latch, position, { type: 'MUX', operands: [trigger, data, held] });
  }
  return remembered;
}
