/** Picks single states and moves out of a machine's sets. Nothing that it makes stays in the table. */

import { type Bdd, FALSE } from '../bdd/edge.ts';
import type { Cube } from '../bdd/paths.ts';
import { type Literal, resetState, type State } from '../circuit/circuit.ts';
import type { Machine } from '../machine/machine.ts';
import type { Relation } from '../machine/relation.ts';
import type { StateSet } from '../machine/state-set.ts';
import { latchOfVariable, presentVariable } from '../machine/variables.ts';
import type { BackwardLayer, ForwardLayer, Move } from './trace-builder.ts';

export type MoveRelation = Pick<Relation, 'movesInto'>;

export class MovePicker {
  constructor(
    readonly machine: Machine,
    private readonly relation: MoveRelation,
  ) {}

  /** A state of a set that is not empty. Latches outside the cone have their reset values. */
  stateIn(states: Bdd): State {
    return this.stateOf(this.machine.bdd.pickCube(states));
  }

  /** `from` may read inputs too. */
  moveBetween(from: Bdd, to: Bdd): Move | undefined {
    return this.machine.bdd.scope(() => this.moveIn(this.relation.movesInto(to, from)));
  }

  /** A last frame: a state of the set, with inputs that meet the constraints and make the literal true. */
  moveWhere(states: Bdd, literal: Literal): Move | undefined {
    const { machine } = this;
    const { bdd } = machine;
    return bdd.scope(() => this.moveIn(bdd.and(bdd.and(states, machine.constraint), machine.functionOf(literal))));
  }

  /** The last frame of a counterexample, in a state that is known to be bad. */
  badFrame(state: State, bad: Literal): Move {
    const move = this.machine.bdd.scope(() => this.moveWhere(this.machine.stateBdd(state), bad));
    if (!move) throw new Error('a trace does not end in a bad state');
    return move;
  }

  /** A set outside the table, as a layer for the trace builder. */
  layer(set: StateSet): ForwardLayer & BackwardLayer {
    const { machine } = this;
    return {
      moveInto: (state) => machine.bdd.scope(() => this.moveBetween(machine.load(set), machine.stateBdd(state))),
      moveFrom: (state) => machine.bdd.scope(() => this.moveBetween(machine.stateBdd(state), machine.load(set))),
    };
  }

  private moveIn(moves: Bdd): Move | undefined {
    if (moves === FALSE) return undefined;
    const cube = this.machine.bdd.pickCube(moves);
    const inputs = Uint8Array.from(this.machine.inputVariables, (variable) => cube.get(variable) ?? 0);
    return { state: this.stateOf(cube), inputs };
  }

  private stateOf(cube: Cube): State {
    const { bdd, circuit, latches, substitutes } = this.machine;
    const state = resetState(circuit);
    for (const latch of latches) state[latch] = cube.get(presentVariable(latch)) ?? state[latch];
    const bitOf = (variable: number): number => state[latchOfVariable(variable)];
    for (const [variable, f] of substitutes) state[latchOfVariable(variable)] = +bdd.evaluate(f, bitOf);
    return state;
  }
}
