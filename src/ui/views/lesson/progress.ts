/** What a student has done in each lesson, kept in this browser. See docs/lessons.md. */
import * as z from 'zod/mini';
import { create } from 'zustand';

const STORAGE_KEY = 'ringside.progress';
const VERSION = 1;

const answerSchema = z.object({
  guess: z.string(),
  isRight: z.boolean(),
  /** For a prediction, the engine's answer. */
  found: z.optional(z.string()),
});
const lessonSchema = z.object({
  page: z.int().check(z.gte(0)),
  questions: z.int(),
  /** By the words of the question, so that they outlast a change to the rest of the lesson. */
  answers: z.record(z.string(), answerSchema),
});
const progressSchema = z.object({ version: z.literal(VERSION), lessons: z.record(z.string(), lessonSchema) });

export type Answer = z.infer<typeof answerSchema>;
export type LessonProgress = z.infer<typeof lessonSchema>;
type Progress = Readonly<Record<string, LessonProgress | undefined>>;

/** Undefined for damage, or for what a later release wrote. */
export function readProgress(json: string): Progress | undefined {
  try {
    return progressSchema.safeParse(JSON.parse(json)).data?.lessons;
  } catch {
    return undefined;
  }
}

function stored(): Progress | undefined {
  try {
    const json = localStorage.getItem(STORAGE_KEY);
    return json === null ? {} : readProgress(json);
  } catch {
    return undefined;
  }
}

export const useProgress = create<Progress>(() => stored() ?? {});

/** Starts from what is stored, as another tab may have changed it. What cannot be read is not overwritten. */
export function changeProgress(lesson: string, change: (old: LessonProgress) => LessonProgress): void {
  const before = stored();
  const all = { ...useProgress.getState(), ...before };
  const lessons = { ...all, [lesson]: change(all[lesson] ?? { page: 0, questions: 0, answers: {} }) };
  useProgress.setState(lessons, true);
  try {
    if (before) localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, lessons }));
  } catch {
    // Where storage is full, progress lasts as long as the page.
  }
}
