/**
 * A count that is proved without its set. If k input bits of a path can be read back from the state at its end,
 * whatever their values, then that path ends in 2ᵏ different states. A latch gives back a bit if it is the exclusive
 * or of that bit and a function of bits that are read back already.
 */
import { type Bdd, not, TRUE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import { nodeOf } from '../../circuit/circuit.ts';
import type { Trace } from '../../evidence/trace.ts';
import type { Environment } from '../../machine/environment.ts';
import { range } from '../../support/numbers.ts';
import { SymbolicPath } from './symbolic-path.ts';

/** An input in some cycle, or in cycle 0 a latch with no reset value. */
export interface PathBit {
  readonly cycle: number;
  readonly node: number;
}

/** What a latch at the end of the path tells: the variables that it depends on, and those that always flip it. */
interface Reading {
  readonly support: readonly number[];
  readonly linear: readonly number[];
}

/** A bit that changes more latches at once is taken for control, which would hide more bits than it adds. */
const WIDEST = 48;

/** Bits of a path that give a different last state for each of their values. Also the work that finding them took. */
export function freeBits(environment: Environment, trace: Trace): { bits: PathBit[]; work: number } {
  const { circuit, arena, budget } = environment;
  const bdd = new BddManager(arena, {
    order: range(circuit.latches.length + 1).map((one) => [one]),
    budget,
    reorder: 'none',
  });
  try {
    const path = new SymbolicPath(circuit, bdd, trace);
    const bits: PathBit[] = [];
    let readings = new Map<number, Reading>();
    for (const bit of lastingBits(environment, bdd, path)) {
      budget.check();
      const next = bdd.scope(() => {
        const changed = path.assign(bit.cycle, bit.node, bdd.variable(bits.length), WIDEST);
        if (!changed?.length) return undefined;
        const updated = new Map(readings);
        for (const latch of changed) updated.set(latch, readingOf(bdd, path.finalValue(latch)));
        path.work += 4 * updated.size;
        return readableCount(updated.values()) > bits.length ? updated : undefined;
      });
      if (next) {
        path.commit();
        bits.push(bit);
        readings = next;
      } else path.undo();
    }
    return { bits, work: path.work };
  } finally {
    bdd.dispose();
  }
}

/** The bits that alone change the last state, those that change the fewest latches first. */
function lastingBits({ circuit, budget }: Environment, bdd: BddManager, path: SymbolicPath): PathBit[] {
  const inputs = circuit.inputs.map(({ literal }) => nodeOf(literal));
  const unset = circuit.latches.filter(({ reset }) => reset === 'free').map(({ literal }) => nodeOf(literal));
  const variable = bdd.variable(0);
  const lasting: (PathBit & { width: number })[] = [];
  for (let cycle = path.cycles - 1; cycle >= 0; cycle--) {
    for (const node of cycle === 0 ? [...inputs, ...unset] : inputs) {
      budget.check();
      const width = path.assign(cycle, node, variable, WIDEST)?.length;
      path.undo();
      if (width) lasting.push({ cycle, node, width });
    }
  }
  return lasting.sort((one, other) => one.width - other.width);
}

function readingOf(bdd: BddManager, f: Bdd): Reading {
  const support = f > TRUE ? bdd.support(f) : [];
  const flips = (variable: number): boolean => bdd.cofactor(f, variable, 0) === not(bdd.cofactor(f, variable, 1));
  return { support, linear: support.length === 1 ? support : support.filter(flips) };
}

function readableCount(readings: Iterable<Reading>): number {
  const known = new Set<number>();
  let open = [...readings];
  for (let before = -1; known.size > before; ) {
    before = known.size;
    open = open.filter(({ support, linear }) => {
      const missing = support.filter((variable) => !known.has(variable));
      if (missing.length === 1 && linear.includes(missing[0])) known.add(missing[0]);
      return missing.length > 1;
    });
  }
  return known.size;
}
