/**
 * Where a spurious state came from. Every predecessor of an unreachable state is unreachable, so going back
 * inside the approximation gives a chain of spurious states. It ends in a cycle, whose states keep each other
 * in, or at a state with no predecessor, which the blocks pieced together from different ones.
 */
import { type Circuit, latchOf, type State } from '../circuit/circuit.ts';
import { type Cube, hasInitialState } from '../machine/clauses/cube.ts';
import { unrollingFrom } from '../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../machine/clauses/unrolling.ts';
import type { Environment } from '../machine/environment.ts';
import { contains, latchesOf, type StateSet } from '../machine/state-set.ts';
import { cubeOf, without } from './cubes.ts';
import type { Link, Origin, Subject } from './explanation.ts';

const LONGEST_CHAIN = 32;
const CONFLICTS = 20_000;

export function traceOrigin(environment: Environment, subject: Subject, state: State, core: Cube): Origin {
  const { circuit } = environment;
  const chain: Link[] = [];
  let source: Source | undefined;
  for (let current = state; chain.length < LONGEST_CHAIN; ) {
    const entry = subject.frames.findIndex(({ set }) => contains(circuit, set, current));
    const before = entry > 0 ? subject.frames[entry - 1].set : subject.set;
    chain.push({
      state: current,
      step: subject.frames[entry]?.step,
      blocks: partsExcluding(circuit, before, current, core),
    });
    if (source?.set !== before) source = new Source(environment, before);
    const cube = cubeOf(circuit, current);
    const answer = source.leadsTo(cube);
    if (answer === 'unsat') return { chain, end: 'first', lost: source.unyieldedPart(cube, core) };
    if (answer === 'unknown') break;
    const predecessor = source.stateFound;
    const closesAt = chain.findIndex((link) => source?.leadsTo(cube, link.state) === 'sat');
    if (closesAt >= 0) return { chain, end: 'cycle', closesAt };
    current = predecessor;
  }
  return { chain, end: 'too-long' };
}

/** Other parts may have kept the state out as well, for values that have nothing to do with the core. */
function partsExcluding(circuit: Circuit, set: StateSet, state: State, core: Cube): string[] {
  if (set.kind !== 'conjunction') return [];
  const readsCore = (part: StateSet): boolean =>
    core.some((literal) => latchesOf(circuit, part).has(latchOf(circuit, literal)));
  return set.parts.filter((part) => !contains(circuit, part.set, state) && readsCore(part.set)).map(({ name }) => name);
}

/** One transition out of a set. */
class Source {
  private readonly step: Unrolling;

  constructor(
    environment: Environment,
    readonly set: StateSet,
  ) {
    this.step = unrollingFrom(environment, set);
    this.step.constrain(0);
    for (const latch of environment.circuit.latches.keys()) this.step.latch(latch, 0);
  }

  leadsTo(cube: Cube, from?: State): 'sat' | 'unsat' | 'unknown' {
    const { step } = this;
    const present = from ? step.literals(cubeOf(step.circuit, from), 0) : [];
    return step.solver.solve([...present, ...step.literals(cube, 1)], {
      conflicts: CONFLICTS,
    });
  }

  get stateFound(): State {
    return this.step.firstState();
  }

  /** A minimal part of a cube that no state of the set leads to, nor reset gives. It keeps to `preferred` if it can. */
  unyieldedPart(cube: Cube, preferred: Cube): Cube {
    const { step } = this;
    const isUnyielded = (part: Cube): boolean => !hasInitialState(step.circuit, part) && this.leadsTo(part) === 'unsat';
    const favoured = cube.filter((literal) => preferred.includes(literal));
    let part = isUnyielded(favoured)
      ? favoured
      : [...favoured, ...cube.filter((literal) => !favoured.includes(literal))];
    this.leadsTo(part);
    const blamed = part.filter((literal) => step.solver.core.includes(step.literal(literal, 1)));
    if (isUnyielded(blamed)) part = blamed;
    return part
      .reduceRight<Cube>((kept, literal) => (isUnyielded(without(kept, literal)) ? without(kept, literal) : kept), part)
      .toSorted((one, other) => one - other);
  }
}
