import { CircuitBuilder } from '../builder.ts';
import type { Literal } from '../circuit.ts';
import { GATE_LIMIT, MAX_GATES } from '../limits.ts';

/** Latches, inputs, elements of arrays and instances together. A few words can ask for any number of them. */
export const MAX_MODEL_NAMES = 1_000_000;
export const NAME_LIMIT = 'the limit of a million variables, bits and instances';

export const SCRATCH = '';

/** The reader must stop at once. */
export class TooLarge extends Error {}

/** For word-level formats, where one operator can become millions of gates. */
export class LimitedBuilder extends CircuitBuilder {
  private names = 0;

  /** Call it before making them. */
  reserveNames(count: number): void {
    this.names += count;
    if (this.names > MAX_MODEL_NAMES) throw new TooLarge(`the model is larger than ${NAME_LIMIT}`);
  }

  /** An input for a question to the solver. `assemble` leaves it out, so nothing that is kept may read it. */
  scratchInput(): Literal {
    return this.input(SCRATCH);
  }

  override and(a: Literal, b: Literal): Literal {
    if (this.gateCount >= MAX_GATES) throw new TooLarge(`the model is larger than ${GATE_LIMIT}`);
    return super.and(a, b);
  }
}
