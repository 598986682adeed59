import { readFileSync } from 'node:fs';
import { renderToString } from 'katex';
import { describe, expect, it } from 'vitest';
import { runHere } from '../../../engine/run-here.ts';
import { projectPath } from '../../../testing/shared.ts';
import { readExampleFile, requestOf } from '../../../testing/workspaces.ts';
import { parseLesson } from './lesson.ts';
import { answerTo, choicesOf, workspaceFor } from './scene.ts';
import { SYLLABUS } from './syllabus.ts';

/** What each lesson's words take the engine's answers to be. */
const ANSWERS = {
  bdds: ['1', 'under 50', '1000 or more'],
  image: ['2', '3', '0'],
  rings: ['20', '11', '4095', 'under 200'],
  counterexample: ['holds', '6', 'fails'],
  fairness: ['fails', 'holds', 'holds', 'fails'],
  density: ['2048', '16 to 99'],
  windows: ['64', 'under 700', '1500 or more'],
  projections: ['16', '4', 'holds'],
  implications: ['unknown', '9', '4', 'holds'],
  retiming: ['4', '3'],
  memory: ['64 to 127', '16 to 31'],
  meeting: ['6', 'holds', 'fails', 'holds'],
};

const FIXTURE = readFileSync(new URL('fixtures/lesson-1.md', import.meta.url), 'utf8');

async function play(scene) {
  const result = await runHere(await requestOf(await workspaceFor(scene, readExampleFile)));
  expect(result.steps.length).toBeGreaterThan(scene.step ?? 0);
  if (scene.set) expect(result.history.at(scene.step ?? Infinity).sets.map(({ name }) => name)).toContain(scene.set);
  return result;
}

async function answersOf({ pages }) {
  const answers = [];
  for (const { scene, blocks } of pages) {
    await play(scene);
    for (const { content } of blocks.filter((block) => block.content.answer)) {
      const result = await play(content.scene);
      const found = answerTo(content, result, result.history);
      answers.push(choicesOf(content).find(({ fits }) => fits(found))?.label ?? String(found));
    }
  }
  return answers;
}

describe.each(SYLLABUS)('$title', ({ id, title }) => {
  const text = readFileSync(projectPath('public/lessons', `${id}.md`), 'utf8');

  it('runs every scene, and the engine answers as the words expect', async () => {
    const lesson = parseLesson(id, text);
    expect(lesson.title).toBe(title);
    expect(await answersOf(lesson)).toEqual(ANSWERS[id]);
  });

  it('does not run to the end what it asks the student to predict', () => {
    for (const { scene, blocks } of parseLesson(id, text).pages) {
      const asked = blocks.map(({ content }) => content).filter(({ answer }) => answer);
      const runOf = ({ step, set, panes, ...run }) => run;
      for (const { scene: answering } of asked.filter((one) => one.scene.step === undefined))
        expect(runOf(answering)).not.toEqual(runOf(scene));
    }
  });

  it('does not have in its bar the count that it asks for', async () => {
    for (const { scene, blocks } of parseLesson(id, text).pages) {
      for (const { content } of blocks.filter((block) => block.content.answer === 'states')) {
        const [shown, answering] = [await play(scene), await play(content.scene)];
        if (shown.strategy !== answering.strategy) continue;
        expect(shown.answer.size.states).not.toBe(answerTo(content, answering, answering.history));
      }
    }
  });

  it('has formulas that KaTeX reads', () => {
    const formulas = Array.from(text.matchAll(/\$\$([^$]+)\$\$|\$([^$]+)\$/g), ([, shown, inline]) => shown ?? inline);
    expect(formulas.map((tex) => renderToString(tex))).not.toEqual([]);
  });
});

describe('a lesson file', () => {
  it.each([FIXTURE, `\uFEFF${FIXTURE.replaceAll('\n', '\r\n')}`])('of version 1 plays (%#)', async (text) => {
    expect(await answersOf(parseLesson('own.md', text))).toEqual(['2', '2 to 4']);
  });

  it.each([
    ['---\nlesson: 1\n', '', /own.md:1:1: .*begins with/],
    ['lesson: 1', 'lesson: 3', /version 3, and needs a later Ringside/],
    ['## One latch', 'One latch', /own.md:\d+:1: .*heading/],
    ['step: 0', 'stpe: 0', /own.md:8:1: .*stpe/],
    ['example: johnson', 'example: jonson', /example: .*johnson/],
    ['panes: [rings, bdd]', 'panes: rings: bdd', /own.md:13:1/],
    ['answer: states', 'answer: colour', /answer: .*depth/],
  ])('is refused with the place and the cause (%#)', (from, to, message) => {
    expect(() => parseLesson('own.md', FIXTURE.replace(from, to))).toThrow(message);
  });
});
