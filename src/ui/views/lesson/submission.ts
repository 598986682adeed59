/** From an exercise and a student's text to what the engine grades. */
import { planDetail } from '../../../approximation/plan.ts';
import type { Submission } from '../../../engine/expressions/exercises.ts';
import type { RunResult } from '../../../engine/protocol.ts';
import { UsageError } from '../../../support/usage-error.ts';
import type { Exercise, Scene } from './lesson.ts';

/** The scene that an answer is graded in. Blocks are tried by a run of their own. */
export function sceneFor({ kind, scene }: Exercise, answer: string): Scene {
  if (kind !== 'blocks') return scene;
  return { ...scene, verb: 'reach', strategy: 'fbf', options: { blocks: answer }, steps: undefined, step: undefined };
}

export function submissionOf(exercise: Exercise, answer: string, { steps, answer: bound }: RunResult): Submission {
  if (exercise.kind !== 'blocks') {
    const { ask, why, scene, ...task } = exercise;
    return { ...task, answer };
  }
  const blocks = steps.flatMap(({ details }) => planDetail.findIn(details)?.blocks ?? []);
  if (blocks.some(({ latches, auxiliary }) => latches.length + auxiliary.length > exercise.largest)) {
    throw new UsageError(`a block may have at most ${exercise.largest} members`);
  }
  if (!bound?.set) throw new UsageError('the run gave no bound');
  return { kind: 'blocks', property: exercise.property, bound: bound.set };
}
