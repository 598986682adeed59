import { expect, test } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { strategies } from '../../strategies/registry.ts';
import { Random } from '../../support/random.ts';
import { meaningOf } from '../../testing/explicit-smv.ts';
import { randomSmv } from '../../testing/random-smv.ts';
import { loadCircuit, readCircuit } from '../load.ts';
import { writeCircuit } from '../save.ts';
import { stateSpaceSize } from '../variables.ts';

const ROUNDS = 120 * Number(process.env.RINGSIDE_ROUNDS ?? 1);
const withVerb = (verb) => strategies.filter((strategy) => strategy[verb]);
const verdictsOf = (holding) => holding.map((holds) => (holds ? 'holds' : 'fails'));

async function compareReach(circuit, meaning, { id, family }) {
  const { answer, depth } = await runHere({ circuit, verb: 'reach', strategy: id });
  if (family === 'over') {
    expect(answer.size.states).toBeGreaterThanOrEqual(meaning.states);
    expect(answer.size.states).toBeLessThanOrEqual(stateSpaceSize(circuit));
  } else expect([answer.size.states, depth ?? meaning.depth]).toEqual([BigInt(meaning.states), meaning.depth]);
}

async function compareCheck(circuit, expected, strategy, mustDecide) {
  const limits = mustDecide ? undefined : { steps: 40 };
  const { findings, warnings } = await runHere({
    circuit,
    verb: 'check',
    strategy,
    properties: propertiesOf(circuit),
    limits,
  });
  expect(warnings.filter((warning) => warning.includes('set aside'))).toEqual([]);
  expect(findings.map(({ verdict }, at) => (verdict === 'unknown' && !mustDecide ? expected[at] : verdict))).toEqual(
    expected,
  );
}

test('random models mean what an explicit interpreter says, under every strategy', {
  timeout: ROUNDS * 5000,
}, async () => {
  const seen = new Set();
  for (let seed = 0; seed < ROUNDS; seed++) {
    const model = randomSmv(new Random(seed));
    const meaning = meaningOf(model);
    const { circuit, diagnostics } = await loadCircuit([{ name: 'random.smv', content: model.text }]);
    const [reacher, checker] = ['reach', 'check'].map((verb) => withVerb(verb)[seed % withVerb(verb).length]);
    try {
      expect(circuit !== undefined, diagnostics[0]?.message).toBe(meaning !== undefined);
      seen.add(meaning ? 'accepted' : 'refused');
      if (!meaning) continue;
      for (const { name } of circuit.latches) if (name.startsWith('$')) seen.add(name);
      for (const [at, holds] of meaning.verdicts.entries()) seen.add(`${propertiesOf(circuit)[at].kind} ${holds}`);
      const expected = verdictsOf(meaning.verdicts);
      await compareReach(
        circuit,
        meaning,
        strategies.find(({ id }) => id === 'bfs'),
      );
      await compareReach(circuit, meaning, reacher);
      await compareCheck(circuit, expected, 'bfs', true);
      await compareCheck(circuit, expected, checker.id, false);
      if (seed % 4 > 0) continue;
      // As AIGER it keeps its invariants and its LTL properties.
      const converted = readCircuit('random.aig', writeCircuit(circuit, 'aig').bytes);
      await compareCheck(converted, expected.toSpliced(model.invariants.length, model.ctl.length), 'bfs', true);
    } catch (error) {
      error.message += `\nseed ${seed}, ${reacher.id}, ${checker.id}:\n${model.text}`;
      throw error;
    }
  }
  const kinds = ['safety', 'ctl', 'ltl'].flatMap((kind) => [`${kind} true`, `${kind} false`]);
  expect([...seen].sort()).toEqual(['$halted', '$initial', 'accepted', 'refused', ...kinds].sort());
});
