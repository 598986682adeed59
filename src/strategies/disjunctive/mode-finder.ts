/**
 * Where the modes come from. The paper has a designer choose them; here a mode is split once it has proved costly or
 * deep, unless the options fix the modes at the start.
 */
import { factorOf } from '../../machine/images/factor.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { presentVariable } from '../../machine/variables.ts';
import { rankSplitVariables, requireFewSplits, variablesNamed } from '../../traversal/split-variables.ts';
import { MOST_SPLIT_VARIABLES } from '../../traversal/splits.ts';
import { controlVariable } from './control.ts';
import type { Mode } from './mode.ts';
import type { Modes } from './modes.ts';
import type { Options } from './options.ts';

/**
 * The share of a mode's dependencies that a split must cut. Of a latch it is asked once for each variable that its own
 * next state reads: one that follows data would scatter each image over the regions.
 */
const LEAST_SHARE = { input: 0.1, latch: 0.05 };
const MOST_MODES = 2 ** MOST_SPLIT_VARIABLES;

export class ModeFinder {
  /** The work that an image may take at first. */
  readonly allowance: number;
  private readonly inputs = new Map<number, number>();
  private readonly latches = new Map<number, number>();

  constructor(
    private readonly machine: ReducedMachine,
    private readonly modes: Modes,
    options: Options,
  ) {
    const { bdd, circuit, inputVariables, relation } = machine;
    const named = requireFewSplits(variablesNamed(circuit, 'split', options.split));
    const areFixed = named.length > 0 || options.modes > 0;
    this.allowance = areFixed ? Infinity : options.allowance;
    if (areFixed) {
      this.splitAll(named.length > 0 ? machine.ownVariables(named) : this.cheapestInputs(Math.log2(options.modes)));
      return;
    }
    for (const variable of inputVariables) this.inputs.set(variable, LEAST_SHARE.input);
    const { latches, nextFunctions } = relation.logic;
    const cuts = new Set(relation.logic.cutVariables);
    for (const [at, latch] of latches.entries()) {
      const support = bdd.support(nextFunctions[at]);
      if (!support.some((variable) => cuts.has(variable)))
        this.latches.set(presentVariable(latch), LEAST_SHARE.latch * Math.max(1, support.length));
    }
  }

  /** For a deep mode: parts the transitions in which a counter runs from those in which it is idle or reset. */
  splitDeep(mode: Mode): number | undefined {
    const input = mode.squared ? undefined : this.controlOf(mode, this.inputs);
    if (input !== undefined) this.modes.splitOnInput(mode, input);
    return input;
  }

  /** After an overrun. The mode, or what is made of it, gets a larger allowance and waits for the cheaper ones. */
  splitCostly(mode: Mode): number | undefined {
    if (mode.squared) {
      mode.dropSquare();
      return undefined;
    }
    mode.overruns++;
    const variable = this.controlOf(mode, new Map([...this.inputs, ...this.latches]));
    if (variable === undefined) return undefined;
    if (this.inputs.has(variable)) this.modes.splitOnInput(mode, variable);
    else this.splitRegion(mode, variable);
    return variable;
  }

  /** On every latch that qualifies, at once: finding each by another overrun would waste an image for each region. */
  private splitRegion(mode: Mode, first: number): void {
    const halves = this.modes.splitOnLatch(mode, first);
    for (const half of halves) {
      const latch = this.controlOf(half, this.latches);
      if (latch !== undefined) halves.push(...this.modes.splitOnLatch(half, latch));
    }
  }

  private controlOf({ conjuncts }: Mode, leastShares: ReadonlyMap<number, number>): number | undefined {
    const isFull = leastShares.size === 0 || this.modes.all.length >= MOST_MODES;
    return isFull ? undefined : controlVariable(this.machine.bdd, conjuncts, leastShares);
  }

  private splitAll(variables: readonly number[]): void {
    const { modes, machine } = this;
    const inputs = variables.filter((variable) => machine.inputVariables.includes(variable));
    for (const latch of variables.filter((variable) => !inputs.includes(variable)))
      for (const mode of modes.all) modes.splitOnLatch(mode, latch);
    for (const input of inputs) for (const mode of modes.all) modes.splitOnInput(mode, input);
  }

  /** Those whose cofactors shrink the relation most. */
  private cheapestInputs(count: number): number[] {
    const { bdd, inputVariables } = this.machine;
    const factors = this.modes.all[0].conjuncts.map((f) => factorOf(bdd, f));
    return rankSplitVariables(bdd, factors, inputVariables).slice(0, count);
  }
}
