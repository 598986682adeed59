import { expect, it } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { not } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import { readCircuit } from '../../circuit/load.ts';
import { runHere } from '../../engine/run-here.ts';
import { factorOf } from '../../machine/images/factor.ts';
import { range } from '../../support/numbers.ts';
import { minimiseSupports, restrictClusters } from './minimise.ts';

/** A token goes round a ring, and `crowded` would tell of two neighbours that both had one. */
const circuit = readCircuit(
  'ring.bench',
  [
    'INPUT(go)',
    ...range(6).flatMap((at) => [
      `q${at} = ${at === 0 ? 'DFF1' : 'DFF'}(d${at})`,
      `d${at} = MUX(go, q${(at + 5) % 6}, q${at})`,
      `pair${at} = AND(q${at}, q${(at + 1) % 6})`,
    ]),
    `any = OR(${range(6).map((at) => `pair${at}`)})`,
    'crowded = DFF(any)',
  ].join('\n'),
);

it.each(['mbm', 'fbf', 'tmbm', 'implications'])("the don't cares of %s shrink the relation", async (approximation) => {
  const relationWith = async (minimise) => {
    const options = { approximation, minimise, 'cluster-size': 1 };
    const { answer, depth, steps } = await runHere({ circuit, verb: 'reach', strategy: 'dont-care', options });
    expect([answer.size.states, answer.bound, depth]).toEqual([6n, 'exact', 5]);
    return steps[1].metrics;
  };
  const [plain, lean] = [await relationWith('none'), await relationWith('support')];
  expect(lean['relation nodes']).toBeLessThan(plain['relation nodes']);
  expect(lean['relation variables']).toBeLessThan(plain['relation variables']);
});

it('of two variables that cannot both go, removes the one that frees the most products', () => {
  const bdd = new BddManager(new Arena(), { order: range(4).map((variable) => [variable]) });
  const [x, y, first, last] = range(4).map((variable) => bdd.variable(variable));
  // Either of x and y tells the other. The one that the first cluster does not read can leave the image altogether.
  const care = factorOf(bdd, bdd.xor(x, y));
  const lastSupport = (readEarly) => {
    const clusters = [bdd.xnor(first, readEarly), bdd.xnor(last, bdd.and(x, not(y)))].map((f) => factorOf(bdd, f));
    const restricted = restrictClusters(bdd, clusters, [care], 100);
    const [, lean] = minimiseSupports(bdd, [restricted[0], { ...clusters[1], care: restricted[1].care }], 100);
    expect(bdd.and(lean.f, care.f)).toBe(bdd.and(clusters[1].f, care.f));
    return lean.support.toSorted();
  };
  expect(lastSupport(x)).toEqual([0, 3]);
  expect(lastSupport(y)).toEqual([1, 3]);
});
