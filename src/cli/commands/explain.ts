import type { Command } from 'commander';
import { withoutMonitors } from '../../circuit/assertions/without-monitors.ts';
import type { Circuit, Literal } from '../../circuit/circuit.ts';
import { parseState } from '../../circuit/parse-state.ts';
import { STOP_SENTENCES } from '../../engine/protocol.ts';
import type { Inquired, Inquiry } from '../../engine/queries/explain.ts';
import { stoppedField } from '../../engine/result-json.ts';
import { subjectOfRun } from '../../engine/subject-of-run.ts';
import { tightenOnWorkers } from '../../engine/tighten.ts';
import { propertiesOf } from '../../evidence/property.ts';
import type { Question } from '../../explain/explanation.ts';
import type { Tightening } from '../../explain/tighten.ts';
import { UsageError } from '../../support/usage-error.ts';
import { chooseProperties, type PropertyFlags } from '../checking/choose.ts';
import { EXIT, type ExitStatus } from '../exit-status.ts';
import { explanationJson, explanationLines, tighteningJson, tighteningLines } from '../explaining.ts';
import { addRunFlags, parseSeconds, type RunFlags, wholeNumber, withSources } from '../flags.ts';
import { NO_REPORT, reportJson, reportLines } from '../loss-report.ts';
import { print, printJson } from '../output.ts';
import { Session } from '../session.ts';
import { untilInterrupted } from '../until-interrupted.ts';
import { reachLines } from './reach.ts';

interface ExplainFlags extends RunFlags, PropertyFlags {
  readonly state?: string;
  readonly effort: number;
  readonly tighten?: number;
  readonly report?: boolean;
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain <FILE> [MORE...]')
    .description('say why a state is in an approximation, and what removes it')
    .option('--state <BITS>', "the state, in latch order or as 'n = 3, …'; without it, Ringside picks one")
    .option('--property <N|NAME>', "pick among the bad states of one of the file's properties")
    .option('--bad <EXPR>', 'pick among the states where this can be true', (text) => [text])
    .option(
      '--effort <N>',
      'spend this many times the work before leaving a question undecided',
      wholeNumber(1, 1e6),
      1,
    )
    .option('--report', "list the approximation's losses, in place of explaining one state")
    .option('--tighten <SECONDS>', 'look for the tightest repairs, blocks and method, for this long', parseSeconds);
  addRunFlags(command, 'fbf').action(withSources(explain));
}

async function explain(file: string, flags: ExplainFlags): Promise<void> {
  if (flags.state !== undefined && flags.tighten)
    throw new UsageError('--tighten picks its own states, so it cannot go with --state');
  const rival = (['state', 'bad', 'property', 'tighten'] as const).find((flag) => flags[flag] !== undefined);
  if (flags.report && rival) throw new UsageError(`--report is about the whole set, so it cannot go with --${rival}`);
  const session = new Session(flags);
  const { circuit, bad } = withBadStates(file, await session.openWithMonitors(file), flags);
  const state = flags.state === undefined ? undefined : parseState(circuit, flags.state);
  const { result, history } = await session.runWithHistory({ circuit, verb: 'reach' });
  const subject = subjectOfRun(result, history, flags.seed);
  if (!subject || !result.answer) throw new UsageError('the run lost its set, so there is nothing to explain');
  if (!flags.json) print(...reachLines(circuit, result, result.answer));

  const inquiry = { circuit, subject, bad, seconds: session.secondsLeft, megabytes: flags.memory };
  const { fields, lines, stopped, status } = flags.tighten
    ? await tighten(session, inquiry, flags.tighten, flags.workers)
    : flags.report
      ? await report(session, inquiry, flags.effort)
      : await explainState(session, { ...inquiry, state, effort: flags.effort }, flags.state);
  if (flags.json) {
    printJson({
      ...fields,
      strategy: result.strategy,
      options: result.options,
      runSeconds: result.seconds,
      bound: subject.bound,
      states: String(subject.size.states),
      stopped: stoppedField({ stopped }),
      seconds: process.uptime(),
    });
  } else print(...lines);
  process.exitCode = status;
}

/** An answer as JSON and as text. */
interface Told extends Pick<Inquired<unknown>, 'stopped'> {
  readonly fields: object;
  readonly lines: string[];
  readonly status: ExitStatus;
}

async function explainState(session: Session, question: Inquiry & Question, typedState?: string): Promise<Told> {
  const { circuit, bad } = question;
  const { answer, stopped } = await untilInterrupted(session, (options) =>
    session.engine.query('explainState', question, options),
  );
  const verdict = answer?.verdict ?? (stopped === 'done' && bad ? 'outside' : 'undecided');
  const nothing = verdict === 'outside' ? 'The set holds no bad state.' : 'No state was picked in time.';
  return {
    fields: answer ? explanationJson(circuit, answer) : { state: typedState ?? null, verdict, core: null, repairs: [] },
    lines: answer ? explanationLines(circuit, answer) : [nothing],
    stopped,
    status: stopped === 'done' && verdict !== 'undecided' ? EXIT.done : EXIT.undecided,
  };
}

async function report(session: Session, inquiry: Inquiry, effort: number): Promise<Told> {
  const { circuit, subject } = inquiry;
  const { answer = NO_REPORT, stopped } = await untilInterrupted(session, (options) =>
    session.engine.query('findLosses', { ...inquiry, effort }, options),
  );
  return {
    fields: { report: reportJson(circuit, subject, answer) },
    lines: [...reportLines(circuit, subject, answer), ...(stopped === 'done' ? [] : [STOP_SENTENCES[stopped]])],
    stopped,
    status: stopped === 'done' ? EXIT.done : EXIT.undecided,
  };
}

async function tighten(
  session: Session,
  inquiry: Inquiry & Pick<Question, 'bad'>,
  mostSeconds: number,
  workers: number,
): Promise<Told> {
  const seconds = Math.min(mostSeconds, inquiry.seconds ?? Infinity);
  const { answer, stopped } = await untilInterrupted(session, (options) =>
    tightenOnWorkers(session.engine, { ...inquiry, seconds, workers }, options),
  );
  const { strategy, size } = inquiry.subject;
  const tightening: Tightening = answer ?? { applied: [], strategy, set: {}, size };
  const isOpen = inquiry.bad && tightening.ending !== 'proved';
  return {
    fields: { tightened: tighteningJson(tightening) },
    lines: tighteningLines(tightening),
    stopped,
    status: tightening.ending === 'fails' ? EXIT.fails : isOpen ? EXIT.undecided : EXIT.done,
  };
}

function withBadStates(file: string, whole: Circuit, flags: ExplainFlags): { circuit: Circuit; bad?: Literal[] } {
  const circuit = withoutMonitors(whole);
  if (flags.bad === undefined && flags.property === undefined) return { circuit };
  // The properties are numbered as `check` has them.
  const property =
    circuit === whole || flags.bad ? flags.property : chooseProperties(file, whole, flags).properties[0].name;
  if (circuit !== whole && property !== undefined && !propertiesOf(circuit).some(({ name }) => name === property))
    throw new UsageError(`"${property}" needs a monitor, so its bad states are not states of the design`);
  const chosen = chooseProperties(file, circuit, { ...flags, property });
  const bad = chosen.properties.map((property) => {
    if (property.kind !== 'safety')
      throw new UsageError(`"${property.name}" is no safety property, so it has no bad states`);
    return property.bad;
  });
  return { circuit: chosen.circuit, bad };
}
