/**
 * The proof of one move. Without the history, checking retiming and resynthesis is as hard as any sequential
 * equivalence (Jiang, "On Some Transformation Invariants under Retiming and Resynthesis"); with it, each move needs
 * only a combinational check, an induction or a look at the structure. Nothing that a move claims is taken on trust.
 */
import { type Circuit, firstGateNode, HIGH, type Literal, LOW, negate, nodeOf } from '../circuit/circuit.ts';
import { observedLiterals } from '../circuit/observed.ts';
import { requireSet, setLiteral } from '../machine/clauses/set-clauses.ts';
import { Unrolling } from '../machine/clauses/unrolling.ts';
import type { Leaders } from '../machine/reduce/merge.ts';
import type { CareSet } from '../machine/reduce/resynthesis/care.ts';
import type { MergeMove, ResynthesisMove } from '../machine/reduce/resynthesis/moves.ts';
import { copyGates, type GateMaker, Network } from '../machine/reduce/resynthesis/network.ts';
import { NetworkSolver } from '../machine/reduce/resynthesis/network-solver.ts';
import { Sweeper } from '../machine/reduce/resynthesis/sweeper.ts';
import type { Retimed } from '../machine/retiming/apply.ts';
import { isRetiming } from '../machine/retiming/recognise.ts';
import { not } from '../sat/literal.ts';
import { Solver } from '../sat/solver.ts';
import type { Budget } from '../support/budget.ts';
import { Random } from '../support/random.ts';

export type Move = ResynthesisMove | (Retimed & { readonly kind: 'retiming' });

const CLOSURE_CONFLICTS = 20_000;

/** Whether the move leaves every observed signal as it was, in every cycle from reset and under all inputs. */
export function proveMove(before: Circuit, move: Move, budget: Budget): boolean {
  const { after } = move;
  const [ofBefore, ofAfter] = [observedLiterals(before), observedLiterals(after)];
  const namesOf = ({ inputs }: Circuit): string => JSON.stringify(inputs.map(({ name }) => name));
  if (namesOf(before) !== namesOf(after) || ofBefore.length !== ofAfter.length) return false;
  if (move.kind === 'retiming') {
    const pairs = ofBefore.map((literal, at) => [literal, ofAfter[at]] as const);
    return isRetiming(before, after, pairs, budget, move);
  }
  if ('leaders' in move) return proveMerge(before, move, budget);
  const sweeper = new Sweeper(budget, new Random(0), { circuit: before, care: move.care });
  return sameLogic(before, after, sweeper, copyGates(sweeper.unswept, before, sweeper.leaves));
}

/** The latches of `after` are some of those of `before`, with the same resets, and all that it computes is the same. */
function sameLogic(before: Circuit, after: Circuit, sweeper: Sweeper, inBefore: (of: Literal) => Literal): boolean {
  const byName = new Map(before.latches.map((latch) => [latch.name, latch]));
  const kept = after.latches.flatMap(({ name, reset }) => {
    const latch = byName.get(name);
    byName.delete(name);
    return latch?.reset === reset ? [latch] : [];
  });
  if (kept.length < after.latches.length) return false;
  const leaves = [...before.inputs, ...kept].map(({ literal }) => sweeper.leaves[nodeOf(literal) - 1]);
  const inAfter = copyGates(sweeper, after, leaves);
  const ofBefore = [...observedLiterals(before), ...kept.map(({ next }) => next)];
  const ofAfter = [...observedLiterals(after), ...after.latches.map(({ next }) => next)];
  return ofBefore.every((literal, at) => sweeper.areEqual(inBefore(literal), inAfter(ofAfter[at])));
}

/** Each node equals its leader at reset, and in a cycle after one in which all do; and `after` reads the leaders. */
function proveMerge(before: Circuit, { after, leaders }: MergeMove, budget: Budget): boolean {
  if (leaders.some((leader, node) => leader !== 2 * node && nodeOf(leader) >= node)) return false;
  const network = new Network();
  const solver = new NetworkSolver(network, budget);
  const cycleFrom = (state: readonly Literal[]): MergedCycle =>
    mergedCycle(network, before, leaders, [...before.inputs.map(() => network.leaf()), ...state]);
  const holds = ({ claims }: MergedCycle, given: Literal): boolean =>
    claims.every(
      ([a, b]) => solver.canDiffer(solver.literal(a), solver.literal(b), Infinity, solver.literal(given)) === 'unsat',
    );
  const first = cycleFrom(before.latches.map(({ reset }) => (reset === 'free' ? network.leaf() : reset)));
  const any = cycleFrom(before.latches.map(() => network.leaf()));
  const next = cycleFrom(before.latches.map((latch) => any.seen(latch.next)));
  const assumed = any.claims
    .flatMap(([a, b]) => [network.and(a, negate(b)), network.and(negate(a), b)])
    .reduce((all, differs) => network.and(all, negate(differs)), HIGH);
  if (!holds(first, HIGH) || !holds(next, assumed)) return false;

  const sweeper = new Sweeper(budget, new Random(0), { circuit: before });
  return sameLogic(before, after, sweeper, mergedCycle(sweeper.unswept, before, leaders, sweeper.leaves).seen);
}

interface MergedCycle {
  /** What a reader of a literal sees: its leader. */
  seen(literal: Literal): Literal;
  /** What a node computes and what its leader does, where the structure does not show them to be equal. */
  readonly claims: readonly (readonly [Literal, Literal])[];
}

function mergedCycle(maker: GateMaker, circuit: Circuit, leaders: Leaders, leaves: readonly Literal[]): MergedCycle {
  const { gates } = circuit;
  const read = [LOW];
  const seen = (literal: Literal): Literal => read[nodeOf(literal)] ^ (literal & 1);
  const claims: [Literal, Literal][] = [];
  for (let node = 1; node < leaders.length; node++) {
    const at = 2 * (node - firstGateNode(circuit));
    const own = at < 0 ? leaves[node - 1] : maker.and(seen(gates[at]), seen(gates[at + 1]));
    read.push(nodeOf(leaders[node]) === node ? own : seen(leaders[node]));
    if (own !== read[node]) claims.push([own, read[node]]);
  }
  return { seen, claims };
}

/**
 * A care set is `inductive` if it has the initial states and no transition leaves it: then it needs no other proof.
 * One that is merely `initial` rests on the strategy that found it.
 */
export function checkCareSet({ circuit, states }: CareSet, budget: Budget): 'inductive' | 'initial' | 'wrong' {
  const atReset = new Unrolling(circuit, new Solver(budget), 'initial');
  if (atReset.solver.solve([not(setLiteral(atReset, states, 0))]) !== 'unsat') return 'wrong';
  const unrolling = new Unrolling(circuit, new Solver(budget), 'anywhere');
  requireSet(unrolling, states, 0);
  const leaves = not(setLiteral(unrolling, states, 1));
  return unrolling.solver.solve([leaves], { conflicts: CLOSURE_CONFLICTS }) === 'unsat' ? 'inductive' : 'initial';
}
