/** Random assertions, from their text to a verdict on a lasso, against the standard's formal semantics. */
import { expect, test } from 'vitest';
import { failedAttempt } from '../../evidence/attempt.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { traceLength } from '../../evidence/trace.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { formulaText, randomProperty, Word } from '../../testing/assertion-semantics.ts';
import { checkHere } from '../../testing/checking.ts';
import { readDesign } from '../../testing/verilog.ts';
import { CircuitBuilder } from '../builder.ts';
import { HIGH, LOW } from '../circuit.ts';
import { coneOfInfluence } from '../cone.ts';
import { observedLiterals } from '../observed.ts';

const ROUNDS = Number(process.env.RINGSIDE_ROUNDS ?? 1);
const [ASSERTIONS, LASSOS] = [48, 3];
/** In cycles: by then every attempt on these lassos that can fail on a finite trace has. */
const LATEST_FAILURE = 24;
const SIGNALS = { a: 0.55, b: 0.55, c: 0.55, rst: 0.15, en: 0.6 };

function randomCase(random, at) {
  const formula = randomProperty(random, 1 + (at % 3));
  const [word, disable, enable] = [
    ['assert', 'assume', 'assert', 'cover'][at % 4],
    random.pick(['rst', undefined]),
    random.pick(['en', undefined, undefined]),
  ];
  const statement = `p${at}: ${word} property (${enable ? '' : '@(posedge clk)'} ${disable ? 'disable iff (rst)' : ''} ${formulaText(formula)});`;
  return {
    name: `p${at}`,
    word,
    formula,
    disable,
    enable,
    text: enable ? `always @(posedge clk) if (en) ${statement}` : statement,
  };
}

function randomLasso(random) {
  const letters = range(1 + random.below(6)).map(() =>
    Object.keys(SIGNALS).filter((name) => random.chance(SIGNALS[name])),
  );
  return new Word(letters, random.below(letters.length));
}

/** One assertion's monitor, with the lasso in place of the design's inputs. */
function onLasso(whole, name, { letters, loop }) {
  const own = (items) => items.filter((item) => item.name === name);
  const { bad, justice, covers, constraints, fairness } = whole;
  const circuit = {
    ...whole,
    bad: own(bad),
    justice: own(justice),
    covers: own(covers),
    constraints: own(constraints),
    fairness: own(fairness),
  };
  const cone = coneOfInfluence(circuit, observedLiterals(circuit));
  const builder = new CircuitBuilder(name);
  const places = letters.map((_, at) => builder.latch(`at${at}`, Number(at === 0)));
  for (const [at, place] of places.entries())
    builder.setNext(place, builder.or(places[at - 1] ?? LOW, at === loop ? places.at(-1) : LOW));
  const inputs = circuit.inputs.map((input, at) => {
    if (input.name in SIGNALS) return builder.orAll(places.filter((_, place) => letters[place].includes(input.name)));
    return cone.inputs.includes(at) ? builder.input(input.name) : LOW;
  });
  const latches = circuit.latches.map((latch, at) =>
    cone.latches.includes(at) ? builder.latch(latch.name, latch.reset) : LOW,
  );
  const copyOf = builder.embed(circuit, inputs, latches);
  for (const at of cone.latches) builder.setNext(latches[at], copyOf(circuit.latches[at].next));
  for (const net of circuit.nets.filter((each) => each.name.startsWith(`${name}$`)))
    builder.net(net.name, copyOf(net.literal));
  for (const { literal, position } of [...circuit.bad, ...circuit.covers]) builder.bad(name, copyOf(literal), position);
  for (const { literals, position } of circuit.justice) builder.justice(name, literals.map(copyOf), position);
  for (const { literal } of circuit.constraints) builder.constraint(name, copyOf(literal));
  for (const { literal } of circuit.fairness) builder.fairness(name, copyOf(literal));
  return { builder, monitors: whole.monitors };
}

