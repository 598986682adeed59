/**
 * Safety across windows (Iyer, Sahoo, Stangier, Narayan and Jain, "Improved Symbolic Verification Using Partitioning
 * Techniques"). Every set of new states is kept, in the order it was found. A trace goes back through those, and
 * each move is found by the window that it leaves, in that window's variable order.
 */
import { evaluatePacked, type PackedBdd } from '../../bdd/packed.ts';
import type { Circuit, Literal, State } from '../../circuit/circuit.ts';
import type { Finding } from '../../evidence/finding.ts';
import type { Property } from '../../evidence/property.ts';
import type { Trace } from '../../evidence/trace.ts';
import { type Move, traceEndingIn } from '../../evidence/trace-builder.ts';
import { latchOfVariable } from '../../machine/variables.ts';
import { together } from '../../parallel/together.ts';
import type { Splits } from '../../traversal/splits.ts';
import type { Frame, Round } from './window-set.ts';

interface Layer {
  /** Of the window that found it, which may have been split since. */
  readonly splits: Splits;
  readonly states: PackedBdd;
}

export class WindowWatch {
  /** The bad literals of the undecided safety properties, by their index. */
  private readonly goals = new Map<number, Literal>();
  private readonly layers: Layer[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly frame: Frame,
    properties: readonly Property[],
  ) {
    for (const [index, property] of properties.entries())
      if (property.kind === 'safety') this.goals.set(index, property.bad);
  }

  get isDone(): boolean {
    return this.goals.size === 0;
  }

  async inspect({ turns }: Round): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const { pane, turn } of turns) {
      if (!turn.reached || this.isDone) continue;
      for (const states of turn.layers) this.layers.push({ splits: pane.splits, states });
      const goals = [...this.goals];
      const moves = await together(goals.map(([, bad]) => pane.window.badMove(bad)));
      for (const [at, [property]] of goals.entries()) {
        const last = moves[at];
        if (!last) continue;
        findings.push({ property, verdict: 'fails', trace: await this.traceEndingIn(last) });
        this.goals.delete(property);
      }
    }
    return findings;
  }

  /** At the fixpoint. */
  proved(): Finding[] {
    const invariant = { states: this.frame.reached() };
    return [...this.goals.keys()].map((property) => ({ property, verdict: 'holds', invariant }));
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
    const heirs = this.frame.panes.filter((pane) =>
      splits.every(([, value], depth) => pane.splits[depth]?.[1] === value),
    );
    const moves = await together(heirs.map(({ window }) => window.moveInto(states, state)));
    return moves.find((move) => move !== undefined);
  }
}
