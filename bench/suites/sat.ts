/** Our solver beside `minisat`, on the same clauses: is a circuit ever bad within so many transitions? */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { goalsOf } from '../../src/checking/goals.ts';
import { propertiesOf } from '../../src/evidence/property.ts';
import { Unrolling } from '../../src/machine/clauses/unrolling.ts';
import { ALWAYS, type SatLiteral, variableOf } from '../../src/sat/literal.ts';
import { Solver } from '../../src/sat/solver.ts';
import { Budget, Interrupted } from '../../src/support/budget.ts';
import { range, sum } from '../../src/support/numbers.ts';
import { sharedCircuit } from '../../src/testing/shared.ts';
import { expectRight, geometricMean, measure, minisat, type Suite, table } from '../harness.ts';

const UNROLLINGS: readonly (readonly [file: string, depth: number])[] = [
  ['hwmcc08/abp4ptimo.aig', 20],
  ['hwmcc08/bc57sensorsp2.aig', 80],
  ['hwmcc08/cmudme1.aig', 55],
  ['hwmcc08/eijkS382.aig', 35],
  ['hwmcc08/eijkbs3330.aig', 6],
  ['hwmcc08/irstdme5.aig', 52],
  ['hwmcc08/nusmvguidancep5.aig', 25],
  ['hwmcc08/nusmvreactorp2.aig', 120],
  ['hwmcc08/nusmvtcasp3.aig', 30],
  ['hwmcc08/pdtpmseisenberg.aig', 15],
  ['hwmcc08/pdtvisretherrtf4.aig', 32],
  ['hwmcc08/prodcellp2neg.aig', 127],
  ['hwmcc08/prodconsp0.aig', 21],
  ['hwmcc20/krebs.3.prop1-func-interl.aig', 24],
  ['hwmcc20/vis_arrays_buf_bug.aig', 15],
];

/** Keeps the clauses that an unrolling gives it, and solves nothing. */
class Notebook extends Solver {
  readonly clauses: SatLiteral[][] = [[ALWAYS]];

  override define(_: readonly SatLiteral[], clausesFor: (output: SatLiteral) => Iterable<SatLiteral[]>): SatLiteral {
    const output = this.newLiteral();
    this.clauses.push(...clausesFor(output));
    return output;
  }
}

async function unroll(file: string, depth: number): Promise<Notebook> {
  const circuit = await sharedCircuit(file);
  const [{ bad }] = goalsOf(propertiesOf(circuit));
  const notebook = new Notebook();
  const unrolling = new Unrolling(circuit, notebook, 'initial');
  const frames = range(depth + 1);
  for (const frame of frames) notebook.clauses.push([unrolling.constraints(frame)]);
  notebook.clauses.push(frames.map((frame) => unrolling.literal(bad, frame)));
  return notebook;
}

function dimacs({ clauses, variableCount }: Notebook): string {
  const numberOf = (literal: SatLiteral): number => (variableOf(literal) + 1) * (literal & 1 ? -1 : 1);
  return `p cnf ${variableCount} ${clauses.length}\n${clauses.map((clause) => `${clause.map(numberOf).join(' ')} 0\n`).join('')}`;
}

/** Like `minisat`'s, the time includes taking the clauses in. */
function solve({ clauses, variableCount }: Notebook, limit: number): { answer: string; seconds: number } {
  const began = performance.now();
  const solver = new Solver(Budget.unlimited.within(limit));
  while (solver.variableCount < variableCount) solver.newLiteral();
  for (const clause of clauses) solver.addClause(clause);
  try {
    const answer = solver.solve();
    const seconds = (performance.now() - began) / 1000;
    if (answer === 'sat')
      expectRight(
        clauses.every((clause) => clause.some((one) => solver.value(one))),
        'a model',
      );
    return { answer, seconds };
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    return { answer: 'unknown', seconds: limit };
  }
}

export const suite: Suite = {
  title: 'The SAT solver beside minisat',
  async run({ wants, seconds: limit = 60 }) {
    if (!minisat) return console.log('minisat is not installed.');
    const folder = mkdtempSync(join(tmpdir(), 'ringside-sat-'));
    const path = join(folder, 'unrolling.cnf');
    const print = table('Circuit', 'Depth', 'Variables', 'Clauses', 'Answer', 'Ours (s)', 'minisat (s)', 'Ratio');
    const times: [ours: number, theirs: number][] = [];
    for (const [file, depth] of UNROLLINGS.filter(([name]) => wants(name))) {
      const notebook = await unroll(file, depth);
      writeFileSync(path, dimacs(notebook));
      const { answer, seconds } = solve(notebook, limit);
      const theirs = await measure(minisat, ['-verb=0', path], limit);
      expectRight(theirs.status !== { sat: 20, unsat: 10, unknown: -1 }[answer], `${file} is not ${answer}`);
      times.push([seconds, theirs.seconds]);
      const figures = [seconds, theirs.seconds, seconds / theirs.seconds].map((value) => value.toFixed(2));
      print(file, depth, notebook.variableCount, notebook.clauses.length, answer, ...figures);
    }
    rmSync(folder, { recursive: true });
    const [ours, theirs] = [0, 1].map((side) => sum(times.map((pair) => pair[side])));
    print('Total', '', '', '', '', ...[ours, theirs, ours / theirs].map((value) => value.toFixed(2)));
    print('Geometric mean', '', '', '', '', '', '', geometricMean(times.map(([one, other]) => one / other)).toFixed(2));
  },
};
