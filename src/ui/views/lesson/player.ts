/** The lesson that is open, its page, and the student's answers. The address holds the first two, so it can be reloaded or sent. */

import { create } from 'zustand';
import { decodeText } from '../../../circuit/text.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { fetchText } from '../../examples/open-example.ts';
import { isEmbedded } from '../../stores/screen.ts';
import { selectState } from '../../stores/selection.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { packText, unpackText } from '../../workspace/packed-text.ts';
import { type Exercise, type Lesson, type Prediction, parseLesson } from './lesson.ts';
import { type Answer, changeProgress, useProgress } from './progress.ts';
import { isSceneWorkspace, showScene } from './show-scene.ts';
import { SYLLABUS } from './syllabus.ts';

const MOST_LESSON_BYTES = 1_000_000;

type Question = Prediction | Exercise;

export interface Playing {
  readonly lesson: Lesson;
  /** Its id in the syllabus, or else its text packed for a link. */
  readonly origin: { readonly id: string } | { readonly packed: string };
  readonly page: number;
  /** The page's scene is still being set. */
  readonly isBusy?: boolean;
}

export const usePlayer = create<{ readonly playing?: Playing }>(() => ({}));

/** Without a page, it goes on where the student left it. */
export async function openNamed(id: string, page = useProgress.getState()[id]?.page ?? 0): Promise<void> {
  if (!SYLLABUS.some((entry) => entry.id === id))
    throw new UsageError(
      `There is no lesson "${id}". The lessons are ${SYLLABUS.map((entry) => entry.id).join(', ')}.`,
    );
  await play(parseLesson(`${id}.md`, await fetchText(`lessons/${id}.md`)), { id }, page);
}

export async function openFile(file: File): Promise<void> {
  if (file.size > MOST_LESSON_BYTES) throw new UsageError(`${file.name} is larger than a lesson may be, 1 MB.`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  await play(parseLesson(file.name, text), { packed: await packText(text) }, 0);
}

export async function openFromAddress(): Promise<void> {
  const fields = new URLSearchParams(location.hash.startsWith('#lesson=') ? location.hash.slice(1) : location.search);
  const [lesson, page] = [fields.get('lesson') ?? '', Number(fields.get('page') ?? 1) - 1];
  if (!location.hash.startsWith('#lesson=')) return openNamed(lesson, page);
  const text = await unpackText(lesson).catch(() => {
    throw new UsageError('This link to a lesson is damaged; it may have been cut short on its way.');
  });
  await play(parseLesson('The linked lesson', text), { packed: lesson }, page);
}

export async function turnTo(page: number): Promise<void> {
  const { playing } = usePlayer.getState();
  if (!playing) return;
  usePlayer.setState({ playing: { ...playing, page, isBusy: true } });
  const { origin, lesson } = playing;
  const questions = questionsOf(lesson).length;
  changeProgress(progressKey(playing), (old) => ({ ...old, page, questions }));
  const address = 'id' in origin ? `?lesson=${origin.id}` : `#lesson=${origin.packed}`;
  if (!isEmbedded)
    history.replaceState(null, '', `${location.pathname}${address}${page > 0 ? `&page=${page + 1}` : ''}`);
  selectState(undefined);
  try {
    await showScene(lesson.pages[page].scene);
  } finally {
    const now = usePlayer.getState().playing;
    if (now?.lesson === lesson && now.page === page) usePlayer.setState({ playing: { ...now, isBusy: false } });
  }
}

const progressKey = ({ origin, lesson }: Playing): string => ('id' in origin ? origin.id : `own: ${lesson.title}`);

const questionsOf = ({ pages }: Lesson): Question[] =>
  pages.flatMap(({ blocks }) => blocks.flatMap(({ content }) => (typeof content === 'string' ? [] : content)));

/** Its words, and a number where an earlier question has the same. Empty for a question of another lesson. */
function answerKey(lesson: Lesson, question: Question): string {
  const place = questionsOf(lesson)
    .filter(({ ask }) => ask === question.ask)
    .indexOf(question);
  return place < 0 ? '' : question.ask + (place > 0 ? ` (${place + 1})` : '');
}

export function useAnswerTo(question: Question): Answer | undefined {
  const { playing } = usePlayer();
  return useProgress(
    (progress) => playing && progress[progressKey(playing)]?.answers[answerKey(playing.lesson, question)],
  );
}

/** An exercise that was solved stays solved, whatever is tried afterwards. */
export function noteAnswer(question: Question, answer: Answer): void {
  const { playing } = usePlayer.getState();
  const key = playing && answerKey(playing.lesson, question);
  if (!playing || !key) return;
  changeProgress(progressKey(playing), (old) =>
    old.answers[key]?.isRight && !answer.isRight ? old : { ...old, answers: { ...old.answers, [key]: answer } },
  );
}

export function startOver(): Promise<void> {
  const { playing } = usePlayer.getState();
  if (playing) changeProgress(progressKey(playing), (old) => ({ ...old, answers: {} }));
  return turnTo(0);
}

export function closeLesson(): void {
  if (usePlayer.getState().playing && !isEmbedded) history.replaceState(null, '', location.pathname);
  usePlayer.setState({ playing: undefined });
}

function play(lesson: Lesson, origin: Playing['origin'], page: number): Promise<void> {
  usePlayer.setState({ playing: { lesson, origin, page: 0 } });
  return turnTo(lesson.pages[page] ? page : 0);
}

// Opening other work ends the lesson, or a reload would bring the lesson back in its place.
useWorkspace.subscribe((now, before) => now.id !== before.id && !isSceneWorkspace(now.id) && closeLesson());
