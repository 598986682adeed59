/** Which variables steer a circuit, told from its logic alone. */
import type { Bdd } from '../../../bdd/edge.ts';
import type { BddManager } from '../../../bdd/manager.ts';
import { cheapestFirst } from '../../../bdd/splitting/split.ts';
import { type Circuit, nodeCount } from '../../../circuit/circuit.ts';
import { evaluateTernary, nextTernaryState, UNKNOWN } from '../../../circuit/ternary.ts';
import { countUses, type Factor, factorOf } from '../../../machine/images/factor.ts';
import type { Machine } from '../../../machine/machine.ts';
import { inputVariable } from '../../../machine/variables.ts';
import { sum } from '../../../support/numbers.ts';

/** Only the variables that most conjuncts read are measured. */
const CANDIDATES = { control: 24, enable: 100 };
/** A reset forces at least this share of the latches. */
const RESET_SHARE = 0.25;
/** An enable stalls at least so many latches. Each enable doubles the cases. */
const LEAST_REGISTER = 4;
const MOST_ENABLES = 6;
const MOST_SIMULATED_NODES = 50_000_000;

/**
 * The variable whose two values, between them, cut the most dependencies of the conjuncts on other variables:
 * an enable, a select or an opcode bit. Undefined if that is less than `leastShare` of them all.
 */
export function controlVariable(
  bdd: BddManager,
  conjuncts: readonly Bdd[],
  isCandidate: (variable: number) => boolean,
  leastShare: number,
): number | undefined {
  const factors = conjuncts.map((f) => factorOf(bdd, f));
  const widthWhere = (f: Bdd, variable: number, value: number): number =>
    bdd.scope(() => bdd.support(bdd.cofactor(f, variable, value)).length);
  const dependenciesCut = (variable: number): number =>
    sum(
      factors
        .filter(({ support }) => support.includes(variable))
        .map(({ f, support }) => 2 * (support.length - 1) - widthWhere(f, variable, 0) - widthWhere(f, variable, 1)),
    );
  const [best] = cheapestFirst(
    mostRead(factors, isCandidate)
      .slice(0, CANDIDATES.control)
      .map((variable) => [variable, -dependenciesCut(variable)]),
  );
  const all = sum(factors.map(({ support }) => support.length));
  return best !== undefined && dependenciesCut(best) >= leastShare * all ? best : undefined;
}

/** The input and value that alone force the most latches, if those are many. */
export function findReset(circuit: Circuit): { variable: number; value: 0 | 1 } | undefined {
  const { inputs, latches } = circuit;
  if (2 * inputs.length * nodeCount(circuit) > MOST_SIMULATED_NODES) return undefined;
  const anyState = new Uint8Array(latches.length).fill(UNKNOWN);
  const forcedBy = (input: number, value: number): number => {
    const given = inputs.map((_, at) => (at === input ? value : UNKNOWN));
    return nextTernaryState(circuit, evaluateTernary(circuit, anyState, given)).filter((bit) => bit !== UNKNOWN).length;
  };
  const [best] = inputs
    .flatMap((_, input) => ([0, 1] as const).map((value) => ({ input, value, forced: forcedBy(input, value) })))
    .sort((one, other) => other.forced - one.forced);
  const isReset = best && best.forced > RESET_SHARE * latches.length;
  return isReset ? { variable: inputVariable(circuit, best.input), value: best.value } : undefined;
}

/**
 * The enables of a pipeline: a few latches, each with a value under which a whole register ignores everything but
 * itself. None unless they govern most of the latches between them.
 */
export function findEnables({ bdd, presentVariables }: Machine, conjuncts: readonly Bdd[]): number[] {
  const isLatch = new Set(presentVariables);
  const factors = conjuncts.map((f) => factorOf(bdd, f)).filter(({ support }) => support.length > 3);
  const isStalled = (f: Bdd, variable: number, value: number): boolean =>
    bdd.scope(() => bdd.support(bdd.cofactor(f, variable, value)).length <= 2);
  const stalledBy = (variable: number): number =>
    factors.filter(
      ({ f, support }) => support.includes(variable) && [0, 1].some((value) => isStalled(f, variable, value)),
    ).length;
  const enables = mostRead(factors, (variable) => isLatch.has(variable))
    .slice(0, CANDIDATES.enable)
    .map((variable) => ({ variable, latches: stalledBy(variable) }))
    .filter(({ latches }) => latches >= LEAST_REGISTER);
  const isPipeline = enables.length <= MOST_ENABLES && 2 * sum(enables.map(({ latches }) => latches)) > isLatch.size;
  return isPipeline ? enables.map(({ variable }) => variable) : [];
}

function mostRead(factors: readonly Factor[], isCandidate: (variable: number) => boolean): number[] {
  const byUses = cheapestFirst(Array.from(countUses(factors), ([variable, uses]) => [variable, -uses]));
  return byUses.filter(isCandidate);
}
