/** Finds the top model of a BLIF design, and checks what lies under it before any of it is copied. */
import { GATE_LIMIT, MAX_GATES, MAX_HIERARCHY_DEPTH, MAX_NAMES } from '../limits.ts';
import { BROKEN } from '../netlist/netlist.ts';
import { quoted, quotedList, type Report, startOf } from '../report.ts';
import type { Instance, Model } from './model.ts';

export type Library = ReadonlyMap<string, Model>;

export function libraryOf(models: readonly Model[], report: Report): Library {
  const library = new Map<string, Model>();
  for (const model of models) {
    const { name } = model.netlist;
    const earlier = library.get(name)?.position;
    if (!earlier) library.set(name, model);
    else if (name !== '') {
      report.error(
        model.position,
        `model ${quoted(name)} is already defined at ${earlier.file}:${earlier.line}`,
        name.length,
      );
    }
  }
  return library;
}

/** The model asked for, or else the first that no other uses. */
export function findTop(library: Library, file: string, wanted: string | undefined, report: Report): Model | undefined {
  const names = [...library.keys()];
  if (wanted !== undefined) {
    if (!library.has(wanted))
      report.error(startOf(file), `there is no model ${quoted(wanted)}; the models are ${quotedList(names)}`);
    return library.get(wanted);
  }
  const all = [...library.values()];
  const own = all.filter(({ position }) => position.file === file);
  const candidates = own.length > 0 ? own : all;
  const usedBy = ({ instances, netlist }: Model): string[] =>
    instances.map(({ model }) => model).filter((name) => name !== netlist.name);
  const used = new Set(candidates.flatMap(usedBy));
  const top = candidates.find(({ netlist }) => !used.has(netlist.name)) ?? candidates.at(0);
  if (!top) report.error(startOf(file), 'the file has no model');
  else if (top !== candidates[0]) {
    const { name } = top.netlist;
    report.warning(
      top.position,
      `${quoted(name)} is read as the top model, since the first is part of another; --top chooses`,
      name.length,
    );
  }
  return top;
}

/** Of a model once it is flattened. */
interface Extent {
  gates: number;
  /** Nets and instances. */
  names: number;
  depth: number;
}

const NOTHING: Readonly<Extent> = { gates: 0, names: 0, depth: 0 };

/** Checks every model under the top once, and tells whether the design can be flattened. */
export function checkHierarchy(top: Model, library: Library, report: Report): boolean {
  const extents = new Map<Model, Extent>();
  const path: Model[] = [];
  const errors = report.errorCount;
  const fail = ({ position, model }: Instance, message: string): Extent => {
    report.error(position, message, model.length);
    return NOTHING;
  };

  function measure(model: Model): Extent {
    if (model.refusal && !hasLogic(model)) report.error(model.refusal.position, model.refusal.message);
    const { cells } = model.netlist;
    const extent = {
      gates: cells.filter((cell) => cell && cell.type !== 'INPUT').length,
      names: 1 + cells.length,
      depth: 1,
    };
    path.push(model);
    for (const instance of model.instances) {
      const { gates, names, depth } = measureInstance(instance);
      extent.gates += gates;
      extent.names += Math.max(1, names - instance.bindings.length);
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    path.pop();
    checkBindings(model, library, report);
    extents.set(model, extent);
    return extent;
  }

  function measureInstance(instance: Instance): Extent {
    const child = library.get(instance.model);
    if (!child) return fail(instance, describeMissing(instance.model, library, report));
    if (path.includes(child)) {
      const cycle = [...path.slice(path.indexOf(child)), child].map(({ netlist }) => netlist.name);
      return fail(instance, `model ${quoted(instance.model)} contains itself: ${quotedList(cycle, ' → ')}`);
    }
    if (path.length + (extents.get(child)?.depth ?? 1) > MAX_HIERARCHY_DEPTH) {
      return fail(instance, `the hierarchy is deeper than the limit of ${MAX_HIERARCHY_DEPTH} levels`);
    }
    return extents.get(child) ?? measure(child);
  }

  const { gates, names } = measure(top);
  if (gates > MAX_GATES || names > MAX_NAMES) {
    const limit = gates > MAX_GATES ? GATE_LIMIT : 'the limit of 16 million nets and instances';
    report.error(top.position, `once flattened, the design is over ${limit}`);
  }
  return report.errorCount === errors;
}

function hasLogic({ netlist, instances }: Model): boolean {
  return (
    instances.length > 0 ||
    netlist.cells.some((cell) => cell && cell.type !== 'INPUT' && cell.type !== 'DFF' && cell.operands.length > 0)
  );
}

function describeMissing(name: string, library: Library, report: Report): string {
  const hint = name.startsWith('$')
    ? "; it is a cell of Yosys, so run 'techmap; async2sync; dffunmap' before write_blif"
    : report.suggest(name, [...library.keys()]) || '; define it, or name its file with .search';
  return `there is no model ${quoted(name)}${hint}`;
}

/** Each formal must be a port, and each net that an instance drives must have no other driver. */
function checkBindings({ netlist, instances }: Model, library: Library, report: Report): void {
  const drivenOn = new Map<number, number>();
  for (const instance of instances) {
    const child = library.get(instance.model);
    if (!child) continue;
    const boundInputs = new Set<number>();
    for (const { formal, formalPosition, actual, position } of instance.bindings) {
      const port = child.netlist.find(formal) ?? -1;
      const name = netlist.names[actual];
      if (isInputPort(child, port) && !boundInputs.has(port)) boundInputs.add(port);
      else if (!child.netlist.isOutput(port)) {
        const isPort = (net: number): boolean => isInputPort(child, net) || child.netlist.isOutput(net);
        const message = boundInputs.has(port)
          ? `input ${quoted(formal)} is connected twice`
          : `model ${quoted(instance.model)} has no port ${quoted(formal)}${report.suggest(formal, child.netlist.names, isPort)}`;
        report.error(formalPosition, message, formal.length);
      } else if (drivenOn.has(actual)) {
        report.error(
          position,
          `net ${quoted(name)} has two drivers: it is also driven on line ${drivenOn.get(actual)}`,
          name.length,
        );
      } else if (netlist.claim(actual, position, BROKEN, report)) drivenOn.set(actual, position.line);
    }
  }
}

export function isInputPort({ netlist, clocks }: Model, net: number): boolean {
  const cell = netlist.cells[net];
  return cell ? cell.type === 'INPUT' : clocks.has(net) && !netlist.isOutput(net);
}
