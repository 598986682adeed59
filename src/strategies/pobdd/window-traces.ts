/**
 * Safety across windows (Iyer, Sahoo, Stangier, Narayan and Jain, "Improved Symbolic Verification Using Partitioning
 * Techniques"). Every set of new states is kept, in the order it was found. A trace goes back through those, and
 * each move is found by the window that it leaves, in that window's variable order.
 */
import { evaluatePacked, type PackedBdd } from '../../bdd/packed.ts';
import type { Circuit, Literal, State } from '../../circuit/circuit.ts';
import type { Trace } from '../../evidence/trace.ts';
import { type Move, traceEndingIn } from '../../evidence/trace-builder.ts';
import { latchOfVariable } from '../../machine/variables.ts';
import { together } from '../../parallel/together.ts';
import type { Splits } from '../../traversal/splits.ts';
import type { Round, WindowSet } from './window-set.ts';

interface Layer {
  /** Of the window that found it, which may have been split since. */
  readonly splits: Splits;
  readonly states: PackedBdd;
}

export class WindowTraces {
  private readonly layers: Layer[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly windowSet: WindowSet,
  ) {}

  addLayers({ turns }: Round): void {
    for (const { handle, turn } of turns)
      for (const states of turn.layers) this.layers.push({ splits: handle.splits, states });
  }

  async find(bad: readonly Literal[]): Promise<(Trace | undefined)[]> {
    const lastMoves = await together(this.windowSet.handles.map(({ window }) => window.badMoves(bad)));
    const traces: (Trace | undefined)[] = [];
    for (const at of bad.keys()) {
      const last = lastMoves.find((moves) => moves[at])?.[at];
      traces.push(last && (await this.traceEndingIn(last)));
    }
    return traces;
  }

  private traceEndingIn(last: Move): Promise<Trace> {
    const own = this.layers.findIndex(({ states }) =>
      evaluatePacked(states, (variable) => last.state[latchOfVariable(variable)]),
    );
    const earlier = this.layers
      .slice(0, own)
      .map((layer) => ({ moveInto: (state: State) => this.moveInto(layer, state) }));
    return traceEndingIn(this.circuit, earlier, last);
  }

  private async moveInto({ splits, states }: Layer, state: State): Promise<Move | undefined> {
    const parts = this.windowSet.handles.filter((handle) =>
      splits.every(([, value], depth) => handle.splits[depth]?.[1] === value),
    );
    const moves = await together(parts.map(({ window }) => window.moveInto(states, state)));
    return moves.find((move) => move !== undefined);
  }
}
