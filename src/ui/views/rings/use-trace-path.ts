import type { Circuit, State } from '../../../circuit/circuit.ts';

export interface TracePath {
  readonly states: readonly State[];
  readonly cursor: number;
  holdsCursor(state: State): boolean;
}

export function useTracePath(_circuit: Circuit): TracePath | undefined {
  return undefined;
}