async function expectAgreement(whole, { name, word, formula, disable, enable, text }, lasso) {
  const where = `${text} on ${JSON.stringify(lasso.letters)} with a loop from ${lasso.loop}`;
  const starts = (end) => range(end).filter((start) => !enable || lasso.at(start).includes(enable));
  // A finite trace refutes an assertion if ⊤ for ever cannot mend it, and meets a cover if ⊥ for ever cannot spoil it.
  const endedBy = (last) => {
    const known = lasso.cut(last + 1, word === 'cover' ? '⊥' : '⊤');
    const isDisabled = (start) => range(last + 1).some((at) => at >= start && lasso.at(at).includes(disable));
    return starts(Math.min(last + 1, lasso.letters.length)).filter((start) =>
      word === 'cover'
        ? !isDisabled(start) && known.holds(formula, start)
        : !known.holdsUnless(formula, start, disable),
    );
  };
  const isEndedBy = (last) => endedBy(last).length > 0;
  // A failure stays one, but a later reset hides a cover.
  const firstEnd = () =>
    word === 'cover' || isEndedBy(LATEST_FAILURE) ? range(LATEST_FAILURE + 1).find(isEndedBy) : undefined;
  const failing = () => starts(lasso.letters.length).filter((start) => !lasso.holdsUnless(formula, start, disable));

  const { builder, monitors } = onLasso(whole, name, lasso);
  if (word === 'assume') {
    builder.justice('goes on', [HIGH]);
    const end = firstEnd();
    for (let cycle = 0, isNow = builder.latch('first', 1), next = LOW; cycle <= (end ?? -1); cycle++) {
      builder.setNext(isNow, next);
      if (cycle >= end - 1) builder.bad(`reaches ${cycle}`, isNow);
      [next, isNow] = [isNow, builder.latch(`cycle${cycle}`, 0)];
    }
    const { findings } = await checkHere(builder.finish(), 'bfs');
    const reached = end === undefined ? [] : end === 0 ? [false] : [true, false];
    expect(
      findings.map(({ verdict }) => verdict === 'fails'),
      where,
    ).toEqual([...reached, failing().length === 0]);
    return `assume ${failing().length > 0}`;
  }
  const circuit = { ...builder.finish(), monitors: undefined };
  const [{ verdict, trace }] = (await checkHere(circuit, 'bfs')).findings;
  const [property] = propertiesOf(circuit);
  if (word === 'assert') expect(verdict, where).toBe(failing().length > 0 ? 'fails' : 'holds');
  if (property.kind === 'safety') expect(trace && traceLength(trace), where).toBe(firstEnd());
  const began = trace && failedAttempt({ ...circuit, monitors }, property, trace)?.began;
  // A plain expression in a clocked block is an immediate assertion, and has no attempts.
  if (trace && monitors.assertions.some((each) => each.name === name))
    expect(began, where).toBe((property.kind === 'safety' ? endedBy(traceLength(trace)) : failing())[0]);
  return `${word} ${property.kind} ${verdict}`;
}

test.each(range(ROUNDS))(
  'random assertions mean what the standard says, round %i',
  { timeout: 300_000 },
  async (seed) => {
    const random = new Random(seed);
    const cases = range(ASSERTIONS).map((at) => randomCase(random, at));
    const { circuit } = await readDesign(
      `module m(input clk, ${Object.keys(SIGNALS)});\n${cases.map(({ text }) => text).join('\n')}\nendmodule`,
    );
    const kinds = new Set();
    for (const each of cases)
      for (const _ of range(LASSOS)) kinds.add(await expectAgreement(circuit, each, randomLasso(random)));
    // Assertions of safety and of liveness, assumptions and covers, each with both outcomes.
    if (seed === 0) expect(kinds.size).toBe(8);
  },
);

test('a property with no small deterministic monitor gets one that guesses, and means the same', async () => {
  const leaf = (op) => ({ op, parts: [] });
  const later = { op: '##', parts: [leaf('b'), leaf('c')], least: 9, most: 9 };
  const formula = { op: '|->', parts: [leaf('a'), { op: 'delay', parts: [later], least: 0, most: 8 }] };
  const cases = ['assert', 'assume'].map((word) => ({ name: `${word}ed`, word, formula, disable: 'rst' }));
  const lines = cases.map(
    ({ name, word }) => `${name}: ${word} property (@(posedge clk) disable iff (rst) ${formulaText(formula)});`,
  );
  const { circuit } = await readDesign(`module m(input clk, a, b, c, rst);\n${lines.join('\n')}\nendmodule`);
  expect(circuit.latches.length).toBeLessThan(40);
  const random = new Random(0);
  const kinds = new Set();
  for (const each of cases)
    for (const _ of range(12)) kinds.add(await expectAgreement(circuit, each, randomLasso(random)));
  expect(kinds.size).toBe(4);
});
