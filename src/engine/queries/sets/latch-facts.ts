/** What a set says of each latch by itself: whether it is constant, equal to another, or free. */
import { type Bdd, FALSE, not, TRUE } from '../../../bdd/edge.ts';
import type { BddManager } from '../../../bdd/manager.ts';
import { type PackedBdd, packedSampler } from '../../../bdd/packed.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { conjunctsOf, withScratchTable } from '../../../machine/set-tables.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { latchOfVariable } from '../../../machine/variables.ts';
import { range } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { QueryContext } from '../query-context.ts';
import { valuesPossibleWith } from './implied-values.ts';
import { meet } from './meet.ts';

/** 0 and 1 are the constants. A latch is free if the set does not depend on it, and varies if it does. */
export const VARIES = 2;
export const FREE = 3;

export interface LatchFacts {
  /** For each latch 0, 1, `VARIES` or `FREE`. */
  readonly kinds: Uint8Array;
  /** For each latch twice the first one that it always equals, plus 1 if it is that one's negation. */
  readonly equals: Int32Array;
  /** Otherwise the set was too large to take whole. What is said is still true, but a latch that varies may be more. */
  readonly isComplete: boolean;
}

export interface LatchFactsRequest {
  readonly circuit: Circuit;
  readonly set: StateSet;
  readonly findsEqual?: boolean;
}

const SAMPLES = 48;
const MOST_WORK_ON_EQUALS = 20_000_000;

export function latchFacts(context: QueryContext, request: LatchFactsRequest): LatchFacts {
  const { circuit, set, findsEqual } = request;
  if (set.kind === 'bdd' && !findsEqual) return valuesIn(circuit, set.bdd);
  const inOneTable = withScratchTable({ ...context, circuit }, [set], (bdd) => {
    const factsOf = (f: Bdd): LatchFacts => {
      const facts = valuesIn(circuit, bdd.pack(f));
      return findsEqual && f !== FALSE ? withEquals(bdd, f, facts) : facts;
    };
    const whole = meet(bdd, circuit, [set], set.kind === 'bdd' ? 1 : 0.1);
    if (whole !== undefined) return factsOf(whole);
    return set.kind === 'union' ? undefined : ofConjunction(circuit, conjunctsOf(bdd, circuit, set).map(factsOf));
  });
  const parts = set.kind === 'union' ? set.parts : [];
  return (
    inOneTable ??
    ofUnion(
      circuit,
      parts.map((part) => latchFacts(context, { ...request, set: part.set })),
    )
  );
}

function nothingKnown({ latches }: Circuit, isComplete: boolean): LatchFacts {
  return {
    kinds: new Uint8Array(latches.length).fill(FREE),
    equals: Int32Array.from(latches, (_, latch) => 2 * latch),
    isComplete,
  };
}

function valuesIn(circuit: Circuit, packed: PackedBdd): LatchFacts {
  const facts = nothingKnown(circuit, true);
  const possible = valuesPossibleWith(packed)(-1, 0);
  for (const [level, variable] of packed.order.entries()) {
    facts.kinds[latchOfVariable(variable)] =
      possible[2 * level] && possible[2 * level + 1] ? VARIES : possible[2 * level + 1];
  }
  return facts;
}

/** Random states of the set suggest classes. Each member is then proved equal to its first, or gives a state that splits the class. */
function withEquals(bdd: BddManager, f: Bdd, facts: LatchFacts): LatchFacts {
  const variables = bdd
    .support(f)
    .filter((variable) => facts.kinds[latchOfVariable(variable)] === VARIES)
    .sort((a, b) => a - b);
  const support = bdd.support(f);
  const random = new Random(0);
  const sampleOf = (set: Bdd): (() => Map<number, number>) => {
    const sample = packedSampler(bdd.pack(set), support);
    return () => new Map(Array.from(sample(random), (value, at) => [support[at], value]));
  };
  const samples = range(SAMPLES).map(sampleOf(f));
  const agree = (one: number, other: number, flip: number): boolean =>
    samples.every((sample) => sample.get(one) === ((sample.get(other) ?? 0) ^ flip));
  const firsts: number[] = [];
  const finished = bdd.bounded({ work: MOST_WORK_ON_EQUALS }, () => {
    for (const variable of variables) {
      const first = firsts.find((other) => {
        const flip = Number(samples[0].get(other) !== samples[0].get(variable));
        if (!agree(variable, other, flip)) return false;
        const isEqual = bdd.scope(() => {
          const differs = bdd.xor(bdd.variable(variable), flip ? not(bdd.variable(other)) : bdd.variable(other));
          if (!bdd.intersects(f, differs)) return true;
          samples.push(sampleOf(bdd.and(f, differs))());
          return false;
        });
        if (isEqual) facts.equals[latchOfVariable(variable)] = 2 * latchOfVariable(other) + flip;
        return isEqual;
      });
      if (first === undefined) firsts.push(variable);
    }
    return TRUE;
  });
  return { ...facts, isComplete: finished !== undefined };
}

/** What one conjunct says holds of them all. */
function ofConjunction(circuit: Circuit, parts: readonly LatchFacts[]): LatchFacts {
  const { kinds, equals } = nothingKnown(circuit, false);
  const isShared = (latch: number): boolean => parts.filter((part) => part.kinds[latch] !== FREE).length > 1;
  for (const part of parts) {
    for (const latch of kinds.keys()) {
      kinds[latch] = Math.min(kinds[latch], part.kinds[latch]);
      equals[latch] = Math.min(equals[latch], part.equals[latch]);
    }
  }
  return {
    kinds,
    equals,
    isComplete: parts.every(({ isComplete }) => isComplete) && ![...kinds.keys()].some(isShared),
  };
}

/** Only what every part says holds of their union. */
function ofUnion(circuit: Circuit, parts: readonly LatchFacts[]): LatchFacts {
  const { kinds, equals } = nothingKnown(circuit, false);
  for (const latch of kinds.keys()) {
    const [first] = parts;
    kinds[latch] = parts.every((part) => part.kinds[latch] === first.kinds[latch]) ? first.kinds[latch] : VARIES;
    if (parts.every((part) => part.equals[latch] === first.equals[latch])) equals[latch] = first.equals[latch];
  }
  return { kinds, equals, isComplete: false };
}
