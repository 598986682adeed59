import { expect, test } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { stateText } from '../circuit/bus-values.ts';
import { loadCircuit } from '../circuit/load.ts';
import { runHere } from '../engine/run-here.ts';
import { propertiesOf } from '../evidence/property.ts';
import { statesOf } from '../evidence/replay.ts';
import { Budget } from '../support/budget.ts';
import { computeDelays } from './delays.ts';
import { reviewModel } from './review.ts';

const arena = new Arena();

async function environmentOf(text) {
  const { circuit } = await loadCircuit([{ name: 'm.smv', content: `MODULE main\nVAR n : 0..5;\n${text}` }]);
  return { circuit, arena, budget: Budget.unlimited };
}

const remarksOn = async (text) => (await reviewModel(await environmentOf(text))).remarks;
const briefly = (remarks) => remarks.map(({ position, message }) => `${position?.line}: ${message}`);

test('a dead end is told with a shortest path, and the constraint that makes it', async () => {
  const environment = await environmentOf('INIT n in {0, 1}\nTRANS next(n) > n\nTRANS next(n) = n + 2');
  const [remark] = (await reviewModel(environment)).remarks;
  expect(briefly([remark])[0]).toMatch(
    /^5: a dead end is reached after 2 cycles: n = 4 has no successor; there are 2 in all/,
  );
  const states = statesOf(environment.circuit, remark.trace).slice(0, -1);
  expect(states.map((state) => stateText(environment.circuit, state))).toEqual(['n = 0', 'n = 2', 'n = 4']);
});

test('so are an arm that is never taken, a premise that is never true, and a fairness condition that cannot be met', async () => {
  const text = `ASSIGN init(n) := 0; next(n) := case
    n < 2 : n + 1;
    n = 1 : 5;
    n = 4 : 5;
    n = 2 : 0;
    TRUE : n; esac;
    LTLSPEC NAME live := G (n = 3 -> F n = 0) & G (n = 2 -> X n = 0)
    FAIRNESS n = 5`;
  expect(briefly(await remarksOn(text))).toEqual([
    "10: the fairness condition 'n = 5' is never true, so no path is fair",
    "9: the premise 'n = 3' is never true in a reachable state, so its implication says nothing",
    "5: the case arm 'n = 1' is never taken",
    "6: the case arm 'n = 4' is never taken",
  ]);
  expect(await remarksOn('INIT n > 5')).toMatchObject([{ kind: 'no initial state' }]);
});

test('a property that holds only for want of a fair path says so, and no other does', async () => {
  const warningsOn = async (text) => {
    const { circuit } = await environmentOf(`${text}\nINVARSPEC n < 6 SPEC AG n < 6 LTLSPEC G n < 6`);
    const { findings } = await runHere({ circuit, verb: 'check', strategy: 'auto', properties: propertiesOf(circuit) });
    return findings.map(({ warnings = [] }) => warnings.map((warning) => warning.slice(0, 28)).join());
  };
  const empty = 'it holds for an empty reason';
  expect(await warningsOn('TRANS next(n) > n')).toEqual(['', empty, empty]);
  expect(await warningsOn('COMPASSION (TRUE, FALSE)')).toEqual(['', '', empty]);
  expect(await warningsOn('INIT n in {1, 2} TRANS next(n) != n')).toEqual(['', '', '']);
});

test('COMPUTE gives the shortest and the longest delay', async () => {
  const text = `ASSIGN init(n) := 0; next(n) := case n = 0 : {1, 3}; n < 4 : n + 1; TRUE : {0, 4}; esac;
    COMPUTE MIN[n = 0, n = 4] COMPUTE MAX[n = 0, n = 4] COMPUTE MAX[n = 3, n = 0] COMPUTE MIN[n = 1, n = 1]
    COMPUTE MIN[n = 0, n = 5] COMPUTE MAX[n = 0, n = 5] COMPUTE MAX[n = 1, AX n = 4]`;
  expect(await computeDelays(await environmentOf(text))).toEqual([2, 4, 'infinity', 0, 'infinity', 'undefined', 2]);
});
