/** Where an approximation is loose: its proved losses in bits, the suspects that stay undecided, and an estimate of the truth. */
import { type Change, distinctClauses } from '../../approximation/repairs.ts';
import { latchOf, negate, type State } from '../../circuit/circuit.ts';
import type { Context } from '../../framework/strategy.ts';
import { ascending, type Cube } from '../../machine/clauses/cube.ts';
import { FactoredSet } from '../../machine/factoring/factored-set.ts';
import { modelStatesOf } from '../../machine/model-states.ts';
import { countStates } from '../../machine/set-measures.ts';
import { allStates, contains, type SetSize, type StateSet } from '../../machine/state-set.ts';
import { log2, sum } from '../../support/numbers.ts';
import { optionsForChange } from '../change.ts';
import type { Repair, Subject } from '../explanation.ts';
import { Oracle } from '../oracle.ts';
import { bitsBetween, Repairer } from '../repairer.ts';
import { blocksHolding, valuesOf } from '../sentences.ts';
import { removeFrom, StateTable } from '../state-table.ts';
import { LossFinder } from './loss-finder.ts';
import { type CommonCube, CubeMiner } from './mining.ts';
import { relationSentence, relationsAmong } from './relations.ts';
import { Supports } from './supports.ts';

export interface Finding {
  /** Indices into `circuit.latches`, and into the blocks of the subject's plan. */
  readonly latches: readonly number[];
  readonly blocks: readonly number[];
  readonly says: string;
  /** A state to explain, and those of its values that this is about. */
  readonly state?: State;
  readonly focus: Cube;
}

export interface Loss extends Finding {
  /** What `set` gains, with the clauses that the proof takes. */
  readonly bits: number;
  readonly size: SetSize;
  /** How many of the clauses are there for the proof alone. */
  readonly supporting: number;
  readonly nodesAdded: number;
  readonly change: Change;
  readonly set: Readonly<Record<string, string>>;
}

/** Some latch values, and their share of the approximation or of the simulated states. */
export interface SharedCube extends Finding, CommonCube {}

export interface LossReport {
  /** Proved, and the largest first. Their gains overlap. */
  readonly losses: readonly Loss[];
  /** Every clause that was proved, also of losses too small to list. Absent if there is none, or until it is measured. */
  readonly together?: Repair;
  /** Common in what the losses leave, never seen in a reachable state, and not decided. */
  readonly suspects: readonly SharedCube[];
  /** Of an under-approximation: values that simulation has reached and it has not. */
  readonly missed: readonly SharedCube[];
  /** Of an under-approximation: the share of the simulated states that it lacks. */
  readonly missedShare?: number;
  /** The base-2 logarithm of the number of reachable states, as sampling suggests it. It is not proved. */
  readonly estimate?: number;
  /** The number of reachable states, where the rings came to their fixpoint. */
  readonly exact?: SetSize;
}

const MOST_LOSSES = 12;
const MOST_CUBES = 6;
/** A cube is listed if it has at least this share that those before it have not. */
const LEAST_SHARE = 1 / 16;
const SAMPLES = 4096;
const MINING_WORK = 20_000_000;
const EMPTY: LossReport = { losses: [], suspects: [], missed: [] };

/** The report grows as it is yielded, so a limit leaves a true part of it. */
export function* reportLosses(context: Context, subject: Subject, effort = 1, given?: Oracle): Generator<LossReport> {
  if (subject.bound === 'exact') return yield { ...EMPTY, exact: subject.size };
  const oracle = given ?? new Oracle(context, effort);
  const exact =
    oracle.isExact && oracle.reached ? countStates(context, modelStatesOf(context, oracle.reached)) : undefined;
  if (subject.bound === 'under') return yield { ...EMPTY, exact, ...missedBy(context, subject.set, oracle.known) };

  const repairer = new Repairer(context, subject);
  const finder = new LossFinder(context, subject.set, repairer.factored, oracle.known);
  finder.search(effort);
  let report: LossReport = { ...EMPTY, exact, suspects: suspectsOf(subject, finder) };
  for (const losses of measuredLosses(context, repairer, finder)) {
    report = { ...report, losses };
    yield report;
  }
  if (finder.proved.length > 0) {
    const change = { blocks: [], clauses: finder.proved };
    report = { ...report, together: repairer.measure('clauses', 'Add every loss that was proved', change).repair };
    yield report;
  }
  if (exact) return yield report;
  yield {
    ...report,
    estimate: Math.max(0, Math.min(finder.estimate(), log2((report.together ?? subject).size.states))),
  };
}

