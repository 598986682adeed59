/**
 * Resubstitution (Lee, Riener, Mishchenko, Brayton and De Micheli, "A Simulation-Guided Paradigm for Logic Synthesis
 * and Verification"). A gate, with the logic that only it needs, gives way to fewer gates over nodes that stay anyway.
 * Signatures propose the new function, and the solver proves that it differs from the old one only in states outside
 * the care set, or where the gate is not observed.
 */
import { type Circuit, type Literal, literalOf, nodeOf } from '../../../circuit/circuit.ts';
import type { SatLiteral } from '../../../sat/literal.ts';
import type { Random } from '../../../support/random.ts';
import { type CareSet, firstPatterns } from './care.ts';
import { build, Decomposition, type Formula, gatesIn, levelOf } from './decomposition.ts';
import { FanoutWindow } from './fanout-window.ts';
import { type GateMaker, Network, NONE } from './network.ts';
import { NetworkSolver } from './network-solver.ts';
import type { Pass } from './pass.ts';
import { describeChange, type Saving } from './saving.ts';
import { Signatures, WORDS } from './signatures.ts';

const MOST_FANIN_DIVISORS = 48;
const MOST_DIVISORS = 150;
/** Under a care set, latches that a gate does not read can stand in for ones that it does. */
const MOST_OTHER_LATCHES = 32;
const MOST_NEW_GATES = 8;
const MOST_COUNTEREXAMPLES = 12;
const CONFLICTS_PER_QUERY = 200;

/** For passes over circuits with the same latches, which share their counterexamples. */
export class Resubstitution {
  /** Work done so far by the solver, in its ticks. */
  ticks = 0;
  private patterns: Int32Array;
  private counterexamples = 0;

  constructor(
    circuit: Circuit,
    random: Random,
    private readonly care?: CareSet,
  ) {
    this.patterns = firstPatterns(circuit, random, care);
  }

  run(circuit: Circuit, pass: Pass, mostTicks: number = Infinity): { after: Circuit; savings: Saving[] } {
    const { care } = this;
    const network = Network.of(circuit);
    const signatures = new Signatures(network, pass.random, this.patterns, this.counterexamples);
    const solver = new NetworkSolver(network, pass.budget, care && { circuit, care });
    const search = new Search(circuit, network, signatures, solver, pass, care !== undefined);
    for (let gate = 1, end = network.nodeCount; gate < end && solver.ticks < mostTicks; gate++) {
      if (gate % 16 === 0) pass.budget.check();
      if (network.isGate(gate)) search.improve(gate);
    }
    this.patterns = signatures.words.slice(0, this.patterns.length);
    this.counterexamples = signatures.added;
    this.ticks += solver.ticks;
    return { after: network.toCircuit(circuit), savings: search.savings };
  }
}

class Search {
  readonly savings: Saving[] = [];
  private readonly observed = new Int32Array(WORDS);
  private readonly on = new Int32Array(WORDS);
  private readonly off = new Int32Array(WORDS);

  constructor(
    private readonly circuit: Circuit,
    private readonly network: Network,
    private readonly signatures: Signatures,
    private readonly solver: NetworkSolver,
    private readonly pass: Pass,
    private readonly hasCareSet: boolean,
  ) {}

  improve(gate: number): void {
    const { network, signatures, solver, pass } = this;
    const freed = network.exclusiveCone(gate);
    const latest = Math.max(network.level[gate], pass.mostLevels - network.height[gate]);
    const divisors = this.divisorsOf(freed, latest);
    const window = new FanoutWindow(network, gate);
    const mostGates = Math.min(MOST_NEW_GATES, freed.length - Number(!pass.zeroGain));
    let isObserved: SatLiteral | undefined;

    for (let tries = 0; tries < MOST_COUNTEREXAMPLES; tries++) {
      const formula = this.propose(gate, window, divisors, mostGates, latest);
      if (formula === undefined) return;
      isObserved ??= window.encode(solver);
      const [old, proposed] = [solver.literal(literalOf(gate)), build(solver, formula, (of) => solver.literal(of))];
      const answer = solver.canDiffer(old, proposed, CONFLICTS_PER_QUERY, isObserved);
      if (answer === 'unknown') return;
      if (answer === 'sat') {
        signatures.addPattern(solver.leaves, solver.valueOfLeaf);
        continue;
      }
      const saved = freed.length - gatesIn(formula);
      const literal = build(network, formula);
      if (this.hasCareSet && saved > 0) this.recordSaving(gate, literal, saved, window);
      for (const changed of window.inner) {
        signatures.forget(changed);
        solver.forget(changed);
      }
      network.replace(gate, literal);
      return;
    }
  }

