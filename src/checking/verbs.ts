/** The one adapter from a search to `reach` and to verdicts. For `check` the search runs on the cone of influence. */
import type { Finding, Invariant } from '../evidence/finding.ts';
import { coneLatches } from '../evidence/property.ts';
import type { OptionTable } from '../framework/options.ts';
import { type Evidence, type Search, type SearchContext, withCleanUp } from '../framework/search.ts';
import type { Conclusion, Step, Steps } from '../framework/step.ts';
import type { CheckContext, Strategy } from '../framework/strategy.ts';
import { range } from '../support/numbers.ts';
import { cleared, excludedBy, type Goal, goalsOf } from './goals.ts';
import { decideTemporal } from './temporal/decide.ts';
import { inTurns, renumbered } from './turns.ts';

/** Which properties share a search: each has its own, those with similar cones do, or all do. */
type Grouping = 'each' | 'similar' | 'all';

export function verbsOf<Table extends OptionTable>(
  search: Search<Table>,
  grouping: Grouping = 'similar',
): Pick<Strategy<Table>, 'search' | 'reach' | 'check'> {
  return {
    search,
    async *reach(context) {
      const latches = range(context.circuit.latches.length);
      const { says, reached, depth } = yield* withCleanUp({ ...context, latches, bad: [] }, search);
      return { says, reached, depth };
    },
    check: checkBy(search, grouping),
  };
}

export function checkBy<Table extends OptionTable>(
  search: Search<Table>,
  grouping: Grouping,
): (context: CheckContext<Table>) => Steps {
  async function* checkOn(
    context: CheckContext<Table>,
    latches = coneLatches(context.circuit, context.properties),
  ): Steps {
    const bad = goalsOf(context.properties).map((goal) => goal.bad);
    const { unclosed = [], ...conclusion } = yield* withCleanUp({ ...context, latches, bad }, (inner) =>
      decide(inner, search),
    );
    if (unclosed.length === 0) return conclusion;
    const rest = { ...context, properties: unclosed.map((index) => context.properties[index]) };
    return yield* renumbered(checkOn(rest, range(context.circuit.latches.length)), unclosed);
  }
  return (context) =>
    grouping === 'all' ? checkOn(context) : inTurns(context, checkOn, { together: grouping === 'similar' });
}

/** `unclosed` are the justice properties whose loops close on the cone, but not soon on all the latches. */
async function* decide<Table extends OptionTable>(
  context: CheckContext<Table> & SearchContext<Table>,
  search: Search<Table>,
): Steps<Conclusion & { unclosed?: number[] }> {
  const isCone = context.latches.length < context.circuit.latches.length;
  const hasTemporal = context.properties.some(({ kind }) => kind !== 'safety');
  const steps = search(context);
  for (let open = goalsOf(context.properties); open.length > 0 || hasTemporal; ) {
    const { done, value } = await steps.next();
    const decided = open.length > 0 ? await verdictsFrom(context, value, open) : [];
    open = open.filter((goal) => !decided.some(({ property }) => property === goal.property));
    const step = {
      ...(isCone ? onCone(value) : value),
      findings: [...decided, ...cleared(open, value.depthCleared ?? -1)],
    };
    if (done && !(hasTemporal && value.algebra))
      return { says: step.says, reached: step.reached, findings: step.findings };
    yield step;
    if (value.algebra)
      return { says: 'Every property is decided.', unclosed: yield* decideTemporal(context, await value.algebra()) };
  }
  return { says: 'Every property is decided.' };
}

async function verdictsFrom(context: SearchContext, evidence: Evidence, open: readonly Goal[]): Promise<Finding[]> {
  const { invariant, proof, needsDeeperInduction } = evidence;
  const traces = (await evidence.traces?.(open.map(({ bad }) => bad))) ?? [];
  const rest = open.filter((_, at) => !traces[at]);
  const proved = proof ? rest : invariant ? excludedBy(context, invariant, rest) : [];
  const certificate: Invariant | undefined = needsDeeperInduction ? undefined : (proof ?? invariant);
  return [
    ...open.flatMap(({ property }, at): Finding[] =>
      traces[at] ? [{ property, verdict: 'fails', trace: traces[at] }] : [],
    ),
    ...proved.map(({ property }): Finding => ({ property, verdict: 'holds', invariant: certificate })),
  ];
}

/** What a forward search finds on a cone leaves the other latches free, so it only contains the circuit's own sets. */
function onCone(step: Step): Step {
  const { reached, sets } = step;
  if (!reached || reached.bound === 'over') return step;
  return {
    ...step,
    reached: { set: reached.set, bound: 'over', provisional: reached.bound === 'under' },
    distance: undefined,
    sets: () => (sets?.() ?? []).map((set) => (set.role === 'bad' ? set : { ...set, bound: 'over' })),
  };
}
