import type { Cell, Netlist } from '../netlist/netlist.ts';
import { isInputPort, type Library } from './hierarchy.ts';
import type { Clocking, Instance, Model } from './model.ts';

/**
 * Copies every instance into the top model's own netlist. A port takes the name of the net that it is bound
 * to, and any other net is named after its instance, as in `adder_0.carry`. The hierarchy must have passed
 * `checkHierarchy`, which bounds this recursion. Returns the clocks of all the latches.
 */
export function flatten(top: Model, library: Library): Clocking[] {
  const flat = top.netlist;
  const clockings: Clocking[] = [];
  const latches: number[] = [];

  /** `nets` gives the flat number of each of the model's nets. */
  function expand(model: Model, nets: Int32Array, ownLatches: readonly number[], prefix: string): void {
    const copies = new Map<string, number>();
    let listed = 0;
    for (const { latch, control, ...rest } of model.clockings) {
      clockings.push({ ...rest, latch: nets[latch], control: control === undefined ? undefined : nets[control] });
    }
    for (const instance of model.instances) {
      // The latches keep the order of the file, with those of an instance at the place of its line.
      while (listed < instance.latchesBefore) latches.push(nets[ownLatches[listed++]]);
      const child = library.get(instance.model);
      const copy = copies.get(instance.model) ?? 0;
      const path = `${prefix}${instance.name ?? `${instance.model}_${copy}`}.`;
      copies.set(instance.model, copy + 1);
      if (child) expand(child, copyInto(flat, child, instance, nets, path), child.netlist.latches, path);
    }
    while (listed < ownLatches.length) latches.push(nets[ownLatches[listed++]]);
  }

  expand(top, Int32Array.from(flat.names.keys()), [...flat.latches], '');
  latches.forEach((latch, index) => {
    flat.latches[index] = latch;
  });
  return clockings;
}

function copyInto(flat: Netlist, model: Model, instance: Instance, outerNets: Int32Array, path: string): Int32Array {
  const { names, cells, positions } = model.netlist;
  const nets = new Int32Array(names.length).fill(-1);
  for (const { formal, actual, position } of instance.bindings) {
    const port = model.netlist.find(formal) ?? -1;
    if (nets[port] < 0) nets[port] = outerNets[actual];
    else flat.drive(outerNets[actual], position, { type: 'BUFF', operands: [nets[port]] });
  }
  names.forEach((name, net) => {
    if (nets[net] >= 0) return;
    let unique = path + name;
    while (flat.find(unique) !== undefined) unique += '_';
    nets[net] = flat.enter(unique, isInputPort(model, net) ? instance.position : positions[net]);
  });
  cells.forEach((cell, net) => {
    if (!cell || cell.type === 'INPUT') return;
    const copy: Cell = { ...cell, operands: cell.operands.map((operand) => nets[operand]) };
    flat.drive(nets[net], positions[net], copy);
  });
  return nets;
}
