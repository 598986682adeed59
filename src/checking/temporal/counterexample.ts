/**
 * Why a formula has its value in a state, as far as one path can tell. A true E-formula or a false
 * A-formula is shown by a path, and the path goes on with the operand at its end. The others speak of all paths.
 */

import { type Formula, operandsOfFormula, subformulas } from '../../circuit/properties/formula.ts';
import { finalValueOf } from '../../support/generators.ts';
import type { Evaluator } from './evaluator.ts';
import { fairlyAlways } from './fair-paths.ts';
import type { PathBuilder } from './path-builder.ts';

/** That a formula has a value at the end of the path so far. */
interface Claim {
  readonly formula: Formula;
  readonly value: boolean;
}

/** Whether any path had something to show. */
export async function showFailure<Set>(
  path: PathBuilder<Set>,
  evaluator: Evaluator<Set>,
  formula: Formula,
): Promise<boolean> {
  let hasPath = false;
  const claims: Claim[] = [{ formula, value: false }];
  for (let claim = claims.pop(); claim; claim = claims.pop()) {
    const { op } = claim.formula;
    if (op === 'not') claims.push({ formula: claim.formula.operand, value: !claim.value });
    else if (!isTemporal(claim.formula)) claims.push(...(await reasonsFor(claim, path, evaluator)));
    else if (op.startsWith('E') === claim.value) {
      hasPath = true;
      claims.splice(0, claims.length, ...(await follow(claim, path, evaluator)));
    }
  }
  return hasPath;
}

const isTemporal = ({ op }: Formula): boolean => /^[AE]/.test(op);

/** The operands that give a connective its value. Where one without temporal operators is enough, there is no more to show. */
async function reasonsFor<Set>(
  { formula, value }: Claim,
  path: PathBuilder<Set>,
  evaluator: Evaluator<Set>,
): Promise<Claim[]> {
  const operands: Claim[] = [];
  for (const operand of operandsOfFormula(formula)) {
    operands.push({ formula: operand, value: await path.isIn(await evaluator.where(operand)) });
  }
  if (formula.op !== (value ? 'or' : 'and')) return operands;
  const enough = operands.filter((operand) => operand.value === value);
  return enough.every((operand) => subformulas(operand.formula).some(isTemporal)) ? enough : [];
}

/** Extends the path as a claim promises, and gives what is true at its end. */
async function follow<Set>(
  { formula, value }: Claim,
  path: PathBuilder<Set>,
  evaluator: Evaluator<Set>,
): Promise<Claim[]> {
  const { sets, fair, fairness } = evaluator;
  const operands = operandsOfFormula(formula);
  const claims = operands.map((operand) => ({ formula: operand, value }));
  const p = await evaluator.where(operands[0], value);
  const q = await evaluator.where(operands[operands.length - 1], value);

  if (formula.op === 'EX' || formula.op === 'AX') await path.stepInto(p);
  else if (formula.op === 'EF' || formula.op === 'AG') await path.goTo(p, fair);
  else if (formula.op === 'EU') return (await path.goTo(q, p)) ? claims.slice(1) : [];
  else if (formula.op !== 'AU' || !(await path.goTo(await sets.and(p, q), q))) {
    await path.loopWithin(await finalValueOf(fairlyAlways(sets, q, fairness)), fairness);
    return [];
  }
  return claims;
}
