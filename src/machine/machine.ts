/** A circuit in a node table: its variables, initial states and functions. Methods root their results in the caller's scope. */
import type { Bdd } from '../bdd/edge.ts';
import { BddManager } from '../bdd/manager.ts';
import type { Circuit, Literal, State } from '../circuit/circuit.ts';
import { range } from '../support/numbers.ts';
import type { Environment } from './environment.ts';
import { buildGates } from './gate-functions.ts';
import { loadSet } from './set-tables.ts';
import { bddSet, type StateSet } from './state-set.ts';
import { staticOrder } from './static-order.ts';
import { inputVariable, nextVariable, presentVariable } from './variables.ts';

export interface MachineOptions {
  /**
   * The latches that take steps; all if absent. The others keep their variables and are free at every
   * step, so a cone of influence is exact and any other choice is an abstraction.
   */
  readonly latches?: readonly number[];
  readonly order?: number[][];
  readonly reorder?: 'sift' | 'window' | 'none';
}

export class Machine {
  readonly circuit: Circuit;
  readonly bdd: BddManager;
  readonly latches: readonly number[];
  /** Of `latches`. */
  readonly presentVariables: readonly number[];
  readonly nextVariables: readonly number[];
  /** Of all inputs. */
  readonly inputVariables: readonly number[];
  readonly initial: Bdd;
  /** Functions that stand in every gate for present-state variables known to equal them. Whoever fills it roots them. */
  readonly substitutes = new Map<number, Bdd>();
  private heldConstraint?: Bdd;

  constructor({ circuit, arena, budget }: Environment, options: MachineOptions = {}) {
    this.circuit = circuit;
    this.latches = options.latches ?? range(circuit.latches.length);
    this.presentVariables = this.latches.map(presentVariable);
    this.nextVariables = this.latches.map(nextVariable);
    this.inputVariables = circuit.inputs.map((_, input) => inputVariable(circuit, input));
    const order = options.order ?? staticOrder(circuit, this.latches);
    this.bdd = new BddManager(arena, { order, budget, reorder: options.reorder ?? 'sift' });
    const withReset = this.latches.filter((latch) => circuit.latches[latch].reset !== 'free');
    const resets = withReset.map((latch) => Number(circuit.latches[latch].reset));
    this.initial = this.bdd.assignment(withReset.map(presentVariable), resets);
  }

  /** All the constraints together, over present-state and input variables. */
  get constraint(): Bdd {
    const { bdd, circuit } = this;
    this.heldConstraint ??= bdd.hold(
      bdd.build(() => bdd.andAll(this.functionsOf(circuit.constraints.map(({ literal }) => literal)))),
    ).value;
    return this.heldConstraint;
  }

  /** Some of the circuit's literals, as functions of the present-state and input variables. */
  functionsOf(literals: readonly Literal[]): Bdd[] {
    return buildGates(this, literals, { substitutes: this.substitutes }).functions;
  }

  functionOf(literal: Literal): Bdd {
    return this.functionsOf([literal])[0];
  }

  /** The states in which some input that meets the constraints makes a literal true. */
  statesWhere(literal: Literal): Bdd {
    const { bdd } = this;
    return bdd.build(() => bdd.andExists(this.functionOf(literal), this.constraint, bdd.cube(this.inputVariables)));
  }

  /** One state, as far as this machine's latches tell. */
  stateBdd(state: State): Bdd {
    return this.bdd.assignment(
      this.presentVariables,
      this.latches.map((latch) => state[latch]),
    );
  }

  /** Over all the circuit's latches. */
  count(states: Bdd): bigint {
    return this.bdd.count(states, this.circuit.latches.length);
  }

  /** A copy outside the table, to publish or to keep. */
  publish(states: Bdd): StateSet {
    return bddSet(this.bdd.pack(states));
  }

  load(set: StateSet): Bdd {
    return loadSet(this.bdd, this.circuit, set);
  }

  dispose(): void {
    this.bdd.dispose();
  }
}