  private propose(
    gate: number,
    window: FanoutWindow,
    divisors: readonly number[],
    mostGates: number,
    latest: number,
  ): Formula | undefined {
    const { network, signatures, observed, on, off } = this;
    for (const divisor of divisors) signatures.offsetOf(divisor);
    window.simulate(signatures, observed);
    const { words } = signatures;
    for (let word = 0; word < WORDS; word++) {
      on[word] = observed[word] & words[WORDS * gate + word];
      off[word] = observed[word] & ~on[word];
    }
    const accepts = (formula: Formula): boolean => levelOf(network, formula) <= latest && !this.contains(formula, gate);
    return new Decomposition(words, divisors, accepts).find(on, off, mostGates);
  }

  /** Whether building the formula would come upon the gate itself. */
  private contains(formula: Formula, gate: number): boolean {
    let met = false;
    const existing: GateMaker = {
      and: (a, b) => {
        const known = a < 0 || b < 0 ? NONE : this.network.find(a, b);
        met ||= nodeOf(known) === gate;
        return known;
      },
    };
    build(existing, formula);
    return met;
  }

  /** Nodes below the gate, then those that are made of such nodes alone. None of them depends on the gate. */
  private divisorsOf(freed: readonly number[], latest: number): number[] {
    const { network, circuit, pass } = this;
    const { left, right, readers, level } = network;
    const seen = new Set(freed);
    const divisors: number[] = [];
    const add = (node: number): void => {
      if (seen.has(node)) return;
      seen.add(node);
      divisors.push(node);
    };
    const addOperands = (node: number): void => {
      add(left[node] >> 1);
      add(right[node] >> 1);
    };
    freed.forEach(addOperands);
    for (let at = 0; at < divisors.length && divisors.length < MOST_FANIN_DIVISORS; at++) {
      if (network.isGate(divisors[at])) addOperands(divisors[at]);
    }
    divisors.splice(MOST_DIVISORS);
    if (this.hasCareSet) {
      const count = circuit.latches.length;
      const start = pass.random.below(count);
      for (let at = 0; at < Math.min(count, MOST_OTHER_LATCHES); at++) {
        add(nodeOf(circuit.latches[(start + at) % count].literal));
      }
    }
    for (let at = 0; at < divisors.length && divisors.length < MOST_DIVISORS; at++) {
      const others = readers[divisors[at]];
      for (let index = 0; index < Math.min(others.length, MOST_DIVISORS); index++) {
        const other = others[index];
        const isMadeOfDivisors = seen.has(left[other] >> 1) && seen.has(right[other] >> 1);
        const readsGate = left[other] >> 1 === freed[0] || right[other] >> 1 === freed[0];
        if (isMadeOfDivisors && !readsGate && level[other] <= latest) add(other);
      }
    }
    return pass.zeroGain ? pass.random.shuffled(divisors) : divisors;
  }

  private recordSaving(gate: number, by: Literal, gates: number, window: FanoutWindow): void {
    const { network, circuit, solver } = this;
    solver.forgetGates();
    const [old, proposed] = [solver.literal(literalOf(gate)), solver.literal(by)];
    const excluded = solver.excludedState(old, proposed, CONFLICTS_PER_QUERY, window.encode(solver));
    if (excluded) this.savings.push({ gates, ...describeChange(circuit, network, gate, by, excluded) });
  }
}
