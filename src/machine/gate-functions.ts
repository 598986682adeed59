/**
 * BDDs for a circuit's gates. A gate whose BDD grows too large becomes a *cut point*: a new variable
 * stands for it from there on, and a definition ties the two together (Ranjan, "Design and
 * Implementation Verification of Finite State Systems", 7.4). Images quantify it like an input.
 */
import { type Bdd, FALSE, not } from '../bdd/edge.ts';
import type { BddManager, Held } from '../bdd/manager.ts';
import { type Circuit, firstGateNode, type Literal, nodeOf } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { firstSpareVariable, inputVariable, presentVariable } from './variables.ts';

export interface CircuitTable {
  readonly bdd: BddManager;
  readonly circuit: Circuit;
}

export interface GateOptions {
  /** The most nodes in a gate's BDD before it is cut; no cuts if absent. */
  readonly cutSize?: number;
  /** Functions that take the place of some input or present-state variables. */
  readonly substitutes?: ReadonlyMap<number, Bdd>;
}

export interface CutPoint {
  readonly variable: number;
  /** Over inputs, latches and earlier cut points. */
  readonly function: Bdd;
}

export interface GateFunctions {
  /** One for each literal. */
  readonly functions: Bdd[];
  readonly cuts: CutPoint[];
}

/** Adds a variable that nothing else uses, just below another or at the bottom. */
export function addSpareVariable({ bdd, circuit }: CircuitTable, beside?: number): number {
  let variable = Math.max(firstSpareVariable(circuit), bdd.variableCount);
  while (bdd.hasVariable(variable)) variable++;
  bdd.addVariable(variable, beside);
  return variable;
}

/** The results are rooted in the caller's scope. Inner gates are released after their last reader. */
export function buildGates(
  table: CircuitTable,
  literals: readonly Literal[],
  options: GateOptions = {},
): GateFunctions {
  const { bdd, circuit } = table;
  const { cutSize = Infinity, substitutes } = options;
  const cone = combinationalCone(circuit, literals);
  const operandAt = (gate: number, side: number): Literal => circuit.gates[2 * (gate - firstGateNode(circuit)) + side];
  const lastReaders = new Map<number, number>();
  for (const gate of cone.gates)
    lastReaders.set(nodeOf(operandAt(gate, 0)), gate).set(nodeOf(operandAt(gate, 1)), gate);
  const roots = new Set(literals.map(nodeOf));

  const built = new Map<number, Held>();
  const functionOf = (literal: Literal): Bdd => (built.get(nodeOf(literal))?.value ?? FALSE) ^ (literal & 1);
  const define = (node: number, make: () => Bdd): void => void built.set(node, bdd.hold(bdd.scope(make)));
  const defineLeaf = (literal: Literal, variable: number): void =>
    define(nodeOf(literal), () => substitutes?.get(variable) ?? bdd.variable(variable));
  const cutter = new Cutter(table, cutSize);
  try {
    for (const input of cone.inputs) defineLeaf(circuit.inputs[input].literal, inputVariable(circuit, input));
    for (const latch of cone.latches) defineLeaf(circuit.latches[latch].literal, presentVariable(latch));
    for (const gate of cone.gates) {
      const operands = [operandAt(gate, 0), operandAt(gate, 1)];
      define(gate, () => {
        const f = bdd.and(functionOf(operands[0]), functionOf(operands[1]));
        return lastReaders.has(gate) ? cutter.cutIfLarge(f) : f;
      });
      for (const node of operands.map(nodeOf))
        if (lastReaders.get(node) === gate && !roots.has(node)) built.get(node)?.release();
    }
    return { functions: literals.map((literal) => bdd.keep(functionOf(literal))), cuts: cutter.keepCuts() };
  } finally {
    for (const held of built.values()) held.release();
    cutter.release();
  }
}

class Cutter {
  /** By function, so that equal gates share a cut point. */
  private readonly cuts = new Map<Bdd, { variable: number; held: Held }>();

  constructor(
    private readonly table: CircuitTable,
    private readonly cutSize: number,
  ) {}

  cutIfLarge(f: Bdd): Bdd {
    const { bdd } = this.table;
    if (this.cutSize === Infinity || bdd.size(f) <= this.cutSize) return f;
    const known = this.cuts.get(f) ?? this.cuts.get(not(f));
    if (known) return bdd.literal(known.variable, known.held.value === f);
    // Below all that it reads, a definition is no larger than its function twice over.
    const variable = addSpareVariable(this.table, bdd.support(f).at(-1));
    this.cuts.set(f, { variable, held: bdd.hold(f) });
    return bdd.variable(variable);
  }

  keepCuts(): CutPoint[] {
    return Array.from(this.cuts.values(), ({ variable, held }) => ({
      variable,
      function: this.table.bdd.keep(held.value),
    }));
  }

  release(): void {
    for (const { held } of this.cuts.values()) held.release();
  }
}
