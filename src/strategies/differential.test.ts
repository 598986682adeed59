/**
 * Every registered strategy, under every option, against explicit search on seeded random circuits.
 * RINGSIDE_ROUNDS=20 makes it a longer soak; `-t '^pobdd '` picks one strategy.
 */
import { describe, expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { runHere } from '../engine/run-here.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { judgeFinding, judgeReach } from '../testing/judge.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { strategies } from './registry.ts';

const ROUNDS = Number(process.env.RINGSIDE_ROUNDS ?? 1);
/** A bounded checker would never end on a property that holds. */
const CHECKER_STEPS = 80;
const arena = new Arena();
const here = { arena, clonesMessages: true };

function trialsOf(option) {
  if (option.type === 'choice') return option.values;
  if (option.type === 'boolean') return [true, false];
  return option.trials ?? (option.type === 'number' ? [option.min] : []);
}

/** Each value of each option: first among defaults, then among random trial values, so that thresholds are tiny. */
function casesOf(table) {
  const trials = Object.entries(table).map(([name, option]) => [name, trialsOf(option)]);
  const settings = trials.flatMap(([name, values]) => values.map((value) => ({ [name]: value })));
  const mixed = (random) =>
    Object.fromEntries(
      trials
        .filter(([, values]) => values.length && random.chance(0.7))
        .map(([name, values]) => [name, random.pick(values)]),
    );
  return [{}, ...settings].map((setting, index) => ({
    title: index === 0 ? 'defaults' : JSON.stringify(setting),
    runs: range((index === 0 ? 24 : 4) * ROUNDS).map((round) => {
      const seed = 1000 * index + round;
      const options = index === 0 || round % 4 === 0 ? setting : { ...mixed(new Random(seed)), ...setting };
      return { seed, options, workers: 1 + (seed % 3), stress: (index + round) % 4 === 1 };
    }),
  }));
}

async function eachRun(runs, judge) {
  for (const { stress, ...run } of runs) {
    arena.stress = stress;
    const graph = new ExplicitGraph(randomCircuit(run.seed, stress ? { latches: 4 } : {}));
    await judge(graph, { ...run, circuit: graph.circuit, history: true }).catch((error) => {
      error.message += `\nin ${JSON.stringify({ ...run, stress })}`;
      throw error;
    });
  }
}

describe.each(strategies.map((strategy) => [strategy.id, strategy]))('%s', (id, { family, options, reach, check }) => {
  const cases = casesOf(options).map(({ title, runs }) => [title, runs]);
  const isComplete = family === 'exact' || family === 'under';

  it.runIf(reach).each(cases)('reach with %s', (_, runs) =>
    eachRun(runs, async (graph, run) => {
      const whole = await runHere({ ...run, verb: 'reach', strategy: id }, here);
      expect(whole.stopped).toBe('done');
      if (isComplete) expect(whole.answer.bound).toBe('exact');
      else expect(whole.answer.bound).not.toBe('under');
      judgeReach(graph, whole);

      const steps = run.seed % Math.min(5, whole.steps.length);
      const cut = await runHere({ ...run, verb: 'reach', strategy: id, limits: { steps } }, here);
      expect(cut.steps.length).toBeLessThanOrEqual(steps + 1);
      judgeReach(graph, cut);
    }),
  );

  it.runIf(check).each(cases)('check with %s', async (title, runs) => {
    let decided = 0;
    await eachRun(runs, async (graph, run) => {
      const properties = graph.circuit.bad.map(({ name, literal }) => ({ kind: 'safety', name, bad: literal }));
      const limits = isComplete ? {} : { steps: CHECKER_STEPS };
      const request = { ...run, verb: 'check', strategy: id, properties, limits, wantsCertificate: true };
      const { findings, warnings } = await runHere(request, here);
      expect(warnings.filter((warning) => warning.includes('fault in Ringside'))).toEqual([]);
      for (const finding of findings) {
        judgeFinding(graph, properties[finding.property], finding);
        if (isComplete) expect(finding.verdict).not.toBe('unknown');
        if (finding.verdict !== 'unknown') decided++;
        // Only k-induction with k above 1 proves without a one-step invariant.
        if (finding.verdict === 'holds' && !('k' in options) && id !== 'induction')
          expect(finding.invariant).toBeDefined();
      }
    });
    if (title === 'defaults') expect(decided).toBeGreaterThan(runs.length / 4);
  });
});
