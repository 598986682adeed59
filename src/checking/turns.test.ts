import { expect, it } from 'vitest';
import { CircuitBuilder } from '../circuit/builder.ts';
import { HIGH } from '../circuit/circuit.ts';
import { runHere } from '../engine/run-here.ts';
import { propertiesOf } from '../evidence/property.ts';
import { Interrupted } from '../support/budget.ts';
import { inTurns } from './turns.ts';

/** Each property takes so many checks of the budget, or runs out of memory. */
async function decideAtCosts(costs, limits) {
  const builder = new CircuitBuilder('costs');
  for (const cost of costs) builder.bad(String(cost), HIGH);
  const circuit = builder.finish();
  const order = [];
  async function* attempt({ properties: [{ name }], budget }) {
    yield { says: name };
    if (name === 'memory') throw new Interrupted('memory-limit');
    for (let check = 0; check < Number(name); check++) budget.check();
    order.push(name);
    return { says: name, findings: [{ property: 0, verdict: 'holds' }] };
  }
  const strategy = { id: 'costly', options: {}, check: (context) => inTurns(context, attempt, { firstAllowance: 10 }) };
  const result = await runHere(
    { circuit, verb: 'check', strategy: 'costly', properties: propertiesOf(circuit), limits },
    { strategy },
  );
  return { order, stopped: result.stopped, verdicts: result.findings.map(({ verdict }) => verdict) };
}

it('decides the easy properties first, and all in the end', async () => {
  expect(await decideAtCosts([5000, 100, 1])).toEqual({
    order: ['1', '100', '5000'],
    stopped: 'done',
    verdicts: ['holds', 'holds', 'holds'],
  });
});

it('lets neither an endless property nor one that fills the memory starve the rest', async () => {
  expect(await decideAtCosts([Infinity, 100], { seconds: 0.5 })).toMatchObject({
    stopped: 'time-limit',
    verdicts: ['unknown', 'holds'],
  });
  expect(await decideAtCosts(['memory', 100])).toMatchObject({
    stopped: 'memory-limit',
    verdicts: ['unknown', 'holds'],
  });
});