function* measuredLosses(context: Context, { subject, factored }: Repairer, finder: LossFinder): Generator<Loss[]> {
  const { circuit } = context;
  const { firstSample: sample, proved } = finder;
  const supports = new Supports(context, subject.set, proved);
  const losses: Loss[] = [];
  for (const relation of relationsAmong(sample, proved, MOST_LOSSES)) {
    const clauses = distinctClauses(supports.closureOf(relation.clauses));
    // Relations that need each other for their proofs are one loss.
    if (
      losses.some(
        ({ change }) =>
          change.clauses.length === clauses.length && clauses.every((one) => change.clauses.includes(one)),
      )
    )
      continue;
    const change = { blocks: [], clauses };
    const focus = ascending(relation.clauses[0].map(negate));
    const { size } = factored.and({ kind: 'clauses', clauses });
    losses.push({
      latches: relation.latches,
      blocks: blocksHolding(subject.plan?.blocks ?? [], relation.latches),
      says: relationSentence(circuit, relation),
      state: sample.first(sample.matching(focus)),
      focus,
      bits: bitsBetween(factored.size, size),
      size,
      supporting: clauses.length - relation.clauses.length,
      nodesAdded: sum(clauses.map((clause) => clause.length)),
      change,
      set: optionsForChange(circuit, subject.options, change),
    });
    yield losses.toSorted((one, other) => other.bits - one.bits);
  }
}

function suspectsOf({ plan }: Subject, finder: LossFinder): SharedCube[] {
  return mostTelling(finder.sample, finder.suspects()).map((suspect) => ({
    ...suspect,
    blocks: blocksHolding(plan?.blocks ?? [], suspect.latches),
  }));
}

/** The simulated states take the place of the approximation, and the set's own that of the known ones. */
function missedBy(context: Context, set: StateSet, known: StateTable): Pick<LossReport, 'missed' | 'missedShare'> {
  const { circuit, random } = context;
  const valid = modelStatesOf(context, allStates());
  const drawn = Array.from({ length: SAMPLES }, () => known.randomState(random));
  const simulated = drawn.filter((state) => contains(circuit, valid, state));
  const missing = simulated.filter((state) => !contains(circuit, set, state));
  if (missing.length === 0) return { missed: [], missedShare: 0 };
  const factored = FactoredSet.ofEachPart(context, set);
  const among = StateTable.of(circuit, simulated);
  const lacking = StateTable.of(circuit, [
    ...factored.draw(SAMPLES, random).states,
    ...simulated.filter((state) => contains(circuit, set, state)),
  ]);
  const miner = new CubeMiner(context, random);
  const cubes = [...miner.shortCubes(among, lacking, SAMPLES / 16), ...miner.longCubes(among, lacking, MINING_WORK)];
  const commonestFirst = cubes.sort((one, other) => other.share - one.share);
  const missed = mostTelling(
    among,
    commonestFirst,
    (cube) => !factored.mayMeet(cube),
    missing.length / simulated.length,
  );
  return { missed, missedShare: missing.length / simulated.length };
}

/** The first few cubes that each add something to those before. `whole` is the share that all could have together. */
function mostTelling(
  table: StateTable,
  cubes: readonly CommonCube[],
  isWanted = (_: Cube) => true,
  whole = 1,
): SharedCube[] {
  const { circuit } = table;
  const left = table.matching([]);
  const least = (LEAST_SHARE * whole * table.count([])) / 4;
  const chosen: SharedCube[] = [];
  for (const { cube, share } of cubes) {
    if (chosen.length === MOST_CUBES || share < LEAST_SHARE * whole) break;
    if (table.count(cube, left) < least || !isWanted(cube)) continue;
    const latches = cube.map((literal) => latchOf(circuit, literal));
    chosen.push({
      cube,
      share,
      latches,
      focus: cube,
      blocks: [],
      says: valuesOf(circuit, cube),
      state: table.first(table.matching(cube)),
    });
    removeFrom(left, table.matching(cube));
  }
  return chosen;
}
