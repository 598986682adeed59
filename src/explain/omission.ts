import type { Circuit, State } from '../circuit/circuit.ts';
import { contains } from '../machine/state-set.ts';
import type { Omission, Subject } from './explanation.ts';

/** `path` goes from reset to a state that the subject lacks. The first of its states that is missing is to blame, if a subset dropped it. */
export function findOmission(circuit: Circuit, { set, subsettings }: Subject, path: readonly State[]): Omission {
  const omissions = path.flatMap((state, frame): Omission[] => {
    if (contains(circuit, set, state)) return [];
    const dropped = subsettings.find(
      ({ before, after }) => contains(circuit, before, state) && !contains(circuit, after, state),
    );
    return [{ frame, state, step: dropped?.step }];
  });
  return omissions.find(({ step }) => step !== undefined) ?? omissions[0];
}
