/** The question that the pane is working on, its answer so far, and the repairs that were applied. */
import { create } from 'zustand';
import { type Circuit, type Literal, latchOf } from '../../../circuit/circuit.ts';
import type { QueryOptions } from '../../../engine/lane.ts';
import type { RunRequest } from '../../../engine/protocol.ts';
import type { Inquired } from '../../../engine/queries/explain.ts';
import { subjectOfRun } from '../../../engine/subject-of-run.ts';
import { tightenOnWorkers } from '../../../engine/tighten.ts';
import type { Explanation, Question, Subject } from '../../../explain/explanation.ts';
import type { Tightening } from '../../../explain/tighten.ts';
import type { OptionValues } from '../../../framework/options.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { engine } from '../../engine/engine.ts';
import { showPane } from '../../panes/show-pane.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { currentRun, type RunEntry, showRun, useRuns } from '../../stores/runs.ts';
import { lightNets, selectState, showCone } from '../../stores/selection.ts';
import { defaultWorkers, startRun } from '../../stores/start-run.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';

export const TIGHTENING_SECONDS = 30;
/** The factor of effort for asking again. */
export const LONGER = 4;

export interface Inquiry {
  /** The run that it is about. */
  readonly entry: RunEntry;
  readonly subject: Subject;
  readonly question: Question;
  readonly isWorking: boolean;
  readonly explanation?: Explanation;
  readonly tightening?: Tightening;
  readonly error?: string;
}

export interface Applied {
  readonly says: string;
  /** The run that was repaired, and what this pane had found out about it. */
  readonly from: RunEntry;
  readonly inquiry?: Inquiry;
  readonly runId: number;
}

export const useInquiry = create<{ readonly inquiry?: Inquiry; readonly applied: readonly Applied[] }>(() => ({
  applied: [],
}));

let working: AbortController | undefined;

/** The bad states of the properties that a check left open. */
export function openBadStates({ run }: RunEntry): Literal[] | undefined {
  const open = (run.request.properties ?? []).flatMap((property, index) =>
    property.kind === 'safety' && !property.isCover && run.findings[index].verdict === 'unknown' ? property.bad : [],
  );
  return open.length > 0 ? open : undefined;
}

export async function explainState(question: Question = {}, entry = currentRun()): Promise<void> {
  const { circuit, subject, bad } = materialOf(entry);
  const asked = { bad, ...question };
  const ask = (options: QueryOptions): Promise<Inquired<Explanation>> =>
    engine.query('explainState', { circuit, subject, ...asked }, options);
  await inquire(entry, subject, asked, ask, (explanation, before) => {
    const { verdict, origin } = before.explanation ?? {};
    if (verdict !== explanation.verdict || origin?.end !== explanation.origin?.end) pointAt(circuit, explanation);
    return { explanation };
  });
}

export async function tighten(entry = currentRun()): Promise<void> {
  const { circuit, subject, bad } = materialOf(entry);
  const ask = (options: QueryOptions): Promise<Inquired<Tightening>> =>
    tightenOnWorkers(engine, { circuit, subject, bad, seconds: TIGHTENING_SECONDS, workers: chosenWorkers() }, options);
  const { tightening } = (await inquire(entry, subject, { bad }, ask, (grown) => ({ tightening: grown }))) ?? {};
  if (entry && tightening?.applied.length)
    await apply(entry, 'What the tightening found', tightening.set, tightening.strategy);
}

/** What has been found stays. */
export const stopInquiry = (): void => working?.abort();

/** Runs again with more options, beside the old run. Another strategy takes those options alone. */
export async function apply(from: RunEntry, says: string, set: OptionValues, other?: string): Promise<void> {
  const { request } = from.run;
  const strategy = other ?? request.strategy;
  const { inquiry } = useInquiry.getState();
  const entry = await rerun({
    ...request,
    strategy,
    options: strategy === request.strategy ? { ...request.options, ...set } : set,
  });
  const made = entry && { says, from, inquiry: inquiry?.entry.id === from.id ? inquiry : undefined, runId: entry.id };
  if (made) useInquiry.setState(({ applied }) => ({ applied: [...applied, made] }));
}

export async function undo(): Promise<void> {
  const { applied } = useInquiry.getState();
  const { from, inquiry } = applied.at(-1) ?? {};
  if (!from) return;
  abandon();
  useInquiry.setState({ inquiry: inquiry && { ...inquiry, isWorking: false }, applied: applied.slice(0, -1) });
  const { id, run } = from;
  if (!useRuns.getState().runs.some((entry) => entry.id === id)) return void (await rerun(run.request));
  putInBar(run.request);
  showRun(id);
}

const chosenWorkers = (): number => useWorkspace.getState().workers ?? defaultWorkers();

function rerun(request: RunRequest): Promise<RunEntry | undefined> {
  putInBar(request);
  return startRun({ ...request, paused: false });
}

function putInBar({ verb, strategy, options = {} }: RunRequest): void {
  updateWorkspace({ verb, strategy, options: { ...useWorkspace.getState().options, [strategy]: options } });
}

function materialOf(entry?: RunEntry): { circuit: Circuit; subject: Subject; bad?: Literal[] } {
  showPane('explain');
  const { result, history, request } = entry?.run ?? {};
  const subject = result && history && subjectOfRun(result, history, request?.seed);
  if (!entry || !subject)
    throw new UsageError('Explaining needs a run that has ended with a set of states. Let one finish, or stop it.');
  return { circuit: entry.circuit, subject, bad: openBadStates(entry) };
}

/** Returns the inquiry as it ended, unless another has taken its place. */
async function inquire<Answer>(
  entry: RunEntry | undefined,
  subject: Subject,
  question: Question,
  ask: (options: QueryOptions) => Promise<Inquired<Answer>>,
  absorb: (answer: Answer, before: Inquiry) => Partial<Inquiry>,
): Promise<Inquiry | undefined> {
  if (!entry) return undefined;
  abandon();
  const own = new AbortController();
  working = own;
  let inquiry: Inquiry = { entry, subject, question, isWorking: true };
  const update = (changes: (before: Inquiry) => Partial<Inquiry>): void => {
    if (working !== own) return;
    inquiry = { ...inquiry, ...changes(inquiry) };
    useInquiry.setState({ inquiry });
  };
  update(() => ({}));
  const onProgress = (answer: unknown): void => update((before) => absorb(answer as Answer, before));
  try {
    const { answer } = await ask({ lane: 'explain', signal: own.signal, onProgress });
    if (answer) onProgress(answer);
  } catch (error) {
    if (!own.signal.aborted) update(() => ({ error: error instanceof Error ? error.message : String(error) }));
  }
  update(() => ({ isWorking: false }));
  return working === own ? inquiry : undefined;
}

function abandon(): void {
  working?.abort();
  working = undefined;
}

function pointAt(circuit: Circuit, { state, core, origin }: Explanation): void {
  selectState(state);
  const nets = core?.map((literal) => circuit.latches[latchOf(circuit, literal)].name);
  const lost = (origin?.end === 'first' ? origin.lost : []).map(
    (literal) => circuit.latches[latchOf(circuit, literal)].name,
  );
  const named = [...new Set([...(nets ?? []), ...lost])];
  lightNets(
    nets && {
      nets: named,
      reason: named.length > nets.length ? 'the core, and what the blocks lost' : 'the core of a spurious state',
    },
  );
  if (nets) showCone(nets);
}

// An explanation is of one netlist.
useCircuit.subscribe((now, before) => {
  if (now.circuit === before.circuit) return;
  abandon();
  useInquiry.setState({ applied: [] }, true);
});
