import type { Circuit } from '../circuit.ts';
import { type ClockMode, warnOfClocks, withTickingClocks } from '../clocks.ts';
import { elaborate } from '../netlist/elaborate.ts';
import { normalised, resolvedFrom } from '../paths.ts';
import type { Report } from '../report.ts';
import { clockedLatches, driveClocks } from './clocks.ts';
import { flatten } from './flatten.ts';
import { freeClocks } from './free-clocks.ts';
import { checkHierarchy, findTop, libraryOf } from './hierarchy.ts';
import type { Model, Search } from './model.ts';
import { parseBlif } from './parse.ts';

/** The models of a main BLIF file and of the files that it searches. */
export class BlifDesign {
  readonly models: Model[] = [];
  /** With resolved paths. The list grows as files are added. */
  readonly searches: Search[] = [];
  /** Known once `elaborate` has run. */
  top: string | undefined;
  /** Whether some latch names its clock; likewise. */
  hasClocks = false;
  private readonly files = new Set<string>();

  constructor(
    private readonly mainFile: string,
    private readonly report: Report,
  ) {}

  has(file: string): boolean {
    return this.files.has(normalised(file));
  }

  add(file: string, text: string): void {
    if (this.has(file)) return;
    this.files.add(normalised(file));
    const { models, searches } = parseBlif(file, text, this.report);
    for (const model of models) this.models.push(model);
    for (const { path, position } of searches) this.searches.push({ path: resolvedFrom(file, path), position });
  }

  elaborate(wantedTop: string | undefined, clocks: ClockMode = 'one'): Circuit | undefined {
    const { report } = this;
    const library = libraryOf(this.models, report);
    const top = findTop(library, this.mainFile, wantedTop, report);
    this.top = top?.netlist.name;
    if (!top || !checkHierarchy(top, library, report)) return undefined;
    const clockings = flatten(top, library);
    this.hasClocks = clockings.some(({ control }) => control !== undefined);
    if (clocks === 'free' && this.hasClocks) {
      const remembered = freeClocks(top.netlist, clockings);
      driveClocks(top.netlist, [...top.clocks, ...clockings.flatMap(({ control }) => control ?? [])]);
      const circuit = elaborate(top.netlist, 'free-input', report);
      const latches = circuit?.latches.map((latch) => ({ ...latch, remembers: remembered.get(latch.name) }));
      return circuit && latches && withTickingClocks({ ...circuit, latches });
    }
    warnOfClocks(clockedLatches(top.netlist, clockings), report);
    driveClocks(top.netlist, [...top.clocks, ...clockings.flatMap(({ control }) => control ?? [])]);
    return elaborate(top.netlist, 'free-input', report);
  }
}
