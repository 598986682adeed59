/** The names by which a line refers to what runs have published: `fbf.reached`, `run3.ring[2]`, `over` and `under`. */
import type { StateSet } from '../../../machine/state-set.ts';
import type { RunEntry } from '../../stores/runs.ts';

export type Lookup = { readonly set: StateSet } | { readonly problem: string; readonly strategy?: string };

const RUN_SET = /^(\w+)\.([\p{L}\p{N}_]+)(?:\[(\d+)\])?$/u;
const asWord = (name: string): string => name.replace(/[^\p{L}\p{N}]+/gu, '_');

/** Undefined for a name that is none of these. `runs` are of the open netlist, oldest first. */
export function lookUp(name: string, runs: readonly RunEntry[], strategies: readonly string[]): Lookup | undefined {
  if (name === 'over' || name === 'under' || name === 'reached') return bestAnswer(name, runs);
  const [, owner, setName, step] = RUN_SET.exec(name) ?? [];
  const strategy = strategies.find((id) => asWord(id) === owner);
  if (!strategy && !/^run\d+$/.test(owner ?? '')) return undefined;
  const entry = runs.findLast(({ number, run }) => run.request.strategy === strategy || `run${number}` === owner);
  if (!entry) return { problem: `there is no finished run of this netlist called ${owner}`, strategy };

  const { answer, history } = entry.run;
  if (setName === 'reached' && step === undefined && answer?.set) return { set: answer.set };
  const snapshots = history.all.filter((snapshot) => step === undefined || snapshot.step === Number(step));
  const sets = snapshots.flatMap((snapshot) => snapshot.sets);
  const found = sets.findLast((published) => asWord(published.name) === setName);
  if (found) return { set: found.set };
  const others = [...new Set(sets.map((published) => asWord(published.name)))].slice(0, 8).join(', ');
  const where = step === undefined ? '' : ` at step ${step}`;
  return { problem: `${owner} has no set ${setName}${where}${others && `; it has ${others}`}` };
}

/** An exact answer spares the scratchpad a traversal of its own. */
function bestAnswer(name: 'over' | 'under' | 'reached', runs: readonly RunEntry[]): Lookup | undefined {
  const answers = runs
    .flatMap(({ run }) => (run.request.verb === 'reach' && run.answer?.set ? run.answer : []))
    .filter(({ bound }) => bound === (name === 'reached' ? 'exact' : name))
    .sort((one, other) => Number(one.size.states - other.size.states));
  const set = answers.at(name === 'over' ? 0 : -1)?.set;
  if (set || name === 'reached') return set && { set };
  const strategy = name === 'over' ? 'fbf' : undefined;
  return { problem: `no run of this netlist has ended with an ${name}-approximation`, strategy };
}

/** What a run's latest sets are called. */
export function namesOfSets(entry: RunEntry, runs: readonly RunEntry[]): string[] {
  const { request, history, answer } = entry.run;
  const isLatest = runs.findLast(({ run }) => run.request.strategy === request.strategy) === entry;
  const owner = isLatest ? asWord(request.strategy) : `run${entry.number}`;
  const names = history.all.slice(-3).flatMap(({ sets }) => sets.map(({ name }) => asWord(name)));
  return [...new Set([...(answer?.set ? ['reached'] : []), ...names])].map((name) => `${owner}.${name}`);
}
