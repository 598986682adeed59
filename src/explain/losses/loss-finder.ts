/**
 * Finds what an over-approximation has lost. Each round draws states from it uniformly, and looks for small cubes
 * that are common among them and absent from all the states known to be reachable. Those are proved in a batch by
 * induction. The best of the rest go to PDR, which proves them or finds further reachable states.
 */
import { negate } from '../../circuit/circuit.ts';
import type { Context } from '../../framework/strategy.ts';
import { type Cube, clauseAgainst } from '../../machine/clauses/cube.ts';
import type { FactoredSet } from '../../machine/factoring/factored-set.ts';
import type { Clause, StateSet } from '../../machine/state-set.ts';
import { cubeOf } from '../cubes.ts';
import type { KnownStates } from '../known-states.ts';
import { removeFrom, type Selection, StateTable, selected } from '../state-table.ts';
import { Induction, proverInside } from './induction.ts';
import { type CommonCube, CubeMiner, withShares } from './mining.ts';

const SAMPLES = { most: 2048, perLatch: 64 };
/** At effort 1. */
const SEARCH = { ticks: 16_000_000, rounds: 4, ticksInRound: 10_000_000 };
/** The most cubes in one batch. */
const BATCH = 4000;
/** The most that each part of a round may take, as a share of the round's work. */
const SHARES = { mining: 0.25, induction: 2, generalising: 0.25, pdr: 0.3 };
/** Words of a state table that take as long to read as a tick of the solver. */
const WORDS_PER_TICK = 8;
const SUSPECTS_PER_ROUND = 6;
/** A cube with a smaller share is not worth PDR's time, nor a clause of its own. */
const LEAST_SHARE = { pdr: 1 / 64, clause: 1 / 512 };
/** Generalising ends after so many states in a row that give no such clause. */
const MOST_MISSES = 16;

export class LossFinder {
  /** Uniform states of the bound as it was given. */
  readonly firstSample: StateTable;
  /** In the solver's ticks. */
  work = 0;
  /** Uniform states of the bound as the proved clauses leave it. */
  sample: StateTable;
  private narrowed: FactoredSet;
  private readonly induction: Induction;
  private readonly miner: CubeMiner;
  /** Cubes that are neither proved nor refuted, by their literals. */
  private readonly open = new Map<string, Cube>();
  /** How often PDR has given up on a cube. */
  private readonly failures = new Map<Cube, number>();

  constructor(
    private readonly context: Context,
    private readonly bound: StateSet,
    factored: FactoredSet,
    private readonly known: KnownStates,
  ) {
    this.induction = new Induction(context, bound, context.random);
    this.miner = new CubeMiner(context, context.random);
    this.narrowed = factored;
    this.sample = this.draw(factored).table;
    this.firstSample = this.sample;
  }

  /** Inductive together inside the bound. */
  get proved(): readonly Clause[] {
    return this.induction.proved;
  }

  /** The undecided cubes that the proved clauses leave states of, the commonest first. */
  suspects(): CommonCube[] {
    const common = withShares(this.sample, [...this.open.values()]).filter(({ cube }) => !this.known.has(cube));
    this.open.clear();
    for (const { cube } of common) this.open.set(cube.join(), cube);
    return common;
  }

  /** At effort 1, a second or two. False if more effort would find no more. */
  search(effort: number): boolean {
    const end = this.work + effort * SEARCH.ticks;
    for (let rounds = 0; this.work < end && rounds < effort * SEARCH.rounds; rounds++)
      if (!this.round(Math.max(1, Math.sqrt(effort)) * SEARCH.ticksInRound)) return false;
    return true;
  }

  /** False if it proved nothing, refuted nothing, and has nothing left to try harder. */
  private round(ticks: number): boolean {
    const { induction, known, sample } = this;
    if (sample.rows.length === 0) return false;
    const workSoFar = (): number => induction.ticks + (known.work + sample.work) / WORDS_PER_TICK;
    const [before, proved, rows] = [workSoFar(), induction.proved.length, known.rows.length];
    this.mine(SHARES.mining * ticks);
    const batch = this.suspects().slice(0, BATCH);
    induction.proveTogether(
      batch.map(({ cube }) => cube),
      SHARES.induction * ticks,
    );
    this.resample(proved);
    const provedInBatch = induction.proved.length;
    const left = this.sample.matching([]);
    this.generaliseSamples(left, SHARES.generalising * ticks);
    const gaveUp = this.decideSuspects(left, SHARES.pdr * ticks);
    this.resample(provedInBatch);
    this.work += workSoFar() - before;
    return gaveUp || induction.proved.length > proved || known.rows.length > rows;
  }

