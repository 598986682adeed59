import { coneLatches } from '../checking/cone.ts';
import { provedBy } from '../checking/exclusion.ts';
import { goalsOf } from '../checking/goals.ts';
import type { OptionTable, OptionValues } from '../framework/options.ts';
import type { Step, Steps } from '../framework/step.ts';
import type { CheckContext, Context } from '../framework/strategy.ts';
import { allStates } from '../machine/state-set.ts';
import { approximate, type Method } from './approximate.ts';

const FIRST_STEP: Step = {
  says: 'Nothing is known yet, so any state may be reachable.',
  reached: { set: allStates(), bound: 'over' },
  line: 0,
};

export function verbsOf<Table extends OptionTable>(
  methodFor: (options: OptionValues<Table>) => Method,
): { reach(context: Context<Table>): Steps; check(context: CheckContext<Table>): Steps } {
  return {
    async *reach(context) {
      yield FIRST_STEP;
      const set = yield* approximate(context, methodFor(context.options));
      return { says: 'The projections are at their fixpoint.', reached: { set, bound: 'over' } };
    },

    async *check(context) {
      yield FIRST_STEP;
      let open = goalsOf(context.properties);
      const latches = coneLatches(context.circuit, context.properties);
      for (const step of approximate({ ...context, latches }, methodFor(context.options))) {
        const findings = step.reached && !step.reached.provisional ? provedBy(context, step.reached.set, open) : [];
        open = open.filter((goal) => !findings.some(({ property }) => property === goal.property));
        yield { ...step, findings };
        if (open.length === 0) return { says: 'The approximation excludes every bad state.' };
      }
      return { says: 'The approximation holds bad states, which may or may not be reachable.' };
    },
  };
}
