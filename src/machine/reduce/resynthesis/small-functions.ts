/**
 * Small structures for the functions of four variables, worked out on first use. The cost of every function comes from
 * combining cheaper ones by AND (one gate) and XOR (three); its structures are the ways in which that cost is met.
 */
import { AndTable } from '../../../circuit/and-table.ts';
import { HIGH, type Literal, LOW, negate } from '../../../circuit/circuit.ts';
import { range } from '../../../support/numbers.ts';
import { substitute, swap, VARIABLES } from '../../clauses/truth-table.ts';
import type { GateMaker } from './network.ts';
import { instantiate, type Structure } from './structure.ts';

export const CUT_SIZE = 4;
/** A truth table over four variables has these bits. */
export const ALL_ROWS = 0xffff;
export const CUT_VARIABLES: readonly number[] = range(CUT_SIZE).map((variable) => VARIABLES[variable] & ALL_ROWS);

const MOST_GATES = 9;
const XOR_GATES = 3;
const UNKNOWN = 255;
const MOST_STRUCTURES = 24;
/** A structure with a gate to spare may still be the cheapest where the network has its parts. */
const SLACK_UP_TO = 5;

class Costs {
  readonly of = new Uint8Array(ALL_ROWS + 1).fill(UNKNOWN);
  /** By cost. */
  readonly functions: number[][] = range(MOST_GATES + 1).map(() => []);
  /** By cost: one of each class of functions that are the same but for negations and the order of the variables. */
  private readonly representatives: number[][] = range(MOST_GATES + 1).map(() => []);

  constructor() {
    this.of[0] = this.of[ALL_ROWS] = 0;
    this.addClass(CUT_VARIABLES[0], 0);
    for (let cost = 1; cost <= MOST_GATES; cost++) {
      this.combine(cost, 1, (a, b) => a & b);
      this.combine(cost, 1, (a, b) => ~a & b);
      this.combine(cost, XOR_GATES, (a, b) => a ^ b);
    }
  }

  private combine(cost: number, own: number, operator: (a: number, b: number) => number): void {
    for (let smaller = 0; 2 * smaller <= cost - own; smaller++) {
      for (const a of this.representatives[cost - own - smaller]) {
        for (const b of this.functions[smaller]) {
          const table = operator(a, b);
          if (this.of[table] === UNKNOWN) this.addClass(table, cost);
        }
      }
    }
  }

  private addClass(representative: number, cost: number): void {
    this.representatives[cost].push(representative);
    const pending = [representative];
    for (const table of pending) {
      if (this.of[table] !== UNKNOWN) continue;
      this.of[table] = cost;
      this.functions[cost].push(table);
      pending.push(table ^ ALL_ROWS, substitute(table, 0, ~VARIABLES[0]) & ALL_ROWS);
      for (let variable = 1; variable < CUT_SIZE; variable++) pending.push(swap(table, 0, variable) & ALL_ROWS);
    }
  }
}

/** `sign` negates the result. */
interface Split {
  readonly operator: 'and' | 'xor' | 'xnor';
  readonly operands: readonly [number, number];
  readonly sign: number;
}

let costs: Costs | undefined;
const remembered = new Map<number, Structure[]>();

/** Empty for a function that takes too many gates to be worth a try. */
export function structuresOf(table: number): readonly Structure[] {
  return structures(table, true);
}

function structures(table: number, withSlack: boolean): Structure[] {
  const key = 2 * table + Number(withSlack);
  const known = remembered.get(key) ?? workOut(table, withSlack);
  remembered.set(key, known);
  return known;
}

function workOut(table: number, withSlack: boolean): Structure[] {
  costs ??= new Costs();
  const cost = costs.of[table];
  if (cost === UNKNOWN) return [];
  if (cost === 0) return [{ gates: [], output: trivialLiteral(table) }];
  const cheapest = splitsOf(costs, table, cost);
  const found = combinations(cheapest, MOST_STRUCTURES);
  if (!withSlack || cost > SLACK_UP_TO) return found;
  return [...found, ...combinations(splitsOf(costs, table, cost + 1), MOST_STRUCTURES)];
}

function trivialLiteral(table: number): Literal {
  if (table === 0 || table === ALL_ROWS) return table === 0 ? LOW : HIGH;
  const positive = CUT_VARIABLES.indexOf(table);
  return positive >= 0 ? 2 * (1 + positive) : negate(trivialLiteral(table ^ ALL_ROWS));
}

/** The ways to make a function from two cheaper ones with exactly so many gates in all. */
function splitsOf({ of, functions }: Costs, table: number, total: number): Split[] {
  const splits: Split[] = [];
  const fits = (a: number, b: number, own: number): boolean =>
    of[a] + of[b] + own === total && of[b] < of[table] && (of[a] < of[b] || a < b);
  for (const a of functions.slice(0, (total + 1) >> 1).flat()) {
    if ((a & 1) === 0 && fits(a, a ^ table, XOR_GATES)) {
      splits.push({ operator: 'xor', operands: [a, a ^ table], sign: 0 });
      splits.push({ operator: 'xnor', operands: [a, a ^ table ^ ALL_ROWS], sign: 0 });
    }
    for (const sign of [0, 1]) {
      const target = table ^ (sign * ALL_ROWS);
      if ((target & ~a) !== 0) continue;
      const open = a ^ ALL_ROWS;
      for (let extra = open; extra > 0; extra = (extra - 1) & open) {
        if (fits(a, target | extra, 1)) splits.push({ operator: 'and', operands: [a, target | extra], sign });
      }
    }
  }
  return splits;
}

/** Takes each split in turn with its operands' first structures, then each with the next ones, and so on. */
function combinations(splits: readonly Split[], most: number): Structure[] {
  const found: Structure[] = [];
  for (let turn = 0; turn < most && found.length < most; turn++) {
    for (const split of splits) {
      const [first, second] = split.operands.map((operand) => structures(operand, false));
      if (turn >= first.length * second.length) continue;
      found.push(combined(split, first[turn % first.length], second[Math.floor(turn / first.length)]));
      if (found.length === most) break;
    }
  }
  return found;
}

function combined({ operator, sign }: Split, first: Structure, second: Structure): Structure {
  const table = new AndTable();
  const variables = range(CUT_SIZE).map(() => table.leaf());
  const [a, b] = [first, second].map((structure) => instantiate(table, structure, variables));
  const output = operator === 'and' ? table.and(a, b) : xor(table, a, b) ^ Number(operator === 'xnor');
  return { gates: [...table.operands.subarray(2 * (1 + CUT_SIZE), 2 * table.nodeCount)], output: output ^ sign };
}

const xor = (maker: GateMaker, a: Literal, b: Literal): Literal =>
  maker.and(negate(maker.and(a, b)), negate(maker.and(negate(a), negate(b))));