  /** The bits of the set that would be left if every suspect were a loss. It proves nothing. */
  estimate(): number {
    this.mine(SHARES.mining * SEARCH.ticksInRound);
    const likeliest = this.suspects().slice(0, BATCH / 4);
    const clauses = likeliest.map(({ cube }) => clauseAgainst(cube));
    return this.draw(this.narrowed.refactored({ kind: 'clauses', clauses })).bits;
  }

  private draw(set: FactoredSet): { table: StateTable; bits: number } {
    const { circuit, random } = this.context;
    const count = Math.min(SAMPLES.most, SAMPLES.perLatch * (circuit.latches.length + 1));
    const { states, bits } = set.draw(count, random);
    this.work += 2 * count * circuit.latches.length;
    return { table: StateTable.of(circuit, states), bits };
  }

  /** Cubes to try in the next batch, such as those that were proved inside another bound. */
  suggest(cubes: readonly Cube[]): void {
    for (const cube of cubes) this.open.set(cube.join(), cube);
  }

  private resample(firstNew: number): void {
    const clauses = this.proved.slice(firstNew);
    if (clauses.length === 0) return;
    this.narrowed = this.narrowed.refactored({ kind: 'clauses', clauses });
    this.sample = this.draw(this.narrowed).table;
  }

  private mine(ticks: number): void {
    const { miner, known, open, sample } = this;
    const short = miner.shortCubes(sample, known, BATCH);
    for (const { cube } of [...short, ...miner.longCubes(sample, known, WORDS_PER_TICK * ticks)])
      if (!open.has(cube.join())) open.set(cube.join(), cube);
  }

  /** Takes the states that the clauses exclude out of `left`. */
  private adopt(clauses: readonly Clause[], left: Selection): void {
    if (!this.induction.adopt(clauses)) return;
    for (const clause of clauses) removeFrom(left, this.sample.matching(clause.map(negate), left));
  }

  /** A sampled state with no predecessor gives a clause, also where the known states are too few to suggest it. */
  private generaliseSamples(left: Selection, ticks: number): void {
    const { induction, sample } = this;
    const { circuit, random } = this.context;
    const untried = left.slice();
    const end = induction.ticks + ticks;
    for (let misses = 0; misses < MOST_MISSES && induction.ticks < end; misses++) {
      const state = sample.first(untried);
      if (!state) return;
      const values = cubeOf(circuit, state);
      const cube = induction.generalise(random.shuffled(values), this.known);
      removeFrom(untried, sample.matching(cube ?? values, untried));
      if (!cube || sample.count(cube, left) < LEAST_SHARE.clause * 32 * sample.rows.length) continue;
      this.adopt([clauseAgainst(cube)], left);
      misses = -1;
    }
  }

  /** Returns whether PDR gave up on any. */
  private decideSuspects(left: Selection, ticks: number): boolean {
    const { known, sample, failures } = this;
    const prover = proverInside(this.context, this.bound, this.proved);
    const patience = (cube: Cube): number => 2 ** (failures.get(cube) ?? 0);
    const promise = ({ cube, share }: CommonCube): number => share / patience(cube) ** 2;
    let gaveUp = false;
    for (const { cube } of this.suspects().sort((one, other) => promise(other) - promise(one))) {
      if (prover.frames.ticks > ticks) break;
      if (sample.count(cube, left) <= LEAST_SHARE.pdr * selected(left) || known.has(cube)) continue;
      const lasting = prover.frames.inductive;
      const firstNew = lasting.length;
      const outcome = prover.decide({ literals: cube }, Math.min(1, patience(cube) / SUSPECTS_PER_ROUND) * ticks);
      if (outcome?.verdict === 'reachable') known.addTrace(outcome.trace);
      else if (outcome)
        this.adopt([cube, ...lasting.slice(firstNew).map((lemma) => lemma.cube)].map(clauseAgainst), left);
      else {
        failures.set(cube, (failures.get(cube) ?? 0) + 1);
        gaveUp = true;
      }
    }
    this.work += prover.frames.ticks;
    return gaveUp;
  }
}
