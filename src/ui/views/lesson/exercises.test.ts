import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Arena } from '../../../bdd/arena.ts';
import { stateText } from '../../../circuit/bus-values.ts';
import { gradeExercise } from '../../../engine/expressions/exercises.ts';
import { runHere } from '../../../engine/run-here.ts';
import { Budget } from '../../../support/budget.ts';
import { ExplicitGraph, encode } from '../../../testing/explicit-search.ts';
import { projectPath } from '../../../testing/shared.ts';
import { readExampleFile, requestOf } from '../../../testing/workspaces.ts';
import { parseLesson } from './lesson.ts';
import { readProgress } from './progress.ts';
import { workspaceFor } from './scene.ts';
import { sceneFor, submissionOf } from './submission.ts';

const arena = new Arena();
const exercisesIn = (path) =>
  parseLesson(path, readFileSync(projectPath(path), 'utf8'))
    .pages.flatMap(({ blocks }) => blocks.map(({ content }) => content))
    .filter(({ kind }) => kind);

async function grade(exercise, answer) {
  if (typeof exercise === 'string') return grade(exercisesIn(`public/lessons/${exercise}.md`)[0], answer);
  const request = await requestOf(await workspaceFor(sceneFor(exercise, answer), readExampleFile));
  const { circuit } = request;
  const found = gradeExercise(
    { circuit, arena, budget: Budget.unlimited },
    submissionOf(exercise, answer, await runHere(request)),
  );
  return { ...found, circuit, told: found.states?.map(({ label, state }) => `${label}: ${stateText(circuit, state)}`) };
}

const RING_2 = '!full & (head == 1 & tail == 1 | head <= 1 & tail == 2)';

it.each([
  ['rings', RING_2],
  ['bdds', 'b[3] a[3] a[0] b[0] a[1] b[1] a[2] b[2]'],
  ['implications', '!(hot[0] & hot[1] | hot[1] & hot[2] | hot[2] & hot[3] | hot[3] & hot[0])'],
  ['projections', 'token0 token1 token2; grant0 grant1'],
])('the exercise of %s can be solved', async (lesson, answer) =>
  expect((await grade(lesson, answer)).isRight).toBe(true),
);

it.each([
  ['rings', `${RING_2} & head == 1`, 'Missing: head = 0, tail = 2, full = 0'],
  ['rings', `${RING_2} | head == 3 & tail == 3 & full`, 'Extra: head = 3, tail = 3, full = 1'],
  ['implications', 'hot == 2', 'Initial: hot = 1'],
  ['implications', 'hot <= 3', 'Bad: hot = 3'],
  ['projections', 'token0 grant0; token1 grant1', /^Bad: .*grant0 = 1.*grant1 = 1/],
])('%s refutes %s with a state', async (lesson, answer, told) => {
  const found = await grade(lesson, answer);
  expect(found.isRight).toBe(false);
  expect(found.told[0]).toMatch(told);
});

it('a counterexample to induction is a transition out of the formula', async () => {
  const { circuit, states, says } = await grade('implications', '!(hot[0] & hot[1])');
  const [from, to] = states.map(({ state }) => encode(state));
  expect([(from & 3) === 3, (to & 3) === 3, new ExplicitGraph(circuit).moves[from][0].to]).toEqual([false, true, to]);
  expect(says).toContain('unreachable');
});

it('a poor order gets two states that differ only above its widest level', async () => {
  const { states, says } = await grade('bdds', 'a b');
  const code = (label) => encode(states.find((one) => one.label === label).state);
  expect(says).toContain('45 nodes. The level of b[0] has 16');
  expect([code('Inside') >> 4, code('Outside') >> 4]).toEqual([code('Inside') & 15, code('Inside') & 15]);
  expect(code('Outside')).not.toBe(code('Inside'));
});

it.each([
  ['rings', 'img(img(init))', "without 'init'"],
  ['implications', 'reached', "without 'reached'"],
  ['rings', 'head ==', 'the expression ends here'],
  ['bdds', 'a', "lacks 'b[0]'"],
  ['bdds', 'a a b', 'twice'],
  ['projections', 'token0 token1 token2 grant0', 'at most 3 members'],
])('%s does not take %s', (lesson, answer, cause) => expect(grade(lesson, answer)).rejects.toThrow(cause));

it('a lesson of version 2 plays', async () => {
  const exercises = exercisesIn('src/ui/views/lesson/fixtures/lesson-2.md');
  for (const [at, answer] of ['q == 1', 'q', 'q != 5 & q != 2', 'q'].entries())
    expect((await grade(exercises[at], answer)).isRight).toBe(true);
});

it('progress of version 1 is read, and that of a later version is not', () => {
  const json = readFileSync(new URL('fixtures/progress-1.json', import.meta.url), 'utf8');
  expect(readProgress(json)).toEqual(JSON.parse(json).lessons);
  expect(readProgress(json.replace('"version":1', '"version":2'))).toBeUndefined();
});
